"""A table's cells as text, each row with its line."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from datetime import date, time
from itertools import islice
from typing import Any, NamedTuple

from packviz.formats.text import LineError
from packviz.model.errors import InputError
from packviz.model.validity import MOST_PIECES

DELIMITERS = "\t;,|"
MOST_ROWS, MOST_COLUMNS = MOST_PIECES + 1000, 200
TOO_MANY_ROWS = f"too many rows; the limit is {MOST_PIECES:,} items"
LARGEST_UNPACKED = 200 * 2**20
_LOOKS_NUMERIC = re.compile(
    r"[-+]?[\d.,/' ¼-¾⅐-⅞\u00a0\u202f-]*[\d¼-¾⅐-⅞]\s*([^\W\d]{0,11}\.?|[\"'\u2033\u2032])"
)


class Exact(str):
    """A cell that a spreadsheet held as a number, so that its point is a decimal point."""


class Line(NamedTuple):
    number: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


class Sheet(NamedTuple):
    name: str
    lines: list[Line]
    delimiter: str = ""


def looks_numeric(cell: str) -> bool:
    return len(cell) < 60 and bool(_LOOKS_NUMERIC.fullmatch(cell))


def has_numbers(sheet: Sheet) -> bool:
    return any(sum(map(looks_numeric, line.cells)) > 1 for line in sheet.lines)


def is_a_list(sheet: Sheet) -> bool:
    """Of items, if only of lengths: then most of its lines have a number."""
    with_one = sum(any(map(looks_numeric, line.cells)) for line in sheet.lines)
    return has_numbers(sheet) or 2 * with_one > len(sheet.lines) > 1


def sheet_of_text(text: str, name: str = "") -> Sheet:
    """The delimiter is the one that brings out the most numbers."""
    with_numbers = re.finditer(r"\d.*", text)  # Counted first, since splitting them takes long.
    if next(islice(with_numbers, MOST_ROWS, None), None):
        raise InputError(TOO_MANY_ROWS)
    if declared := re.match(r'"?sep=(.)"?\s*\n', text, re.IGNORECASE):
        return Sheet(name, _split("\n" + text[declared.end() :], declared[1]), declared[1])

    def numbers(delimiter: str) -> int:
        rows = csv.reader(text[:50_000].split("\n")[:200], delimiter=delimiter)
        counts = (sum(looks_numeric(cell.strip()) for cell in row) for row in rows)
        # Rows count for most: decimal commas would add numbers, but leave `5;400` whole.
        return sum(2 + min(count, 3) for count in counts if count > 1)

    delimiter = max(DELIMITERS, key=lambda each: (numbers(each), each in text))
    return Sheet(name, _split(text, delimiter), delimiter)


def _split(text: str, delimiter: str) -> list[Line]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    rows: list[tuple[int, list[str]]] = []
    line = 1
    try:
        for row in reader:
            if reader.line_num > line and any(_swallows_rows(cell, delimiter) for cell in row):
                raise LineError((line, 'a quote (") opens here and takes in the rows after it'))
            rows.append((line, row))
            line = reader.line_num + 1
            _refuse_too_many(len(rows))
    except csv.Error as error:
        raise LineError((line, f"this row cannot be read: {error}")) from None
    return _tidy(rows)


def _swallows_rows(cell: str, delimiter: str) -> bool:
    rows = (row.split(delimiter) for row in cell.split("\n") if "\n" in cell)
    return any(sum(looks_numeric(part.strip()) for part in row) > 1 for row in rows)


def _refuse_too_many(rows: int) -> None:
    if rows > 10 * MOST_ROWS:
        raise InputError(TOO_MANY_ROWS)


def _tidy(rows: Iterable[tuple[int, list[str]]]) -> list[Line]:
    lines = []
    for number, row in rows:
        cells = [c if isinstance(c, Exact) else c.strip().strip("\u200b\ufeff") for c in row]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            lines.append(Line(number, cells))
        if len(lines) > MOST_ROWS:
            raise InputError(TOO_MANY_ROWS)
    return lines


def sheets_of_workbook(data: bytes) -> list[Sheet]:
    """The visible sheets, with the values that their formulas had when they were saved."""
    import openpyxl  # It takes a moment to import.

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > LARGEST_UNPACKED:
                raise InputError(f"unpacks to more than {LARGEST_UNPACKED // 2**20} MB")
        with warnings.catch_warnings(action="ignore"):  # About styles, which we do not need.
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=only)
                for only in (True, False)
            )
            shown = [sheet for sheet in values.worksheets if sheet.sheet_state == "visible"]
            return [Sheet(s.title, _tidy(_rows(s, formulas[s.title]))) for s in shown]
    except InputError:
        raise
    except Exception:  # openpyxl raises whatever its parsers do.
        raise InputError("this is no xlsx workbook, or a damaged one") from None


def _rows(values: Any, formulas: Any) -> Iterator[tuple[int, list[str]]]:
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # Some programs write wrong ones, and rows would be lost.
    pairs = zip(
        values.iter_rows(values_only=True), formulas.iter_rows(values_only=True), strict=False
    )
    for number, (row, typed) in enumerate(pairs, 1):
        _refuse_too_many(number)
        # A formula that was never worked out stays as typed, so that it is not taken for empty.
        cells = zip(row[:MOST_COLUMNS], typed, strict=False)
        yield number, [_text(formula if value is None else value) for value, formula in cells]


def _text(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return Exact(f"{value:.15g}")  # As many digits as a spreadsheet shows.
    if isinstance(value, date | time):
        return f"the date {value.isoformat()[:10]}"
    return "" if value is None else str(value)
