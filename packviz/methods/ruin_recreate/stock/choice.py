"""Chooses the bins to pack into: a set that keeps to a budget, and has the most room.

That is a knapsack over the stock. The items of a bin that goes have to be packed again, so only
sets that differ from the present one by a few bins are weighed, and a small change is preferred.
"""

import math
from collections import Counter
from collections.abc import Sequence
from functools import cache
from itertools import combinations_with_replacement
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from packviz.methods.ruin_recreate.tables import Records
from packviz.solver.compiled import Floats, Ints

MOST_TYPES = 12
"""The most types that one choice looks at. From more, so many are drawn."""
MOST_HANDFULS = 130
"""The most sets of bins that may go, and as many that may come. Each pair of them is weighed."""
MOST_EXCHANGED = 8
SHORTLIST = 200
"""The number of sets with the most room, among which the choice is made."""
MOST_GROUPS = 32
"""The most groups of pieces, by the types that hold them, whose room is checked."""
RIM_LOSS = 0.1
"""A bin wastes about this times the geometric mean of its volume and a piece's."""
REPACKING_LOSS = 0.005
"""The room that it is worth to leave the volume 1 where it is."""
RETRY_LOSS = 0.2
"""Each time that a set was tried in vain counts against it as this share of the spare room."""
ROUNDING = 1e-9


class OpenBin(NamedTuple):
    number: int
    type_row: int
    load: float


class Candidate(NamedTuple):
    """A set of bins, as the number of each type, with its volume and how often it was tried."""

    counts: tuple[int, ...]
    volume: float
    tries: int


class Choice(NamedTuple):
    """The bins to close and the types to open, which lead to the first of the `candidates`."""

    closed: list[OpenBin]
    opened: list[int]
    candidates: list[Candidate]


@cache
def _handfuls(types: int) -> Ints:
    """All small sets of bins, as the number of each of so many types. The first is empty."""
    sizes = range(1, MOST_EXCHANGED + 1)
    most = max(size for size in sizes if math.comb(types + size, size) <= MOST_HANDFULS)
    sets = combinations_with_replacement(range(types + 1), most)
    return np.array([np.bincount(each, minlength=types + 1)[1:] for each in sets])


class StockChooser:
    """Makes one search's choices, and remembers the sets that it has tried."""

    def __init__(
        self, types: Records, supplies: Ints, fits: NDArray[np.bool_], shares: Floats, seed: int
    ) -> None:
        """`fits` says for each type and each piece whether it holds the piece."""
        self._costs = types["cost"]
        self._volumes = types["volume"]
        self._rooms = self._volumes - RIM_LOSS * np.sqrt(self._volumes * shares.mean())
        self._supplies = supplies
        self._needed = float(shares.sum())
        self._most_bins = len(shares)
        self._tries = Counter[tuple[int, ...]]()
        self._random = np.random.default_rng(seed)
        # The pieces that fit only into some of the types need their volume among those.
        groups = np.unique(fits.T, axis=0)[:MOST_GROUPS]
        self._group_volumes = groups * self._volumes
        self._group_needs = np.array([shares[~fits[~group].any(axis=0)].sum() for group in groups])

    def note_a_failure(self, bins: Sequence[OpenBin]) -> None:
        """Notes that the search has not got all pieces into these bins."""
        self._tries[tuple(self._counts(bins).tolist())] += 1

    def choose(self, bins: Sequence[OpenBin], budget: float) -> Choice:
        """The change to these bins after which they cost at most the budget, which is 0 or more."""
        kept = sorted(bins, key=lambda bin: bin.load / max(self._costs[bin.type_row], ROUNDING))
        over = self._counts(kept) @ self._costs - budget
        while over > self._costs.max():
            over -= self._costs[kept.pop(0).type_row]
        while not (candidates := self._candidates(kept, budget)):
            kept.pop(0)
        change = np.array(candidates[0].counts) - self._counts(bins)
        opened = np.repeat(np.arange(len(change)), np.maximum(change, 0)).tolist()
        closed = []
        for bin in sorted(bins, key=lambda bin: bin.load):
            if change[bin.type_row] < 0:
                change[bin.type_row] += 1
                closed.append(bin)
        return Choice(closed, opened, candidates)

    def _counts(self, bins: Sequence[OpenBin]) -> Ints:
        return np.bincount([bin.type_row for bin in bins], minlength=len(self._costs))

    def _candidates(self, bins: Sequence[OpenBin], budget: float) -> list[Candidate]:
        """The sets within the budget that are a handful of bins away, the most promising first."""
        counts = self._counts(bins)
        handfuls = self._handfuls_for(counts)
        going = handfuls[(handfuls <= counts).all(axis=1)]
        coming = handfuls[(handfuls <= self._supplies - counts).all(axis=1)]
        added_cost = coming @ self._costs - (going @ self._costs)[:, None]
        is_allowed = (added_cost <= budget - counts @ self._costs) & (going @ coming.T == 0)
        is_allowed &= coming.sum(axis=1) - going.sum(axis=1)[:, None] <= self._most_bins - len(bins)
        lost = going @ self._rooms + REPACKING_LOSS * self._loads_of(going, bins)
        gone, come = np.nonzero(is_allowed)
        scores = (coming @ self._rooms)[come] - lost[gone]
        best = np.argsort(-scores, kind="stable")[:SHORTLIST]
        return self._ranked(counts - going[gone[best]] + coming[come[best]], scores[best])

    def _ranked(self, sets: Ints, scores: Floats) -> list[Candidate]:
        """The sets by their scores, with those last that were tried or cannot hold the pieces."""
        if not len(sets):
            return []
        volumes = sets @ self._volumes
        keys = list(map(tuple, sets.tolist()))
        tries = np.array([self._tries[key] for key in keys])
        has_room = (sets @ self._group_volumes.T >= self._group_needs - ROUNDING).all(axis=1)
        has_room &= volumes >= self._needed - ROUNDING
        spare = max(abs(volumes[0] - self._needed), ROUNDING)
        order = np.lexsort((RETRY_LOSS * spare * tries - scores, ~has_room))
        return [Candidate(keys[row], float(volumes[row]), int(tries[row])) for row in order[:4]]

    def _handfuls_for(self, counts: Ints) -> Ints:
        """The small sets of the types on offer, or of a draw from them that leans to open ones."""
        rows = np.flatnonzero(self._supplies)
        if len(rows) > MOST_TYPES:
            lots = self._random.random(len(rows)) / np.where(counts[rows], 2, 1)
            rows = rows[np.argsort(lots)[:MOST_TYPES]]
        handfuls = np.zeros((len(_handfuls(len(rows))), len(counts)), np.int64)
        handfuls[:, rows] = _handfuls(len(rows))
        return handfuls

    def _loads_of(self, going: Ints, bins: Sequence[OpenBin]) -> Floats:
        """For each set of bins that may go, the least load that such bins have."""
        total = np.zeros(len(going))
        for row in np.flatnonzero(going.any(axis=0)).tolist():
            loads = sorted(bin.load for bin in bins if bin.type_row == row)
            total += np.cumsum([0.0, *loads])[going[:, row]]
        return total
