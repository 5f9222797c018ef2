"""What a step of an assignment shows besides the chosen cells. A bookmark keeps all of it."""

from dataclasses import dataclass, replace

from packviz.problems.assignment.cost_matrix import Cell

LineValues = tuple[tuple[int, int], ...]
"""Some rows, or some columns, each with a number of ticks."""


@dataclass(frozen=True)
class MatrixMarks:
    """What to highlight in the matrix and in the graph. All numbers are in ticks."""

    row_duals: tuple[int, ...] = ()
    """A dual u for each row. With duals, the matrix shows the reduced costs: cost − u − v."""
    column_duals: tuple[int, ...] = ()
    row_changes: LineValues = ()
    """By how much this step changed the duals of some rows."""
    column_changes: LineValues = ()
    reached_rows: tuple[int, ...] = ()
    """The rows that the search for a path has reached."""
    reached_columns: tuple[int, ...] = ()
    tree: tuple[Cell, ...] = ()
    """The cells through which the search has reached its columns."""
    distances: LineValues = ()
    """How far the search has gone to each of the reached columns."""
    path: tuple[Cell, ...] = ()
    """An alternating path, from its free row to its free column."""
    candidates: tuple[Cell, ...] = ()
    """The cells that the algorithm chooses among."""
    deciding: tuple[Cell, ...] = ()
    """The cells that the sentence is about."""
    cover_rows: tuple[int, ...] = ()
    """With `cover_columns`, lines that hold every cell and so prove that there is no solution."""
    cover_columns: tuple[int, ...] = ()
    invalid: tuple[Cell, ...] = ()
    """The chosen cells that the checker objects to."""

    def transposed(self) -> "MatrixMarks":
        """The marks with rows and columns exchanged. Distances belong to columns, so they go."""
        return replace(
            self,
            row_duals=self.column_duals,
            column_duals=self.row_duals,
            row_changes=self.column_changes,
            column_changes=self.row_changes,
            reached_rows=self.reached_columns,
            reached_columns=self.reached_rows,
            tree=_transposed(self.tree),
            distances=(),
            path=_transposed(self.path)[::-1],
            candidates=_transposed(self.candidates),
            deciding=_transposed(self.deciding),
            cover_rows=self.cover_columns,
            cover_columns=self.cover_rows,
            invalid=_transposed(self.invalid),
        )


@dataclass(frozen=True)
class ComparedMarks(MatrixMarks):
    """The marks of an assignment that stands beside another. No bookmark has them."""

    only_here: tuple[Cell, ...] = ()
    """The chosen cells that the other assignment does not have."""
    only_there: tuple[Cell, ...] = ()
    """The cells that only the other assignment has."""


def _transposed(cells: tuple[Cell, ...]) -> tuple[Cell, ...]:
    return tuple(Cell(column, row) for row, column in cells)
