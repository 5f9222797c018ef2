"""The lower bounds for lengths as arguments to follow."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from packviz.common.words import count
from packviz.methods.bin_count_bounds.dual_feasible import Function, bins_for
from packviz.methods.bin_count_bounds.lengths import Lengths
from packviz.methods.stacks.arguments import (
    StackArgument,
    figure,
    length_of,
    name_of,
    poured,
    total_of,
    where,
)
from packviz.methods.stacks.tables import sizes_of
from packviz.packing.proof_figures import Curves, Group, Shape, Stretch, added, decimal
from packviz.solver.compiled import Ints
from packviz.solver.proof import Proof, Setting, Threshold

LOST = -1
"""In a picture of bins, the number of the set for room that is lost."""
MOST_SLIDER_STEPS = 200
"""The most values that a threshold's slider offers one by one."""


class LengthArgument(StackArgument):
    """A bound's argument for one instance of lengths."""

    @cached_property
    def lengths(self) -> Lengths:
        return Lengths(sizes_of(self.instance)[:, 0], self.capacity)

    def sum_of(self, shapes: list[Shape]) -> str:
        """The shapes' lengths, added up in writing."""
        return added(shapes, name_of, self.show(total_of(shapes)))

    def each_share(self, shapes: list[Shape]) -> list[float]:
        """Each copy's length as a share of the bin."""
        return [length_of(s) / self.capacity for s in shapes for _ in range(s.copies)]


class TotalSize(LengthArgument):
    """L1: the total length over that of a bin."""

    name = "L1"
    title = "Total size"
    idea = "Even if items could be cut up and poured like water, they would fill so many bins."

    def value(self) -> int:
        return self.lengths.continuous()

    def proof(self, setting: Setting) -> Proof:
        shapes = self.bars()
        bin = self.show(self.capacity)
        total = total_of(shapes)
        working = [
            f"The items add up to {self.sum_of(shapes)}, and a bin holds {bin}.",
            f"L1 = {self.show(total)} / {bin}, rounded up = {self.value()}",
        ]
        shown = figure(poured(total / self.capacity, 0), "The items, poured into bins")
        return Proof(self.value(), working, [Group("All", "every item", shapes)], shown, self.frame)


class WithThreshold(LengthArgument):
    """An argument with a threshold p. `method` names the method of `Lengths` for its bound."""

    @property
    def bound(self) -> Callable[[Ints], Ints]:
        return getattr(self.lengths, self.method)  # type: ignore[no-any-return]

    method: str

    def value(self) -> int:
        return self.lengths.best(self.bound)[0]

    def best(self) -> Setting:
        return (self.lengths.best(self.bound)[1],)

    def dials(self, setting: Setting) -> list[Threshold]:
        every = range(1, (self.capacity + 1) // 2 + 1)
        tried = self.lengths.thresholds_for(self.bound).tolist()
        return [
            Threshold("Threshold p", every if len(every) <= MOST_SLIDER_STEPS else tried, self.show)
        ]

    def at(self, p: int) -> int:
        """The bound for the threshold p."""
        return int(self.bound(np.array([p]))[0])

    def groups(self, p: int, middle: bool) -> list[Group]:
        """The sets I1 to I3, and what is left out. Without `middle`, I2 takes in I3."""
        shapes = self.bars()
        top = self.capacity - p
        show = self.show
        half = self.capacity // 2 if middle else p - 1
        sets = [
            Group(
                "I1",
                f"over {show(top)}: no counted item fits beside",
                where(shapes, lambda w: w > top),
            ),
            Group(
                "I2",
                f"over half, up to {show(top)}" if middle else f"from {show(p)} to {show(top)}",
                where(shapes, lambda w: half < w <= top),
            ),
            Group("I3", f"from {show(p)} up to half", where(shapes, lambda w: p <= w <= half)),
        ]
        left_out = Group("", f"under {show(p)}: left out", where(shapes, lambda w: w < p))
        return [*(sets if middle else sets[:2]), left_out]

    def alone(self, group: Group) -> list[list[Stretch]]:
        """For the picture, a bin for each item of the group, with the rest of it lost."""
        return [[(share, 0), (1 - share, LOST)] for share in self.each_share([*group.shapes])]


class LostLength(WithThreshold):
    """MT1: the room beside an item that leaves less than p is lost."""

    name = "MT1"
    title = "Lost room"
    method = "mt1"
    idea = (
        "Leave out the items under p. An item that leaves less than p free then has its bin to"
        " itself, and the others are poured into more bins."
    )

    def proof(self, setting: Setting) -> Proof:
        value = self.at(setting[0])
        groups = self.groups(setting[0], middle=False)
        alone = groups[0].copies
        total = total_of(groups[1].shapes)
        working = [
            f"I1 takes {count(alone, 'bin')}. I2 adds up to {self.sum_of([*groups[1].shapes])}.",
            f"MT1 = {alone} + {self.show(total)} / {self.show(self.capacity)},"
            f" rounded up = {value}",
        ]
        rows = self.alone(groups[0]) + poured(total / self.capacity, 1)
        return Proof(value, working, groups, figure(rows, "Hatched room is lost"), self.frame)


class LargeAndSmallLengths(WithThreshold):
    """MT2: small items are poured into the room beside the large ones."""

    name = "MT2"
    title = "Large and small"
    method = "mt2"
    idea = (
        "No two items of over half a bin go together. The small ones from p on are poured into the"
        " room beside them, where that is at least p, and what is left over needs more bins."
    )

    def proof(self, setting: Setting) -> Proof:
        value = self.at(setting[0])
        groups = self.groups(setting[0], middle=True)
        show = self.show
        alone, large, small = groups[:3]
        room = large.copies * self.capacity - total_of(large.shapes)
        over = max(total_of(small.shapes) - room, 0)
        working = [
            f"I1 and I2 take {alone.copies} + {large.copies} bins; I2 leaves {show(room)} free.",
            f"I3 adds up to {self.sum_of([*small.shapes])}, so {show(over)} is left over.",
            f"MT2 = {alone.copies + large.copies} + {show(over)} / {show(self.capacity)},"
            f" rounded up = {value}",
        ]
        rows = self.alone(alone)
        rest = total_of(small.shapes) / self.capacity
        for share in self.each_share([*large.shapes]):
            rows.append([(share, 1), (min(rest, 1 - share), 2)])
            rest -= rows[-1][1][0]
        rows += poured(over / self.capacity, 2)
        return Proof(value, working, groups, figure(rows, "Hatched room is lost"), self.frame)


class Counting(WithThreshold):
    """LS: only so many items of size p fit beside a large one, or into a bin."""

    name = "LS"
    title = "Counting"
    method = "counting"
    idea = (
        "As in MT2, but the small items stay whole. Each counts as one of size p, and only so many"
        " of those fit beside a large item, or into an empty bin."
    )

    def proof(self, setting: Setting) -> Proof:
        (p,) = setting
        groups = self.groups(setting[0], middle=True)
        alone, large, small = groups[:3]
        each = self.capacity // p
        sizes = [length_of(shape) for shape in large.shapes for _ in range(shape.copies)]
        rows = self.alone(alone)
        rest = small.copies
        unit = (p / self.capacity, 2)
        for size in sizes:
            beside = min(rest, (self.capacity - size) // p)
            rows.append([(size / self.capacity, 1), *[unit] * beside])
            rest -= beside
        rows += [[unit] * min(each, rest - done) for done in range(0, rest, each)]
        working = [
            f"I1 and I2 take {alone.copies} + {large.copies} bins. Of the {small.copies} in I3,"
            f" {small.copies - rest} fit beside I2, and an empty bin holds {each} at most.",
            f"LS = {alone.copies + large.copies} + {rest} / {each}, rounded up = {self.at(p)}",
        ]
        return Proof(
            self.at(p), working, groups, figure(rows, "I3, each cut down to p"), self.frame
        )


class RescaledLengths(LengthArgument):
    """DFF: the total length after a dual feasible function has given each item a new one."""

    name = "DFF"
    title = "New sizes"
    idea = (
        "A dual feasible function gives each size a new one, so that what fitted into a bin still"
        " does. Every packing stays a packing, so the new total is a bound too."
    )

    @cached_property
    def totals(self) -> list[tuple[Function, float]]:
        """Each function that was tried, with the total of the new sizes in bins."""
        return sorted(self.lengths.rescaled().items())

    def value(self) -> int:
        return bins_for(self.totals[self.best()[0]][1])

    def best(self) -> Setting:
        return (int(np.argmax([total for _, total in self.totals])),)

    def dials(self, setting: Setting) -> list[Threshold]:
        return [
            Threshold(
                "Sizes", range(len(self.totals)), lambda i: self.totals[i][0].words(self.show)
            )
        ]

    def proof(self, setting: Setting) -> Proof:
        function, total = self.totals[setting[0]]
        old = self.bars()
        shares = function.shares(np.array([*map(length_of, old)], np.int64), self.capacity).tolist()
        new = {
            shape._replace(counts_as=(share * self.frame[0], self.frame[1])): share
            for shape, share in zip(old, shares, strict=True)
        }
        counted = [shape for shape in new if new[shape]]
        grown = [s for s in counted if new[s] > (1 + 1e-9) * length_of(s) / self.capacity]
        new_total = added(counted, lambda shape: decimal(new[shape]), decimal(total), "≈")
        working = [
            f"Sizes: {function.meaning(self.show)}.",
            f"As they are, the items fill {decimal(total_of(old) / self.capacity)} bins. With their"
            f" new sizes they fill {new_total}.",
            f"DFF = {decimal(total)}, rounded up = {bins_for(total)}",
        ]
        groups = [
            Group("More", "count for more than their size", grown),
            Group(
                "Less", "count for their size or less", [s for s in counted if s not in {*grown}]
            ),
            Group("", "count for nothing", [shape for shape in new if not new[shape]]),
        ]
        curves = Curves([function.curve(self.capacity)], ["Sizes"])
        return Proof(bins_for(total), working, groups, curves, self.frame)
