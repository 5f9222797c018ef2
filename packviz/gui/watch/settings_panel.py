"""The panel at the left: the instance, the algorithm, and the buttons that run it."""

from collections.abc import Mapping

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QVBoxLayout, QWidget

from packviz.gui.common.field_form import FieldForm, switched_fields, typed_fields
from packviz.gui.common.fields import ChoiceField
from packviz.gui.common.keys import key_names
from packviz.gui.common.layouts import column, fill, scrolled
from packviz.gui.common.text import heading, label, tooltip
from packviz.gui.state.window_state import WindowState
from packviz.gui.watch.algorithm_box import AlgorithmBox
from packviz.gui.watch.item_table import ItemTable
from packviz.gui.watch.run_box import RunBox
from packviz.solver.fields import UNIT, Field
from packviz.solver.parameters import Choice


class SettingsPanel(QWidget):
    """Shows the open instance with its variant, the algorithm, the items and the `RunBox`."""

    instance_chosen = Signal(int)
    field_edited = Signal(object, object)
    """Carries a `Field` of the instance and its new value."""
    entered = Signal()
    """The user has pressed Enter in a field."""

    def __init__(self, state: WindowState, commands: Mapping[str, QAction]) -> None:
        super().__init__()
        self._document_model = state.document_model
        self._mode = state.mode
        self._messages = state.messages
        self._commands = commands
        self.instances = ChoiceField()
        self.box = AlgorithmBox(state.document_model)
        self.instances.setToolTip(
            f"The instances of this file ({key_names('Ctrl+PgUp Ctrl+PgDown')})"
        )
        self._name = label(wrap=True)
        self._facts = label(wrap=True)
        self.form = FieldForm()
        self.items = ItemTable(state.document_model, state.highlight)
        self.run_box = RunBox(state.document_model, state.mode, state.controller, commands)
        algorithm = heading("Algorithm")
        items = heading("Items")
        self._listing = column(items, self.items, stretch=self.items, spacing=4)
        policy = self._listing.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self._listing.setSizePolicy(policy)
        state.mode.changed.connect(self._show_the_fields)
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
            self.form,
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
        self.form.edited.connect(self._announce)
        self.form.entered.connect(self.entered)
        self._document_model.opened.connect(self._opened)
        self._document_model.changed.connect(self._refresh)

    def _choose_instance(self) -> None:
        self.instance_chosen.emit(self.instances.currentIndex())

    def _announce(self, field: Field) -> None:
        document_model = self._document_model
        unit = document_model.problem.field_values(document_model.instance).get(UNIT, "")
        self._messages.attempt(lambda: self.field_edited.emit(field, self.form.read(field, unit)))

    def _show_the_fields(self) -> None:
        """Leaves the items, and the fields that are typed in, to the editor while that is open."""
        problem = self._document_model.problem
        fields = switched_fields(problem.fields)
        if not problem.columns and not self._mode.editing:  # They have the room of the items.
            fields += typed_fields(problem.fields)
        if fields != self.form.fields:
            self.form.ask_for(fields)
            for key in self.form.entries.keys() & self._commands.keys():
                self.form.entries[key].setToolTip(self._commands[key].toolTip())
        self.form.setVisible(bool(fields))
        self.form.display(problem.field_values(self._document_model.instance))
        self._listing.setVisible(bool(problem.columns) and not self._mode.editing)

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
        self._facts.setText(self._document_model.problem.words.facts(instance))
        self.instances.setCurrentIndex(self._document_model.index)
        self._show_the_fields()
