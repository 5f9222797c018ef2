"""The open instance's name and facts, and under them its variant and its file's other instances."""

from collections.abc import Mapping

from PySide6.QtCore import QRectF, QSize, Qt, Signal
from PySide6.QtGui import QAction, QPainter
from PySide6.QtWidgets import QHBoxLayout, QSizePolicy, QWidget

from packviz.gui.common.buttons import PADDING, RoundedButton
from packviz.gui.common.drop_down import DropDown
from packviz.gui.common.field_form import FieldForm, switched_fields, typed_fields
from packviz.gui.common.fields import ChoiceField
from packviz.gui.common.keys import key_names
from packviz.gui.common.layouts import column, fill
from packviz.gui.common.text import MUTED, heading, label, menu_text, tooltip
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.messages import Messages
from packviz.gui.state.mode_model import ModeModel
from packviz.solver.fields import UNIT, Field
from packviz.solver.instance import plain_description
from packviz.solver.parameters import Choice

DETAILS_WIDTH = 420
LONGEST_NAME = 80
LONGEST_DESCRIPTION = 600


class InstanceButton(RoundedButton):
    """A button whose text ends in dots where the toolbar has too little room for it."""

    def __init__(self) -> None:
        super().__init__(has_arrow=True)
        self.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Fixed)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)

    def minimumSizeHint(self) -> QSize:
        return QSize(70, self.sizeHint().height())

    def _paint_the_text(self, painter: QPainter, room: QRectF) -> None:
        room = room.adjusted(PADDING, 0, 0, 0)
        text = self.text().replace("&&", "&")
        text = self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, int(room.width()))
        painter.drawText(room, Qt.AlignmentFlag.AlignVCenter, text)


class InstanceBox(QWidget):
    """Names the instance on a button, which opens its details."""

    instance_chosen = Signal(int)
    field_edited = Signal(object, object)
    """Carries a `Field` of the instance and its new value."""
    entered = Signal()
    """The user has pressed Enter in a field, or closed the details."""

    def __init__(
        self,
        document_model: DocumentModel,
        mode: ModeModel,
        messages: Messages,
        commands: Mapping[str, QAction],
    ) -> None:
        super().__init__()
        self._document_model = document_model
        self._mode = mode
        self._messages = messages
        self._commands = commands
        self.button = InstanceButton()
        self.instances = ChoiceField()
        self.instances.setToolTip(
            f"The instances of this file ({key_names('Ctrl+PgUp Ctrl+PgDown')})"
        )
        self._listing = column(heading("Instances of this file"), self.instances, spacing=4)
        self._facts = label(wrap=True)
        self._description = label(ink=MUTED, wrap=True)
        self.form = FieldForm()
        content = column(self._listing, self._facts, self._description, self.form, spacing=10)
        self.details = DropDown(self.button, content, least_width=DETAILS_WIDTH)
        fill(QHBoxLayout(self), self.button, None)
        self.instances.edited.connect(
            lambda: self.instance_chosen.emit(self.instances.currentIndex())
        )
        self.form.edited.connect(self._announce)
        self.form.entered.connect(self.entered)
        self.details.closed.connect(self.entered)
        mode.changed.connect(self._show_the_fields)
        document_model.opened.connect(self._list_the_instances)
        document_model.changed.connect(self._refresh)

    def _announce(self, field: Field) -> None:
        document_model = self._document_model
        unit = document_model.problem.field_values(document_model.instance).get(UNIT, "")
        self._messages.attempt(lambda: self.field_edited.emit(field, self.form.read(field, unit)))

    def _show_the_fields(self) -> None:
        """Shows the switches, and for a problem without items what its editor's form has too."""
        problem = self._document_model.problem
        fields = switched_fields(problem.fields)
        if not problem.columns and not self._mode.editing:
            fields += typed_fields(problem.fields)
        if fields != self.form.fields:
            self.form.ask_for(fields)
            for key in self.form.entries.keys() & self._commands.keys():
                self.form.entries[key].setToolTip(self._commands[key].toolTip())
        self.form.setVisible(bool(fields))
        self.form.display(problem.field_values(self._document_model.instance))

    def _list_the_instances(self) -> None:
        file = self._document_model.file
        titles = [file.title(index) for index in range(len(file))] if file else []
        self.instances.set_choices([Choice(str(i), title) for i, title in enumerate(titles)])
        self._listing.setVisible(len(titles) > 1)

    def _refresh(self) -> None:
        problem = self._document_model.problem
        instance = self._document_model.instance
        name = " ".join(instance.name.split())[:LONGEST_NAME]
        facts = f"{name}: {problem.words.facts(instance)}"
        values = problem.field_values(instance)
        switches = (field for field in switched_fields(problem.fields) if values[field.key] is True)
        summary = ", ".join([facts, *(field.label.lower() for field in switches)])
        self.button.setText(menu_text(summary))
        self.button.setToolTip(tooltip(f"{summary}\nA click shows more."))
        self._facts.setText(facts)
        self._description.setText(plain_description(instance)[:LONGEST_DESCRIPTION])
        self._description.setVisible(bool(self._description.text()))
        self.instances.setCurrentIndex(self._document_model.index)
        self._show_the_fields()
