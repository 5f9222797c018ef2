"""The panel at the left: the instance, the algorithm, and the buttons that run it."""

from collections.abc import Mapping

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QVBoxLayout, QWidget

from packviz.common.words import capital
from packviz.gui.common.fields import ChoiceField, SwitchField
from packviz.gui.common.keys import key_names
from packviz.gui.common.layouts import column, fill, row, scrolled
from packviz.gui.common.text import heading, label, tooltip
from packviz.gui.state.window_state import WindowState
from packviz.gui.watch.algorithm_box import AlgorithmBox
from packviz.gui.watch.item_table import ItemTable
from packviz.gui.watch.run_box import RunBox
from packviz.packing.problem import packing_problem_of
from packviz.packing.rotation import PRESETS, rotation_words
from packviz.solver.parameters import Choice


class SettingsPanel(QWidget):
    """Shows the open instance with its variant, the algorithm, the items and the `RunBox`."""

    instance_chosen = Signal(int)
    rotation_chosen = Signal(object)
    entered = Signal()
    """The user has pressed Enter in a field."""

    def __init__(self, state: WindowState, commands: Mapping[str, QAction]) -> None:
        super().__init__()
        self._document_model = state.document_model
        self.instances = ChoiceField()
        self.box = AlgorithmBox(state.document_model)
        self.instances.setToolTip(
            f"The instances of this file ({key_names('Ctrl+PgUp Ctrl+PgDown')})"
        )
        self._name = label(wrap=True)
        self._facts = label(wrap=True)
        self.rotate = SwitchField.of(commands["rotate"], "Rotate")
        self.guillotine = SwitchField.of(commands["guillotine"], "Guillotine cuts")
        self.rotation = ChoiceField([Choice(words, capital(words)) for words in PRESETS.values()])
        self.rotation.setToolTip(
            f"How items may be turned, unless they have their own rule ({key_names('Ctrl+T')})"
        )
        self._rules = row(label("Turning"), self.rotation, stretch=self.rotation)
        self.unlimited = SwitchField.of(commands["unlimited"], "Unlimited copies")
        self._switches = row(self.rotate, self.guillotine, self.unlimited, None)
        self.items = ItemTable(state.document_model, state.highlight)
        self.run_box = RunBox(state.document_model, state.mode, state.controller, commands)
        algorithm = heading("Algorithm")
        items = heading("Items")
        self._listing = column(items, self.items, stretch=self.items, spacing=4)
        policy = self._listing.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self._listing.setSizePolicy(policy)
        state.mode.changed.connect(lambda: self._listing.setVisible(not state.mode.editing))
        state.mode.changed.connect(
            lambda: algorithm.setText("A: algorithm" if state.mode.comparing else "Algorithm")
        )
        for part in (algorithm, items):
            part.setContentsMargins(0, 6, 0, 0)
        content = column(
            heading("Instance"),
            self.instances,
            self._name,
            self._facts,
            self._switches,
            self._rules,
            algorithm,
            self.box,
            self._listing,
            stretch=self._listing,
            spacing=4,
        )
        scroller = scrolled(content)
        fill(QVBoxLayout(self), scroller, self.run_box, stretch=scroller, spacing=6, margins=(7, 6))
        self.setMinimumWidth(
            self.box.form.sizeHint().width() + 16 + scroller.verticalScrollBar().sizeHint().width()
        )
        self.box.entered.connect(self.entered)
        self._document_model.algorithms_changed.connect(self.box.refresh)
        self.instances.edited.connect(self._choose_instance)
        self.rotation.edited.connect(
            lambda: self.rotation_chosen.emit(list(PRESETS)[self.rotation.currentIndex()])
        )
        self._document_model.opened.connect(self._opened)
        self._document_model.changed.connect(self._refresh)

    def _choose_instance(self) -> None:
        self.instance_chosen.emit(self.instances.currentIndex())

    def _opened(self) -> None:
        file = self._document_model.file
        instance = self._document_model.instance
        titles = [file.title(index) for index in range(len(file))] if file else [instance.name]
        self.instances.set_choices([Choice(str(i), title) for i, title in enumerate(titles)])
        self.instances.setVisible(len(titles) > 1)
        self._name.setVisible(len(titles) == 1)

    def _refresh(self) -> None:
        instance = self._document_model.instance
        self._name.setText(" ".join(instance.name.split())[:80])
        for about in (self._name, self._facts):
            about.setToolTip(tooltip(instance.description[:2000]))
        lengths = {"kerf": instance.kerf, "trim": instance.trim}
        losses = "".join(f", {name} {length}" for name, length in lengths.items() if length.value)
        self._facts.setText(f"{instance.items_title}, {instance.bins_title}{losses}")
        self.instances.setCurrentIndex(self._document_model.index)
        problem = packing_problem_of(instance)
        rules = len(problem.rotations)
        self._switches.setVisible(rules == 2 or problem.chooses)
        self.rotate.setVisible(rules == 2)
        self.guillotine.setVisible(problem.can_be_sawn)
        self.unlimited.setVisible(problem.chooses)
        self.unlimited.setChecked(instance.unlimited)
        self._rules.setVisible(rules > 2)
        self.rotation.setCurrentIndex(-1)
        self.rotation.setPlaceholderText(rotation_words(instance.rotate, len(instance.bin)))
        self.rotation.show_value(PRESETS.get(instance.rotate, ""), instance)
        self.rotate.setChecked(bool(instance.rotate))
        self.guillotine.setChecked(instance.guillotine)
