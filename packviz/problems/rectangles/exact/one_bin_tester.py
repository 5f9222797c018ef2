"""Answers the search's questions about sets of pieces. Pieces go by their rank in area."""

from collections.abc import Generator, Iterable, Sequence
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from packviz.methods.bin_count_bounds.rectangles import shapes_of
from packviz.methods.heuristic import HALTED, NO_LOG, PACKER
from packviz.methods.placement.tables import BIN, HEIGHT, OUT_COLUMNS, TURNS, WIDTH, X, Y
from packviz.packing.instance import Instance
from packviz.packing.layout import Bin, Placement
from packviz.problems.rectangles.algorithms import finite_first_fit
from packviz.problems.rectangles.algorithms.finite_best_strip import best_strip
from packviz.problems.rectangles.exact import inner_tree
from packviz.problems.rectangles.exact.inner_tree import InnerSearchState, search_one_bin
from packviz.problems.rectangles.exact.set_bound import may_join, set_bound
from packviz.solver.compiled import Ints, kernel
from packviz.solver.control import Control, Halted

ROOT_BACKTRACKS = 5000
"""The backtracks for stacking shelves at the root of the outer tree."""
MOST_REMEMBERED = 200_000
"""The most sets of pieces whose results are kept before they are all forgotten."""
# Work is counted, not timed, so that runs are repeatable. One unit takes about a microsecond.
WORK_PER_PIECE = 10
INNER_WORK_PER_UNIT = 250


@kernel(PACKER)
def stacked_best_strip(pieces: Ints, bin_size: Ints, out: Ints, log: Ints, halt: Ints) -> int:
    """FBS, or FBS' if there are backtracks after the bin's sides."""
    return best_strip(pieces, bin_size, out, bin_size[2], log, halt)


KERNELS = [
    finite_first_fit.finite_first_fit,
    stacked_best_strip,
    set_bound,
    may_join,
    search_one_bin,
]


class DecidingTest(Enum):
    """What settled whether a set fits into one bin."""

    AREA = auto()
    BOUND = auto()
    HEURISTIC = auto()
    INNER_TREE = auto()


class OneBinResult(NamedTuple):
    """Whether a set of pieces, the `members`, fits into one bin, and which test decided that.

    `out` has a row for each of the members, or is None if they do not fit.
    """

    members: tuple[int, ...]
    area: int
    test: DecidingTest
    out: Ints | None = None
    inner_nodes: int = 0


EMPTY = OneBinResult((), 0, DecidingTest.AREA)
Answer = Generator[None, None, OneBinResult]
"""A long inner search yields now and then, so that its caller can pause or do other work."""


class OneBinTester:
    """Tests whether sets of pieces fit into one bin, and remembers the answers.

    The cheap tests come first: area, the bound L4, shelf heuristics, and last the inner tree.
    """

    def __init__(self, instance: Instance, control: Control) -> None:
        self.instance = instance
        self.control = control
        self.work = 0
        table = finite_first_fit.ALGORITHM.piece_table(instance)
        order = np.lexsort((table[:, TURNS], -table[:, 0], -table[:, 0] * table[:, 1]))
        self.table = table[order]
        self.pieces = [instance.pieces[index] for index in order]
        self.areas: list[int] = (self.table[:, 0] * self.table[:, 1]).tolist()
        self.bin_size = np.array(instance.bin_size, np.int64)
        shapes = [shapes_of(instance, piece.item) for piece in self.pieces]
        rows = np.array([(*size, n) for own in shapes for size, n in own], np.int64).reshape(-1, 3)
        self._shapes = rows, np.cumsum([0, *map(len, shapes)]), self.bin_size
        self._known: dict[tuple[int, ...], OneBinResult] = {}
        self._closed: dict[tuple[int, ...], bool] = {}

    def bound(self, members: Sequence[int]) -> int:
        """The lower bound L4 on the bins for these pieces."""
        self.work += WORK_PER_PIECE * len(members)
        return set_bound(*self._shapes, np.array(members, np.int64))

    def with_piece(self, held: OneBinResult, piece: int) -> Answer:
        """Whether the pieces of `held` and one more fit into one bin."""
        members = (*held.members, piece)
        area = held.area + self.areas[piece]
        if area > self.instance.bin_volume:
            return OneBinResult(members, area, DecidingTest.AREA)
        if members not in self._known:
            if len(self._known) >= MOST_REMEMBERED:
                self._known = {}
                self._closed = {}
            self._known[members] = yield from self._test(members, area)
        return self._known[members]

    def _test(self, members: tuple[int, ...], area: int) -> Answer:
        if self.bound(members) > 1:
            return OneBinResult(members, area, DecidingTest.BOUND)
        bins, out = self.quick_packing(members, enough=1)
        if bins == 1:
            return OneBinResult(members, area, DecidingTest.HEURISTIC, out)
        inner_search = self.inner_search(members)
        ending = inner_tree.UNFINISHED
        while ending == inner_tree.UNFINISHED:
            before = int(inner_search.tally[inner_tree.WORK])
            ending = search_one_bin(inner_search, NO_LOG)
            self.work += (int(inner_search.tally[inner_tree.WORK]) - before) // INNER_WORK_PER_UNIT
            yield
        found = inner_search.out if ending == inner_tree.ALL_IN else None
        return OneBinResult(
            members, area, DecidingTest.INNER_TREE, found, int(inner_search.tally[inner_tree.NODES])
        )

    def inner_search(self, members: Sequence[int]) -> InnerSearchState:
        return InnerSearchState.of(self.table[list(members)], self.bin_size)

    def is_full(self, fit: OneBinResult, waiting: Ints) -> bool:
        """Whether L4 shows that none of the waiting pieces can join this bin.

        The answer is remembered by the members alone, since the last of them says which pieces
        wait.
        """
        if fit.members not in self._closed:
            members = np.array(fit.members, np.int64)
            joins = may_join(*self._shapes, members, waiting, self.control.halt)
            self._closed[fit.members] = not joins
        return self._closed[fit.members]

    def quick_packing(
        self, members: Sequence[int], enough: int, backtracks: int = 0
    ) -> tuple[int, Ints]:
        """The best of FFF and FBS, each also with the axes swapped: its bins and `out`."""
        table = self.table[list(members)]
        best = (len(members) + 1, NO_LOG)
        for axes in ([0, 1], [1, 0]):
            pieces = np.ascontiguousarray(table[:, [*axes, TURNS]])
            settings = np.append(self.bin_size[axes], backtracks)
            for heuristic in (stacked_best_strip, finite_first_fit.finite_first_fit):
                out = np.empty((len(members), OUT_COLUMNS), np.int64)
                bins = heuristic(pieces, settings, out, NO_LOG, self.control.halt)
                self.work += WORK_PER_PIECE + len(members)
                if bins == HALTED:
                    raise Halted
                if bins < best[0]:
                    swapped = axes[0] == 1
                    best = bins, (out[:, [BIN, Y, X, HEIGHT, WIDTH]] if swapped else out)
                if bins <= enough:
                    return best
        return best

    def split(self, members: Sequence[int], out: Ints) -> list[OneBinResult]:
        """The bins of a packing of these pieces, each as a result of its own."""
        rows: dict[int, list[int]] = {}
        for row, bin in enumerate(out[:, BIN].tolist()):
            rows.setdefault(bin, []).append(row)
        sets = [(tuple(members[row] for row in rows[bin]), rows[bin]) for bin in sorted(rows)]
        return [
            OneBinResult(own, self.area_of(own), DecidingTest.HEURISTIC, out[rows])
            for own, rows in sets
        ]

    def area_of(self, members: Iterable[int]) -> int:
        return sum(self.areas[piece] for piece in members)

    def bin_of(self, fit: OneBinResult, number: int) -> Bin:
        rows = zip(fit.members, [] if fit.out is None else fit.out.tolist(), strict=True)
        placements = (Placement(self.pieces[m], (x, y), (w, h)) for m, (_, x, y, w, h) in rows)
        return Bin(number, self.instance.bin_size, tuple(placements))

    def name(self, piece: int) -> str:
        return self.instance.piece_name(self.pieces[piece])
