"""Reads the rows of a table of placements as a plain packing."""

import re
import unicodedata
from collections.abc import Sequence
from fractions import Fraction
from functools import cache, lru_cache

from packviz.common.errors import InputError
from packviz.common.lengths import converted
from packviz.common.words import listed, named
from packviz.formats.solution_tables import no_formula
from packviz.formats.source import make_items
from packviz.formats.tables.numbers import MARKS, decimal_mark, read_number, split_unit, unit_named
from packviz.formats.tables.sheets import TableRow, TableSheet
from packviz.formats.text import LineError, at_line
from packviz.packing.formats.parts import vocabulary
from packviz.packing.formats.parts.header_reader import read_header_cell
from packviz.packing.formats.parts.row_filter import FORMULA_ERROR
from packviz.packing.formats.parts.vocabulary import answer_in, plain_words
from packviz.packing.formats.solutions.naming import copy_in, number_in
from packviz.packing.formats.solutions.plain_packing import Entry, Lengths, PlainBin, PlainPacking
from packviz.packing.formats.solutions.precision import cleaned
from packviz.packing.formats.solutions.table_columns import BIN, PlacementColumns, is_a_number

_NO_BIN = ("-1", "-", "none", "null", "nan", "n/a", "unplaced", "unpacked", "not packed")
_NO_NUMBER = ("", "-", "none", "null", "nan", "n/a")
_BIN_NUMBER = re.compile(r"(\d{1,9})(?:[.,]0+)?([a-z]?)")
"""A bin's number as in '2', '2.0' or '2b'. The groups are the number and the letter."""
_TIMES = re.compile(r"\s*[xX×*|]\s*")


class RowReader:
    """Reads placements, with every length in one unit.

    Args:
        sheet: The table.
        columns: What its columns hold.
        decimal: The decimal mark, if the user has given it.
        unit: The unit that is wanted, or "" for the table's own.

    Attributes:
        unit: The unit of the lengths, or "" if nothing names one.
        notes: Messages for the user on what was passed over.
    """

    def __init__(
        self, sheet: TableSheet, columns: PlacementColumns, decimal: str | None, unit: str
    ) -> None:
        self._columns = columns
        self._units = {c: read_header_cell(columns.header.cell(c)).unit for c in columns.of_lengths}
        cells = {row.cell(c): None for row in columns.rows for c in columns.of_lengths}
        numbers = [split_unit(cell) for cell in cells if is_a_number(cell)]
        found = decimal_mark((number for number, _ in numbers), sheet.delimiter)
        self._mark = MARKS[decimal] if decimal else found
        self._own_unit = next(filter(None, self._units.values()), "")
        of_rows = (unit_named(columns.cell(row, "unit")) for row in columns.rows)
        of_cells = (number.unit for number in numbers)
        self.unit = unit or self._own_unit or next(filter(None, [*of_cells, *of_rows]), "")
        self.notes: list[str] = []
        self._length = lru_cache(maxsize=None, typed=True)(self._read_length)
        """Typed, since a workbook's number and a text that look alike may differ."""

    def read(self) -> PlainPacking:
        """Reads all rows, and reports the faults of all of them at once."""
        placed, left_out = self._sorted_rows()
        if not placed and not left_out:
            raise LineError((self._columns.header.number, "no placement follows this header"))
        rows = [row for rows in placed.values() for row in rows]
        self._check_the_bins_cells(rows)
        entries = iter(make_items(((row.number, row) for row in rows), self._entry))
        bins = {
            name: self._bin(rows, [next(entries) for _ in rows]) for name, rows in placed.items()
        }
        names = self._in_order(list(bins))
        waiting = make_items(((row.number, row) for row in left_out), self._left_out)
        return PlainPacking([bins[name] for name in names], waiting)

    def _sorted_rows(self) -> tuple[dict[str, list[TableRow]], list[TableRow]]:
        """The rows of each bin by its name, and those of the items that are not packed.

        A row with a position and no bin is in the bin of the row above, or of a title above.
        """
        columns = self._columns
        placed: dict[str, list[TableRow]] = {}
        left_out, skipped = [], []
        bin = ""
        for row in columns.rows:
            if row.cells == columns.header.cells:
                continue
            if _is_a_bins_title(row):
                bin = row.cells[0]
            elif self._is_no_item(row):
                skipped.append(row.number)
            elif self._is_left_out(row):
                left_out.append(row)
            else:
                bin = _bin_name(columns.cell(row, "bin")) or bin
                placed.setdefault(bin, []).append(row)
        if skipped:
            self.notes.append(f"{named('line', skipped)}: passed over, as no item is there")
        if "" in placed and len(placed) > 1 and "bin" not in columns.others:
            return {"1": placed.pop("")} | placed, left_out  # Its title is above the header.
        if "" in placed and len(placed) > 1:
            raise LineError((placed[""][0].number, "this row has a position, but no bin"))
        return placed, left_out

    def _check_the_bins_cells(self, rows: Sequence[TableRow]) -> None:
        """Refuses a failed formula, or words among numbered bins. Either would make a new bin."""
        cells = {row.number: self._columns.cell(row, "bin") for row in rows}
        names = {line: _bin_name(cell) for line, cell in cells.items() if cell}
        numbered = sum(bool(_BIN_NUMBER.fullmatch(name)) for name in names.values())
        are_numbers = 2 * numbered >= len(names)

        def check(name: str) -> None:
            if FORMULA_ERROR.fullmatch(name):
                raise InputError(f"the bin is {name}, which is a formula's error")
            if are_numbers and not _BIN_NUMBER.fullmatch(name):
                raise InputError(f"the other bins have numbers, but this one is '{name[:40]}'")

        make_items(sorted(names.items()), check)

    def _is_no_item(self, row: TableRow) -> bool:
        """Whether a row is a remark, a total or a row of units."""
        columns = self._columns
        cells = [row.cell(column) for column in columns.of_lengths]
        if columns.starts and all(map(is_a_number, cells)) and row is not columns.rows[-1]:
            return False
        first = "".join(plain_words(next(filter(None, row.cells))[:40]))
        if first in vocabulary.TOTAL:
            return True
        if columns.sizes or columns.ends:
            return not any(any(map(str.isdigit, cell)) for cell in cells)
        return not (columns.cell(row, "name") or columns.cell(row, "label")) or len(row.cells) < 2

    def _is_left_out(self, row: TableRow) -> bool:
        columns = self._columns
        bin = columns.cell(row, "bin").lower()
        if bin in _NO_BIN or answer_in(columns.cell(row, "is_packed")) is False:
            return True
        return not bin and all(row.cell(at).lower() in _NO_NUMBER for at in columns.starts)

    def _in_order(self, names: list[str]) -> list[str]:
        """The bins by their numbers if all have one, and else as they first come up."""
        if None not in map(number_in, names):
            names = sorted(names, key=lambda name: number_in(name) or 0)
        numbers = [number_in(name) for name in names]
        if len(names) > 2 and numbers == list(range(len(names))):
            self.notes.append("the file counts its bins from 0, so its bin 0 is bin 1 here")
        elif any(names) and numbers != list(range(1, len(names) + 1)):
            own = named("bin", range(1, len(names) + 1)) if len(names) < 3 else "numbered from 1"
            verb = "is" if len(names) == 1 else "are"
            self.notes.append(f"the file's {named('bin', names)} {verb} {own} here")
        return names

    def _bin(self, rows: Sequence[TableRow], entries: list[Entry]) -> PlainBin:
        """A bin, whose size and count are those in its first row."""
        columns, first = self._columns, rows[0]
        with at_line(first.number):
            size = self._lengths(first, columns.bin_sizes)
            if whole := columns.cell(first, "whole_bin"):
                parts = _TIMES.split(whole)
                if all(map(is_a_number, parts)):
                    unit = split_unit(parts[-1]).unit or self._own_unit
                    size = tuple(self._length(part, unit) for part in parts)
            times = self._times(first)
        return PlainBin(entries, size, times)

    def _times(self, row: TableRow) -> int:
        cell = self._columns.cell(row, "times")
        times = read_number(cell or "1", self._mark, whole=True).value
        if times < 1 or times.denominator > 1:
            raise InputError(f"a count must be a whole number from 1, but {cell} is not")
        return int(times)

    def _entry(self, row: TableRow) -> Entry:
        columns = self._columns
        position = self._lengths(row, columns.starts)
        size = self._lengths(row, columns.sizes)
        if position and (end := self._lengths(row, columns.ends)):
            size = tuple(abs(last - first) for first, last in zip(position, end, strict=True))
            position = tuple(map(min, position, end))
        return self._named(row)._replace(position=position, size=size)

    def _left_out(self, row: TableRow) -> Entry:
        """An item that is not packed. In a cut list, its count is of the copies that wait."""
        has_size = all(row.cell(at).lower() not in _NO_NUMBER for at in self._columns.sizes)
        size = self._lengths(row, self._columns.sizes) if has_size else None
        return self._named(row)._replace(size=size, waiting=self._times(row))

    def _named(self, row: TableRow) -> Entry:
        """The entry of a row, with all but its position and its size."""
        columns = self._columns
        name = _as_typed(columns.cell(row, "name"))
        value = columns.cell(row, "value")
        return Entry(
            name=name,
            copy=copy_in(name),
            label=_as_typed(columns.cell(row, "label")),
            is_turned=_says_turned(columns.cell(row, "turned")),
            colour=_as_typed(columns.cell(row, "colour")),
            value=self._value(value),
            line=row.number,
            material=_as_typed(columns.cell(row, "material")),
            has_grain=bool(answer_in(columns.cell(row, "grain"))),
        )

    def _value(self, cell: str) -> Fraction | None:
        """A value, or None for a cell with anything else; most problems have no use for one."""
        try:
            return cleaned(read_number(cell, self._mark).value) if cell else None
        except InputError:
            return None

    def _lengths(self, row: TableRow, columns: Sequence[int]) -> Lengths | None:
        if not columns:
            return None
        if empty := [self._columns.header.cell(at) for at in columns if not row.cell(at)]:
            raise InputError(f"this row has no {listed(empty)}")
        of_the_row = unit_named(self._columns.cell(row, "unit")) or self._own_unit
        cells = ((row.cell(at), self._units[at] or of_the_row) for at in columns)
        return tuple([self._length(cell, unit) for cell, unit in cells])

    def _read_length(self, cell: str, unit: str) -> Fraction:
        number, own_unit = split_unit(cell)
        length = read_number(number, self._mark)
        return converted(length, own_unit or unit or self.unit, self.unit).value


def _bin_name(cell: str) -> str:
    """The name in a bin's cell. All ways to write one number, such as 01 and 1.0, give the same."""
    name = unicodedata.normalize("NFKC", cell)
    match = _BIN_NUMBER.fullmatch(name.lower())
    return f"{int(match[1])}{match[2]}" if match else name


def _is_a_bins_title(row: TableRow) -> bool:
    """Whether a row has just a text such as 'Sheet 2'."""
    if len(row.cells) > 1 or number_in(row.cells[0]) is None:
        return False
    return bool(re.fullmatch(BIN, "".join(plain_words(row.cells[0]))))


def _as_typed(cell: str) -> str:
    """A name without the quote that keeps a spreadsheet from taking it for a formula."""
    return cell[1:] if cell and no_formula(cell[1:]) == cell else str(cell)


@cache
def _says_turned(cell: str) -> bool:
    """Reads yes or no, or an angle."""
    return bool(answer_in(cell)) or bool(re.fullmatch(r"(r|-?(90|270)(\.0+)? ?°?)", cell.lower()))
