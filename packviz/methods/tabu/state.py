"""Where a tabu search stands. States are immutable, so any iteration can be replayed from one."""

from dataclasses import dataclass
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from packviz.packing.layout import Bin, Layout
from packviz.solver.compiled import Ints


@dataclass(frozen=True, slots=True, eq=False)
class SearchBin:
    """A bin as the search sees it: its pieces by index, their key, and its filling value."""

    bin: Bin
    members: Ints
    key: int
    filling: float

    @property
    def number(self) -> int:
        return self.bin.number


class Move(NamedTuple):
    """Piece j of the target with the bins of these numbers, and what the scan made of that."""

    verdict: int
    needs: int
    value: float
    j: int
    bins: tuple[int, ...]


class TabuEntry(NamedTuple):
    """The move whose value is tabu, and the step that made it."""

    move: Move
    step: int


TabuLists = tuple[tuple[TabuEntry, ...], ...]


class State(NamedTuple):
    """`loads` are in the order of the scan; `tabu[k - 1]` is the list for k, oldest entry first.

    `rank` says why the target is the target: it was the weakest bin (1), or the d-th weakest.
    With 0, it was chosen earlier and is kept.
    """

    loads: tuple[SearchBin, ...]
    tabu: TabuLists
    target: SearchBin
    rank: int = 1
    k: int = 1
    d: int = 1
    fixed: frozenset[int] = frozenset()
    """The numbers of the bins that no move may touch."""
    after: int = -1
    """The scan starts with the target's next piece after this one."""

    @staticmethod
    def aimed(
        loads: tuple[SearchBin, ...], tabu: TabuLists, rank: int = 1, k: int = 1, d: int = 1
    ) -> "State":
        target = min(loads, key=_FILLING) if rank == 1 else weakest_first(loads)[rank - 1]
        return State(loads, tabu, target, rank, k, d)

    @property
    def is_fresh(self) -> bool:
        """Whether k and d are as the start and a restart leave them."""
        return self.k == 1 and self.d == 1

    @property
    def movable(self) -> tuple[SearchBin, ...]:
        return tuple(load for load in self.loads if load.number not in self.fixed)

    @property
    def to_try(self) -> Ints:
        """The target's pieces, in the order of the scan."""
        members = self.target.members
        if self.after < 0:
            return members
        return np.roll(members, -int(np.searchsorted(members, self.after)))

    def layout(self) -> Layout:
        return layout_of(self.loads)

    def fingerprint(self) -> int:
        """Equal for two states from which the search would make the same next move."""
        values = tuple(tuple(entry.move.value for entry in entries) for entries in self.tabu)
        rest = self.k, self.d, self.fixed, self.after
        return hash((tuple(map(_KEY, self.loads)), values, self.target.key, rest))


_FILLING, _KEY, _BIN, _NUMBER = map(attrgetter, ("filling", "key", "bin", "number"))


def weakest_first(loads: tuple[SearchBin, ...]) -> list[SearchBin]:
    return sorted(loads, key=_FILLING)


def layout_of(loads: tuple[SearchBin, ...]) -> Layout:
    return Layout(tuple(sorted(map(_BIN, loads), key=_NUMBER)))
