"""A field for each parameter of the chosen algorithm, and for the limits of a search."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from packviz.common.words import capital
from packviz.gui.common.buttons import HEIGHT
from packviz.gui.common.fields import ChoiceField, Field, NumberField, SwitchField, field_for
from packviz.gui.common.layouts import fill, row
from packviz.gui.common.text import label, tooltip
from packviz.gui.state.comparison_run import ComparisonRun
from packviz.gui.state.document_model import DocumentModel
from packviz.methods.plugins.plugin import Plugin
from packviz.solver.algorithm import AnyAlgorithm
from packviz.solver.parameters import Parameter

NO_LIMIT = "no limit"
LARGEST = 2**31 - 1
WIDEST_CHOICE = 200
"""The most pixels that a choice takes in the toolbar."""


class ParameterForm(QObject):
    """The fields for one algorithm, which edit the settings of `holder`.

    `main` has those that stand in the toolbar, side by side, and `more` has all others.
    """

    entered = Signal()
    """The user has pressed Enter in a field."""

    def __init__(self, holder: DocumentModel | ComparisonRun, algorithm: AnyAlgorithm) -> None:
        super().__init__()
        self._holder = holder
        self.algorithm = algorithm
        self.main = QWidget()
        self.more = QWidget()
        self._main_layout = QHBoxLayout(self.main)
        self._more_layout = QVBoxLayout(self.more)
        fill(self._main_layout, spacing=10)
        fill(self._more_layout, spacing=5)
        self.fields: dict[str, Field] = {}
        for parameter in algorithm.parameters():
            self._add_parameter(parameter)
        if algorithm.searches or isinstance(algorithm, Plugin):
            self._add_limits()

    def discard(self) -> None:
        """Deletes the form's widgets."""
        for part in (self.main, self.more):
            part.hide()
            part.deleteLater()

    def _add_parameter(self, parameter: Parameter) -> None:
        field = field_for(parameter)
        self._connect(parameter.key, parameter.label, field, self._set_parameter)
        if not parameter.short_label:
            self._more_layout.addWidget(_line(parameter.label, parameter.help, field))
            return
        field.setFixedHeight(HEIGHT)
        if isinstance(field, ChoiceField):
            field.setSizeAdjustPolicy(ChoiceField.SizeAdjustPolicy.AdjustToContentsOnFirstShow)
            field.setMinimumWidth(80)
            field.setMaximumWidth(WIDEST_CHOICE)
        help = f"{parameter.label}: {parameter.help}"
        self._main_layout.addWidget(_line(parameter.short_label, help, field))

    def _add_limits(self) -> None:
        seconds = NumberField((0, 10**6), whole=False, none=NO_LIMIT)
        iterations = NumberField((-1, LARGEST), whole=True, none=NO_LIMIT)
        help = "The run ends then. Empty the field for no limit."
        self._add_limit("time_limit", "Time limit (seconds)", help, seconds)
        if not self.algorithm.searches:
            return
        self._add_limit("iterations", capital(f"{self.algorithm.counts} limit"), help, iterations)
        if self.algorithm.uses_randomness:
            seed = NumberField((0, LARGEST))
            self._add_limit("seed", "Random seed", "The same seed gives the same steps.", seed)

    def _add_limit(self, key: str, text: str, help: str, field: Field) -> None:
        self._connect(key, text, field, self._set_limit)
        self._more_layout.addWidget(_line(text, help, field))

    def _connect(self, key: str, text: str, field: Field, edit: Callable[[str], None]) -> None:
        self.fields[key] = field
        field.edited.connect(partial(edit, key))
        field.setAccessibleName(text)
        if isinstance(field, NumberField):
            field.entered.connect(self.entered)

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


def _line(text: str, help: str, field: Field) -> QWidget:
    """A field with its name before it. A switch has its own."""
    line: QWidget = field
    if not isinstance(field, SwitchField):
        name = label(text)
        line = row(name, field, stretch=field if isinstance(field, ChoiceField) else name)
    line.setToolTip(tooltip(help))
    return line
