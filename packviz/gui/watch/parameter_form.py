"""A field for each parameter of the chosen algorithm, and for the limits of a search."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QVBoxLayout, QWidget

from packviz.common.words import capital
from packviz.gui.common.fields import ChoiceField, Field, NumberField, SwitchField, field_for
from packviz.gui.common.layouts import fill, row
from packviz.gui.common.text import label, tooltip
from packviz.gui.state.comparison_run import ComparisonRun
from packviz.gui.state.document_model import DocumentModel
from packviz.problems.rectangles.plugins.plugin import Plugin
from packviz.solver.algorithm import AnyAlgorithm

NO_LIMIT = "no limit"
LARGEST = 2**31 - 1


class ParameterForm(QWidget):
    """The fields for one algorithm, which edit the settings of `holder`."""

    entered = Signal()
    """The user has pressed Enter in a field."""

    def __init__(self, holder: DocumentModel | ComparisonRun, algorithm: AnyAlgorithm) -> None:
        super().__init__()
        self._holder = holder
        self.algorithm = algorithm
        self._layout = QVBoxLayout(self)
        fill(self._layout, spacing=3)
        self.fields: dict[str, Field] = {}
        for parameter in algorithm.parameters():
            field = field_for(parameter)
            self._add(parameter.key, parameter.label, parameter.help, field, self._set_parameter)
        if algorithm.searches or isinstance(algorithm, Plugin):
            self._add_limits()

    def _add_limits(self) -> None:
        add = partial(self._add, edit=self._set_limit)
        seconds = NumberField((0, 10**6), whole=False, none=NO_LIMIT)
        iterations = NumberField((-1, LARGEST), whole=True, none=NO_LIMIT)
        help = "The run ends then. Empty the field for no limit."
        add("time_limit", "Time limit (seconds)", help, seconds)
        if not self.algorithm.searches:
            return
        add("iterations", capital(f"{self.algorithm.counts} limit"), help, iterations)
        if self.algorithm.uses_randomness:
            add(
                "seed",
                "Random seed",
                "The same seed gives the same steps.",
                NumberField((0, LARGEST)),
            )

    def _add(
        self, key: str, text: str, help: str, field: Field, edit: Callable[[str], None]
    ) -> None:
        self.fields[key] = field
        field.edited.connect(partial(edit, key))
        field.setAccessibleName(text)
        if isinstance(field, NumberField):
            field.entered.connect(self.entered)
        name = label(text)
        wide = field if isinstance(field, ChoiceField) else name
        line = field if isinstance(field, SwitchField) else row(name, field, stretch=wide)
        line.setToolTip(tooltip(help))
        self._layout.addWidget(line)

    def refresh(self) -> None:
        settings = self._holder.settings
        for key, field in self.fields.items():
            value = (
                settings.parameters[key] if key in settings.parameters else getattr(settings, key)
            )
            field.show_value(value, self._holder.instance)

    def _set_parameter(self, key: str) -> None:
        settings = self._holder.settings
        parameters: dict[str, Any] = {**settings.parameters, key: self.fields[key].chosen}
        self._holder.set_settings(replace(settings, parameters=parameters))

    def _set_limit(self, key: str) -> None:
        change: dict[str, Any] = {key: self.fields[key].chosen}
        self._holder.set_settings(replace(self._holder.settings, **change))
