"""The search of Spieksma (1994), section 4: will k bins do? One maximal bin after the other."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from packviz.problems.vectors.clashes import VectorConflicts, lb1, members, subset_of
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
    """`sizes` are in the order of the list L."""

    def __init__(self, sizes: Ints, capacity: Ints, control: Control, dominance: bool) -> None:
        self.needs: list[Need] = [(a, b) for a, b in sizes.tolist()]
        self.capacity, self.control, self.dominance = capacity.tolist(), control, dominance
        self.clashes = VectorConflicts(sizes, capacity)

    def nodes(self, k: int) -> Iterator[MaximalBin]:
        """Depth first from the root, up to the first that leaves nothing."""
        root = MaximalBin(rest=2 ** len(self.needs) - 1)
        yield root
        levels = [self._children(root, k)]
        while levels:
            if (node := next(levels[-1], None)) is None:
                levels.pop()
                continue
            yield node
            if node.status is NodeStatus.SOLVED:
                return
            if node.status is NodeStatus.OPEN:
                levels.append(self._children(node, k))

    def _children(self, parent: MaximalBin, k: int) -> Iterator[MaximalBin]:
        waiting, discarded = list(members(parent.rest)), list[tuple[Need, MaximalBin]]()
        total1, total2 = self._load(waiting)
        for bin in self.maximal_bins(waiting):
            node = MaximalBin(parent=parent, depth=parent.depth + 1, bin=bin)
            node.rest, (load1, load2) = parent.rest ^ subset_of(bin), self._load(bin)
            fuller = (old for (a, b), old in discarded if a >= load1 and b >= load2)
            node.beaten_by = next((old for old in fuller if self.dominates(old.bin, bin)), None)
            if node.beaten_by:
                node.status = NodeStatus.DOMINATED
            else:
                self._bound(node, (total1 - load1, total2 - load2), k - node.depth)
                discarded += [((load1, load2), node)] * self.dominance
            yield node

    def _bound(self, node: MaximalBin, totals: Need, bins_left: int) -> None:
        first = lb1(totals, self.capacity)
        node.bounds = first, self.clashes.lb2(node.rest) if first <= bins_left else 0
        if max(node.bounds) > bins_left:
            node.status = NodeStatus.BOUNDED
        elif not node.rest:
            node.status = NodeStatus.SOLVED

    def _load(self, pieces: Sequence[int]) -> Need:
        return sum(self.needs[p][0] for p in pieces), sum(self.needs[p][1] for p in pieces)

    def maximal_bins(self, waiting: Sequence[int]) -> Iterator[tuple[int, ...]]:
        """Those with the first piece. The next one drops the last piece, and scans on after it."""
        needs, path = [self.needs[piece] for piece in waiting], list[int]()
        (room1, room2), start = self.capacity, 0
        while True:
            if not self.control.may_go_on():
                raise Halted
            before = len(path)
            for at in range(start, len(needs)):
                if needs[at][0] <= room1 and needs[at][1] <= room2:
                    path.append(at)
                    room1, room2 = room1 - needs[at][0], room2 - needs[at][1]
            passed = (at for at in range(start) if needs[at][0] <= room1 and needs[at][1] <= room2)
            if len(path) > before and all(at in path for at in passed):
                yield tuple(waiting[at] for at in path)
            if (last := path.pop()) == 0:
                return
            room1, room2, start = room1 + needs[last][0], room2 + needs[last][1], last + 1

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
