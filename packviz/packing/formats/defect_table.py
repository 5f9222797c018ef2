"""Reads a table of one sheet's defects, from a text file or the first sheet of a workbook."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from packviz.common.errors import InputError
from packviz.common.lengths import Length, converted
from packviz.common.words import listed
from packviz.formats.source import make_items
from packviz.formats.tables.numbers import decimal_mark, read_number, split_unit, unit_named
from packviz.formats.tables.sheets import TableRow, TableSheet, numbers_in, sheet_of_text
from packviz.formats.tables.workbooks import sheets_of_workbook
from packviz.formats.text import LineError, decode, encoding_of, naming_the_file, read_bytes
from packviz.packing.defects import Defect

HEADINGS = {
    "x": ("x", "left"),
    "y": ("y", "bottom"),
    "width": ("width", "w", "lx"),
    "height": ("height", "h", "ly"),
}
"""The four columns in their usual order, each with the headings that it may have."""
SHEET_HEADINGS = ("bin", "sheet", "plate")
"""The headings of a column that says which sheet a defect is on."""


class Column(NamedTuple):
    """A column's place in the table, and the unit that its heading names, or ""."""

    place: int
    unit: str = ""


def read_defects(path: Path, unit: str = "") -> tuple[Defect, ...]:
    """The defects in a file, with their lengths in `unit`. An error names the file and the line."""
    with naming_the_file(path):
        sheet = _first_sheet(read_bytes(path))
        columns, rows = _columns_and_rows(sheet.lines)
        cells = (row.cell(column.place) for row in rows for column in columns)
        mark = decimal_mark((split_unit(cell).number for cell in cells), sheet.delimiter)

        def defect(row: TableRow) -> Defect:
            x, y, width, height = (
                _length(row.cell(column.place), name, column.unit, mark, unit)
                for name, column in zip(HEADINGS, columns, strict=True)
            )
            return Defect((x, y), (width, height))

        return tuple(make_items(((row.number, row) for row in rows), defect))


def _first_sheet(data: bytes) -> TableSheet:
    is_a_workbook = data.startswith(b"PK")
    if is_a_workbook:
        return next(iter(sheets_of_workbook(data)), TableSheet("", []))
    return sheet_of_text(decode(data, encoding_of(data)))


def _columns_and_rows(lines: Sequence[TableRow]) -> tuple[list[Column], Sequence[TableRow]]:
    """The columns of `HEADINGS`, and the rows of defects. A title may be above the header."""
    if not lines:
        raise InputError("the file is empty")
    for index, line in enumerate(lines):
        names = [_first_word(cell) for cell in line.cells]
        if all(set(names) & set(headings) for headings in HEADINGS.values()):
            rows = lines[index + 1 :]
            _refuse_several_sheets(names, rows)
            return [_column(line, names, headings) for headings in HEADINGS.values()], rows
    if all(len(line.cells) <= len(HEADINGS) for line in lines) and numbers_in(lines[0]):
        return [Column(place) for place in range(len(HEADINGS))], lines
    cause = f"a table of defects needs the columns {listed(HEADINGS, len(HEADINGS))}"
    raise LineError((lines[0].number, cause))


def _words(heading: str) -> list[str]:
    return re.findall(r"[^\W_]+", heading.lower()) or [""]


def _first_word(heading: str) -> str:
    return _words(heading)[0]


def _column(header: TableRow, names: list[str], headings: Sequence[str]) -> Column:
    place, *others = (place for place, name in enumerate(names) if name in headings)
    if others:
        raise LineError((header.number, f"there are two columns for {headings[0]}"))
    return Column(place, unit_named(_words(header.cell(place))[-1]) or "")


def _refuse_several_sheets(names: list[str], rows: Sequence[TableRow]) -> None:
    for place in (place for place, name in enumerate(names) if name in SHEET_HEADINGS):
        for row in rows:
            if row.cell(place) != rows[0].cell(place):
                cause = "this defect is on another sheet; give each its own row of a stock list"
                raise LineError((row.number, cause))


def _length(cell: str, name: str, column_unit: str, mark: str | None, unit: str) -> Length:
    """The length in a cell of the column `name`, converted to `unit` if it has one of its own."""
    if not cell:
        raise InputError(f"this row has no {name}")
    number, cell_unit = split_unit(cell)
    own_unit = cell_unit or column_unit
    if own_unit and not unit:
        raise InputError(f"the {name} is in {own_unit}; say which unit the job has (--unit)")
    return converted(read_number(number, mark), own_unit or unit, unit)
