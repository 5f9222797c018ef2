"""Bottom-Left, with and without hole filling: the one decoder from an order to a packing."""

import numpy as np

from packviz.methods.heuristic import HALTED
from packviz.packing.instance import Instance
from packviz.packing.layout import Layout
from packviz.problems.strips.base import placements_of, strip_of, ways_table
from packviz.problems.strips.skyline import LEVEL, START, flatten, lift
from packviz.problems.strips.tables import HEIGHT, PIECE, WIDTH, X, Y
from packviz.solver.compiled import INT, INT_LIST, INT_TABLE, Ints, helper, kernel, lean_helper
from packviz.solver.control import Control, Halted

NOWHERE = 2**62


@lean_helper
def on_the_skyline(line: Ints, stretches: int, width: int) -> tuple[int, int]:
    """The y and x of the lowest place that can be reached from above; the leftmost of those."""
    best_y = best_x = NOWHERE
    for first in range(stretches):
        x = line[first, START]
        y = 0
        row = first
        if x + width > line[stretches, START]:
            break
        while line[row, START] < x + width and y < best_y:
            y = max(y, line[row, LEVEL])
            row += 1
        if y < best_y:
            best_y = y
            best_x = x
    return best_y, best_x


@lean_helper
def in_any_hole(
    out: Ints, by_x: Ints, tops: Ints, width: int, height: int, room: int
) -> tuple[int, int]:
    """The y and x of the lowest free place, holes included; the leftmost of those.

    `by_x` lists the placed rows from the left, and `tops` has their tops in rising order.
    """
    for index in range(-1, len(tops)):
        x = 0
        y = tops[index] if index >= 0 else 0
        if index > 0 and y == tops[index - 1]:
            continue
        for row in by_x:
            if out[row, X] >= x + width or x + width > room:
                break
            if out[row, Y] < y + height and y < out[row, Y] + out[row, HEIGHT]:
                x = max(x, out[row, X] + out[row, WIDTH])
        if x + width <= room:
            return y, x
    return NOWHERE, NOWHERE


@helper
def decode(ways: Ints, order: Ints, room: int, holes: int, out: Ints, halt: Ints) -> int:
    """Places the pieces in this order, into `out`, and returns the height.

    Of two ways round, the one whose place is lower wins, then the flatter.
    """
    line = np.empty((2 * len(order) + 3, 2), np.int64)
    by_x = np.empty(len(order), np.int64)
    tops = np.empty(len(order), np.int64)
    stretches = flatten(line, room)
    highest = 0
    for turn, piece in enumerate(order):
        if halt[0]:
            return HALTED
        best = (NOWHERE, 0, 0, 0)
        for way in range(0, 2 if ways[piece, 0] == ways[piece, 2] else 4, 2):
            width, height = ways[piece, way], ways[piece, way + 1]
            if holes:
                y, x = in_any_hole(out, by_x[:turn], tops[:turn], width, height, room)
            else:
                y, x = on_the_skyline(line, stretches, width)
            if (y, x, height, width) < best:
                best = (y, x, height, width)
        y, x, height, width = best
        out[turn, PIECE] = piece
        out[turn, X] = x
        out[turn, Y] = y
        highest = max(highest, y + height)
        out[turn, HEIGHT] = height
        out[turn, WIDTH] = width
        if holes:
            insert_sorted(out, turn, by_x, tops)
        else:
            stretches = lift(line, stretches, x, width, y + height)
    return highest


@lean_helper
def insert_sorted(out: Ints, new: int, by_x: Ints, tops: Ints) -> None:
    """Inserts a new row of `out` into `by_x` and `tops`, so that both stay sorted."""
    at = new
    top = out[new, Y] + out[new, HEIGHT]
    while at and out[by_x[at - 1], X] > out[new, X]:
        by_x[at] = by_x[at - 1]
        at -= 1
    by_x[at] = new
    at = new
    while at and tops[at - 1] > top:
        tops[at] = tops[at - 1]
        at -= 1
    tops[at] = top


@kernel(INT(INT_TABLE, INT_TABLE, INT, INT, INT, INT_TABLE, INT_LIST, INT_LIST))
def measure(
    ways: Ints, orders: Ints, room: int, holes: int, goal: int, out: Ints, heights: Ints, halt: Ints
) -> int:
    """Decodes the orders into `heights` until one is below the goal. Returns how many it did."""
    for index in range(len(orders)):
        heights[index] = decode(ways, orders[index], room, holes, out, halt)
        if heights[index] == HALTED:
            return HALTED
        if heights[index] < goal:
            return index + 1
    return len(orders)


class Decoder:
    """Runs Bottom-Left on orders of one instance's pieces."""

    def __init__(self, instance: Instance, holes: bool, control: Control) -> None:
        self.instance = instance
        self.holes = holes
        self.control = control
        self.ways = ways_table(instance)

    def _run(self, orders: Ints, goal: int) -> tuple[Ints, Ints]:
        out = np.empty((orders.shape[1], 5), np.int64)
        heights = np.empty(len(orders), np.int64)
        rules = self.instance.bin_size[0], int(self.holes), goal
        done = measure(
            self.ways, np.ascontiguousarray(orders), *rules, out, heights, self.control.halt
        )
        if done == HALTED:
            raise Halted
        return heights[:done], out

    def heights(self, orders: Ints, goal: int = 0) -> Ints:
        """The height of each order, up to the first that is below the goal."""
        return self._run(orders, goal)[0]

    def table(self, order: Ints) -> Ints:
        """The placements for an order, with the columns of `tables.py`."""
        return self._run(order[None], 0)[1]

    def layout(self, order: Ints) -> Layout:
        return strip_of(self.instance, placements_of(self.instance, self.table(order)))
