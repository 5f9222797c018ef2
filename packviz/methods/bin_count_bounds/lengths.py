"""Lower bounds for lengths, from section 3.2 of Scheithauer (2018). The values only."""

from collections.abc import Callable

import numpy as np

from packviz.methods.bin_count_bounds.dual_feasible import Function, bins_for, functions_for
from packviz.solver.compiled import Ints

MOST_COUNTINGS = 2_000_000


def ceiling(amount: Ints | int, unit: Ints | int) -> Ints:
    return np.asarray(-(-amount // unit))


class Lengths:
    """The bounds for some sizes. A bound takes an array of thresholds p, and gives a value each."""

    def __init__(self, sizes: Ints, capacity: int) -> None:
        self.sizes = np.sort(sizes)
        self.capacity = capacity
        self._sums = np.append(0, np.cumsum(self.sizes))
        self._small = int(np.searchsorted(self.sizes, capacity // 2, "right"))
        self.thresholds = np.unique(np.append(self.sizes[: self._small], (capacity + 1) // 2))

    def continuous(self) -> int:
        """The bins that the items would fill if they could be poured."""
        return int(ceiling(int(self._sums[-1]), self.capacity))

    def _ends(self, p: Ints) -> tuple[Ints, Ints]:
        """Where the sizes from p on begin, and where those above C − p do."""
        first = np.minimum(np.searchsorted(self.sizes, p), self._small)
        return first, np.searchsorted(self.sizes, self.capacity - p, "right")

    def mt1(self, p: Ints) -> Ints:
        """MT1: each item over C − p has a bin of its own, and the others from p on are poured."""
        first, alone = self._ends(p)
        rest = self._sums[alone] - self._sums[first]
        return len(self.sizes) - alone + ceiling(rest, self.capacity)

    def mt2(self, p: Ints) -> Ints:
        """MT2: the textbook's sum comes to MT1, or to the number of large items if that is more."""
        return np.maximum(self.mt1(p), len(self.sizes) - self._small)

    def counting(self, p: Ints) -> Ints:
        """lb_s: every item from p to C/2 counts as one of size p."""
        large, copies = np.unique(self.sizes[self._small :], return_counts=True)
        beside = ((self.capacity - large) // p[:, None]) @ copies
        over = np.maximum(self._small - self._ends(p)[0] - beside, 0)
        return np.asarray(copies.sum() + ceiling(over, self.capacity // p))

    def thresholds_for(self, bound: Callable[[Ints], Ints]) -> Ints:
        """The thresholds to try. With very many sizes, `counting` gets a sample, which is valid."""
        work = len(self.thresholds) * len(np.unique(self.sizes[self._small :]))
        stride = 1 + work // MOST_COUNTINGS if bound == self.counting else 1
        return self.thresholds[::stride]

    def best(self, bound: Callable[[Ints], Ints]) -> tuple[int, int]:
        """A bound's highest value, and the first threshold that gives it."""
        tried = self.thresholds_for(bound)
        values = bound(tried)
        return int(values.max()), int(tried[values.argmax()])

    def rescaled(self) -> dict[Function, float]:
        """The bins that the items fill under each dual feasible function."""
        sizes, copies = np.unique(self.sizes, return_counts=True)
        tried = functions_for(sizes, self.capacity, max(12, MOST_COUNTINGS // (4 * len(sizes) + 1)))
        return {f: float(f.shares(sizes, self.capacity) @ copies) for f in tried}

    def highest(self) -> int:
        """The best of all these bounds."""
        dual = bins_for(max(self.rescaled().values()))
        return max(self.best(self.mt2)[0], self.best(self.counting)[0], dual)
