"""Matrices, assignments and marks as they stand in PackViz's own files, with their schemas."""

from dataclasses import fields
from typing import Any

from packviz.common.errors import InputError
from packviz.formats.json_text import LARGEST_NUMBER, JsonNumber, JsonObject
from packviz.problems.assignment.cost_matrix import MOST_LINES, Cell, CostMatrix
from packviz.problems.assignment.instance import AssignmentInstance
from packviz.problems.assignment.marks import MatrixMarks
from packviz.solver.field_types import Json, exact_json

SPARSE_FROM = 400
"""A matrix of so many places is saved as a list of cells if most of them are missing."""
LARGEST_DUAL = LARGEST_NUMBER // 4
"""With no more than this in each dual, a reduced cost does not overflow."""

_COST_TYPES = {int, JsonNumber, str}
_CELL_TYPES = {*_COST_TYPES, type(None)}
_COST = {"type": ["number", "string"]}
_INDEX = {"type": "integer", "minimum": 0}
_LINES = {"type": "integer", "minimum": 1, "maximum": MOST_LINES}


def _list_of(entry: Json, description: str = "") -> Json:
    described = {"description": description} if description else {}
    return {**described, "type": "array", "items": entry}


def _tuple_of(*entries: Json) -> Json:
    return {"type": "array", "prefixItems": list(entries), "minItems": len(entries), "items": False}


MATRIX_SCHEMA = {
    "costs": _list_of(
        _list_of({"type": ["number", "string", "null"]}),
        "The matrix, row by row. null is a missing cell, and text may be a fraction.",
    ),
    "rows": _LINES,
    "columns": _LINES,
    "cells": _list_of(
        _tuple_of(_INDEX, _INDEX, _COST),
        "In place of costs, with rows and columns: each cell's row and column, from 0, and cost.",
    ),
    "row_names": _list_of({"type": "string"}),
    "column_names": _list_of({"type": "string"}),
}
PAIRS_SCHEMA = _list_of(_tuple_of(_INDEX, _INDEX), "Each chosen cell's row and column, from 0.")
MARK_KEYS = [field.name for field in fields(MatrixMarks)]
MARKS_SCHEMA = {
    "type": "object",
    "additionalProperties": False,
    "properties": {key: {"type": "array"} for key in MARK_KEYS},
}


def matrix_to_json(matrix: CostMatrix) -> Json:
    """The key `costs`, or for a large and sparse matrix `rows`, `columns` and `cells`."""
    rows, columns = matrix.shape
    if rows * columns >= SPARSE_FROM and 4 * matrix.cell_count < rows * columns:
        cells = zip(*(array.tolist() for array in matrix.cells()), strict=True)
        listed = [[row, column, _cost_to_json(matrix, ticks)] for row, column, ticks in cells]
        return {"rows": rows, "columns": columns, "cells": listed}
    table = [matrix.row_ticks(row) for row in range(rows)]
    if matrix.scale == 1:
        return {"costs": table}
    return {"costs": [[_cost_to_json(matrix, ticks) for ticks in row] for row in table]}


def _cost_to_json(matrix: CostMatrix, ticks: int | None) -> Any:
    """A cost as a number, or as text if no float is written with exactly its digits."""
    if ticks is None:
        return None
    return ticks // matrix.scale if ticks % matrix.scale == 0 else exact_json(matrix.text(ticks))


def read_matrix(node: JsonObject) -> CostMatrix:
    """Reads either form of `matrix_to_json`."""
    sparse_keys = [key for key in ("rows", "columns", "cells") if key in node]
    if not sparse_keys:
        rows = node.take("costs", list)
        if not all(type(row) is list and set(map(type, row)) <= _CELL_TYPES for row in rows):
            raise node.error(
                "'costs' must be a list of rows, and each row a list of costs or nulls"
            )
        return CostMatrix.of(rows)
    if "costs" in node:
        raise node.error(f"give either 'costs' or '{sparse_keys[0]}', but not both")
    costs = {}
    for cell in node.take("cells", list):
        if not _is_a_listed_cell(cell):
            raise node.error("each entry of 'cells' must be a row, a column and a cost")
        if (cell[0], cell[1]) in costs:
            raise node.error(f"the cell {cell[:2]} is given twice")
        costs[cell[0], cell[1]] = cell[2]
    return CostMatrix.of_cells(node.take("rows", int), node.take("columns", int), costs)


def _is_a_listed_cell(entry: Any) -> bool:
    if type(entry) is not list or len(entry) != 3:
        return False
    row, column, cost = entry
    return type(row) is int and type(column) is int and type(cost) in _COST_TYPES


def read_names(node: JsonObject, key: str) -> list[str]:
    names: list[str] = node.take(key, list, default=[])
    if not all(type(name) in _COST_TYPES for name in names):
        raise node.error(f"'{key}' must be a list of texts")
    return names


def read_couples(node: JsonObject, key: str) -> list[tuple[int, int]]:
    """The value of a key, which must be a list with two whole numbers in each entry."""
    entries = node.take(key, list, default=[])
    if not all(type(entry) is list and len(entry) == 2 and _are_whole(entry) for entry in entries):
        raise node.error(f"each entry of '{key}' must be two whole numbers")
    return [(first, second) for first, second in entries]


def _are_whole(values: list[Any]) -> bool:
    return all(type(value) is int and abs(value) <= LARGEST_DUAL for value in values)


def marks_to_json(marks: MatrixMarks) -> Json:
    """The marks that are not empty, by their names in `MatrixMarks`."""
    return {
        key: [list(entry) if isinstance(entry, tuple) else entry for entry in entries]
        for key, entries in vars(marks).items()
        if entries
    }


def read_marks(node: JsonObject, instance: AssignmentInstance) -> MatrixMarks:
    """Reads marks, and refuses those that are not on the instance's matrix."""
    node.allow_only(*MARK_KEYS)
    rows, columns = instance.costs.shape

    def refuse_outside(key: str, indices: list[int], lines: int) -> None:
        if not all(0 <= index < lines for index in indices):
            raise InputError(f"'{key}' is outside the matrix")

    def numbers(key: str) -> list[int]:
        values: list[int] = node.take(key, list, default=[])
        if not _are_whole(values):
            raise node.error(f"'{key}' must be a list of whole numbers")
        return values

    def lines_in(key: str, lines: int) -> tuple[int, ...]:
        refuse_outside(key, numbers(key), lines)
        return tuple(numbers(key))

    def line_values(key: str, lines: int) -> tuple[tuple[int, int], ...]:
        couples = read_couples(node, key)
        refuse_outside(key, [line for line, _ in couples], lines)
        return tuple(couples)

    def cells(key: str) -> tuple[Cell, ...]:
        couples = line_values(key, rows)
        refuse_outside(key, [column for _, column in couples], columns)
        return tuple(Cell(*couple) for couple in couples)

    row_duals, column_duals = numbers("row_duals"), numbers("column_duals")
    if (len(row_duals), len(column_duals)) not in ((0, 0), (rows, columns)):
        raise node.error("there must be a dual for every row and every column, or for none")
    return MatrixMarks(
        row_duals=tuple(row_duals),
        column_duals=tuple(column_duals),
        row_changes=line_values("row_changes", rows),
        column_changes=line_values("column_changes", columns),
        reached_rows=lines_in("reached_rows", rows),
        reached_columns=lines_in("reached_columns", columns),
        tree=cells("tree"),
        distances=line_values("distances", columns),
        path=cells("path"),
        candidates=cells("candidates"),
        deciding=cells("deciding"),
        cover_rows=lines_in("cover_rows", rows),
        cover_columns=lines_in("cover_columns", columns),
        invalid=cells("invalid"),
    )
