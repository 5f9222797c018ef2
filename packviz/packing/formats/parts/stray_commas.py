"""Finds the rows in which a comma without quotes has split one cell into two."""

import re
from collections.abc import Sequence
from itertools import pairwise

from packviz.common.words import named
from packviz.formats.tables.sheets import TableRow, looks_numeric
from packviz.packing.formats.parts import vocabulary
from packviz.packing.formats.parts.columns import Columns
from packviz.packing.formats.parts.header_reader import IGNORED, read_header_cell
from packviz.packing.formats.parts.remarks import Remarks

_SPLIT_NUMBER = re.compile(r"([1-9]|1[0-2]),\d{3}|\d{3,},\d")
"""Two sizes side by side that are more likely one: 1,200 or 600,5."""
_NOTES = re.compile("note|comment|remark|material", re.IGNORECASE)


def split_rows(rows: Sequence[TableRow], columns: Columns, remarks: Remarks) -> set[int]:
    """The numbers of the lines that a comma has split. A line that only may be gets a warning.

    A split pushes cells past the end of the row, or a number into a column of words.
    """
    width = len(columns.header.line.cells) if columns.header else len(columns.roles)
    split = {row.number for row in rows if len(row.cells) > width}
    after = 1 + max(column for column, role in enumerate(columns.roles) if role != IGNORED)
    name = columns.name(after)
    with_number = [row for row in rows if looks_numeric(row.cell(after))]
    is_of_words = _NOTES.match(name) or 2 * len(with_number) < len(rows)
    if not name or not is_of_words:
        return split
    is_always_filled = all(row.cell(after) for row in rows)
    if is_always_filled and len(with_number) < len(rows):  # A split row would be too long, then.
        return split
    split |= {row.number for row in with_number if _has_a_split_number(row, columns)}
    may_be_numbered = read_header_cell(name).has_any(vocabulary.HARMLESS) and not _NOTES.match(name)
    if with_number and not is_always_filled and not may_be_numbered:
        remarks.warnings.append(
            f"{named('line', [row.number for row in with_number])}: the number in column"
            f" {columns.title(after)} may have been pushed there by a comma in another cell"
        )
    return split


def _has_a_split_number(row: TableRow, columns: Columns) -> bool:
    pairs = pairwise(row.cell(column) for column in sorted(columns.of_sides))
    return any(_SPLIT_NUMBER.fullmatch(f"{first},{second}") for first, second in pairs)
