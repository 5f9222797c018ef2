"""L0 to L3, in the symbols of Martello and Vigo (1998)."""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from packviz.common.words import count
from packviz.methods.bin_count_bounds import rectangles
from packviz.methods.bin_count_bounds.rectangles import ceiling
from packviz.packing.proof_figures import Group, Poured, Region, Shape, SizeMap, added
from packviz.problems.rectangles.proofs.base import RectangleArgument, sorted_into
from packviz.solver.proof import Proof, Setting, Threshold


class Way(NamedTuple):
    """The words for one of the two directions in which a bound is applied.

    L1 and L2 hold for wide items, and with the axes swapped for tall ones.
    """

    axis: int
    wide: str
    width: str
    height: str
    above: str
    beside: str

    def region(self, *ends: float) -> Region:
        """The region with these ranges of "width" and "height", in the bin's own axes."""
        first, second = ends[:2], ends[2:]
        if self.axis:
            first, second = second, first
        return first[0], first[1], second[0], second[1]


WAYS = (
    Way(axis=0, wide="wide", width="width", height="height", above="above", beside="beside"),
    Way(axis=1, wide="tall", width="height", height="width", above="beside", beside="above"),
)
WAY_CHOICE = Threshold("Look at", (0, 1), lambda axis: f"{WAYS[axis].wide} items", is_choice=True)


def over(length: int) -> float:
    """The edge of a region, between two whole lengths."""
    return length + 0.5


def at_least(name: str, base: int, *extras: int) -> tuple[int, str]:
    """A bound that is `base` plus the largest positive extra, and its formula as text."""
    value = base + max(0, *extras)
    listed = ", ".join(f"{extra}".replace("-", "−") for extra in extras)
    return value, f"{name} = {base} + max(0, {listed}) = {value}"


def division_text(over: str, less: str, per: str, result: int) -> str:
    """The text of the division (over − less) / per, rounded up."""
    so = ", so none" if result <= 0 else ""
    return f"({over} − {less}) / {per}, rounded up, is {result}{so}".replace("-", "−")


class Area(RectangleArgument):
    """L0: the items' area over that of a bin."""

    name = "L0"
    title = "Area"
    turning = ""
    idea = "Even if the items could be poured, the bins would have to hold their area."

    def proof(self, setting: Setting) -> Proof:
        shapes = self.whole_items()
        room = self.instance.bin_volume
        area = sum(shape.volume * shape.copies for shape in shapes)
        working = [
            f"The items cover {added(shapes, self.product, self.area(area))}.",
            f"A bin holds {self.product(Shape('', self.instance.bin_size))} = {self.area(room)}.",
            f"L0 = {self.area(area)} over {self.area(room)}, rounded up = {ceiling(area, room)}",
        ]
        groups = [Group("All", "count with their area", shapes)]
        return Proof(ceiling(area, room), working, groups, Poured(area / room))


class ThresholdArgument(RectangleArgument):
    """An argument that sorts the shapes into sets by thresholds on their sides."""

    @cached_property
    def shapes(self) -> list[Shape]:
        return self.fixed_shapes()

    @cached_property
    def both_ways(self) -> tuple[rectangles.FixedRectangles, rectangles.FixedRectangles]:
        shapes = rectangles.fixed_shapes(self.instance)
        return shapes, shapes.mirrored()

    def size_map(self, cuts: dict[int, int]) -> SizeMap:
        """The map of sizes, with marks for the thresholds that `cuts` gives by axis."""
        marks = []
        for axis, side in enumerate(self.instance.bin_size):
            lengths = [side, *([cuts[axis], side - cuts[axis]] if axis in cuts else [])]
            marks.append({**{float(x): self.show(x) for x in lengths}, side / 2: "half"})
        return SizeMap(marks)


class Stacks(ThresholdArgument):
    """L1: items that are over half as wide as the bin can only be stacked."""

    name = "L1"
    title = "Stacks"
    idea = (
        "Items over half as wide as the bin cannot stand side by side, so only their heights"
        " matter. The same holds for tall items and their widths."
    )

    def best(self) -> Setting:
        found = [rectangles.wide_items_at(shapes) for shapes in self.both_ways]
        axis = max((0, 1), key=lambda axis: found[axis].value)
        return axis, *found[axis].thresholds

    def dials(self, setting: Setting) -> list[Threshold]:
        axis, p = setting
        return [
            WAY_CHOICE,
            self.threshold(f"Least {WAYS[axis].height} (p)", 1 - axis, self.shapes, p),
        ]

    def proof(self, setting: Setting) -> Proof:
        way = WAYS[setting[0]]
        p = setting[1]
        across = way.axis
        up = 1 - way.axis
        show = self.show
        width, height = self.instance.bin_size[across], self.instance.bin_size[up]

        def stacked(low: int, high: int) -> tuple[Callable[[Shape], bool], Region]:
            def belongs(s: Shape) -> bool:
                return 2 * s.size[across] > width and low < s.size[up] <= high

            return belongs, way.region(over(width // 2), width, over(low), over(high))

        half = height // 2
        top = max(height - p, height // 2)
        groups = j1, j2, j3, _ = sorted_into(
            self.shapes,
            (
                "J1",
                f"{way.wide}, {way.height} over {show(top)}: no room for J3",
                *stacked(top, height),
            ),
            ("J2", f"{way.wide}, {way.height} over half: room for some of J3", *stacked(half, top)),
            ("J3", f"{way.wide}, {way.height} from {show(p)} up to half", *stacked(p - 1, half)),
        )
        needed = sum(s.size[up] * s.copies for s in j3.shapes)
        free = sum((height - s.size[up]) * s.copies for s in j2.shapes)
        places = sum((height - s.size[up]) // p * s.copies for s in j2.shapes)
        by_length = ceiling(needed - free, height)
        by_number = ceiling(j3.copies - places, height // p)
        heights = added(j3.shapes, lambda s: show(s.size[up]), show(needed))
        value, result = at_least("L1", j1.copies + j2.copies, by_length, by_number)
        working = [
            f"No two of J1 and J2 share a bin: {j1.copies} + {j2.copies} bins.",
            f"By {way.height}: J3 needs {heights};"
            f" {show(free)} is free {way.above} J2. More bins:"
            f" {division_text(show(needed), show(free), show(height), by_length)}.",
            f"By number: J3 has {j3.copies}; at most {places} fit {way.above} J2, and"
            f" {height // p} into a bin. More bins:"
            f" {division_text(str(j3.copies), str(places), str(height // p), by_number)}.",
            result,
        ]
        return Proof(value, working, groups, self.size_map({up: p}))


class LostRoom(ThresholdArgument):
    """L2: the room beside a very wide item is lost to the items of width q or more."""

    name = "L2"
    title = "Lost room"
    idea = (
        "Start with the bins of L1. Beside a very wide item nothing of width q or more fits, so"
        " that room is lost; whatever area does not fit into the rest needs more bins. The same"
        " holds above very tall items."
    )

    def best(self) -> Setting:
        found = [rectangles.wide_items_and_area_at(shapes) for shapes in self.both_ways]
        axis = max((0, 1), key=lambda axis: found[axis].value)
        return axis, *found[axis].thresholds

    def dials(self, setting: Setting) -> list[Threshold]:
        axis, q = setting
        return [WAY_CHOICE, self.threshold(f"Least {WAYS[axis].width} (q)", axis, self.shapes, q)]

    def proof(self, setting: Setting) -> Proof:
        way = WAYS[setting[0]]
        q = setting[1]
        across = way.axis
        up = 1 - way.axis
        show = self.show
        area = self.area
        width, height = self.instance.bin_size[across], self.instance.bin_size[up]

        def between(low: int, high: int) -> tuple[Callable[[Shape], bool], Region]:
            def belongs(s: Shape) -> bool:
                return low < s.size[across] <= high

            return belongs, way.region(over(low), over(high), 0, height)

        half = width // 2
        top = max(width - q, width // 2)
        groups = k1, k2, k3, _ = sorted_into(
            self.shapes,
            (
                "K1",
                f"{way.width} over {show(top)}: none of K3 fits {way.beside}",
                *between(top, width),
            ),
            ("K2", f"{way.width} over half", *between(half, top)),
            ("K3", f"{way.width} from {show(q)} up to half", *between(q - 1, half)),
        )
        stacks = rectangles.wide_items(self.both_ways[across])
        others = [*k2.shapes, *k3.shapes]
        taken = sum(s.size[up] * s.copies for s in k1.shapes)
        free = (stacks * height - taken) * width
        needed = sum(s.volume * s.copies for s in others)
        more = ceiling(needed - free, width * height)
        heights = added(k1.shapes, lambda s: show(s.size[up]), show(taken))
        value, result = at_least("L2", stacks, more)
        working = [
            f"By L1, the {way.wide} items of K1 and K2 need {count(stacks, 'bin')}.",
            f"K1 blocks a {way.height} of {heights}, which leaves an area of"
            f" ({stacks} · {show(height)} − {show(taken)}) × {show(width)} = {area(free)}.",
            f"K2 and K3 cover {added(others, self.product, area(needed))}. More bins:"
            f" {division_text(area(needed), area(free), area(width * height), more)}.",
            result,
        ]
        return Proof(value, working, groups, self.size_map({across: q}))


class LargeAndSmall(ThresholdArgument):
    """L3: each large item needs a bin, and only so many small ones fit around it."""

    name = "L3"
    title = "Large and small"
    idea = (
        "Each large item needs its own bin. Shrink the small items to q × p, and count how many"
        " fit around the large ones; the others need more bins."
    )

    def best(self) -> Setting:
        return rectangles.large_and_small_items_at(self.both_ways[0]).thresholds

    def dials(self, setting: Setting) -> list[Threshold]:
        return [
            self.threshold("Least height (p)", 1, self.shapes, setting[0]),
            self.threshold("Least width (q)", 0, self.shapes, setting[1]),
        ]

    def proof(self, setting: Setting) -> Proof:
        p, q = setting
        bin = np.array(self.instance.bin_size)
        width, height = self.instance.bin_size
        small = f"{self.show(q)} × {self.show(p)}"

        def between(low: Setting, high: Setting) -> tuple[Callable[[Shape], bool], Region]:
            def belongs(s: Shape) -> bool:
                return low[0] < s.size[0] <= high[0] and low[1] < s.size[1] <= high[1]

            return belongs, (over(low[0]), over(high[0]), over(low[1]), over(high[1]))

        half = tuple((bin // 2).tolist())
        top = tuple(np.maximum(bin - (q, p), bin // 2).tolist())
        i1, i2, i3, rest = sorted_into(
            self.shapes,
            ("I1", f"large, with no room for {small} around it", *between(top, (width, height))),
            ("I2", "large: over half the bin both ways", *between(half, (width, height))),
            (
                "I3",
                f"small, but at least {small}; counts as just that",
                *between((q - 1, p - 1), half),
            ),
        )
        rows, columns = height // p, width // q

        def around(s: Shape) -> int:
            beside, above = (width - s.size[0]) // q, (height - s.size[1]) // p
            return rows * beside + columns * above - above * beside

        places = sum(around(s) * s.copies for s in i2.shapes)
        more = ceiling(i3.copies - places, rows * columns)
        value, result = at_least("L3", i1.copies + i2.copies, more)
        working = [
            f"No two of I1 and I2 share a bin: {i1.copies} + {i2.copies} bins.",
            f"Pieces of {small} that fit around I2:"
            f" {added(i2.shapes, lambda s: str(around(s)), str(places))}.",
            f"I3 has {i3.copies}, and an empty bin takes {columns} × {rows}. More bins:"
            f" {division_text(str(i3.copies), str(places), str(rows * columns), more)}.",
            result,
        ]
        i3 = i3._replace(shapes=[s._replace(counts_as=(q, p)) for s in i3.shapes])
        return Proof(value, working, [i1, i2, i3, rest], self.size_map({0: q, 1: p}))
