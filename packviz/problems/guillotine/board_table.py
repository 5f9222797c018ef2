"""Any number of stages: recursion (6.4) of Scheithauer (2018), on allocation points."""

from typing import NamedTuple

import numpy as np

from packviz.methods.dynamic_programming.points import allocation_points, at_most
from packviz.methods.dynamic_programming.table import Cell
from packviz.methods.heuristic import HALTED
from packviz.methods.patterns import Cutout, Shapes
from packviz.packing.instance import Instance, Size
from packviz.solver.compiled import INT, INT_LIST, INT_TABLE, Ints, kernel, lean_helper
from packviz.solver.control import Control, Halted


@lean_helper
def best_cut(points: Ints, line: Ints, at: int) -> tuple[int, int]:
    """The most that two parts of `points[at]` are worth, and the index of the shorter."""
    most = best = 0
    short = 1
    long = at
    while short < at and 2 * points[short] <= points[at]:
        while points[short] + points[long] > points[at]:
            long -= 1
        if line[short] + line[long] > most:
            most = line[short] + line[long]
            best = short
        short += 1
    return most, best


@kernel(INT(INT_LIST, INT_LIST, INT_TABLE, INT_TABLE, INT_TABLE, INT_LIST))
def fill(widths: Ints, heights: Ints, cells: Ints, flipped: Ints, cuts: Ints, halt: Ints) -> int:
    """Fills in each board's best value and its cut, from the smallest board up.

    `cells` starts with the best single items. `flipped` is its mirror, to read columns fast.

    A cut is the index of its shorter part: above 0 for a width, and below 0 for a height.
    """
    for row in range(len(heights)):
        for column in range(len(widths)):
            if halt[0]:
                return HALTED
            value, short = best_cut(widths, cells[row], column)
            if value > cells[row, column]:
                cells[row, column] = value
                cuts[row, column] = short
            value, short = best_cut(heights, flipped[column], row)
            if value > cells[row, column]:
                cells[row, column] = value
                cuts[row, column] = -short
            flipped[column, row] = cells[row, column]
    return 0


def points_of(instance: Instance, reduced: bool) -> list[Ints | None]:
    """The allocation points along the width and the height; None where there are too many."""
    shapes = Shapes(instance)
    width, height = instance.bin_size
    along = (shapes.widths, width), (shapes.heights, height)
    return [allocation_points(sizes.tolist(), room, reduced) for sizes, room in along]


class Part(NamedTuple):
    """A board with its corner on the sheet."""

    cell: Cell
    corner: Size = (0, 0)


class Boards:
    """The best value of every board: a row for each height, and a column for each width."""

    def __init__(self, instance: Instance, reduced: bool, control: Control) -> None:
        self.instance = instance
        self.shapes = Shapes(instance)
        widths, heights = points_of(instance, reduced)
        assert widths is not None and heights is not None
        self.widths = widths
        self.heights = heights
        self.last = (len(heights) - 1, len(widths) - 1)
        self.values = np.array(instance.values, np.int64)[self.shapes.rows]
        cells = np.zeros((len(heights), len(widths)), np.int64)
        rows = np.searchsorted(heights, self.shapes.heights)
        np.maximum.at(cells, (rows, np.searchsorted(widths, self.shapes.widths)), self.values)
        self.cells = np.maximum.accumulate(np.maximum.accumulate(cells, axis=0), axis=1)
        self.cuts = np.zeros_like(cells)
        flipped = cells.reshape(len(widths), len(heights))
        fill.expect(work=cells.size * (len(widths) + len(heights)) // 2, control=control)
        if fill(widths, heights, self.cells, flipped, self.cuts, control.halt) == HALTED:
            raise Halted

    def size(self, cell: Cell) -> Size:
        return int(self.widths[cell[1]]), int(self.heights[cell[0]])

    def halves(self, part: Part) -> list[Part]:
        """The two parts that a board is best cut into; none if it holds one item, or nothing."""
        (row, column), (x, y), cut = *part, int(self.cuts[part.cell])
        if cut > 0:
            rest = int(at_most(self.widths, self.widths[column] - self.widths[cut]))
            return [Part((row, cut), (x, y)), Part((row, rest), (x + int(self.widths[cut]), y))]
        if cut < 0:
            rest = int(at_most(self.heights, self.heights[row] - self.heights[-cut]))
            return [
                Part((-cut, column), (x, y)),
                Part((rest, column), (x, y + int(self.heights[-cut]))),
            ]
        return []

    def single(self, part: Part) -> list[Cutout]:
        """The most valuable item that fits a board, in a list that is empty if none does."""
        width, height = self.size(part.cell)
        shapes = self.shapes
        if not self.cells[part.cell]:
            return []
        fits = (shapes.widths <= width) & (shapes.heights <= height)
        row, size = shapes.ways[int((self.values * fits).argmax())]
        return [Cutout(row, part.corner, size)]

    def pattern(self, cell: Cell) -> list[Cutout]:
        """The best pattern of a board, traced back through its cuts."""
        waiting = [Part(cell)]
        cutouts = []
        while waiting:
            part = waiting.pop()
            halves = self.halves(part)
            waiting += reversed(halves)
            if not halves:
                cutouts += self.single(part)
        return cutouts
