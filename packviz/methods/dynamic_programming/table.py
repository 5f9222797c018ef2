"""The table of Gilmore and Gomory, section 2.2 of Scheithauer (2018).

A cell is the most value from the rows so far in the room of its column. Row 0 takes nothing.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from packviz.methods.dynamic_programming.points import at_most
from packviz.methods.heuristic import HALTED
from packviz.solver.compiled import INT, INT_LIST, INT_TABLE, Ints, kernel
from packviz.solver.control import Control, Halted

SIZE, VALUE, AGAIN, AFRESH = range(4)


class TableItem(NamedTuple):
    """A row: so many `copies` of a `thing`, with their size and value together.

    It may be taken `again` and again, or once. A row that starts `afresh` knows none above it.
    """

    size: int
    value: int
    again: bool
    afresh: bool = False
    thing: int = 0
    copies: int = 1


def offers_of(thing: int, size: int, value: int, copies: int | None) -> Iterator[TableItem]:
    """The rows for so many copies of a thing; None is any number.

    A limited number comes in bundles of 1, 2, 4 …, from which any smaller one can be made.
    """
    if copies is None:
        yield TableItem(size, value, again=True, thing=thing)
    bundle = 1
    left = copies or 0
    while left:
        yield TableItem(bundle * size, bundle * value, again=False, thing=thing, copies=bundle)
        left -= bundle
        bundle = min(2 * bundle, left)


@kernel(INT(INT_LIST, INT_TABLE, INT_TABLE, INT_LIST))
def fill(points: Ints, offers: Ints, cells: Ints, halt: Ints) -> int:
    """Fills the table row by row, from a row 0 that is given. Returns HALTED if it is halted."""
    for index in range(len(offers)):
        if halt[0]:
            return HALTED
        size = offers[index, SIZE]
        value = offers[index, VALUE]
        own = cells[index + 1]
        above = cells[0 if offers[index, AFRESH] else index]
        beside = own if offers[index, AGAIN] else above
        rest = 0
        for column in range(len(points)):
            own[column] = above[column]
            if points[column] >= size:
                while points[rest + 1] <= points[column] - size:
                    rest += 1
                own[column] = max(own[column], value + beside[rest])
    return 0


Cell = tuple[int, int]


class KnapsackTable:
    """A filled table with a row for each offer, and a column for each room in `points`."""

    def __init__(self, points: Ints, offers: Sequence[TableItem], control: Control) -> None:
        self.points = points
        self.offers = offers
        self.cells = np.empty((len(offers) + 1, len(points)), np.int64)
        self.cells[0] = 0
        rows = np.array([offer[:4] for offer in offers], np.int64).reshape(-1, 4)
        fill.expect(work=self.cells.size, control=control)
        if fill(points, rows, self.cells, control.halt) == HALTED:
            raise Halted
        self.last: Cell = len(offers), len(points) - 1

    def column(self, room: int) -> int:
        """The column of the largest room that is no more than this."""
        return int(at_most(self.points, room))

    def above(self, cell: Cell) -> Cell:
        """The cell that has the value of this one without its row's offer."""
        row, column = cell
        return (0, column) if self.offers[row - 1].afresh else (row - 1, column)

    def beside(self, cell: Cell) -> Cell | None:
        """The cell for the room that is left beside this one's offer; None if that does not fit."""
        offer = self.offers[cell[0] - 1]
        if (room := int(self.points[cell[1]]) - offer.size) < 0:
            return None
        row = cell[0] if offer.again else self.above(cell)[0]
        return row, self.column(room)

    def way_back(self, cell: Cell | None) -> Iterator[Cell]:
        """The cells, from this one back, that have taken their row's offer."""
        while cell is not None and self.cells[cell]:
            while self.cells[self.above(cell)] == self.cells[cell]:
                cell = self.above(cell)
            yield cell
            cell = self.beside(cell)

    def taken(self, cell: Cell | None) -> list[int]:
        """The things that give a cell its value, once for each copy."""
        offers = (self.offers[row - 1] for row, _ in self.way_back(cell))
        return [offer.thing for offer in offers for _ in range(offer.copies)]
