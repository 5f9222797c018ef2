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
        x, y, row = line[first, START], 0, first
        if x + width > line[stretches, START]:
            break
        while line[row, START] < x + width and y < best_y:
            y, row = max(y, line[row, LEVEL]), row + 1
        if y < best_y:
            best_y, best_x = y, x
    return best_y, best_x


@lean_helper
def in_any_hole(
    out: Ints, by_x: Ints, tops: Ints, width: int, height: int, room: int
) -> tuple[int, int]:
    """The same among all free places. `by_x` lists the placed rows, and `tops` their tops."""
    for index in range(-1, len(tops)):
        x, y = 0, tops[index] if index >= 0 else 0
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
    """Gives the height. Of two ways round, the one whose place is lower wins, then the flatter."""
    line = np.empty((2 * len(order) + 3, 2), np.int64)
    by_x, tops = np.empty(len(order), np.int64), np.empty(len(order), np.int64)
    stretches, highest = flatten(line, room), 0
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
        out[turn, PIECE], out[turn, X], out[turn, Y] = piece, x, y
        out[turn, WIDTH], out[turn, HEIGHT], highest = width, height, max(highest, y + height)
        if holes:
            file_away(out, turn, by_x, tops)
        else:
            stretches = lift(line, stretches, x, width, y + height)
    return highest


@lean_helper
def file_away(out: Ints, new: int, by_x: Ints, tops: Ints) -> None:
    """Keeps both lists sorted."""
    at, top = new, out[new, Y] + out[new, HEIGHT]
    while at and out[by_x[at - 1], X] > out[new, X]:
        by_x[at], at = by_x[at - 1], at - 1
    by_x[at], at = new, new
    while at and tops[at - 1] > top:
        tops[at], at = tops[at - 1], at - 1
    tops[at] = top


@kernel(INT(INT_TABLE, INT_TABLE, INT, INT, INT, INT_TABLE, INT_LIST, INT_LIST))
def measure(
    ways: Ints, orders: Ints, room: int, holes: int, goal: int, out: Ints, heights: Ints, halt: Ints
) -> int:
    """Decodes the orders until one is below the goal, and gives how many that were."""
    for index in range(len(orders)):
        heights[index] = decode(ways, orders[index], room, holes, out, halt)
        if heights[index] == HALTED:
            return HALTED
        if heights[index] < goal:
            return index + 1
    return len(orders)


class Decoder:
    def __init__(self, instance: Instance, holes: bool, control: Control) -> None:
        self.instance, self.holes, self.control = instance, holes, control
        self.ways = ways_table(instance)

    def _run(self, orders: Ints, goal: int) -> tuple[Ints, Ints]:
        out, heights = np.empty((orders.shape[1], 5), np.int64), np.empty(len(orders), np.int64)
        rules = self.instance.bin_size[0], int(self.holes), goal
        done = measure(
            self.ways, np.ascontiguousarray(orders), *rules, out, heights, self.control.halt
        )
        if done == HALTED:
            raise Halted
        return heights[:done], out

    def heights(self, orders: Ints, goal: int = 0) -> Ints:
        return self._run(orders, goal)[0]

    def table(self, order: Ints) -> Ints:
        return self._run(order[None], 0)[1]

    def layout(self, order: Ints) -> Layout:
        return strip_of(self.instance, placements_of(self.instance, self.table(order)))
