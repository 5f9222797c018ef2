"""The builds of Wang's method: blocks of items, each made of two smaller blocks."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from packviz.methods.knapsack_base import by_yield, copies_that_fit
from packviz.methods.patterns import Cutout, Shapes
from packviz.packing.instance import Instance
from packviz.solver.compiled import Floats, Ints
from packviz.solver.control import Control, Halted

# Columns of a build. Two builds are joined along AXIS; a single item has NONE there, and its row
# as FIRST. The copies of each item follow.
WIDTH, HEIGHT, VALUE, AREA, AXIS, FIRST, SECOND, COPIES = range(8)
NONE = -1


class BuildLimits(NamedTuple):
    """A build may waste so much area, and a round keeps at most so many."""

    waste: float
    most: int
    bound: bool


class BuildRound(NamedTuple):
    """How many joins fitted, why some were dropped, and the indices of those that were kept."""

    fitting: int
    wasteful: int
    hopeless: int
    crowded: int
    new: range

    @property
    def duplicates(self) -> int:
        """The joins that gave the size and the items of another build."""
        return self.fitting - self.wasteful - self.hopeless - self.crowded - len(self.new)


class Builds:
    """`record` is the value to beat."""

    def __init__(
        self, instance: Instance, rules: BuildLimits, record: int, control: Control
    ) -> None:
        self.instance, self.rules, self.record, self.control = instance, rules, record, control
        self.rows = by_yield(instance)
        self.limits = np.array(copies_that_fit(instance), np.int64)[self.rows]
        self.values = np.array(instance.values, np.int64)[self.rows]
        self.areas = np.array(instance.sizes, np.int64).reshape(-1, 2)[self.rows].prod(axis=1)
        self.table = np.zeros((0, COPIES + len(self.rows)), np.int64)
        self._known: set[bytes] = set()
        self._tally = np.zeros(4, np.int64)

    def rounds(self) -> Iterator[BuildRound]:
        """Each joins the builds of the round before with all builds."""
        last = self._kept(self._sifted(self._singles()))
        while True:
            yield last
            if not last.new:
                return
            self._tally[:], found = 0, self.table[:0]
            for index in last.new:
                if not self.control.may_go_on():
                    raise Halted
                found = np.concatenate([found, self._sifted(self._joins(index))])
                if len(found) > 4 * self.rules.most:
                    found = self._most_promising(found)
            last = self._kept(found)

    def _singles(self) -> Ints:
        places = {row: place for place, row in enumerate(self.rows)}
        ways = [way for way in Shapes(self.instance).ways if way[0] in places]
        builds = np.zeros((len(ways), self.table.shape[1]), np.int64)
        for build, (row, (width, height)) in zip(builds, ways, strict=True):
            build[:SECOND] = width, height, self.instance.values[row], width * height, NONE, row
            build[COPIES + places[row]] = 1
        return builds

    def _joins(self, index: int) -> Ints:
        own, others, joins = self.table[index], self.table[: index + 1], []
        for axis in (WIDTH, HEIGHT):
            fitting = np.flatnonzero(others[:, axis] + own[axis] <= self.instance.bin_size[axis])
            joined = others[fitting] + own
            joined[:, 1 - axis] = np.maximum(others[fitting, 1 - axis], own[1 - axis])
            joined[:, AXIS], joined[:, FIRST], joined[:, SECOND] = axis, index, fitting
            joins.append(joined[(joined[:, COPIES:] <= self.limits).all(axis=1)])
        return np.concatenate(joins)

    def promise(self, builds: Ints) -> Floats:
        """Its value, and that of the items left if they were poured into the rest of the sheet."""
        room = self.instance.bin_volume - builds[:, WIDTH] * builds[:, HEIGHT]
        areas = (self.limits - builds[:, COPIES:]) * self.areas
        used = np.clip(room[:, None] - areas.cumsum(axis=1) + areas, 0, areas)
        return np.asarray(builds[:, VALUE] + used @ (self.values / self.areas) * (1 + 1e-12))

    def _sifted(self, builds: Ints) -> Ints:
        tidy = builds[builds[:, WIDTH] * builds[:, HEIGHT] - builds[:, AREA] <= self.rules.waste]
        hopeful = tidy[self.promise(tidy) >= self.record + 1] if self.rules.bound else tidy
        self._tally[:3] += len(builds), len(builds) - len(tidy), len(tidy) - len(hopeful)
        return hopeful

    def _most_promising(self, builds: Ints) -> Ints:
        """The most valuable comes first, and none that is known with its size and its items."""
        order = np.lexsort((-builds[:, VALUE], -np.floor(self.promise(builds))))
        order = np.append(builds[:, VALUE].argmax(), order) if len(order) else order
        keys = map(np.ndarray.tobytes, np.delete(builds[order], (AXIS, FIRST, SECOND), axis=1))
        new = {
            key: at for key, at in zip(keys, order.tolist(), strict=True) if key not in self._known
        }
        self._tally[3] += max(len(new) - self.rules.most, 0)
        return builds[list(new.values())[: self.rules.most]]

    def _kept(self, builds: Ints) -> BuildRound:
        builds, first = self._most_promising(builds), len(self.table)
        self._known.update(
            map(np.ndarray.tobytes, np.delete(builds, (AXIS, FIRST, SECOND), axis=1))
        )
        self.table = np.concatenate([self.table, builds])
        self.record = int(builds[:, VALUE].max(initial=self.record))
        fitting, wasteful, hopeless, crowded = self._tally.tolist()
        return BuildRound(fitting, wasteful, hopeless, crowded, range(first, len(self.table)))

    def pattern(self, index: int) -> list[Cutout]:
        waiting, cutouts = [(index, 0, 0)], []
        while waiting:
            index, x, y = waiting.pop()
            width, height, _, _, axis, first, second = self.table[index, :COPIES].tolist()
            if axis == NONE:
                cutouts.append(Cutout(first, (x, y), (width, height)))
            else:
                shift = int(self.table[first, axis])
                waiting += [(second, x + shift * (1 - axis), y + shift * axis), (first, x, y)]
        return cutouts
