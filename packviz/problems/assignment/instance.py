"""An instance of the assignment problem, and its solution."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from numpy.typing import NDArray

from packviz.common.errors import InputError
from packviz.common.lengths import LengthLike
from packviz.common.words import count
from packviz.problems.assignment.cost_matrix import Cell, CostMatrix
from packviz.solver.goal import Goal
from packviz.solver.instance import ProblemInstance


@dataclass(frozen=True, init=False)
class AssignmentInstance(ProblemInstance):
    """A matrix of costs, of which `pairs` cells are to be chosen, no two in one row or column.

    Args:
        costs: A list of rows, a numpy array or a `CostMatrix`. A cost is a number or its text, and
            may be negative. None or infinity is a missing cell, which cannot be chosen.
        pairs: How many cells to choose. None is as many as the shorter side has lines.
        row_names: A name for each row, or none at all. A row without one goes by its number.
        column_names: The same for the columns.
        name: The name of the instance.
        description: Any words about the instance.

    Raises:
        InputError: A cost is no number, the matrix is beyond the limits, or the sizes disagree.
    """

    problem = "assignment"

    costs: CostMatrix
    pairs: int
    row_names: tuple[str, ...]
    column_names: tuple[str, ...]
    name: str
    description: str

    def __init__(
        self,
        costs: CostMatrix | Iterable[Iterable[LengthLike | None]] | NDArray[Any],
        pairs: int | None = None,
        row_names: Iterable[str] = (),
        column_names: Iterable[str] = (),
        name: str = "",
        description: str = "",
    ) -> None:
        matrix = costs if isinstance(costs, CostMatrix) else CostMatrix.of(costs)
        rows, columns = matrix.shape
        object.__setattr__(self, "costs", matrix)
        object.__setattr__(self, "pairs", _checked_pairs(pairs, rows, columns))
        object.__setattr__(self, "row_names", _checked_names(row_names, rows, "row"))
        object.__setattr__(self, "column_names", _checked_names(column_names, columns, "column"))
        object.__setattr__(self, "name", name)
        object.__setattr__(self, "description", description)

    @property
    def rows(self) -> int:
        return self.costs.shape[0]

    @property
    def columns(self) -> int:
        return self.costs.shape[1]

    @property
    def most_pairs(self) -> int:
        """The number of lines on the shorter side."""
        return min(self.costs.shape)

    @property
    def goal(self) -> Goal:
        return Goal("cost", is_count=False, scale=self.costs.scale)

    def row_name(self, row: int) -> str:
        """A row's name, or else its number from 1."""
        return _name_of(self.row_names, row)

    def column_name(self, column: int) -> str:
        """A column's name, or else its number from 1."""
        return _name_of(self.column_names, column)


@dataclass(frozen=True, slots=True)
class Assignment:
    """The chosen cells. Each pairs a row with a column; solvers list them by row."""

    pairs: tuple[Cell, ...] = ()

    @staticmethod
    def of(pairs: Iterable[tuple[int, int]]) -> "Assignment":
        """The assignment with these rows and columns, in any order."""
        return Assignment(tuple(sorted(Cell(row, column) for row, column in pairs)))


def _checked_pairs(pairs: int | None, rows: int, columns: int) -> int:
    most = min(rows, columns)
    if pairs is None:
        return most
    if isinstance(pairs, bool) or pairs not in range(1, most + 1):
        raise InputError(
            f"the number of pairs must be from 1 to {most:,}, not {pairs!r}: the matrix has"
            f" {count(rows, 'row')} and {count(columns, 'column')}"
        )
    return int(pairs)


def _checked_names(given: Iterable[str], lines: int, noun: str) -> tuple[str, ...]:
    names = tuple(" ".join(str(name).split()) for name in given)
    if names and len(names) != lines:
        raise InputError(f"the matrix has {count(lines, noun)}, but names for {len(names):,}")
    return names if any(names) else ()


def _name_of(names: tuple[str, ...], line: int) -> str:
    return names[line] if names and names[line] else str(line + 1)
