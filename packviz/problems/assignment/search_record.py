"""What a kernel's search for a path did, read from the state that it left behind."""

from bisect import bisect_left, insort
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from packviz.problems.assignment.cost_matrix import Cell, Ints, Star
from packviz.problems.assignment.instance import Assignment
from packviz.problems.assignment.path_search import END, FAR, NONE, REACHED, SearchState, new_state


class Snapshot(NamedTuple):
    """The duals and the pairs between two searches. It is all that a step keeps of a search."""

    u: Ints
    v: Ints
    column_of: NDArray[np.int16]
    """It is kept small, since a run may have thousands of snapshots."""

    @staticmethod
    def of(state: SearchState) -> "Snapshot":
        return Snapshot(state.u.copy(), state.v.copy(), state.column_of.astype(np.int16))

    def state(self) -> SearchState:
        """A state from which a kernel goes on exactly as it did from this snapshot."""
        return new_state(self.u, self.v, self.column_of)

    def free_rows(self) -> list[int]:
        rows: list[int] = np.flatnonzero(self.column_of == NONE).tolist()
        return rows

    def cells(self) -> list[Cell]:
        """The chosen cells."""
        pairs = enumerate(self.column_of.tolist())
        return [Cell(row, column) for row, column in pairs if column != NONE]


class Reach(NamedTuple):
    """A column that a search comes to through `cell`. `owner` is the row that has it, or `NONE`."""

    cell: Cell
    distance: int
    owner: int


@dataclass(frozen=True)
class Search:
    """One search for an augmenting path, with every column that it reached."""

    before: Snapshot
    layout: Assignment
    """The pairs before the search, in the user's matrix."""
    reached: list[Reach]
    """The taken columns, in the order in which they were reached."""
    end: Reach | None
    """The free column that ends the path; None if there is no path."""
    path: tuple[Cell, ...]

    @staticmethod
    def of(before: Snapshot, layout: Assignment, state: SearchState) -> "Search":
        """The search that a kernel has just made in `state`, which was `before` until then."""
        owners = {column: row for row, column in before.cells()}

        def reach(column: int) -> Reach:
            cell = Cell(int(state.came_from[column]), column)
            return Reach(cell, int(state.distance[column]), owners.get(column, NONE))

        reached = [reach(column) for column in state.order[: state.counts[REACHED]].tolist()]
        end = int(state.counts[END])
        last = None if end == NONE else reach(end)
        return Search(before, layout, reached, last, path_of(before, state))

    def rows(self, count: int) -> tuple[int, ...]:
        """The rows that have the first `count` of the reached columns."""
        return tuple(reach.owner for reach in self.reached[:count])

    def columns(self, count: int) -> tuple[int, ...]:
        """The first `count` of the reached columns."""
        return tuple(reach.cell.column for reach in self.reached[:count])

    def tree(self, count: int) -> tuple[Cell, ...]:
        """The cells through which the first `count` columns were reached."""
        return tuple(reach.cell for reach in self.reached[:count])

    def in_sight(self, star: Star, roots: Iterable[int], count: int) -> list[Reach]:
        """The shortest way to each column not yet reached once `count` are, nearest first.

        A kernel drops the ways that cannot matter, so they are worked out again for the tables.
        """
        u, v, _ = self.before
        distance = np.full(len(v), FAR)
        came_from = np.full(len(v), NONE)
        starts = [(root, 0) for root in roots]
        starts += [(reach.owner, reach.distance) for reach in self.reached[:count]]
        for row, so_far in starts:
            columns, costs = star.line(row)
            lengths = so_far + costs - u[row] - v[columns]
            shorter = lengths < distance[columns]
            distance[columns[shorter]] = lengths[shorter]
            came_from[columns[shorter]] = row
        distance[list(self.columns(count))] = FAR
        owners = {column: row for row, column in self.before.cells()}
        seen = [
            Reach(Cell(int(came_from[column]), column), length, owners.get(column, NONE))
            for column, length in enumerate(distance.tolist())
            if length != FAR
        ]
        seen.sort(key=lambda reach: (reach.distance, reach.owner != NONE))
        # Of several ways that are equally short, the one that the kernel took comes first.
        taken = [*self.reached, self.end][count]
        if taken is None:
            return seen
        others = (reach for reach in seen if reach.cell.column != taken.cell.column)
        return [taken, *others]


def path_of(before: Snapshot, state: SearchState) -> tuple[Cell, ...]:
    """The path that a kernel has just flipped, from its free row to its free column.

    The first, third and so on of its cells are newly chosen, and the others are given up.
    """
    cells = []
    column = int(state.counts[END])
    while column != NONE:
        row = int(state.came_from[column])
        cells.append(Cell(row, column))
        column = int(before.column_of[row])
        if column != NONE:
            cells.append(Cell(row, column))
    return tuple(reversed(cells))


def flipped(layout: Assignment, path: Iterable[Cell]) -> Assignment:
    """The assignment without the path's chosen cells, and with its others."""
    pairs = list(layout.pairs)
    for cell in path:
        place = bisect_left(pairs, cell)
        if pairs[place : place + 1] == [cell]:
            del pairs[place]
        else:
            insort(pairs, cell)
    return Assignment(tuple(pairs))
