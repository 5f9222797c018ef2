"""The search of Spieksma (1994), section 4: will k bins do? One maximal bin after the other."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from packviz.problems.vectors.conflicts import VectorConflicts, lb1, members, subset_of
from packviz.solver.compiled import Ints
from packviz.solver.control import Control, Halted
from packviz.solver.tree import Node, NodeStatus

Need = tuple[int, int]


@dataclass(slots=True, eq=False, kw_only=True)
class MaximalBin(Node):
    """A bin's pieces by their place in the list, and the `rest` that still waits after it."""

    bin: tuple[int, ...] = ()
    rest: int = 0
    bounds: tuple[int, int] = (0, 0)
    """lb1 and lb2 of the rest. lb2 is 0 where lb1 was enough."""
    beaten_by: "MaximalBin | None" = None


class MaximalBinSearch:
    """The tree search over maximal bins. `sizes` are in the order of the paper's list L."""

    def __init__(self, sizes: Ints, capacity: Ints, control: Control, dominance: bool) -> None:
        self.needs: list[Need] = [(a, b) for a, b in sizes.tolist()]
        self.capacity = capacity.tolist()
        self.control = control
        self.dominance = dominance
        self.clashes = VectorConflicts(sizes, capacity)

    def nodes(self, k: int) -> Iterator[MaximalBin]:
        """The nodes for k bins, depth first from the root, up to the first that leaves nothing."""
        root = MaximalBin(rest=2 ** len(self.needs) - 1)
        yield root
        levels = [self._children(root, k)]
        while levels:
            node = next(levels[-1], None)
            if node is None:
                levels.pop()
                continue
            yield node
            if node.status is NodeStatus.SOLVED:
                return
            if node.status is NodeStatus.OPEN:
                levels.append(self._children(node, k))

    def _children(self, parent: MaximalBin, k: int) -> Iterator[MaximalBin]:
        """The maximal bins that can follow, each judged by dominance and then by the bounds."""
        waiting = list(members(parent.rest))
        discarded = list[tuple[Need, MaximalBin]]()
        total1, total2 = self._load(waiting)
        for bin in self.maximal_bins(waiting):
            node = MaximalBin(parent=parent, depth=parent.depth + 1, bin=bin)
            node.rest = parent.rest ^ subset_of(bin)
            load1, load2 = self._load(bin)
            fuller = (old for (a, b), old in discarded if a >= load1 and b >= load2)
            node.beaten_by = next((old for old in fuller if self.dominates(old.bin, bin)), None)
            if node.beaten_by:
                node.status = NodeStatus.DOMINATED
            else:
                self._bound(node, (total1 - load1, total2 - load2), k - node.depth)
                if self.dominance:
                    discarded.append(((load1, load2), node))
            yield node

    def _bound(self, node: MaximalBin, totals: Need, bins_left: int) -> None:
        """Sets a node's bounds and status. `totals` are the needs of the pieces that still wait."""
        first = lb1(totals, self.capacity)
        second = self.clashes.lb2(node.rest) if first <= bins_left else 0
        node.bounds = first, second
        if max(node.bounds) > bins_left:
            node.status = NodeStatus.BOUNDED
        elif not node.rest:
            node.status = NodeStatus.SOLVED

    def _load(self, pieces: Sequence[int]) -> Need:
        return sum(self.needs[p][0] for p in pieces), sum(self.needs[p][1] for p in pieces)

    def maximal_bins(self, waiting: Sequence[int]) -> Iterator[tuple[int, ...]]:
        """Every bin that has the first waiting piece, and room for no other that waits.

        Each comes from the one before by dropping its last piece, and scanning on after that.
        """
        needs = [self.needs[piece] for piece in waiting]
        path = list[int]()
        room1, room2 = self.capacity
        start = 0
        while True:
            if not self.control.may_go_on():
                raise Halted
            before = len(path)
            for at in range(start, len(needs)):
                if needs[at][0] <= room1 and needs[at][1] <= room2:
                    path.append(at)
                    room1 -= needs[at][0]
                    room2 -= needs[at][1]
            passed = (at for at in range(start) if needs[at][0] <= room1 and needs[at][1] <= room2)
            if len(path) > before and all(at in path for at in passed):
                yield tuple(waiting[at] for at in path)
            last = path.pop()
            if last == 0:
                return
            room1 += needs[last][0]
            room2 += needs[last][1]
            start = last + 1

    def dominates(self, one: Sequence[int], other: Sequence[int]) -> bool:
        """Whether each piece of `other` has a piece of its own in `one` that is at least as large.

        By falling first need, each takes the partner with the least second need that will do.
        """
        partners = [self.needs[piece] for piece in one]
        for need1, need2 in sorted((self.needs[piece] for piece in other), reverse=True):
            possible = [(b, a) for a, b in partners if a >= need1 and b >= need2]
            if not possible:
                return False
            partners.remove(min(possible)[::-1])
        return True
