"""Any number of stages around defects: the best value of a board depends on where it lies.

A board with no defect is worth what the ordinary table of boards says for its size. Any other is
worth the best of all its cuts.
"""

from typing import NamedTuple

import numpy as np

from packviz.methods.dynamic_programming.points import MOST_CELLS, allocation_points, at_most
from packviz.methods.heuristic import HALTED
from packviz.methods.patterns import Cutout, Shapes
from packviz.packing.instance import Instance, Size
from packviz.problems.guillotine.board_table import Boards
from packviz.solver.compiled import INT, INT_LIST, INT_TABLE, Ints, kernel, lean_helper
from packviz.solver.control import Control, Halted

MOST_WORK = 2_000_000_000
"""The most cuts that are tried in all, which takes a few seconds."""
LEFT, BOTTOM, RIGHT, TOP = range(4)
"""The columns of a table of defects."""


def defect_table(instance: Instance) -> Ints:
    """The sheet's defects as rows of their four edges, from left to right."""
    defects = instance.bin_types[0].defects
    edges = sorted((*defect.position, defect.end(0), defect.end(1)) for defect in defects)
    return np.array(edges, np.int64).reshape(-1, 4)


@lean_helper
def span(low: int, high: int) -> int:
    """The number of the stretch between two points, in the order 0-1, 0-2, 1-2, 0-3 and so on."""
    return high * (high - 1) // 2 + low


@lean_helper
def clean_up_to(defects: Ints, left: int, right: int, bottom: int, top: int) -> int:
    """How far up from its bottom a board has no defect; its `top` if it has none at all."""
    for row in range(len(defects)):
        is_across = defects[row, LEFT] < right and left < defects[row, RIGHT]
        if is_across and bottom < defects[row, TOP]:
            top = min(top, defects[row, BOTTOM])
    return top


@lean_helper
def _try_vertical_cut(boards: Ints, left_parts: Ints, right_parts: Ints) -> None:
    """Tries one vertical cut on all the boards that lie between the same left and right edges."""
    for index in range(len(boards)):
        boards[index] = max(boards[index], left_parts[index] + right_parts[index])


@lean_helper
def _best_horizontal_cut(boards: Ints, bottom: int, top: int) -> int:
    most = 0
    for cut in range(bottom + 1, top):
        most = max(most, boards[span(bottom, cut)] + boards[span(cut, top)])
    return most


@kernel(INT(INT_LIST, INT_LIST, INT_TABLE, INT_TABLE, INT_LIST))
def fill(xs: Ints, ys: Ints, defects: Ints, cells: Ints, halt: Ints) -> int:
    """Fills in the value of each board with a defect, after those of all boards inside it.

    `cells` has a row for each `span` of `xs`, and a column for each of `ys`. It starts with what
    each board would be worth if it were clean.
    """
    best = np.zeros(cells.shape[1], np.int64)
    for right in range(1, len(xs)):
        for left in range(right - 1, -1, -1):
            if halt[0]:
                return HALTED
            best[:] = 0
            for cut in range(left + 1, right):
                _try_vertical_cut(best, cells[span(left, cut)], cells[span(cut, right)])
            boards = cells[span(left, right)]
            for bottom in range(len(ys) - 2, -1, -1):
                clean = clean_up_to(defects, xs[left], xs[right], ys[bottom], ys[-1])
                for top in range(bottom + 1, len(ys)):
                    if ys[top] > clean:
                        horizontal = _best_horizontal_cut(boards, bottom, top)
                        boards[span(bottom, top)] = max(best[span(bottom, top)], horizontal)
    return 0


def cut_points(instance: Instance, axis: int) -> Ints | None:
    """The only places along an axis at which a cut is needed; None if they are too many.

    Any pattern can be pushed to the left and down, until each item rests against the rim, a defect
    or a cut at another item's edge. So a cut lies a sum of item sides beyond the rim or a defect.
    """
    shapes = Shapes(instance)
    room = instance.bin_size[axis]
    sums = allocation_points((shapes.widths, shapes.heights)[axis].tolist(), room, reduced=False)
    if sums is None:
        return None
    points = np.union1d(sums, [room])
    for start in {defect.end(axis) for defect in instance.bin_types[0].defects}:
        points = np.union1d(points, start + sums[sums <= room - start])
        if len(points) > MOST_CELLS**0.5 * 2:  # Their spans alone would overfill the table.
            return None
    return points


def cell_count(columns: int, rows: int) -> int:
    """The number of boards between so many points along x and along y."""
    return span(0, columns) * span(0, rows)


def work_for(columns: int, rows: int) -> int:
    """About how many cuts are tried between so many points."""
    return cell_count(columns, rows) * (columns + rows) // 3


class Board(NamedTuple):
    """A board on the sheet, by the indices of the points at its four edges."""

    left: int
    bottom: int
    right: int
    top: int

    def cut(self, axis: int, point: int) -> tuple["Board", "Board"]:
        """The two boards that a cut at this point leaves; a vertical one has the axis 0."""
        if axis == 0:
            return self._replace(right=point), self._replace(left=point)
        return self._replace(top=point), self._replace(bottom=point)

    def cuts(self) -> list[tuple[int, int]]:
        """The axis and the point of each cut that could part the board."""
        vertical = [(0, point) for point in range(self.left + 1, self.right)]
        return vertical + [(1, point) for point in range(self.bottom + 1, self.top)]


class BoardsAroundDefects:
    """The best value of every board whose edges are among the points `xs` and `ys`.

    `clean` is the ordinary table of boards, on all sums of sizes.
    """

    def __init__(self, clean: Boards, xs: Ints, ys: Ints, control: Control) -> None:
        self.instance = clean.instance
        self.clean = clean
        self.points = xs, ys
        self.whole = Board(0, 0, len(xs) - 1, len(ys) - 1)
        self._defects = defect_table(self.instance)
        columns = at_most(clean.widths, _lengths_of_spans(xs))
        rows = at_most(clean.heights, _lengths_of_spans(ys))
        self._cells = np.ascontiguousarray(clean.cells.T[np.ix_(columns, rows)])
        fill.expect(work_for(len(xs), len(ys)), control)
        if fill(xs, ys, self._defects, self._cells, control.halt) == HALTED:
            raise Halted

    def value(self, board: Board) -> int:
        return int(self._cells[span(board.left, board.right), span(board.bottom, board.top)])

    def corner(self, board: Board) -> Size:
        return int(self.points[0][board.left]), int(self.points[1][board.bottom])

    def size(self, board: Board) -> Size:
        x, y = self.corner(board)
        return int(self.points[0][board.right]) - x, int(self.points[1][board.top]) - y

    def is_clean(self, board: Board) -> bool:
        (x, y), (width, height) = self.corner(board), self.size(board)
        return clean_up_to(self._defects, x, x + width, y, y + height) == y + height

    def value_after(self, board: Board, cut: tuple[int, int]) -> int:
        return sum(map(self.value, board.cut(*cut)))

    def best_cut(self, board: Board) -> tuple[int, int] | None:
        """The axis and the point of a board's best cut; None if it is clean, or worth nothing.

        Among equally good cuts, one that leaves more value in its poorer part comes first. That
        avoids slicing off waste point by point.
        """
        if self.is_clean(board) or not self.value(board):
            return None

        def merit(cut: tuple[int, int]) -> tuple[int, int, int]:
            poorer = min(board.cut(*cut), key=self.value)
            return self.value_after(board, cut), self.value(poorer), self.size(poorer)[cut[0]]

        return max(board.cuts(), key=merit)

    def clean_pattern(self, board: Board) -> list[Cutout]:
        """The best pattern of a clean board, at its place on the sheet."""
        (x, y), (width, height) = self.corner(board), self.size(board)
        cell = int(at_most(self.clean.heights, height)), int(at_most(self.clean.widths, width))
        pattern = self.clean.pattern(cell)
        return [Cutout(row, (x + at[0], y + at[1]), size) for row, at, size in pattern]

    def pattern(self, whole: Board) -> list[Cutout]:
        """The best pattern of a board, traced back through its cuts."""
        waiting = [whole]
        cutouts = []
        while waiting:
            board = waiting.pop()
            if cut := self.best_cut(board):
                waiting += reversed(board.cut(*cut))
            elif self.value(board):
                cutouts += self.clean_pattern(board)
        return cutouts


def _lengths_of_spans(points: Ints) -> Ints:
    """The length of each stretch between two points, in the order of `span`."""
    highs, lows = np.tril_indices(len(points), -1)
    return np.asarray(points[highs] - points[lows])
