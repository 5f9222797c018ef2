"""Finds the header of a table. It may take two rows, and have a row of units below it."""

from collections.abc import Sequence
from typing import NamedTuple

from packviz.formats.tables.numbers import unit_named
from packviz.formats.tables.sheets import TableRow, numbers_in
from packviz.packing.formats.parts import vocabulary
from packviz.packing.formats.parts.header_reader import EXTENTS, SIZE, read_header, read_header_cell
from packviz.packing.rules import PackingRules

HEADER_WITHIN = 50
"""The number of lines at the top of a table in which the header is looked for."""


class TableHeader(NamedTuple):
    """A header, which takes the sheet's lines from index `start` up to `end`.

    `line` has each column's whole name, joined from all of those.
    """

    line: TableRow
    start: int
    end: int


def is_header(line: TableRow) -> bool:
    """Whether a line names at least two sides, and has at most one number."""
    return numbers_in(line) < 2 and len(read_header(line).keys() & EXTENTS) > 1


def find_header_of_sides(lines: Sequence[TableRow]) -> TableHeader | None:
    """The header of a table of rectangles or boxes: the first line that names two sides."""
    for index, line in enumerate(lines[:HEADER_WITHIN]):
        if is_header(line):
            return _header_at(lines, index)
    return None


def find_header_of_stacks(lines: Sequence[TableRow], problem: PackingRules) -> TableHeader | None:
    """The header of a table of lengths or vectors: the first line that names a size.

    Sizes may be called anything, such as CPU and RAM; then it is the line above the numbers.
    """
    without_numbers = [i for i, line in enumerate(lines[:HEADER_WITHIN]) if not numbers_in(line)]
    if by_name := [index for index in without_numbers if sizes_named_in(lines[index])]:
        top = by_name[0]  # 'Size' may stand over 'Length'.
        return _header_at(lines, top + 1 if top + 1 in by_name else top)
    rows = (i for i, line in enumerate(lines) if numbers_in(line) >= problem.dimensions)
    first = next(rows, 0)
    is_wide = first - 1 in without_numbers and len(lines[first - 1].cells) >= len(
        lines[first].cells
    )
    return _header_at(lines, first - 1) if is_wide else None


def sizes_named_in(line: TableRow) -> list[int]:
    """The columns that a line calls a side, such as width; or else those it calls a size."""
    named = read_header(line)
    extents = [column for role in EXTENTS for column in named.get(role, ())]
    return sorted(extents) or named.get(SIZE, [])


def _header_at(lines: Sequence[TableRow], index: int) -> TableHeader:
    """The header at a line, joined with the lines above and below if they belong to it."""
    line = lines[index]
    start, end = index, index + 1
    if index > 0 and _is_upper_row(lines[index - 1], line):
        line = _with_upper_row(lines[index - 1], line)
        start -= 1
    if end < len(lines) and _is_lower_row(lines[end], lines[index]):
        line = _with_lower_row(line, lines[end])
        end += 1
    return TableHeader(line, start, end)


def _is_upper_row(upper: TableRow, lower: TableRow) -> bool:
    """Whether the line above a header belongs to it, and is no title in a single cell."""
    is_title = len(upper.cells) == 1 and read_header_cell(upper.cells[0]).role is None
    return upper.number + 1 == lower.number and not numbers_in(upper) and not is_title


def _with_upper_row(upper: TableRow, lower: TableRow) -> TableRow:
    """Joins a header's two rows. An upper name holds for the columns up to the next one.

    An example is 'Cut size' over Length and Width.
    """
    cells = []
    group = ""
    for column in range(max(len(upper.cells), len(lower.cells))):
        above = upper.cell(column)
        own = lower.cell(column)
        group = above or group
        both = f"{group} {own}".strip()
        if not own or own == above:
            cells.append(above)
        elif read_header_cell(own).role in EXTENTS:
            says_more = read_header_cell(both).role == read_header_cell(own).role
            cells.append(both if says_more or lower.cells.count(own) > 1 else own)
        else:
            cells.append(both if above and read_header_cell(own).role is None else own)
    return TableRow(lower.number, cells)


def _is_lower_row(lower: TableRow, upper: TableRow) -> bool:
    """Whether the line below a header gives units. Cells that repeat the header do not count."""
    own = [cell for column, cell in enumerate(lower.cells) if cell != upper.cell(column)]
    has_unit = any(unit_named(cell.strip("()[]")) for cell in own)
    return has_unit and not numbers_in(lower)


def _with_lower_row(upper: TableRow, lower: TableRow) -> TableRow:
    """Adds the units in a lower row to the names above them, as in 'Width (mm)'."""
    cells = []
    for column in range(max(len(upper.cells), len(lower.cells))):
        name = upper.cell(column)
        below = lower.cell(column).strip("()[]")
        adds_to_it = unit_named(below) or read_header_cell(below).has_any(vocabulary.WEIGHT)
        cells.append(f"{name} ({below})" if name and adds_to_it else name or below)
    return TableRow(upper.number, cells)
