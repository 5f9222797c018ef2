"""Takes apart a column that has all of an item's sizes in one cell, as in 600 x 400."""

import re
from collections.abc import Sequence
from statistics import median

from packviz.formats.tables.numbers import rough_value, split_unit
from packviz.formats.tables.sheets import (
    TableRow,
    TableSheet,
    cells_of,
    is_numeric,
    looks_numeric,
    sheet_of_text,
)
from packviz.packing.formats.parts import vocabulary
from packviz.packing.formats.parts.header_finder import HEADER_WITHIN
from packviz.packing.formats.parts.header_reader import EXTENTS, read_header, read_header_cell
from packviz.packing.formats.parts.space_separated import with_spaces_as_delimiter

_TIMES = re.compile(r"\s*[xX×*]\s*")
_LETTERS = re.compile(r"\b([a-z])\s*[x×*]\s*([a-z])(?:\s*[x×*]\s*([a-z]))?\b", re.IGNORECASE)
_USUAL_ORDER = {2: ["Width", "Height"], 3: ["Length", "Width", "Height"]}


def table_of_text(text: str) -> TableSheet:
    """The cells of a text, with a column for each size."""
    return with_a_cell_for_each_size(sheet_of_text(text))


def with_a_cell_for_each_size(sheet: TableSheet) -> TableSheet:
    """The sheet with its sizes apart. The lines of a text may have to be split at spaces first."""
    return with_sizes_apart(with_spaces_as_delimiter(sheet) if sheet.delimiter else sheet)


def with_sizes_apart(sheet: TableSheet) -> TableSheet:
    """The sheet with a column for each size, if one column holds them all.

    A sheet that has columns for its sizes stays as it is: there 40x40 is a profile.
    """
    lines = sheet.lines[:HEADER_WITHIN]
    first_cell = _first_cell_with_sizes(lines)
    if first_cell is None:
        return sheet
    start, column = first_cell
    header = lines[start - 1] if start else None
    rows = lines[start:]
    cells = cells_of(rows, column)
    sizes = [some for cell in cells if (some := _sizes_in(cell))]
    others = (line for line in lines[:start] if line is not header)
    if 2 * len(sizes) <= len(cells) or any(read_header(line).keys() & EXTENTS for line in others):
        return sheet
    dimensions = max(map(len, sizes))
    headings = _headings(header, column, dimensions) if header else None
    if headings is None and not _are_the_only_sizes(header, rows, column, sizes):
        return sheet
    return _split_column(sheet, column, dimensions, header, headings or [])


def _first_cell_with_sizes(lines: Sequence[TableRow]) -> tuple[int, int] | None:
    """The index of the line and the column of the first cell such as 600 x 400."""
    for index, line in enumerate(lines):
        for column, cell in enumerate(line.cells):
            if _sizes_in(cell):
                return index, column
    return None


def _sizes_in(cell: str) -> list[str]:
    """The two or three sizes in a cell, or none. A unit after the last holds for them all."""
    sizes = _TIMES.split(cell[:100])
    if len(sizes) not in _USUAL_ORDER or not all(map(looks_numeric, sizes)):
        return []
    unit = split_unit(sizes[-1]).unit
    return [size if split_unit(size).unit else f"{size} {unit}".strip() for size in sizes]


def _headings(header: TableRow, column: int, dimensions: int) -> list[str] | None:
    """A name for each size, in the order that the header gives, as in 'Size (W x H x D)'."""
    cell = header.cell(column)
    heading = read_header_cell(cell)
    letters = _LETTERS.search(cell)
    rest = TableRow(header.number, [*header.cells[:column], *header.cells[column + 1 :]])
    if read_header(rest).keys() & EXTENTS or not (letters or heading.has_any(vocabulary.SIZES)):
        return None
    order = [letter for letter in letters.groups() if letter] if letters else []
    if len(order) != dimensions:
        order = _USUAL_ORDER[dimensions]
    return [f"{name} ({heading.unit})" if heading.unit else name for name in order]


def _are_the_only_sizes(
    header: TableRow | None, rows: Sequence[TableRow], column: int, sizes: Sequence[list[str]]
) -> bool:
    """Whether a column with no heading holds the sizes, and any other number is a quantity.

    At most one other column may have numbers, and they must be small: '2x4, 96' is timber.
    """
    if header and len(header.cells) > 1:
        return False
    others = (cells_of(rows, c) for c in range(max(len(row.cells) for row in rows)) if c != column)
    numeric = [cells for cells in others if is_numeric(cells)]
    longest = median(max(map(rough_value, some)) for some in sizes)
    return len(numeric) < 2 and all(median(map(rough_value, cells)) < longest for cells in numeric)


def _split_column(
    sheet: TableSheet, column: int, dimensions: int, header: TableRow | None, headings: list[str]
) -> TableSheet:
    """The sheet with one column replaced by a column for each of its sizes."""
    lines = []
    for line in sheet.lines:
        cell = line.cell(column)
        is_header = header is not None and line.cells == header.cells
        parts = (headings if is_header else _sizes_in(cell)) or [cell]
        parts = [*parts, *[""] * (dimensions - len(parts))]
        cells = [*line.cells[:column], *parts, *line.cells[column + 1 :]]
        while not cells[-1]:
            cells.pop()
        lines.append(TableRow(line.number, cells))
    merged = {(row, c + dimensions - 1 if c > column else c) for row, c in sheet.merged}
    merged |= {(row, c + i) for row, c in sheet.merged if c == column for i in range(dimensions)}
    return sheet._replace(lines=lines, merged=frozenset(merged))
