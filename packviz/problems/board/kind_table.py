"""Reads the kinds of a board from a table: name, least and most length, value and stretches."""

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from packviz.common.errors import InputError
from packviz.common.lengths import Length
from packviz.common.words import named
from packviz.formats.source import make_items
from packviz.formats.tables.numbers import MARKS, decimal_mark, read_number
from packviz.formats.tables.sheets import NumberCell, TableRow, TableSheet
from packviz.formats.text import LineError
from packviz.problems.board.instance import PieceKind
from packviz.problems.board.stretches import read_ends, split_ends

HEADINGS = {
    "name": r"name|kind|label|type|grade|quality|piece|product",
    "least": r"(least|min|minimum|shortest)( ?len(gth)?)?|l(ength)? ?min",
    "most": r"(most|max|maximum|longest)( ?len(gth)?)?|l(ength)? ?max",
    "value": r"(unit ?)?(value|price|profit)( ?per ?\w+( length)?| unit)?",
    "stretches": r"(allowed ?|allocation ?)?(stretch(es)?|intervals?|ranges?|zones?)|allowed|where",
}
"""The pattern of each column's heading, in small letters and without signs."""
NEEDED = ("least", "value")
NUMBERS = ("least", "most", "value")
LINES_TRIED = 30
_QUANTITY = re.compile(r"quantity|qty|copies|count|once|(max|most) (uses|count|pieces)")
_TOTAL = re.compile(r"(grand )?totals?|sum")
_NO_LIMIT = ("", "-", "any", "inf", "none")


class KindTable(NamedTuple):
    """What a table holds. `notes` say how it was read, and `doubts` how it may be misread."""

    kinds: list[PieceKind]
    notes: list[str]
    doubts: list[str]


def plain_heading(cell: str) -> str:
    """A heading in small letters, without signs and without anything in brackets."""
    return " ".join(re.findall(r"[^\W_]+", re.sub(r"[(\[].*", "", cell.lower())))


def _role_of(cell: str) -> str | None:
    heading = plain_heading(cell)
    return next((role for role, words in HEADINGS.items() if re.fullmatch(words, heading)), None)


def header_of(sheet: TableSheet, roles: Sequence[str] = NEEDED) -> TableRow | None:
    """The first line that has headings for these columns, or None."""
    lines = sheet.lines[:LINES_TRIED]
    return next((line for line in lines if {*roles} <= {*map(_role_of, line.cells)}), None)


def is_plainly_of_kinds(sheet: TableSheet) -> bool:
    """Whether the headings name stretches, or else both lengths and nothing that kinds lack."""
    if header_of(sheet, (*NEEDED, "stretches")) is not None:
        return True
    header = header_of(sheet, NUMBERS)
    return header is not None and all(_role_of(cell) for cell in header.cells if cell)


def read_kinds(sheet: TableSheet, decimal: str | None) -> KindTable:
    """Reads a sheet. `decimal` is the user's word for the decimal mark, if they have named it."""
    header = header_of(sheet)
    if header is None:
        cause = "a board's table needs the headings name, least, most, value and stretches"
        raise LineError((sheet.lines[0].number if sheet.lines else 1, cause))
    columns = _columns_of(header)
    below = [line for line in sheet.lines if line.number > header.number]
    rows = [line for line in below if not _is_a_remark(line, header)]
    if not rows:
        raise LineError((header.number, "there is no kind of piece under these headings"))
    cells = make_items(((row.number, row) for row in rows), partial(_cells_of, header, columns))
    mark = MARKS[decimal] if decimal else decimal_mark(_numbers_in(cells), sheet.delimiter)
    numbered = zip((row.number for row in rows), cells, strict=True)
    kinds = make_items(numbered, partial(_kind_of, mark))
    notes = []
    if remarks := [line.number for line in sheet.lines if line is not header and line not in rows]:
        notes.append(f"no kind in {named('line', remarks)}, so passed over")
    return KindTable(kinds, notes, _doubts(header))


def _columns_of(header: TableRow) -> dict[str, int]:
    columns: dict[str, int] = {}
    for column, cell in enumerate(header.cells):
        role = _role_of(cell)
        if role in columns and role != "name":
            first = header.cells[columns[role]]
            raise LineError((header.number, f"'{first}' and '{cell}' head the same thing"))
        if role is not None:
            columns.setdefault(role, column)
    return columns


def _doubts(header: TableRow) -> list[str]:
    """A warning for each column that is passed over, since it may hold a rule of the user's."""
    doubts = []
    for cell in header.cells:
        if _QUANTITY.fullmatch(plain_heading(cell)):
            doubts.append(f"the column '{cell}' is passed over: a kind is cut as often as it pays")
        elif cell and _role_of(cell) is None:
            doubts.append(f"the column '{cell}' is passed over")
    return doubts


def _is_a_remark(line: TableRow, header: TableRow) -> bool:
    """Whether a line is a comment, a total, the headings again, or a footnote in one cell."""
    filled = [cell for cell in line.cells if cell]
    is_one_text = len(filled) == 1 and any(map(str.isalpha, filled[0]))
    is_a_total = bool(_TOTAL.fullmatch(plain_heading(filled[0])))
    is_a_comment = filled[0].startswith(("# ", "```"))
    return is_one_text or is_a_total or is_a_comment or line.cells == header.cells


def _cells_of(header: TableRow, columns: dict[str, int], row: TableRow) -> dict[str, str]:
    """A row's cells by role. Stretches in the last column may run on into further cells."""
    cells = {role: row.cell(columns[role]) if role in columns else "" for role in HEADINGS}
    if further := row.cells[len(header.cells) :]:
        if columns.get("stretches") != len(header.cells) - 1:
            raise InputError("this row has more cells than headings; put its stretches in quotes")
        cells["stretches"] = "; ".join([cells["stretches"], *further])
    return cells


def _numbers_in(rows: Sequence[dict[str, str]]) -> list[str]:
    numbers = [_bare(cells[role]) for cells in rows for role in NUMBERS]
    for cells in rows:
        with suppress(InputError):  # It is refused later, with its line.
            numbers += [end for ends in split_ends(cells["stretches"]) for end in ends]
    return numbers


def _bare(cell: str) -> str:
    """A number without a sign of currency."""
    return cell if isinstance(cell, NumberCell) else cell.strip("$€£¥ \u00a0")


def _kind_of(mark: str | None, cells: dict[str, str]) -> PieceKind:
    def number(text: str) -> Length:
        return read_number(_bare(text), mark)

    if not cells["least"] or not cells["value"]:
        raise InputError("a kind needs a least length and a value")
    return PieceKind(
        name=cells["name"],
        least=number(cells["least"]),
        most=None if cells["most"].lower() in _NO_LIMIT else number(cells["most"]),
        value=number(cells["value"]),
        stretches=read_ends(cells["stretches"], number),
    )
