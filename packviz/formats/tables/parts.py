"""The items of a table."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from packviz.formats.source import each
from packviz.formats.tables import headers as role
from packviz.formats.tables import names
from packviz.formats.tables.columns import Columns, columns_of
from packviz.formats.tables.headers import heading_of
from packviz.formats.tables.names import plain_words
from packviz.formats.tables.numbers import (
    MARKS,
    NumberWithUnit,
    decimal_mark,
    read_number,
    split_unit,
    unit_named,
)
from packviz.formats.tables.quantities import names_a_quantity, quantity_of
from packviz.formats.tables.remarks import Remarks
from packviz.formats.tables.rows import RowSorter
from packviz.formats.tables.sheets import TableRow, TableSheet, numbers_in
from packviz.formats.tables.split_cells import split_rows
from packviz.formats.tables.turning import TurningReader
from packviz.formats.tables.unused_columns import UnusedColumns
from packviz.formats.text import LineError
from packviz.packing.bulk import in_bulk
from packviz.packing.errors import InputError
from packviz.packing.item import Item, kind_of_item
from packviz.packing.lengths import UNITS, Length, converted
from packviz.packing.problem import Problem
from packviz.packing.validity import MOST_COPIES, MOST_PIECES, refuse_too_many
from packviz.packing.words import listed, named

__all__ = ["Parts", "PartsReader", "TableOptions", "quantity_of"]

_TITLES_WITHIN = 20
_BEFORE_A_UNIT = {*names.SIZES, *names.UNIT}
_LINKING_WORDS = {*names.PREPOSITIONS, "are", "sind", "sont"}
_CURRENCIES = "$€£ \u00a0"


@dataclass(frozen=True)
class TableOptions:
    """What the user has said of a table. None is for PackViz to find out."""

    columns: Sequence[str] | None = None
    decimal: str | None = None
    encoding: str | None = None
    unit: str | None = None
    problem: Problem | None = None
    bin: Sequence[Length] | None = None
    may_rotate: bool = False


class Parts(NamedTuple):
    """The items, each with its row. `notes` and `warnings` are those of `Remarks`."""

    items: list[Item]
    rows: list[TableRow]
    unit: str
    notes: list[str]
    warnings: list[str]
    columns: Columns

    @property
    def problem(self) -> Problem:
        return self.columns.problem


class PartsReader:
    def __init__(self, sheet: TableSheet, options: TableOptions) -> None:
        self._sheet, self._options, self._remarks = sheet, options, Remarks()
        self.columns = columns_of(sheet.lines, options.columns, options.problem, options.bin)
        self._sides = self.columns.problem.sides
        self._units_of_columns = {
            side: heading_of(self.columns.name(column)).unit
            for side, column in zip(self._sides, self.columns.of_sides, strict=True)
        }
        self._turning = TurningReader(self.columns, options.may_rotate)
        above, below = self._above_and_below_the_header()
        self._refuse_too_many_rows(below)
        self._rows = RowSorter(sheet, self.columns, self._remarks).items_among(above, below)
        self._refuse_too_many_copies()
        titles = [line for line in sheet.lines[:_TITLES_WITHIN] if line not in self._rows[:20]]
        self._unit_of_title = _unit_in_titles(titles)
        sizes = [self._size_cell(row, name) for row in self._rows for name in self._sides]
        values = [self._cell(row, role.VALUE).strip(_CURRENCIES) for row in self._rows]
        numbers = [*(number for number, _ in sizes), *filter(None, values)]
        guess = decimal_mark(numbers, sheet.delimiter)
        self._mark = MARKS[options.decimal] if options.decimal else guess
        self._units = sorted({unit for _, unit in sizes} - {""})
        self.unit = options.unit or (self._units[-1] if self._units else "")
        self._split_rows: set[int] = set()

    def read(self) -> Parts:
        header = self.columns.header
        if not self._rows:
            raise LineError((header.line.number if header else 1, "the table has no items"))
        if not self._options.unit and len(self._units) > 1 and self._units != ["ft", "in"]:
            raise InputError(f"the sizes are in {listed(self._units)}; say which to use (--unit)")
        if self._options.columns is None and (header is None or self._sheet.delimiter == ","):
            self._split_rows = split_rows(self._rows, self.columns, self._remarks)
        with in_bulk():
            items = each(((row.number, row) for row in self._rows), self._item)
        remarks = Remarks(notes=self._notes_on_the_columns())
        if role.QUANTITY in self.columns.roles:
            self._tell_of_the_quantities(remarks)
        UnusedColumns(self.columns, self._rows).tell(remarks)
        self._turning.tell(self._rows, remarks)
        notes = remarks.notes + self._remarks.notes
        warnings = remarks.warnings + self._remarks.warnings
        return Parts(items, self._rows, self.unit, notes, warnings, self.columns)

    def _above_and_below_the_header(self) -> tuple[list[TableRow], list[TableRow]]:
        lines, header = self._sheet.lines, self.columns.header
        if header:
            return lines[: header.start], lines[header.end :]
        if not self._options.columns:
            return [], lines
        # The user has named the columns, so a header of unknown names is no error.
        first = next((index for index, line in enumerate(lines) if numbers_in(line)), 0)
        return lines[:first], lines[first:]

    def _notes_on_the_columns(self) -> list[str]:
        columns, notes = self.columns, []
        if columns.header is None and self._options.columns is None:
            notes.append(f"there is no header; the columns are read as {', '.join(columns.roles)}")
        if columns.problem.chooses and role.VALUE not in columns.roles:
            notes.append("no column has values, so each item is worth its size")
        if columns.has_length and len(self._sides) > 1:
            first, *others = map(columns.title, columns.of_sides)
            places = zip(others, ("second", "third"), strict=False)
            rest = " and ".join(f"{title} along its {place}" for title, place in places)
            notes.append(f"{first} runs along the bin's first size, and {rest}")
        return notes

    def _tell_of_the_quantities(self, remarks: Remarks) -> None:
        column = self.columns.roles.index(role.QUANTITY)
        name, title = self.columns.name(column), self.columns.title(column)
        if name and self._options.columns is None and not names_a_quantity(name):
            guess = f"column {title} is read as the quantity"
            if heading_of(name).name in names.NUMBERING:
                remarks.warnings.append(f"{guess}, but could also number the parts")
            else:
                remarks.notes.append(guess)
        if empty := [row.number for row in self._rows if not row.cell(column)]:
            remarks.notes.append(f"{named('line', empty)}: no quantity, so one copy")

    def _refuse_too_many_rows(self, lines: Sequence[TableRow]) -> None:
        """This comes first, since even sorting out the rows takes long."""
        if len(lines) <= MOST_PIECES or {role.ENABLED, role.DISABLED} & {*self.columns.roles}:
            return
        side = self.columns.of_sides[0]
        sized = (line for line in lines if line.cell(side)[:1].isdigit())
        refuse_too_many(sum(self._cell(line, role.QUANTITY) != "0" for line in sized))

    def _refuse_too_many_copies(self) -> None:
        """This saves reading the sizes. One wild quantity is left to be told by its line."""
        cells = (self._cell(row, role.QUANTITY) for row in self._rows)
        if not self.columns.problem.in_counts:
            refuse_too_many(sum(int(cell) for cell in cells if cell.isdecimal() and len(cell) < 6))

    def _cell(self, row: TableRow, name: str) -> str:
        return self.columns.cell(row, name)

    def _size_cell(self, row: TableRow, name: str) -> NumberWithUnit:
        number, unit = split_unit(self._cell(row, name))
        unit = unit or unit_named(self._cell(row, role.UNIT)) or self._units_of_columns[name]
        return NumberWithUnit(number, unit or self._unit_of_title)

    def _item(self, row: TableRow) -> Item:
        if row.number in self._split_rows:
            raise InputError(
                f"this row's {len(row.cells)} cells do not match the columns; a comma in a label or"
                " a number needs quotes around its cell, or else name the columns (--columns)"
            )
        if (unit := self._cell(row, role.UNIT)) and not unit_named(unit):
            raise InputError(f"'{unit[:40]}' is none of the units {', '.join(UNITS)}")
        size = [self._length(row, side) for side in self._sides]
        label, colour = (_unquoted(self._cell(row, name)) for name in (role.LABEL, role.COLOUR))
        if role.COLOUR in self.columns.roles and not colour:
            raise InputError("the colour is missing")
        most = MOST_COPIES if self.columns.problem.in_counts else MOST_PIECES
        quantity = quantity_of(self._cell(row, role.QUANTITY), self._mark, most)
        turning = self._turning.of(row)
        return kind_of_item(size, self.columns.problem)(
            size=size[::-1] if turning.lies_across else size,
            quantity=quantity,
            label=label,
            rotate=turning.rule,
            colour=colour,
            value=self._value(row) if role.VALUE in self.columns.roles else None,
        )

    def _value(self, row: TableRow) -> Length:
        """A sign of a currency is passed over."""
        if not (cell := self._cell(row, role.VALUE).strip(_CURRENCIES)):
            raise InputError("the value is missing")
        try:
            return read_number(cell, self._mark)
        except InputError as error:
            raise InputError(f"the value: {error}") from None

    def _length(self, row: TableRow, side: str) -> Length:
        number, unit = self._size_cell(row, side)
        if not number:
            raise InputError(f"the {self._called(side)} is missing")
        if not unit and len(self._units) > 1:
            others = listed(self._units)
            raise InputError(
                f"the {self._called(side)} {number} has no unit, and others are in {others}"
            )
        try:
            length = read_number(number, self._mark)
        except InputError as error:
            raise InputError(f"the {self._called(side)}: {error}") from None
        return converted(length, unit or "".join(self._units) or self.unit, self.unit)

    def _called(self, side: str) -> str:
        """A message calls a size as its column does, along whichever axis it runs."""
        own = heading_of(self.columns.name(self.columns.roles.index(side))).role
        return own if own and own in (*role.EXTENTS, role.THICKNESS) else side


def _unit_in_titles(titles: Sequence[TableRow]) -> str:
    """As in 'All sizes in mm', 'Unit: cm' or 'Maße in mm'."""
    for line in titles:
        words = plain_words(" ".join(line.cells)[:1000])
        for at, word in enumerate(words):
            rest = words[at + 1 : at + 4] if word in _BEFORE_A_UNIT else []
            while len(rest) > 1 and rest[0] in _LINKING_WORDS:
                rest = rest[1:]
            if rest and (unit := unit_named(rest[0])):
                return unit
    return ""


def _unquoted(cell: str) -> str:
    """A quote is a spreadsheet's way to keep a cell from being a formula; we write it too."""
    return re.sub(r"^'(?=[-=+@])", "", cell)
