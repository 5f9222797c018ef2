"""Three exact stages around defects: the recursions of section 9.2.2 of Scheithauer (2018).

Vertical cuts part the sheet into segments, horizontal ones a segment into strips, and vertical
ones a strip into items that are exactly as high as it is. In the book's letters:

- h(l) is the most value from a clean strip of length l, for each height of strip;
- H is the most value from a strip: the sum of h over its clean stretches;
- G(y) is the most value from a segment up to the height y;
- F(x) is the most value from the sheet up to x.

Here G(y) may also be G(y - 1), and F(x) may be F(x - 1). The book's recursions lack these steps,
without which a cut cannot move up to the edge of a defect.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from packviz.methods.dynamic_programming.points import MOST_CELLS, allocation_points
from packviz.methods.heuristic import HALTED
from packviz.methods.patterns import Cutout, Shapes
from packviz.packing.instance import Instance
from packviz.problems.guillotine.defects.board_table import BOTTOM, LEFT, RIGHT, TOP, defect_table
from packviz.solver.compiled import INT, INT_LIST, INT_TABLE, Ints, kernel, lean_helper
from packviz.solver.control import Control, Halted

ANY, SHORT, SINGLE = "any", "short", "items"
"""The sets of segment lengths: all, the sums of item lengths up to the longest, or just those."""
NO_ITEM = -1


@kernel(INT(INT_LIST, INT_LIST, INT_LIST, INT_LIST))
def fill_clean_strip(lengths: Ints, values: Ints, h: Ints, last_item: Ints) -> int:
    """Fills in h for the items of one height, which is a knapsack, and the last item of each."""
    for room in range(1, len(h)):
        h[room] = h[room - 1]
        for item in range(len(lengths)):
            if lengths[item] <= room and values[item] + h[room - lengths[item]] > h[room]:
                h[room] = values[item] + h[room - lengths[item]]
                last_item[room] = item
    return 0


@lean_helper
def clean_stretches(
    defects: Ints, left: int, right: int, bottom: int, top: int, stretches: Ints
) -> int:
    """Writes where each clean stretch of a strip starts and ends, and returns their number."""
    count = 0
    start = left
    for row in range(len(defects)):
        is_across = defects[row, LEFT] < right and left < defects[row, RIGHT]
        if is_across and defects[row, BOTTOM] < top and bottom < defects[row, TOP]:
            if start < defects[row, LEFT]:
                stretches[count, 0], stretches[count, 1] = start, defects[row, LEFT]
                count += 1
            start = max(start, defects[row, LEFT], defects[row, RIGHT])
    if start < right:
        stretches[count, 0], stretches[count, 1] = start, right
        count += 1
    return count


@lean_helper
def _segment(
    left: int, right: int, heights: Ints, h: Ints, defects: Ints, stretches: Ints, g: Ints
) -> int:
    """Recursion (9.9). It fills in G as row 0 of `g`, and H for each height as the other rows."""
    for y in range(1, g.shape[1]):
        g[0, y] = g[0, y - 1]
        for k in range(len(heights)):
            if heights[k] <= y:
                strip = 0
                for row in range(
                    clean_stretches(defects, left, right, y - heights[k], y, stretches)
                ):
                    strip += h[k, stretches[row, 1] - stretches[row, 0]]
                g[1 + k, y] = strip
                g[0, y] = max(g[0, y], strip + g[0, y - heights[k]])
    return int(g[0, -1])


@kernel(INT(INT, INT, INT_LIST, INT_TABLE, INT_TABLE, INT_TABLE))
def fill_segment(left: int, right: int, heights: Ints, h: Ints, defects: Ints, g: Ints) -> int:
    """Fills in G and H for one segment again, to show them or to trace its strips back."""
    stretches = np.zeros((len(defects) + 1, 2), np.int64)
    return _segment(left, right, heights, h, defects, stretches, g)


@kernel(INT(INT_LIST, INT_LIST, INT_TABLE, INT_TABLE, INT_TABLE, INT_TABLE, INT_LIST, INT_LIST))
def fill_sheet(
    lengths: Ints,
    heights: Ints,
    h: Ints,
    defects: Ints,
    g: Ints,
    segments: Ints,
    f: Ints,
    halt: Ints,
) -> int:
    """Fills in F, and in `segments` the value of the segment of each length that ends at each x."""
    stretches = np.zeros((len(defects) + 1, 2), np.int64)
    for x in range(1, len(f)):
        f[x] = f[x - 1]
        for j in range(len(lengths)):
            if halt[0]:
                return HALTED
            if lengths[j] <= x:
                segments[x, j] = _segment(x - lengths[j], x, heights, h, defects, stretches, g)
                f[x] = max(f[x], segments[x, j] + f[x - lengths[j]])
    return 0


KERNELS = (fill_clean_strip, fill_segment, fill_sheet)


def segment_lengths(instance: Instance, which: str) -> Ints:
    """The lengths that a segment may have, which the book calls R, from the shortest."""
    lengths = np.unique(Shapes(instance).widths)
    if which == SINGLE or not len(lengths):
        return lengths
    if which == ANY:
        return np.arange(lengths[0], instance.bin_size[0] + 1, dtype=np.int64)
    sums = allocation_points(lengths.tolist(), int(lengths[-1]), reduced=False)
    return lengths if sums is None else sums[1:].astype(np.int64)


def work_for(instance: Instance, which: str) -> int:
    """About how often a strip is tested against a defect."""
    width, height = instance.bin_size
    segments = int((width + 1.0 - segment_lengths(instance, which)).sum())
    strips = height * len(np.unique(Shapes(instance).heights))
    return segments * strips * (1 + len(instance.bin_types[0].defects))


def is_within(most_work: int, instance: Instance, which: str) -> bool:
    """Whether the tables fit into memory, and take at most so much work."""
    heights = len(np.unique(Shapes(instance).heights))
    if max(instance.bin_size) * (heights + 1) > MOST_CELLS:
        return False
    cells = instance.bin_size[0] * len(segment_lengths(instance, which))
    return cells <= MOST_CELLS and work_for(instance, which) <= most_work


class Strip(NamedTuple):
    """The part of a segment from `bottom` to `top`. Its height is the `k`-th of all heights."""

    left: int
    right: int
    bottom: int
    top: int
    k: int


class Segments:
    """The filled tables of a sheet, and the way back from them to a pattern."""

    def __init__(self, instance: Instance, which: str, control: Control) -> None:
        self.instance = instance
        self.width, self.height = instance.bin_size
        self.lengths = segment_lengths(instance, which)
        self._shapes = Shapes(instance)
        self.heights = np.unique(self._shapes.heights)
        self._defects = defect_table(instance)
        self.h = np.zeros((len(self.heights), self.width + 1), np.int64)
        self._last_item = np.full_like(self.h, NO_ITEM)
        self._fill_clean_strips(control)
        self.f = np.zeros(self.width + 1, np.int64)
        self._segments = np.zeros((self.width + 1, len(self.lengths)), np.int64)
        self.g = lru_cache(maxsize=256)(self._g)
        """G and H of the segment between two cuts, as `fill_segment` gives them."""
        for each in (fill_sheet, fill_segment):
            each.expect(work_for(instance, which), control)
        tables = self.h, self._defects, self._empty_g(), self._segments, self.f
        if fill_sheet(self.lengths, self.heights, *tables, control.halt) == HALTED:
            raise Halted

    def _ways_of(self, k: int) -> Ints:
        """The indices of the shapes that are as high as the k-th strips."""
        return np.flatnonzero(self._shapes.heights == self.heights[k])

    def _fill_clean_strips(self, control: Control) -> None:
        shapes = self._shapes
        values = np.array(self.instance.values, np.int64)[shapes.rows]
        fill_clean_strip.expect(self.width * len(values), control)
        for k in range(len(self.heights)):
            ways = self._ways_of(k)
            fill_clean_strip(shapes.widths[ways], values[ways], self.h[k], self._last_item[k])

    def _empty_g(self) -> Ints:
        return np.zeros((1 + len(self.heights), self.height + 1), np.int64)

    def _g(self, left: int, right: int) -> Ints:
        g = self._empty_g()
        fill_segment(left, right, self.heights, self.h, self._defects, g)
        return g

    def segments_to(self, x: int) -> dict[int, int]:
        """The value of each segment that ends at x, by its left end, from the shortest."""
        pairs = zip(self.lengths.tolist(), self._segments[x].tolist(), strict=True)
        return {x - length: value for length, value in pairs if length <= x}

    def last_cut(self, x: int) -> int | None:
        """Where the shortest best segment that ends at x starts; None if F(x - 1) is as good."""
        if self.f[x] == self.f[x - 1]:
            return None
        segments = self.segments_to(x).items()
        return next(left for left, value in segments if self.f[left] + value == self.f[x])

    def top_strip(self, left: int, right: int, y: int) -> Strip | None:
        """A segment's best strip that ends at the height y; None if G(y - 1) is as good."""
        g = self.g(left, right)
        if g[0, y] == g[0, y - 1]:
            return None
        return next(
            Strip(left, right, y - height, y, k)
            for k, height in enumerate(self.heights.tolist())
            if height <= y and g[0, y - height] + g[1 + k, y] == g[0, y]
        )

    def best_segments(self, x: int) -> list[tuple[int, int]]:
        """The ends of the segments that give F(x), from right to left."""
        found = []
        while x:
            left = self.last_cut(x)
            if left is not None:
                found.append((left, x))
            x = x - 1 if left is None else left
        return found

    def best_strips(self, left: int, right: int, y: int) -> list[Strip]:
        """The strips that give G(y) in a segment, from the top down."""
        found = []
        while y:
            strip = self.top_strip(left, right, y)
            if strip:
                found.append(strip)
            y = strip.bottom if strip else y - 1
        return found

    def stretches(self, strip: Strip) -> list[list[int]]:
        """Where each clean stretch of a strip starts and ends."""
        found = np.zeros((len(self._defects) + 1, 2), np.int64)
        count = clean_stretches(self._defects, *strip[:4], found)
        return list(found[:count].tolist())

    def strip_pattern(self, strip: Strip) -> list[Cutout]:
        """The items of a strip. In each clean stretch they start at the left."""
        ways = self._ways_of(strip.k)
        cutouts = []
        for x, end in self.stretches(strip):
            room = end - x
            while self.h[strip.k, room]:
                if (item := self._last_item[strip.k, room]) == NO_ITEM:
                    room -= 1
                    continue
                row, size = self._shapes.ways[ways[item]]
                cutouts.append(Cutout(row, (x, strip.bottom), size))
                x += size[0]
                room -= size[0]
        return cutouts

    def segment_pattern(self, left: int, right: int, y: int) -> list[Cutout]:
        strips = self.best_strips(left, right, y)
        return [cutout for strip in strips for cutout in self.strip_pattern(strip)]

    def pattern(self, x: int) -> list[Cutout]:
        """The pattern that gives F(x)."""
        segments = reversed(self.best_segments(x))
        return [cutout for ends in segments for cutout in self.segment_pattern(*ends, self.height)]
