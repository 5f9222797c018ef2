"""Finds the header of a table. It may take two rows, and have a row of units below it."""

from collections.abc import Sequence
from typing import NamedTuple

from packviz.formats.tables import names
from packviz.formats.tables.headers import EXTENTS, SIZE, heading_of, named_in
from packviz.formats.tables.numbers import unit_named
from packviz.formats.tables.sheets import TableRow, numbers_in
from packviz.packing.problem import Problem

HEADER_WITHIN = 50


class TableHeader(NamedTuple):
    """`line` has each column's whole name. The rest are places among the sheet's lines."""

    line: TableRow
    start: int
    end: int


def is_header(line: TableRow) -> bool:
    return numbers_in(line) < 2 and len(named_in(line).keys() & EXTENTS) > 1


def header_of_sides(lines: Sequence[TableRow]) -> TableHeader | None:
    """The header of rectangles or boxes names at least two sides."""
    for index, line in enumerate(lines[:HEADER_WITHIN]):
        if is_header(line):
            return _header_at(lines, index)
    return None


def header_of_stacks(lines: Sequence[TableRow], problem: Problem) -> TableHeader | None:
    """Sizes may be called anything, such as CPU and RAM; then it is the line above the numbers."""
    words = [i for i, line in enumerate(lines[:HEADER_WITHIN]) if not numbers_in(line)]
    if by_name := [index for index in words if sizes_named_in(lines[index])]:
        top = by_name[0]  # 'Size' may stand over 'Length'.
        return _header_at(lines, top + 1 if top + 1 in by_name else top)
    rows = (i for i, line in enumerate(lines) if numbers_in(line) >= problem.dimensions)
    first = next(rows, 0)
    is_wide = first - 1 in words and len(lines[first - 1].cells) >= len(lines[first].cells)
    return _header_at(lines, first - 1) if is_wide else None


def sizes_named_in(line: TableRow) -> list[int]:
    named = named_in(line)
    extents = [column for role in EXTENTS for column in named.get(role, ())]
    return sorted(extents) or named.get(SIZE, [])


def _header_at(lines: Sequence[TableRow], index: int) -> TableHeader:
    line, start, end = lines[index], index, index + 1
    if index > 0 and _is_upper_row(lines[index - 1], line):
        line, start = _with_upper_row(lines[index - 1], line), index - 1
    if end < len(lines) and _is_lower_row(lines[end], lines[index]):
        line, end = _with_lower_row(line, lines[end]), end + 1
    return TableHeader(line, start, end)


def _is_upper_row(upper: TableRow, lower: TableRow) -> bool:
    """A title is a single cell at the left, and names no column."""
    is_title = len(upper.cells) == 1 and heading_of(upper.cells[0]).role is None
    return upper.number + 1 == lower.number and not numbers_in(upper) and not is_title


def _with_upper_row(upper: TableRow, lower: TableRow) -> TableRow:
    """An upper name holds for the columns up to the next, as 'Cut size' over Length and Width."""
    cells, group = [], ""
    for column in range(max(len(upper.cells), len(lower.cells))):
        above, own = upper.cell(column), lower.cell(column)
        group = above or group
        both = f"{group} {own}".strip()
        if not own or own == above:
            cells.append(above)
        elif heading_of(own).role in EXTENTS:
            says_more = heading_of(both).role == heading_of(own).role
            cells.append(both if says_more or lower.cells.count(own) > 1 else own)
        else:
            cells.append(both if above and heading_of(own).role is None else own)
    return TableRow(lower.number, cells)


def _is_lower_row(lower: TableRow, upper: TableRow) -> bool:
    """It has units such as mm, pcs and kg. Merged cells repeat the name above them."""
    own = [cell for column, cell in enumerate(lower.cells) if cell != upper.cell(column)]
    has_unit = any(unit_named(cell.strip("()[]")) for cell in own)
    return has_unit and not numbers_in(lower)


def _with_lower_row(upper: TableRow, lower: TableRow) -> TableRow:
    cells = []
    for column in range(max(len(upper.cells), len(lower.cells))):
        name, below = upper.cell(column), lower.cell(column).strip("()[]")
        adds_to_it = unit_named(below) or heading_of(below).has_any(names.WEIGHT)
        cells.append(f"{name} ({below})" if name and adds_to_it else name or below)
    return TableRow(upper.number, cells)
