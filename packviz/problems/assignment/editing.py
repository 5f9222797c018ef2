"""The edits that the table editor makes to a matrix of costs."""

import math
from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from packviz.common.errors import TooManyDigits
from packviz.problems.assignment.cost_matrix import (
    MOST_TICKS,
    TOO_MANY_DIGITS,
    CellList,
    CostMatrix,
    Ints,
    check_size,
    is_missing,
)
from packviz.problems.assignment.instance import Assignment, AssignmentInstance
from packviz.solver.editing import Axis, TableEditing


class MatrixEditing(TableEditing[AssignmentInstance, Assignment]):
    """Shows the costs as a table, in which an empty cell is a missing one."""

    hint = "A cell is the cost of pairing its row and column. An empty one cannot be chosen."
    cell_noun = "cost"
    empty_cell = "–"

    def new_instance(self) -> AssignmentInstance:
        return AssignmentInstance([[4, 1, 3], [2, 0, 5], [3, 2, 2]], name="untitled")

    def shape(self, instance: AssignmentInstance) -> tuple[int, int]:
        return instance.costs.shape

    def heading(self, instance: AssignmentInstance, axis: Axis, index: int) -> str:
        return instance.row_name(index) if axis is Axis.ROWS else instance.column_name(index)

    def cell_text(self, instance: AssignmentInstance, row: int, column: int) -> str:
        ticks = instance.costs.ticks(row, column)
        return "" if ticks is None else instance.costs.text(ticks)

    def with_cells(
        self, instance: AssignmentInstance, top: int, left: int, texts: Sequence[Sequence[str]]
    ) -> AssignmentInstance:
        typed = CostMatrix.of(
            [[None if is_missing(text) else text for text in row] for row in texts]
        )
        old = instance.costs.cells()
        in_rows = (top <= old.rows) & (old.rows < top + typed.shape[0])
        in_columns = (left <= old.columns) & (old.columns < left + typed.shape[1])
        shape = instance.costs.shape
        kept = CostMatrix.of_list(shape, old.where(~(in_rows & in_columns)), instance.costs.scale)
        scale = math.lcm(kept.scale, typed.scale)
        old, new = _at_scale(kept, scale), _at_scale(typed, scale)
        cells = CellList(
            rows=np.concatenate([old.rows, new.rows + top]),
            columns=np.concatenate([old.columns, new.columns + left]),
            ticks=np.concatenate([old.ticks, new.ticks]),
        )
        return replace(instance, costs=CostMatrix.of_list(shape, cells, scale))

    def with_headings(
        self, instance: AssignmentInstance, axis: Axis, first: int, names: Sequence[str]
    ) -> AssignmentInstance:
        both = _names(instance)
        for index, name in enumerate(names, first):
            both[axis][index] = "" if name == str(index + 1) else name
        return replace(instance, row_names=tuple(both[0]), column_names=tuple(both[1]))

    def with_lines(
        self, instance: AssignmentInstance, axis: Axis, at: int, count: int
    ) -> AssignmentInstance:
        lines = instance.costs.shape[axis]
        new_index = np.arange(lines)
        new_index[at:] += count
        return _with_lines_moved(instance, axis, new_index, lines + count)

    def without_lines(
        self, instance: AssignmentInstance, axis: Axis, indices: Collection[int]
    ) -> AssignmentInstance:
        is_kept = ~np.isin(np.arange(instance.costs.shape[axis]), list(indices))
        new_index = np.where(is_kept, np.cumsum(is_kept) - 1, -1)
        return _with_lines_moved(instance, axis, new_index, int(is_kept.sum()))

    def used_cells(
        self, instance: AssignmentInstance, layout: Assignment
    ) -> Collection[tuple[int, int]]:
        return frozenset(layout.pairs)


def _at_scale(matrix: CostMatrix, scale: int) -> CellList:
    """A matrix's cells in the ticks of a multiple of its scale."""
    factor = scale // matrix.scale
    if factor * max(matrix.scale, -matrix.least, matrix.greatest) > MOST_TICKS:
        raise TooManyDigits(TOO_MANY_DIGITS)
    cells = matrix.cells()
    return cells._replace(ticks=cells.ticks * factor)


def _names(instance: AssignmentInstance) -> list[list[str]]:
    """The names of the rows and of the columns, with "" for each line that has none."""
    return [
        list(instance.row_names) or [""] * instance.rows,
        list(instance.column_names) or [""] * instance.columns,
    ]


def _with_lines_moved(
    instance: AssignmentInstance, axis: Axis, new_index: Ints, lines: int
) -> AssignmentInstance:
    """The instance with so many `lines` on an axis. Old lines get their `new_index`, or go at −1.

    An instance that asked for as many pairs as possible still does.
    """
    shape = (lines, instance.columns) if axis is Axis.ROWS else (instance.rows, lines)
    check_size(*shape, cells=0)
    arrays = list(instance.costs.cells())
    arrays[axis] = new_index[arrays[axis]]
    cells = CellList(*arrays).where(arrays[axis] >= 0)
    names = _names(instance)
    moved = dict(zip(new_index.tolist(), names[axis], strict=True))
    names[axis] = [moved.get(index, "") for index in range(lines)]
    wants_most = instance.pairs == instance.most_pairs
    return replace(
        instance,
        costs=CostMatrix.of_list(shape, cells, instance.costs.scale),
        pairs=min(shape) if wants_most else min(instance.pairs, *shape),
        row_names=tuple(names[0]),
        column_names=tuple(names[1]),
    )
