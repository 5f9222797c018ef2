"""Whole bins from the pattern LP: fix a pattern, solve again for the rest, and so on down."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from packviz.methods.column_generation import bin_pricing
from packviz.methods.column_generation.pattern_lp import TOLERANCE, PatternLP
from packviz.methods.stacks import first_fit
from packviz.methods.stacks.tables import Bins
from packviz.solver.compiled import Floats, Ints
from packviz.solver.control import Control

KERNELS = [first_fit.place, bin_pricing.fill_table, bin_pricing.search]
MOST_KINDS = 600
"""The most different sizes for which the LP is quick enough to help."""
MOST_DETOURS = 3


class Dive(NamedTuple):
    """Where a dive stands: the demand that is left, and the patterns that are fixed."""

    demand: Ints
    fixed: tuple[Ints, ...] = ()
    passed_over: tuple[int, ...] = ()
    detours: int = 0
    """How many more times the dive may pass over the LP's most used pattern."""


class Diver:
    """Looks for a packing with fewer bins than `best`, and for a higher `bound`.

    With `enough`, it only asks whether so many bins will do.
    """

    def __init__(self, sizes: Ints, capacity: Ints, best: Bins, control: Control) -> None:
        self.capacity = capacity
        self.best = best
        self.control = control
        self.kinds, self.kind_of, self.demand = np.unique(
            sizes, axis=0, return_inverse=True, return_counts=True
        )
        self.bound = 0
        self.enough: int | None = None

    @property
    def most_bins(self) -> int:
        """The most bins that a packing may have to be of interest."""
        return len(self.best) - 1 if self.enough is None else self.enough

    @property
    def is_settled(self) -> bool:
        """Whether such a packing is known, or is proved not to exist."""
        return self.bound > self.most_bins or len(self.best) <= self.most_bins

    def work(self) -> Iterator[int]:
        """Dives until settled. Yields after each solve of the LP, with about its microseconds."""
        if len(self.kinds) > MOST_KINDS:
            return
        lp = PatternLP(self.kinds, self.capacity)
        lp.add(np.array([self._pattern(bin) for bin in self.best]))
        root = yield from lp.relax(self.demand, self.most_bins)
        self.bound = max(self.bound, root.bound)
        for detours in range(MOST_DETOURS + 1):
            waiting = [Dive(self.demand, detours=detours)]
            while waiting and not self.is_settled:
                dive = waiting.pop()
                self._finish_greedily(dive)
                left = self.most_bins - len(dive.fixed)
                if dive.demand.any() and not self.is_settled:
                    bound, uses = yield from lp.relax(dive.demand, left)
                    if bound <= left:
                        waiting += _deeper(dive, lp.patterns[: len(uses)], uses, detours > 1)

    def _pattern(self, bin: list[int]) -> Ints:
        return np.bincount(self.kind_of[bin], minlength=len(self.kinds))

    def _finish_greedily(self, dive: Dive) -> None:
        """Packs what a dive has left by first fit, and keeps the result if it is the best."""
        rest = np.repeat(np.arange(len(self.kinds)), dive.demand)
        last = first_fit.first_fit_decreasing(self.kinds[rest], self.capacity, self.control)
        if len(dive.fixed) + len(last) < len(self.best):
            kinds = [np.repeat(np.arange(len(p)), p)[::-1] for p in dive.fixed]
            pieces = [np.flatnonzero(self.kind_of == k).tolist() for k in range(len(self.kinds))]
            bins = [*kinds, *(rest[bin] for bin in last)]
            self.best = [[pieces[kind].pop(0) for kind in bin] for bin in bins]


def _deeper(dive: Dive, patterns: Ints, uses: Floats, one_by_one: bool) -> list[Dive]:
    """The dives that follow from the LP's solution; the last is to be tried first.

    That one fixes all whole uses, or else the most used pattern once. The other passes over that
    pattern.
    """
    uses = np.where(np.isin(np.arange(len(uses)), dive.passed_over), 0, uses)
    if not uses.any():
        return []
    whole = np.floor(uses + TOLERANCE).astype(np.int64)
    favourite = int(uses.argmax())
    chosen = np.repeat(np.arange(len(uses)), whole).tolist() or [favourite]
    demand = dive.demand
    fixed = list(dive.fixed)
    if one_by_one and whole.max() <= 1:
        chosen = chosen[:1]
    for column in chosen:
        if (pattern := np.minimum(patterns[column], demand)).any():
            demand = demand - pattern
            fixed.append(pattern)
    dives = []
    if dive.detours > 0:
        passed_over = (*dive.passed_over, favourite)
        dives.append(dive._replace(passed_over=passed_over, detours=dive.detours - 1))
    if len(fixed) > len(dive.fixed):
        dives.append(dive._replace(demand=demand, fixed=tuple(fixed)))
    return dives
