"""A form that is made from a problem's fields: in the toolbar, the editors and the import."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from itertools import groupby, pairwise
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QVBoxLayout, QWidget

from packviz.gui.common.field_entries import Entry, LineEntry, SwitchEntry, entry_for
from packviz.gui.common.layouts import fill, row
from packviz.gui.common.text import label
from packviz.solver.field_types import RowList, Several, Switch
from packviz.solver.fields import Field


def parts_of(field: Field) -> tuple[Field, ...]:
    """The fields that a form or a table has for this one: a size's sides, or else just itself."""
    return field.type.parts if isinstance(field.type, Several) else (field,)


def switched_fields(fields: Iterable[Field]) -> list[Field]:
    """The fields of the Variant submenu: the variants, and then other switches."""
    chosen = [field for field in fields if field.is_variant or isinstance(field.type, Switch)]
    return sorted(chosen, key=lambda field: not field.is_variant)


def typed_fields(fields: Sequence[Field]) -> list[Field]:
    """The fields that an editor's form has: all but the `switched_fields` and those replaced."""
    left_out = {field.key for field in switched_fields(fields)}
    left_out |= {field.replaces for field in fields}
    return [field for field in fields if field.key not in left_out]


def _lines(fields: Sequence[Field]) -> list[list[Field]]:
    """The entries of each line of a form, two at most. Neighbours of one type stay together."""
    lines: list[list[Field]] = []
    has_room = False
    for _, alike in groupby(fields, key=lambda field: field.type):
        parts = [part for field in alike for part in parts_of(field)]
        is_small = len(parts) == 1 and not isinstance(parts[0].type, RowList)
        if is_small and has_room:
            lines[-1] += parts
        else:
            lines += [parts[first : first + 2] for first in range(0, len(parts), 2)]
        has_room = is_small and not has_room
    return lines


class FieldForm(QWidget):
    """An entry for each field that `ask_for` was last given, with the switches at the foot.

    A field that `needs` a switch stands under the switches, and is hidden while its own is off.
    """

    edited = Signal(object)
    """Carries the `Field` that has been switched, chosen from, or typed in and left."""
    typed = Signal()
    """A key has changed the text of an entry."""
    entered = Signal()
    """The user has pressed Enter in an entry."""

    def __init__(self) -> None:
        super().__init__()
        self.fields: Sequence[Field] = ()
        self.entries: dict[str, Entry] = {}
        """The widgets by their keys. A field with several parts has one for each."""
        self._labels: dict[str, QWidget] = {}
        self._values: Mapping[str, Any] = {}
        """What `display` was last given, which may have switches that the form has not."""
        self._content = QWidget()
        self._layout = QVBoxLayout(self)
        fill(self._layout, self._content)

    def ask_for(self, fields: Sequence[Field]) -> None:
        """Makes the entries anew, unless they are those of these fields already."""
        if fields == self.fields:
            return
        self.fields = fields
        for entry in self.entries.values():
            entry.blockSignals(True)  # One that loses the focus must not edit the next document.
        self.entries = {}
        for field in fields:
            for part in parts_of(field):
                self._add_entry(part, field)
        self._content.hide()
        self._content.deleteLater()
        self._content = self._laid_out()
        self._layout.addWidget(self._content)
        self._content.show()
        self._keep_the_tab_order()
        self.hide_what_does_not_apply()

    def applies(self, field: Field) -> bool:
        """Whether the switch that a field needs, if any, is on."""
        if field.needs in self.entries:
            return bool(self.entries[field.needs].read(""))
        return bool(self._values.get(field.needs, True))

    def hide_what_does_not_apply(self) -> None:
        for field in self.fields:
            if field.needs:
                self.entries[field.key].setVisible(self.applies(field))
                self._labels[field.key].setVisible(self.applies(field))

    def _keep_the_tab_order(self) -> None:
        """Puts the entries where the form is, since Qt lets Tab come to new widgets last."""
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        entries = sorted(self.entries.values(), key=lambda entry: isinstance(entry, SwitchEntry))
        last = [self.entries[field.key] for field in self.fields if field.needs]
        entries.sort(key=lambda entry: entry in last)
        for before, entry in pairwise([self, *entries]):
            QWidget.setTabOrder(before, entry)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)

    def _add_entry(self, part: Field, field: Field) -> None:
        self.entries[part.key] = entry = entry_for(part)
        entry.edited.connect(self.hide_what_does_not_apply)
        entry.edited.connect(partial(self.edited.emit, field))
        if isinstance(entry, LineEntry):
            entry.textEdited.connect(self.typed)
            entry.returnPressed.connect(self.entered)

    def _laid_out(self) -> QWidget:
        content = QWidget()
        grid = QGridLayout(content)
        grid.setContentsMargins(0, 0, 0, 0)
        switches = [field for field in self.fields if isinstance(field.type, Switch)]
        typed = [field for field in self.fields if field not in switches]
        lines = _lines([field for field in typed if not field.needs])
        self._add_lines(grid, lines, first=0)
        self._add_lines(grid, _lines([field for field in typed if field.needs]), len(lines) + 1)
        if switches:
            boxes = row(*(self.entries[field.key] for field in switches), None)
            grid.addWidget(boxes, len(lines), 0, 1, max(grid.columnCount(), 1))
        return content

    def _add_lines(self, grid: QGridLayout, lines: Sequence[Sequence[Field]], first: int) -> None:
        for line, parts in enumerate(lines, first):
            for place, part in enumerate(parts):
                if isinstance(part.type, RowList):
                    grid.addWidget(self.entries[part.key], line, 0, 1, -1)
                else:
                    self._labels[part.key] = label(part.label)
                    grid.addWidget(self._labels[part.key], line, 2 * place)
                    grid.addWidget(self.entries[part.key], line, 2 * place + 1)
                    grid.setColumnStretch(2 * place + 1, 1)

    def display(self, values: Mapping[str, Any]) -> None:
        """Shows a value for each field, by its key."""
        for field in self.fields:
            value = values[field.key]
            if isinstance(field.type, Several):
                for part, each in zip(field.type.parts, value, strict=True):
                    self.entries[part.key].display(each)
            else:
                self.entries[field.key].display(value)
        self._values = values
        self.hide_what_does_not_apply()

    def read(self, field: Field, unit: str = "") -> Any:
        """A field's value, with lengths in `unit`. An `InputError` names the entry at fault."""
        values = tuple(self.entries[part.key].read(unit) for part in parts_of(field))
        return values if isinstance(field.type, Several) else values[0]
