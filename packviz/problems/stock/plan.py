"""A cut list in the making: its patterns, and the demand and the supplies that are left."""

import math
from collections.abc import Callable, Iterable, Iterator
from copy import copy
from fractions import Fraction

import numpy as np

from packviz.methods.patterns import Pattern, Shapes, in_a_row, laid_out
from packviz.packing.instance import Instance
from packviz.packing.layout import Layout
from packviz.problems.stock.cartons import in_blocks
from packviz.solver.compiled import Ints

Proposer = Callable[[Ints], Iterable[Pattern]]
"""A function that gives a pattern for each stock, from the demand that is left."""


class CuttingPlan:
    """The patterns chosen so far (`runs`), and what is `left`. It never cuts more than wanted."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.runs = dict[Pattern, int]()
        self.left = np.array(instance.copies, np.int64)
        self.supplies = [bin_type.supply for bin_type in instance.bin_types]

    def copy(self) -> "CuttingPlan":
        other = copy(self)
        other.runs = dict(self.runs)
        other.left = self.left.copy()
        other.supplies = [*self.supplies]
        return other

    @property
    def cost(self) -> int:
        types = self.instance.bin_types
        return sum(types[pattern.stock].cost * times for pattern, times in self.runs.items())

    @property
    def is_done(self) -> bool:
        return not self.left.any()

    def layout(self) -> Layout:
        return laid_out(self.instance, self.runs.items())

    def most_often(self, pattern: Pattern) -> int:
        """How often the demand and the supply allow the pattern to be cut."""
        counts = pattern.counts(len(self.left))
        supply = self.supplies[pattern.stock]
        times = int((self.left[counts > 0] // counts[counts > 0]).min()) if counts.any() else 0
        return times if supply is None else min(times, supply)

    def cut(self, pattern: Pattern, times: int) -> None:
        """Cuts a pattern up to so many times. An item that has all its copies is left out of it."""
        while times:
            pattern = self._clipped(pattern)
            now = min(times, self.most_often(pattern))
            if not now:
                break
            self.runs[pattern] = self.runs.get(pattern, 0) + now
            self.left -= now * pattern.counts(len(self.left))
            if (supply := self.supplies[pattern.stock]) is not None:
                self.supplies[pattern.stock] = supply - now
            times -= now

    def _clipped(self, pattern: Pattern) -> Pattern:
        """The pattern without the copies that are no longer wanted."""
        left = self.left.copy()
        kept = []
        for cutout in pattern.cutouts:
            left[cutout.row] -= 1
            if left[cutout.row] >= 0:
                kept.append(cutout)
        if len(self.instance.bin) == 1:
            return in_a_row(self.instance.sizes, (cutout.row for cutout in kept), pattern.stock)
        return Pattern(tuple(kept), pattern.stock)

    def one_by_one(self, propose: Proposer) -> Iterator[tuple[Pattern, int]]:
        """Cuts the pattern that gives most for its cost as often as it can, and so on."""
        while usable := [pattern for pattern in propose(self.left) if self.most_often(pattern)]:
            best = min(usable, key=self._cost_per_volume)
            times = self.most_often(best)
            self.cut(best, times)
            yield best, times

    def _cost_per_volume(self, pattern: Pattern) -> Fraction:
        volume = sum(math.prod(cutout.size) for cutout in pattern.cutouts)
        return Fraction(self.instance.bin_types[pattern.stock].cost, volume)


def first_fit(instance: Instance) -> Proposer:
    """The proposer that fills each stock with the largest items first."""
    types = instance.bin_types
    if instance.dimensions == 3:
        return lambda left: (in_blocks(instance, each, left) for each in types)
    shapes = Shapes(instance)
    return lambda left: (shapes.on_shelves(each.size, left, each.row) for each in types)
