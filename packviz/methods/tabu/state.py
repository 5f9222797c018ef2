"""Where a tabu search stands. States are immutable, so any iteration can be replayed from one."""

from collections.abc import Collection
from dataclasses import dataclass
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from packviz.methods.tabu import scan
from packviz.packing.layout import Bin, Layout
from packviz.solver.compiled import Ints


@dataclass(frozen=True, slots=True, eq=False)
class SearchBin:
    """A bin as the search sees it: its pieces by index, their key, and its filling value."""

    packed: Bin
    members: Ints
    """The indices of the bin's pieces, in rising order."""
    key: int
    """The XOR of the pieces' random keys, which stands for the set of them."""
    filling: float

    @property
    def number(self) -> int:
        return self.packed.number


class Move(NamedTuple):
    """Piece j of the target repacked with the bins of these numbers, as the scan judged it."""

    verdict: int
    """One of the verdicts in `scan.py`."""
    needs: int
    """The number of bins that the heuristic needs for the move's pieces."""
    value: float
    """What a tabu list would hold of the move; infinite if there is nothing."""
    j: int
    bins: tuple[int, ...]

    @property
    def name(self) -> tuple[int, tuple[int, ...]]:
        """What names the move in an `Intervention`."""
        return self.j, self.bins

    @property
    def is_tabu(self) -> bool:
        """Whether the tabu list holds the move's value, whether the move is allowed or not."""
        return self.verdict in (scan.TABU, scan.ASPIRED)

    @property
    def is_swap(self) -> bool:
        """Whether the move needs a bin more, whose pieces join the rest of the target."""
        return self.needs > len(self.bins) and self.verdict in (scan.PENALISED, scan.TABU)


class TabuEntry(NamedTuple):
    """The move whose value is tabu, and the step that made it."""

    move: Move
    step: int
    target: int
    """The number of the move's target."""
    bins: tuple[SearchBin, ...]
    """All bins after the move, from which its value can be worked out."""


TabuLists = tuple[tuple[TabuEntry, ...], ...]
"""A tabu list for each k from 1 up, each with its oldest entry first."""


def with_entry(lists: TabuLists, k: int, entry: TabuEntry, tenure: int) -> TabuLists:
    """Appends an entry to the tabu list for k, which keeps only its `tenure` newest entries."""
    if tenure == 0:
        return lists
    changed = list(lists)
    changed[k - 1] = (*lists[k - 1], entry)[-tenure:]
    return tuple(changed)


class State(NamedTuple):
    """A packing, with all that decides the search's next move."""

    bins: tuple[SearchBin, ...]
    """The bins, in the order in which the scan tries them."""
    tabu: TabuLists
    target: SearchBin
    """The bin that the search tries to empty."""
    rank: int = 1
    """The target was the weakest bin (1) or the d-th weakest; 0 if an earlier target is kept."""
    k: int = 1
    """The number of bins, besides the target, that a move repacks."""
    d: int = 1
    """The diversification counter: 1, plus the dead ends since the start or the last restart."""
    fixed: frozenset[int] = frozenset()
    """The numbers of the bins that no move may touch."""
    last_moved: int = -1
    """The scan starts with the target's next piece after this one; -1 for its first piece."""

    @property
    def is_fresh(self) -> bool:
        """Whether k and d are as the start and a restart leave them."""
        return self.k == 1 and self.d == 1

    @property
    def movable(self) -> tuple[SearchBin, ...]:
        return tuple(bin for bin in self.bins if bin.number not in self.fixed)

    @property
    def to_try(self) -> Ints:
        """The target's pieces, in the order of the scan."""
        members = self.target.members
        if self.last_moved < 0:
            return members
        return np.roll(members, -int(np.searchsorted(members, self.last_moved)))

    def layout(self) -> Layout:
        return layout_of(self.bins)

    def touched(self, others: Collection[int] = ()) -> tuple[Bin, ...]:
        """The target, and then the bins with these numbers: what a move's close-up shows."""
        bins = sorted((bin.packed for bin in self.bins if bin.number in others), key=_NUMBER)
        return (self.target.packed, *bins)

    def fingerprint(self) -> int:
        """A hash that is equal for two states from which the search would go the same way."""
        values = tuple(tuple(entry.move.value for entry in entries) for entries in self.tabu)
        rest = self.k, self.d, self.fixed, self.last_moved
        return hash((tuple(map(_KEY, self.bins)), values, self.target.key, rest))


_FILLING = attrgetter("filling")
_KEY = attrgetter("key")
_PACKED = attrgetter("packed")
_NUMBER = attrgetter("number")


def weakest(bins: tuple[SearchBin, ...]) -> SearchBin:
    """The first bin with the least filling value φ: the one that should be easiest to empty."""
    return min(bins, key=_FILLING)


def weakest_first(bins: tuple[SearchBin, ...]) -> list[SearchBin]:
    return sorted(bins, key=_FILLING)


def packing_key(bins: tuple[SearchBin, ...]) -> int:
    """A hash of which pieces share a bin, whatever the bins' order and numbers."""
    return hash(frozenset(map(_KEY, bins)))


def layout_of(bins: tuple[SearchBin, ...]) -> Layout:
    return Layout(tuple(sorted(map(_PACKED, bins), key=_NUMBER)))


def unpacked(
    bins: tuple[SearchBin, ...], chosen: Collection[SearchBin]
) -> tuple[tuple[SearchBin, ...], list[int]]:
    """The bins that are not chosen, and the pieces of the chosen ones."""
    gone = set(chosen)
    kept = tuple(bin for bin in bins if bin not in gone)
    return kept, sorted(index for bin in chosen for index in bin.members.tolist())
