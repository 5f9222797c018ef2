"""The outer tree of section 5.1: which bin each piece goes into, but not yet where in it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from packviz.problems.rectangles.exact.one_bin_tester import (
    EMPTY,
    MOST_REMEMBERED,
    ROOT_BACKTRACKS,
    OneBinResult,
    OneBinTester,
)
from packviz.problems.rectangles.exact.reduction import sure_bins
from packviz.solver.tree import Node, NodeStatus

WORK_PER_NODE = 4


@dataclass(slots=True, eq=False, kw_only=True)
class BinAssignment(Node):
    """A node: the piece of its depth goes into `bin`, which counts from 0, sure bins included.

    `fit` is None if a new bin was not allowed. `bound` is on all packings under the node, and
    `best` is the best packing's bins before it.
    """

    bin: int = 0
    fit: OneBinResult | None = None
    closes: bool = False
    bound: int = 0
    best: int = 0


class BetterPacking(NamedTuple):
    """A new best packing. A heuristic completed it, unless the node has assigned every piece."""

    bins: tuple[OneBinResult, ...]
    node: BinAssignment | None


class OpenNode(NamedTuple):
    """A node with the bins that it leads to, and which of those are closed."""

    node: BinAssignment
    bins: tuple[OneBinResult, ...]
    closed: frozenset[int]


Event = OneBinResult | BinAssignment | BetterPacking | None
"""A sure bin, a node, a new best; or just a chance for the caller to pause."""


class OuterTree:
    """Looks for a packing with fewer than `best` bins. The caller may lower that at any time."""

    def __init__(self, tester: OneBinTester, best: int, bound: int) -> None:
        self.tester = tester
        self.best = best
        self.bound = bound
        self.sure: list[OneBinResult] = []
        self.order = np.arange(len(tester.table))
        """The pieces that are in no sure bin, largest first."""
        self._rest_bounds: dict[frozenset[tuple[int, ...]], int] = {}

    def events(self) -> Iterator[Event]:
        """Runs the search. If its events come to an end, the best packing is optimal."""
        for fit in sure_bins(self.tester):
            if fit:
                self.sure.append(fit)
            yield fit
        self.order = np.setdiff1d(self.order, [m for fit in self.sure for m in fit.members])
        root = OpenNode(
            BinAssignment(best=self.best), tuple(self.sure), frozenset(range(len(self.sure)))
        )
        better = self._bound_and_finish(root, ROOT_BACKTRACKS)
        self.bound = max(self.bound, root.node.bound)
        yield root.node
        yield from self._keep_if_better(better)
        stack = [self._children(root)]
        while stack and self.best > self.bound:
            for child in stack[-1]:
                if not isinstance(child, OpenNode):
                    yield child
                elif child.node.status is NodeStatus.OPEN:
                    stack.append(self._children(child))
                    break
            else:
                stack.pop()
        self.bound = self.best

    def _children(self, frame: OpenNode) -> Iterator[Event | OpenNode]:
        """The nodes that put the next piece into each bin that is not closed, then a new one."""
        parent, bins, closed = frame
        for bin, held in enumerate((*bins, EMPTY)):
            if self.best <= max(parent.bound, self.bound):
                return
            if bin in closed:
                continue
            self.tester.work += WORK_PER_NODE
            node = BinAssignment(parent=parent, depth=parent.depth + 1, bin=bin, best=self.best)
            node.bound = max(parent.bound, bin + 1)
            if node.bound < self.best:
                node.fit = yield from self.tester.with_piece(held, int(self.order[parent.depth]))
            if node.fit is None or node.fit.out is None:
                node.status = NodeStatus.NO_ROOM if node.fit else NodeStatus.BOUNDED
                yield node
            else:
                yield from self._visit(node, (*bins[:bin], node.fit, *bins[bin + 1 :]), closed)

    def _visit(
        self, node: BinAssignment, bins: tuple[OneBinResult, ...], closed: frozenset[int]
    ) -> Iterator[Event | OpenNode]:
        """Visits a node whose piece fits, and closes its bin if no waiting piece can follow."""
        waiting = self.order[node.depth :]
        better = None
        if not len(waiting):
            node.status = NodeStatus.SOLVED
            better = BetterPacking(bins, node)
        elif self.tester.is_full(bins[node.bin], waiting):
            node.closes = True
            closed = closed | {node.bin}
            better = self._bound_and_finish(OpenNode(node, bins, closed), backtracks=0)
        yield node
        yield from self._keep_if_better(better)
        yield OpenNode(node, bins, closed)

    def _bound_and_finish(self, frame: OpenNode, backtracks: int) -> BetterPacking | None:
        """Step 3: L4 of all that is in no closed bin, and the heuristics' try at packing it."""
        node = frame.node
        better = None
        done = [frame.bins[bin] for bin in sorted(frame.closed)]
        key = frozenset(fit.members for fit in done[len(self.sure) :])
        self.tester.work += len(done)
        if key not in self._rest_bounds:
            if len(self._rest_bounds) * len(done) >= MOST_REMEMBERED:
                self._rest_bounds.clear()
            packed = {piece for members in key for piece in members}
            rest = [piece for piece in self.order.tolist() if piece not in packed]
            self._rest_bounds[key] = bound = self.tester.bound(rest)
            if len(done) + bound < self.best:
                better = self._finish_by_heuristics(done, rest, bound, backtracks, node)
        node.bound = max(node.bound, len(done) + self._rest_bounds[key])
        if node.bound >= self.best:
            node.status = NodeStatus.BOUNDED
        return better

    def _finish_by_heuristics(
        self,
        done: list[OneBinResult],
        rest: Sequence[int],
        bound: int,
        backtracks: int,
        node: BinAssignment,
    ) -> BetterPacking | None:
        """The bins that are `done` and a heuristic's packing of the rest, if that is better."""
        bins, out = self.tester.quick_packing(rest, bound, backtracks)
        if len(done) + bins >= self.best:
            return None
        return BetterPacking((*done, *self.tester.split(rest, out)), node)

    def _keep_if_better(self, better: BetterPacking | None) -> Iterator[BetterPacking]:
        if better and len(better.bins) < self.best:
            self.best = len(better.bins)
            yield better
