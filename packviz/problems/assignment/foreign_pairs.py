"""Reads an assignment that was made elsewhere: from plain data, a table or another instance."""

from collections.abc import Iterable, Mapping, Sequence
from numbers import Integral
from typing import Any

from packviz.common.errors import InputError
from packviz.formats.tables.sheets import TableRow, TableSheet
from packviz.formats.text import LineError
from packviz.problems.assignment.instance import Assignment, AssignmentInstance

HEADINGS = ("row", "column")


def from_data(data: Any) -> Assignment:
    """Reads a list of rows and columns from 0, or a dictionary that has one as its "pairs"."""
    given = data.get("pairs") if isinstance(data, Mapping) else data
    if not isinstance(given, Iterable):
        raise InputError("an assignment must be a list of 'pairs'")
    pairs = [list(pair) if isinstance(pair, Iterable) else [] for pair in given]
    if not all(len(pair) == 2 and all(isinstance(n, Integral) for n in pair) for pair in pairs):
        raise InputError("each of the pairs must be two whole numbers")
    return Assignment.of((int(row), int(column)) for row, column in pairs)


def carried_over(
    own: AssignmentInstance, layout: Assignment, against: AssignmentInstance
) -> Assignment:
    """The pairs in a kindred matrix, which may have the same named lines in another order."""
    rows = _places(own.row_names, against.row_names)
    columns = _places(own.column_names, against.column_names)
    return Assignment.of(
        (rows.get(row, row), columns.get(column, column)) for row, column in layout.pairs
    )


def _places(own: Sequence[str], others: Sequence[str]) -> dict[int, int]:
    """Where each line is among the others, if both have the same distinct names."""
    places = {name: place for place, name in enumerate(others)}
    if len(places) < len(others) or sorted(own) != sorted(others):
        return {}
    return {line: places[name] for line, name in enumerate(own)}


def has_pairs(sheet: TableSheet) -> bool:
    """Whether a sheet has the headings of an exported assignment."""
    return bool(sheet.lines) and {*HEADINGS} <= {*map(str.lower, sheet.lines[0].cells)}


def from_table(sheet: TableSheet, instance: AssignmentInstance) -> Assignment:
    """Reads a sheet that `has_pairs`. Lines go by their names, or by their numbers."""
    header, *rows = sheet.lines
    first, second = map([cell.lower() for cell in header.cells].index, HEADINGS)
    names = {*instance.row_names, *instance.column_names}
    cells = {row.cell(column) for row in rows for column in (first, second)}
    start = 0 if "0" in cells - names else 1
    return Assignment.of(
        zip(
            _lines(rows, first, instance.row_names, "row", start),
            _lines(rows, second, instance.column_names, "column", start),
            strict=True,
        )
    )


def _lines(
    rows: Sequence[TableRow], column: int, names: Sequence[str], noun: str, start: int
) -> list[int]:
    """The line of the matrix that each cell of a column means. Numbers count from `start`."""
    places = {name: place for place, name in enumerate(names) if name}
    places = {f"'{name}": place for name, place in places.items()} | places  # As in '=A, in a CSV.
    lines = []
    for row in rows:
        cell = row.cell(column)
        if cell in places:
            lines.append(places[cell])
        elif cell.isdecimal() and len(cell) < 10:
            lines.append(int(cell) - start)
        else:
            raise LineError((row.number, f"the matrix has no {noun} '{cell[:40]}'"))
    return lines
