"""What the picture of one step shows, whatever its size: the numbers, and each cell's look."""

from collections.abc import Sequence
from enum import Enum
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from packviz.problems.assignment.cost_matrix import Cell, Ints
from packviz.problems.assignment.instance import Assignment, AssignmentInstance
from packviz.problems.assignment.marks import ComparedMarks, MatrixMarks


class Look(Enum):
    """Why a cell or a line stands out. The value is the legend's words; later ones lie on top."""

    CANDIDATE = "on offer"
    REACHED = "reached"
    CHOSEN = "chosen"
    PATH = "path"
    DECIDING = "this step"
    ONLY_THERE = "only on the other side"
    ONLY_HERE = "only here"
    COVER = "these lines hold every cell"
    INVALID = "not valid"


class Side(NamedTuple):
    """The rows, or the columns, with what a step says about them."""

    noun: str
    lines: int
    names: tuple[str, ...]
    duals: tuple[int, ...]
    changes: dict[int, int]
    looks: dict[int, Look]

    def name(self, line: int) -> str:
        """A line's name, or else its number from 1."""
        return (self.names[line] if self.names else "") or str(line + 1)


class MatrixScene:
    """One step of an assignment. Pairs that lie outside the matrix cannot be shown, and are not."""

    def __init__(
        self, instance: AssignmentInstance, layout: Assignment, marks: MatrixMarks
    ) -> None:
        self.instance = instance
        self.marks = marks

        self.has_duals = bool(marks.row_duals)
        self.rows = Side(
            noun="row",
            lines=instance.rows,
            names=instance.row_names,
            duals=marks.row_duals,
            changes=dict(marks.row_changes),
            looks=_line_looks(marks.reached_rows, marks.cover_rows),
        )
        self.columns = Side(
            noun="column",
            lines=instance.columns,
            names=instance.column_names,
            duals=marks.column_duals,
            changes=dict(marks.column_changes),
            looks=_line_looks(marks.reached_columns, marks.cover_columns),
        )
        on_the_path = set(marks.path)
        compared = marks if isinstance(marks, ComparedMarks) else ComparedMarks()
        self.cells: dict[Look, Sequence[Cell]] = {
            Look.CANDIDATE: marks.candidates,
            Look.REACHED: [cell for cell in marks.tree if cell not in on_the_path],
            Look.CHOSEN: self._inside(layout.pairs),
            Look.PATH: marks.path,
            Look.DECIDING: marks.deciding,
            Look.ONLY_THERE: self._inside(compared.only_there),
            Look.ONLY_HERE: self._inside(compared.only_here),
            Look.INVALID: self._inside(marks.invalid),
        }
        """The cells that have each look, in the order of painting."""

    def _inside(self, cells: Sequence[Cell]) -> list[Cell]:
        rows, columns = self.instance.costs.shape
        return [cell for cell in cells if 0 <= cell.row < rows and 0 <= cell.column < columns]

    @cached_property
    def chosen(self) -> frozenset[Cell]:
        return frozenset(self.cells[Look.CHOSEN])

    @property
    def looks(self) -> list[Look]:
        """The looks that occur, for the legend."""
        of_lines = {*self.rows.looks.values(), *self.columns.looks.values()}
        return [look for look in Look if self.cells.get(look) or look in of_lines]

    def number(self, ticks: int) -> str:
        """A number without thousands marks, for which cells have no room."""
        return self.instance.costs.text(ticks).replace("-", "−")

    def cost(self, cell: Cell) -> int | None:
        return self.instance.costs.ticks(cell.row, cell.column)

    def values(self, rows: Sequence[int], columns: Sequence[int]) -> tuple[Ints, NDArray[np.bool_]]:
        """The numbers that the matrix shows where these lines cross, and which cells have one.

        They are the reduced costs if the step has duals, and else the costs.
        """
        star = self.instance.costs.by_row
        wanted = np.array(columns, np.int64)
        values = np.zeros((len(rows), len(columns)), np.int64)
        present = np.zeros(values.shape, np.bool_)
        for index, row in enumerate(rows):
            heads, costs = star.line(row)
            if len(heads) == self.columns.lines:
                values[index], present[index] = costs[wanted], True
            elif len(heads):
                places = heads.searchsorted(wanted).clip(max=len(heads) - 1)
                values[index], present[index] = costs[places], heads[places] == wanted
        if self.has_duals:
            values -= np.array(self.rows.duals)[list(rows), np.newaxis]
            values -= np.array(self.columns.duals)[wanted]
        return values, present

    def cell_words(self, cell: Cell) -> str:
        """The tooltip of a cell."""
        place = f"Row {self.rows.name(cell.row)}, column {self.columns.name(cell.column)}"
        cost = self.cost(cell)
        if cost is None:
            return f"{place}\nThis cell is missing, so it cannot be chosen."
        lines = [place, f"cost {self.number(cost)}"]
        if self.has_duals:
            u, v = self.rows.duals[cell.row], self.columns.duals[cell.column]
            terms = (f"({self.number(dual)})" if dual < 0 else self.number(dual) for dual in (u, v))
            working = " − ".join([self.number(cost), *terms])
            lines.append(f"reduced cost {working} = {self.number(cost - u - v)}")
        if cell in self.chosen:
            lines.append("chosen")
        return "\n".join(lines)

    def line_words(self, side: Side, line: int) -> str:
        """The tooltip of a row or a column."""
        is_row = side is self.rows
        lines = [f"{side.noun.capitalize()} {side.name(line)}"]
        if self.has_duals:
            lines.append(f"dual {'u' if is_row else 'v'} = {self.number(side.duals[line])}")
        partners = [
            f"has column {self.columns.name(column)}"
            if is_row
            else f"has row {self.rows.name(row)}"
            for row, column in self.cells[Look.CHOSEN]
            if line == (row if is_row else column)
        ]
        return "\n".join([*lines, *(partners or ["free"])])


def _line_looks(reached: Sequence[int], cover: Sequence[int]) -> dict[int, Look]:
    return dict.fromkeys(reached, Look.REACHED) | dict.fromkeys(cover, Look.COVER)
