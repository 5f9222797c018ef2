"""The widget for each type of `Field`. All have `display`, `read` and the signal `edited`."""

from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit

from packviz.common.errors import InputError
from packviz.gui.common.fields import ChoiceField, SwitchField
from packviz.gui.common.rows_entry import RowsEntry
from packviz.solver.field_types import OneOf, RowList, Switch
from packviz.solver.fields import Field
from packviz.solver.parameters import Choice

WIDEST_MENU = 6
"""The most room that a menu insists on, in wide letters. That is enough for one long word."""


class LineEntry(QLineEdit):
    """One line of text, which counts as edited once it has been typed in and left."""

    edited = Signal()

    def __init__(self, field: Field) -> None:
        super().__init__()
        self._field = field
        self._displayed: Any = None
        self.setMinimumWidth(40)
        if field.default in (None, ()) and not field.is_required:
            self.setPlaceholderText("optional")
        self.editingFinished.connect(self._finish)

    def _finish(self) -> None:
        if self.isModified():
            self.setModified(False)
            self.edited.emit()

    def display(self, value: Any) -> None:
        if not self.isModified():  # Else it is being typed in.
            self._displayed = value
            self.setText(self._field.show(value))

    def read(self, unit: str) -> Any:
        """The value of the text. A text that is as `display` left it is not read again."""
        if self._displayed is not None and self.text() == self._field.show(self._displayed):
            return self._displayed
        try:
            return self._field.read(self.text(), unit)
        except InputError as error:
            raise InputError(f"{self._field.label}: {error}") from None


class SwitchEntry(SwitchField):
    """A check box, with the field's label as its text."""

    def display(self, value: Any) -> None:
        self.setChecked(bool(value))

    def read(self, unit: str) -> bool:
        return self.isChecked()


class MenuEntry(ChoiceField):
    """A menu of alternatives. A value that is none of them is shown too, until one is chosen."""

    def __init__(self, choices: OneOf) -> None:
        super().__init__([Choice(each.label, each.label) for each in choices.alternatives])
        longest = max(len(each.label) for each in choices.alternatives)
        self.setMinimumContentsLength(min(longest, WIDEST_MENU))
        self._type = choices
        self._values = [each.value for each in choices.alternatives]
        self._displayed = self._values[0]

    def display(self, value: Any) -> None:
        self._displayed = value
        self.setPlaceholderText("" if value is None else self._type.show(value))
        self.setCurrentIndex(self._values.index(value) if value in self._values else -1)

    def read(self, unit: str) -> Any:
        return self._displayed if self.currentIndex() < 0 else self._values[self.currentIndex()]


Entry = LineEntry | SwitchEntry | MenuEntry | RowsEntry


def entry_for(field: Field) -> Entry:
    """The widget that suits a field's type, with the field's help as its tooltip."""
    entry: Entry
    if isinstance(field.type, Switch):
        entry = SwitchEntry(field.label)
    elif isinstance(field.type, OneOf):
        entry = MenuEntry(field.type)
    elif isinstance(field.type, RowList):
        entry = RowsEntry(field.label, field.type)
    else:
        entry = LineEntry(field)
    entry.setToolTip(field.help)
    entry.setAccessibleName(field.label)
    return entry
