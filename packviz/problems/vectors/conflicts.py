"""Spieksma's two lower bounds, for any subset of the pieces. A subset is an integer's bits."""

from collections.abc import Iterable, Iterator

import numpy as np

from packviz.solver.compiled import Ints


def members(subset: int) -> Iterator[int]:
    """The pieces of a subset, in rising order."""
    while subset:
        lowest = subset & -subset
        yield lowest.bit_length() - 1
        subset ^= lowest


def subset_of(pieces: Iterable[int]) -> int:
    return sum(1 << piece for piece in pieces)


def lb1(totals: Iterable[int], capacity: Iterable[int]) -> int:
    """The bins that the total of the scarcer need fills."""
    return max(-(-total // room) for total, room in zip(totals, capacity, strict=True))


class VectorConflicts:
    """The graph of clashes: two pieces clash if together they exceed the bin in either need."""

    def __init__(self, sizes: Ints, capacity: Ints) -> None:
        first, second = (
            need[:, None] + need > room for need, room in zip(sizes.T, capacity, strict=True)
        )
        clash = first | second
        np.fill_diagonal(clash, False)
        rows = np.packbits(clash, axis=1, bitorder="little")
        self.neighbours = [int.from_bytes(row.tobytes(), "little") for row in rows]
        self._orders = [np.argsort(-need, kind="stable").tolist() for need in sizes.T]

    def _rounds(self, subset: int) -> Iterator[tuple[int, int]]:
        """The pairs i and j of the method of Hammer and Mahadev (1985), one for each round.

        Take i with the largest first need, and of those that go with it j with the largest second.
        No two of the pieces that go with both clash; drop them.
        """
        for i in self._orders[0]:
            if subset >> i & 1:
                compatible = subset & ~self.neighbours[i] & ~(1 << i)
                j = next(k for k in self._orders[1] if compatible >> k & 1) if compatible else i
                yield i, j
                subset &= self.neighbours[i] | self.neighbours[j]

    def lb2(self, subset: int) -> int:
        """The most pieces of which every two clash: each round has exactly one of them."""
        return sum(1 for _ in self._rounds(subset))

    def clique(self, subset: int) -> list[int]:
        """A largest set of pieces of which every two clash.

        From the last round back, i or j clashes with all that have been taken.
        """
        taken = 0
        for i, j in reversed(list(self._rounds(subset))):
            taken |= 1 << (j if taken & ~self.neighbours[i] else i)
        return list(members(taken))
