"""What xlsx and ods files have in common: typed values, merged cells and hidden rows."""

from collections.abc import Collection, Iterable
from datetime import date, time, timedelta
from decimal import Decimal
from typing import NamedTuple

from packviz.common.errors import InputError
from packviz.formats.tables.sheets import MOST_ROWS, NumberCell, TableRow, TableSheet


class Merge(NamedTuple):
    """Cells that are merged. Rows count from 1, and the column, which is the leftmost, from 0."""

    column: int
    first_row: int
    last_row: int


def text_of(value: object) -> str:
    """A cell's typed value as text. A date or a time is put in words, so that it is no number."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float | Decimal):
        return NumberCell(f"{float(value):.15g}")  # As many digits as a spreadsheet shows.
    if isinstance(value, date | time):
        return f"the date {value.isoformat()[:10]}"
    if isinstance(value, timedelta):
        return f"the time {value}"
    return "" if value is None else str(value)


def sheet_of(
    name: str, lines: list[TableRow], merges: Iterable[Merge], hidden: Collection[int], is_cut: bool
) -> TableSheet:
    """A sheet in which a cell that is merged downwards is repeated in each row that is used."""
    by_number = {line.number: line for line in lines}
    last_number = lines[-1].number if lines else 0
    repeated = set()
    looked_at = 0
    for column, first_row, last_row in merges:
        value = by_number[first_row].cell(column) if first_row in by_number else ""
        numbers = range(first_row + 1, min(last_row, last_number) + 1) if value else range(0)
        looked_at += len(numbers)
        if looked_at > 20 * MOST_ROWS:
            raise InputError("too many cells are merged")
        for line in filter(None, map(by_number.get, numbers)):
            line.cells.extend([""] * (column + 1 - len(line.cells)))
            line.cells[column] = value
            repeated.add((line.number, column))
    return TableSheet(
        name, lines, hidden=frozenset(hidden), merged=frozenset(repeated), is_cut=is_cut
    )
