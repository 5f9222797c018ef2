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
    """None is any number. Others come in bundles of 1, 2, 4 …, of which any number can be made."""
    if copies is None:
        yield TableItem(size, value, True, thing=thing)
    bundle, left = 1, copies or 0
    while left:
        yield TableItem(bundle * size, bundle * value, False, thing=thing, copies=bundle)
        left -= bundle
        bundle = min(2 * bundle, left)


@kernel(INT(INT_LIST, INT_TABLE, INT_TABLE, INT_LIST))
def fill(points: Ints, offers: Ints, cells: Ints, halt: Ints) -> int:
    for index in range(len(offers)):
        if halt[0]:
            return HALTED
        size, value, own = offers[index, SIZE], offers[index, VALUE], cells[index + 1]
        above = cells[0 if offers[index, AFRESH] else index]
        beside, rest = own if offers[index, AGAIN] else above, 0
        for column in range(len(points)):
            own[column] = above[column]
            if points[column] >= size:
                while points[rest + 1] <= points[column] - size:
                    rest += 1
                own[column] = max(own[column], value + beside[rest])
    return 0


Cell = tuple[int, int]


class KnapsackTable:
    """`points` are the rooms of its columns."""

    def __init__(self, points: Ints, offers: Sequence[TableItem], control: Control) -> None:
        self.points, self.offers = points, offers
        self.cells = np.empty((len(offers) + 1, len(points)), np.int64)
        self.cells[0] = 0
        rows = np.array([offer[:4] for offer in offers], np.int64).reshape(-1, 4)
        fill.expect(work=self.cells.size, control=control)
        if fill(points, rows, self.cells, control.halt) == HALTED:
            raise Halted
        self.last: Cell = len(offers), len(points) - 1

    def column(self, room: int) -> int:
        return int(at_most(self.points, room))

    def above(self, cell: Cell) -> Cell:
        """What it comes to without its row's offer."""
        return 0 if self.offers[cell[0] - 1].afresh else cell[0] - 1, cell[1]

    def beside(self, cell: Cell) -> Cell | None:
        """What goes with its row's offer, if that fits."""
        offer = self.offers[cell[0] - 1]
        if (room := int(self.points[cell[1]]) - offer.size) < 0:
            return None
        return cell[0] if offer.again else self.above(cell)[0], self.column(room)

    def way_back(self, cell: Cell | None) -> Iterator[Cell]:
        """Straight up while the value stays; the cells where it would fall have taken their row."""
        while cell is not None and (value := self.cells[cell]):
            while self.cells[above := self.above(cell)] == value:
                cell = above
            yield cell
            cell = self.beside(cell)

    def taken(self, cell: Cell | None) -> list[int]:
        """The things that give a cell its value, once for each copy."""
        offers = (self.offers[row - 1] for row, _ in self.way_back(cell))
        return [offer.thing for offer in offers for _ in range(offer.copies)]
