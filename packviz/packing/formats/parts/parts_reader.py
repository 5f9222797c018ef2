"""Makes items of the rows of a table."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from packviz.common.bulk import in_bulk
from packviz.common.errors import InputError
from packviz.common.lengths import UNITS, Length, converted
from packviz.common.limits import refuse_too_many
from packviz.common.words import listed, named
from packviz.formats.source import make_items
from packviz.formats.tables.numbers import (
    MARKS,
    NumberWithUnit,
    decimal_mark,
    read_number,
    split_unit,
    unit_named,
)
from packviz.formats.tables.sheets import TableRow, TableSheet, numbers_in
from packviz.formats.text import LineError
from packviz.packing.formats.parts import header_reader as role
from packviz.packing.formats.parts import vocabulary
from packviz.packing.formats.parts.columns import Columns, columns_of
from packviz.packing.formats.parts.header_reader import read_header_cell
from packviz.packing.formats.parts.material_names import MaterialNames
from packviz.packing.formats.parts.quantities import names_a_quantity, quantity_of
from packviz.packing.formats.parts.remarks import Remarks
from packviz.packing.formats.parts.row_filter import RowFilter
from packviz.packing.formats.parts.stray_commas import split_rows
from packviz.packing.formats.parts.turning import TurningReader
from packviz.packing.formats.parts.unused_columns import UnusedColumns
from packviz.packing.formats.parts.vocabulary import plain_words
from packviz.packing.item import Item, kind_of_item
from packviz.packing.rules import PackingRules
from packviz.packing.validity import MOST_COPIES, MOST_PIECES

_TITLES_WITHIN = 20
_BEFORE_A_UNIT = {*vocabulary.SIZES, *vocabulary.UNIT}
_LINKING_WORDS = {*vocabulary.PREPOSITIONS, "are", "sind", "sont"}
_CURRENCIES = "$€£ \u00a0"


@dataclass(frozen=True)
class PartsOptions:
    """What is known of a list of parts. A field that is None is for PackViz to find out."""

    columns: Sequence[str] | None = None
    decimal: str | None = None
    unit: str | None = None
    problem: PackingRules | None = None
    bin: Sequence[Length] | None = None
    may_rotate: bool = False
    ignore_materials: bool = False
    known_materials: Sequence[str] = ()
    """The materials of the instance that the parts are added to."""


class Parts(NamedTuple):
    """The items, each with its row. `notes` and `warnings` are those of `Remarks`."""

    items: list[Item]
    rows: list[TableRow]
    unit: str
    notes: list[str]
    warnings: list[str]
    columns: Columns

    @property
    def problem(self) -> PackingRules:
        return self.columns.problem


class PartsReader:
    """Reads a sheet as a list of parts.

    Making a reader finds the columns, the rows that are items, the unit and the decimal mark.
    `read` then makes the items.
    """

    def __init__(self, sheet: TableSheet, options: PartsOptions) -> None:
        self._sheet = sheet
        self._options = options
        self._remarks = Remarks()
        self.columns = columns_of(sheet.lines, options.columns, options.problem, options.bin)
        self._sides = self.columns.problem.sides
        self._units_of_columns = {
            side: read_header_cell(self.columns.name(column)).unit
            for side, column in zip(self._sides, self.columns.of_sides, strict=True)
        }
        self._turning = TurningReader(self.columns, options.may_rotate)
        above, below = self._above_and_below_the_header()
        self._refuse_too_many_rows(below)
        row_filter = RowFilter(sheet, self.columns, self._remarks)
        self._rows = row_filter.items_among(above, below)
        sections = row_filter.titles if self.columns.problem.is_cut_from_material else []
        self._materials = MaterialNames(self.columns, sections, options.known_materials)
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
        """The items, with all notes and warnings. Raises `InputError` if rows are faulty."""
        header = self.columns.header
        if not self._rows:
            raise LineError((header.line.number if header else 1, "the table has no items"))
        if not self._options.unit and len(self._units) > 1 and self._units != ["ft", "in"]:
            raise InputError(f"the sizes are in {listed(self._units)}; say which to use (--unit)")
        if self._options.columns is None and (header is None or self._sheet.delimiter == ","):
            self._split_rows = split_rows(self._rows, self.columns, self._remarks)
        with in_bulk():
            items = make_items(((row.number, row) for row in self._rows), self._read_item)
        remarks = Remarks(notes=self._notes_on_the_columns())
        if role.QUANTITY in self.columns.roles:
            self._add_remarks_on_quantities(remarks)
        UnusedColumns(self.columns, self._rows).add_remarks(remarks)
        self._turning.add_remarks(self._rows, remarks)
        if self._options.ignore_materials:
            remarks.notes.append("materials are ignored, so any items may be packed together")
        else:
            self._materials.add_remarks(self._rows, remarks)
        notes = remarks.notes + self._remarks.notes
        warnings = remarks.warnings + self._remarks.warnings
        return Parts(items, self._rows, self.unit, notes, warnings, self.columns)

    def _above_and_below_the_header(self) -> tuple[list[TableRow], list[TableRow]]:
        lines = self._sheet.lines
        header = self.columns.header
        if header:
            return lines[: header.start], lines[header.end :]
        if not self._options.columns:
            return [], lines
        # The user has named the columns, so a header of unknown names is no error.
        first = next((index for index, line in enumerate(lines) if numbers_in(line)), 0)
        return lines[:first], lines[first:]

    def _notes_on_the_columns(self) -> list[str]:
        columns = self.columns
        notes = []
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

    def _add_remarks_on_quantities(self, remarks: Remarks) -> None:
        column = self.columns.roles.index(role.QUANTITY)
        name = self.columns.name(column)
        title = self.columns.title(column)
        if name and self._options.columns is None and not names_a_quantity(name):
            guess = f"column {title} is read as the quantity"
            if read_header_cell(name).name in vocabulary.NUMBERING:
                remarks.warnings.append(f"{guess}, but could also number the parts")
            else:
                remarks.notes.append(guess)
        if empty := [row.number for row in self._rows if not row.cell(column)]:
            remarks.notes.append(f"{named('line', empty)}: no quantity, so one copy")

    def _refuse_too_many_rows(self, lines: Sequence[TableRow]) -> None:
        """Refuses too many rows at once, since even telling which are items takes long."""
        if len(lines) <= MOST_PIECES or {role.ENABLED, role.DISABLED} & {*self.columns.roles}:
            return
        side = self.columns.of_sides[0]
        sized = (line for line in lines if line.cell(side)[:1].isdigit())
        refuse_too_many(sum(self._cell(line, role.QUANTITY) != "0" for line in sized))

    def _refuse_too_many_copies(self) -> None:
        """Refuses too many copies before sizes are read. A huge quantity gets its own error."""
        cells = (self._cell(row, role.QUANTITY) for row in self._rows)
        if not self.columns.problem.in_counts:
            refuse_too_many(sum(int(cell) for cell in cells if cell.isdecimal() and len(cell) < 6))

    def _cell(self, row: TableRow, name: str) -> str:
        return self.columns.cell(row, name)

    def _size_cell(self, row: TableRow, name: str) -> NumberWithUnit:
        """A size's number, and the unit that its cell, row, column or the table's title gives."""
        number, unit = split_unit(self._cell(row, name))
        unit = unit or unit_named(self._cell(row, role.UNIT)) or self._units_of_columns[name]
        return NumberWithUnit(number, unit or self._unit_of_title)

    def _read_item(self, row: TableRow) -> Item:
        """The item of a row. Raises `InputError` if one of its cells is faulty."""
        if row.number in self._split_rows:
            raise InputError(
                f"this row's {len(row.cells)} cells do not match the columns; a comma in a label or"
                " a number needs quotes around its cell, or else name the columns (--columns)"
            )
        if (unit := self._cell(row, role.UNIT)) and not unit_named(unit):
            raise InputError(f"'{unit[:40]}' is none of the units {', '.join(UNITS)}")
        size = [self._read_length(row, side) for side in self._sides]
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
            value=self._read_value(row) if role.VALUE in self.columns.roles else None,
            material="" if self._options.ignore_materials else self._materials.of(row),
            grain=turning.has_grain,
        )

    def _read_value(self, row: TableRow) -> Length:
        """A row's value, without any sign of a currency."""
        if not (cell := self._cell(row, role.VALUE).strip(_CURRENCIES)):
            raise InputError("the value is missing")
        try:
            return read_number(cell, self._mark)
        except InputError as error:
            raise InputError(f"the value: {error}") from None

    def _read_length(self, row: TableRow, side: str) -> Length:
        """One of a row's sizes, converted to the table's unit."""
        number, unit = self._size_cell(row, side)
        if not number:
            raise InputError(f"the {self._name_of_side(side)} is missing")
        if not unit and len(self._units) > 1:
            others = listed(self._units)
            raise InputError(
                f"the {self._name_of_side(side)} {number} has no unit, and others are in {others}"
            )
        try:
            length = read_number(number, self._mark)
        except InputError as error:
            raise InputError(f"the {self._name_of_side(side)}: {error}") from None
        return converted(length, unit or "".join(self._units) or self.unit, self.unit)

    def _name_of_side(self, side: str) -> str:
        """How a message calls a side: as its column does, along whichever axis it runs."""
        own = read_header_cell(self.columns.name(self.columns.roles.index(side))).role
        return own if own and own in (*role.EXTENTS, role.THICKNESS) else side


def _unit_in_titles(titles: Sequence[TableRow]) -> str:
    """The unit that a title gives, as in 'All sizes in mm' or 'Unit: cm'; or ""."""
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
    """The cell without the quote that keeps a spreadsheet from taking it for a formula."""
    return re.sub(r"^'(?=[-=+@])", "", cell)
