"""A table's cells as text, each row with its line."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from packviz.common.bulk import in_bulk
from packviz.common.errors import InputError
from packviz.common.limits import MOST_ITEMS
from packviz.formats.text import LineError

DELIMITERS = "\t;,|"
MOST_ROWS = MOST_ITEMS + 1000
MOST_COLUMNS = 200
TOO_MANY_ROWS = f"too many rows; the limit is {MOST_ITEMS:,} items"
ABOUT = r"(?:[~≈]|ca\.?|approx\.?)\s*"
"""The pattern of a sign for 'about', which drawing programs put before a rounded size."""
_LOOKS_NUMERIC = re.compile(
    rf"(?:{ABOUT})?(?:\d+\s*(?:ft\.?|feet|foot|[\u2032\u2019]))?"
    r"[-+]?[\d.,/' ¼-¾⅐-⅞\u00a0\u202f-]*[\d¼-¾⅐-⅞]\s*([^\W\d]{0,11}\.?|''|[\"'”\u2019\u2033\u2032])"
)


class NumberCell(str):
    """A cell that a spreadsheet held as a number, so that its point is a decimal point."""


class TableRow(NamedTuple):
    """The cells of a row, and its number in the file, from 1."""

    number: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


class TableSheet(NamedTuple):
    """The rows of a table that are not empty. `delimiter` is "" for a workbook's sheet."""

    name: str
    lines: list[TableRow]
    delimiter: str = ""
    hidden: frozenset[int] = frozenset()
    """The numbers of the rows that the spreadsheet does not show."""
    merged: frozenset[tuple[int, int]] = frozenset()
    """The row number and column of each cell that is merged with the one above, and repeats it."""
    is_cut: bool = False
    """Whether a workbook's sheet has cells beyond `MOST_COLUMNS`, which were left out."""
    empty_lines: tuple[int, ...] = ()
    """The numbers of a text's lines that have delimiters but only empty cells."""
    width: int = 0
    """The most cells in a line of a text, empty last ones included; 0 for a workbook's sheet."""


def looks_numeric(cell: str) -> bool:
    """Whether a cell looks like a number, perhaps with a fraction or a unit."""
    return len(cell) < 60 and (cell.isdecimal() or bool(_LOOKS_NUMERIC.fullmatch(cell)))


def numbers_in(line: TableRow) -> int:
    """How many cells of a line look like numbers."""
    return sum(map(looks_numeric, line.cells))


def cells_of(rows: Iterable[TableRow], column: int) -> list[str]:
    """The cells of a column that are not empty."""
    return [cell for row in rows if (cell := row.cell(column))]


def is_numeric(cells: Sequence[str]) -> bool:
    """Whether most of the cells look like numbers."""
    return 2 * sum(map(looks_numeric, cells)) > len(cells)


def has_numbers(sheet: TableSheet) -> bool:
    """Whether some line of the sheet has two numbers."""
    return any(numbers_in(line) > 1 for line in sheet.lines)


def is_a_list(sheet: TableSheet) -> bool:
    """Whether a sheet could list items: a line has two numbers, or most lines have one."""
    with_one = sum(any(map(looks_numeric, line.cells)) for line in sheet.lines)
    return has_numbers(sheet) or 2 * with_one > len(sheet.lines) > 1


def sheet_of_text(text: str, name: str = "") -> TableSheet:
    """Splits text into cells, at the delimiter that it declares or that yields most numbers."""
    with_numbers = re.finditer(r"\d.*", text)  # Counted first, since splitting them takes long.
    if next(islice(with_numbers, MOST_ROWS, None), None):
        raise InputError(TOO_MANY_ROWS)
    if declared := re.match(r'"?sep=(.)"?\s*\n', text, re.IGNORECASE):
        return _split(name, "\n" + text[declared.end() :], declared[1])

    def numbers(delimiter: str) -> int:
        rows = csv.reader(text[:50_000].split("\n")[:200], delimiter=delimiter)
        counts = (sum(looks_numeric(cell.strip()) for cell in row) for row in rows)
        # Rows count for most: decimal commas would add numbers, but leave `5;400` whole.
        return sum(2 + min(count, 3) for count in counts if count > 1)

    delimiter = max(DELIMITERS, key=lambda each: (numbers(each), each in text))
    return _split(name, text, delimiter)


@in_bulk()
def _split(name: str, text: str, delimiter: str) -> TableSheet:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    rows: list[tuple[int, list[str]]] = []
    empty_lines: list[int] = []
    width = 0
    line = 1
    try:
        for row in reader:
            if reader.line_num > line and any(_holds_several_rows(cell, delimiter) for cell in row):
                raise LineError((line, 'a quote (") opens here and takes in the rows after it'))
            if any(map(str.strip, row)):
                rows.append((line, row))
            elif len(row) > 1 and len(empty_lines) < MOST_ROWS:
                empty_lines.append(line)
            width = max(width, len(row))
            line = reader.line_num + 1
            if len(rows) > 10 * MOST_ROWS:
                raise InputError(TOO_MANY_ROWS)
    except csv.Error as error:
        raise LineError((line, f"this row cannot be read: {error}")) from None
    return TableSheet(
        name, tidy_lines(rows), delimiter, empty_lines=tuple(empty_lines), width=width
    )


def _holds_several_rows(cell: str, delimiter: str) -> bool:
    """Whether a quoted cell spans lines that look like rows, as after a stray quote."""
    rows = (row.split(delimiter) for row in cell.split("\n") if "\n" in cell)
    return any(sum(looks_numeric(part.strip()) for part in row) > 1 for row in rows)


def tidy_lines(rows: Iterable[tuple[int, list[str]]]) -> list[TableRow]:
    """The rows with their cells stripped, and without empty rows and empty last cells."""
    lines = []
    for number, row in rows:
        cells = [c if isinstance(c, NumberCell) else c.strip().strip("\u200b\ufeff") for c in row]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            lines.append(TableRow(number, cells))
        if len(lines) > MOST_ROWS:
            raise InputError(TOO_MANY_ROWS)
    return lines
