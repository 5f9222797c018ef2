"""The import dialog's form for what a table does not say, such as the size of the bin."""

import json
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from PySide6.QtCore import QSettings, Signal

from packviz.common.errors import InputError
from packviz.common.lengths import format_size
from packviz.gui.common.field_entries import LineEntry
from packviz.gui.common.field_form import FieldForm, parts_of
from packviz.gui.common.rows_entry import RowsEntry
from packviz.solver.changes import Changes
from packviz.solver.field_types import RowList, Several
from packviz.solver.fields import UNIT, Field
from packviz.solver.problem_registry import AnyProblem, all_problems


def _sides(problem: AnyProblem) -> list[str]:
    """What the sizes of the problem's items are called."""
    sizes = (column for column in problem.columns if isinstance(column.type, Several))
    return [part.key for size in sizes for part in parts_of(size)]


def _preference_key(problem: AnyProblem, key: str) -> str:
    """Where a field is remembered. Each kind of bin has its own, so a saw's kerf pads no carton."""
    if _sides(problem) == _sides(all_problems()[0]):
        return f"import/{key}"
    return f"import/{'-'.join(_sides(problem))}/{key}"


def has_a_list(problem: AnyProblem) -> bool:
    """Whether the problem has a field with rows, such as a stock list."""
    return any(isinstance(field.type, RowList) for field in problem.fields)


def counterpart_of(problem: AnyProblem) -> AnyProblem | None:
    """For the usual problem, the one with a list in place of its bin; and the other way round."""
    usual = all_problems()[0].name
    pair = [
        other
        for other in all_problems()
        if _sides(other) == _sides(problem) and (other.name == usual or has_a_list(other))
    ]
    return (
        next((other for other in pair if other is not problem), None) if problem in pair else None
    )


class ImportForm(FieldForm):
    """Has the fields of one problem at a time.

    An entry shows what the user has put into it here, or else what the command line has `given`,
    or else what it held at the last import.
    """

    remarked = Signal(str)
    """Carries an error or a warning on rows that were pasted or loaded."""

    def __init__(self, given: Changes, preferences: QSettings) -> None:
        super().__init__()
        self._given = given
        self._preferences = preferences
        self._problem: AnyProblem | None = None
        self._own_texts: dict[str, str] = {}
        """What the user has typed, switched or chosen here, by key."""
        self._proposed: Mapping[str, Any] = {}
        """The values that a table implies, by key. They go before those of the last import."""

    @property
    def unit(self) -> str:
        return str(self.entries[UNIT].read("")) if UNIT in self.entries else ""

    def propose_unit(self, unit: str) -> None:
        """Takes the unit that the table names, unless one is chosen."""
        if not (self._own_texts.get(UNIT) or self._given.get(UNIT)):
            self._own_texts[UNIT] = unit
            if UNIT in self.entries:
                self.entries[UNIT].display(unit)

    def propose(self, values: Mapping[str, Any]) -> None:
        """Takes the values that a table implies, for the next `show_problem`."""
        if values != self._proposed:
            self._proposed = values
            self._problem = None

    def departures(self, problem: AnyProblem) -> Changes:
        """The values that the user has set in place of the proposed ones."""
        touched = {
            field.key
            for field in self.fields
            if any(part.key in self._own_texts for part in parts_of(field))
        }
        return Changes(**{k: value for k, value in self.changes(problem).items() if k in touched})

    def show_problem(self, problem: AnyProblem) -> None:
        """Shows the problem's fields. A list, such as of stock, stands in the place of the bin."""
        if problem is self._problem:
            return
        self._problem = problem
        replaced = {field.replaces for field in problem.fields}
        self.ask_for([field for field in problem.fields if field.key not in replaced])
        texts = self._last_texts(problem) | self._texts_of(self._proposed)
        needed = {field.needs: True for field in self.fields if self._given.get(field.key)}
        texts |= self._texts_of({**self._given, **needed}) | self._own_texts
        for field in problem.fields:
            if field.replaces and field.key not in {**self._own_texts, **self._given}:
                texts |= self._first_row(field, problem, has_rows=field.key in texts)
        for part in self._parts:
            self._put(part, texts.get(part.key, part.show(part.default)))
        self.hide_what_does_not_apply()

    def _first_row(self, field: Field, problem: AnyProblem, has_rows: bool) -> dict[str, str]:
        """The text of a list that starts with the bin, by its key, if there is such a bin.

        The bin of the last import does not replace the rows that the list already has.
        """
        [bin] = (each for each in problem.fields if each.key == field.replaces)
        texts = {}
        for part in parts_of(bin):
            if not has_rows:
                last = self._preferences.value(_preference_key(problem, part.key), "")
                texts[part.key] = str(last)
        texts |= self._texts_of(self._given, [bin]) | self._own_texts
        sides = [texts.get(part.key, "").strip() for part in parts_of(bin)]
        return {field.key: json.dumps([[format_size(sides)]])} if all(sides) else {}

    def changes(self, problem: AnyProblem) -> Changes:
        """The values of the problem's fields. Raises `InputError` if one cannot be read."""
        for entry in self.entries.values():
            if isinstance(entry, RowsEntry):
                entry.suit(self.unit, problem.dimensions)
        values: dict[str, Any] = {
            field.key: self.read(field, self.unit) for field in filter(self.applies, self.fields)
        }
        for field in self.fields:
            if field.replaces and not values[field.key]:
                raise InputError(f"{field.label}: type in a size, paste rows, or load a file")
        if UNIT in values:
            values[UNIT] = self.unit or None
        return Changes(problem=problem.name, **values)

    def remember(self, problem: AnyProblem) -> None:
        """Keeps the entries for the next import of such a table."""
        for part in self._lasting_parts(problem):
            self._preferences.setValue(_preference_key(problem, part.key), self._text_of(part))

    @property
    def _parts(self) -> list[Field]:
        return [part for field in self.fields for part in parts_of(field)]

    def _lasting_parts(self, problem: AnyProblem) -> list[Field]:
        """A bin serves many lists of items. The unit, and other problems' fields, are a table's."""
        return [part for part in self._parts if problem.columns and part.key != UNIT]

    def _last_texts(self, problem: AnyProblem) -> dict[str, str]:
        keys = {
            part.key: _preference_key(problem, part.key) for part in self._lasting_parts(problem)
        }
        known = self._preferences
        return {key: str(known.value(name)) for key, name in keys.items() if known.contains(name)}

    def _texts_of(self, given: Mapping[str, Any], fields: Sequence[Field] = ()) -> dict[str, str]:
        """The given values of the form's fields, or of other `fields`, as their entries' texts."""
        texts = {}
        for field in fields or self.fields:
            value = given.get(field.key)
            if value is not None and isinstance(field.type, RowList):
                texts[field.key] = json.dumps([field.type.cells_of(row) for row in value])
            elif value is not None:
                values = value if isinstance(field.type, Several) else [value]
                for part, each in zip(parts_of(field), values, strict=False):
                    texts[part.key] = part.show(each)
        return texts

    def _add_entry(self, part: Field, field: Field) -> None:
        super()._add_entry(part, field)
        entry = self.entries[part.key]
        changed = entry.textEdited if isinstance(entry, LineEntry) else entry.edited
        changed.connect(partial(self._note, part))
        if isinstance(entry, RowsEntry):
            entry.failed.connect(self.remarked)
            entry.doubted.connect(self.remarked)

    def _note(self, part: Field, *_: object) -> None:
        self._own_texts[part.key] = self._text_of(part)

    def _text_of(self, part: Field) -> str:
        entry = self.entries[part.key]
        if isinstance(entry, RowsEntry):  # Its cells may be faulty, or hold ':' and ';'.
            return json.dumps(entry.table.texts)
        return entry.text() if isinstance(entry, LineEntry) else part.show(entry.read(""))

    def _put(self, part: Field, text: str) -> None:
        entry = self.entries[part.key]
        if isinstance(entry, LineEntry):
            entry.setText(text)
            return
        if isinstance(entry, RowsEntry):
            entry.table.show_texts(json.loads(text or "[]"))
            return
        entry.display(part.default)
        with suppress(InputError):  # It was chosen for another problem.
            entry.display(part.read(text))
