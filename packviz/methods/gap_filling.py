"""Fits loose pieces into the gaps of a layout: each where it leaves the least room to spare."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import product
from operator import add, le, lt, sub
from typing import NamedTuple

from packviz.packing.defects import DefectArea
from packviz.packing.instance import Instance, Piece, Size
from packviz.packing.layout import Bin, Layout, Placement, defects_of
from packviz.solver.control import Control

Judge = Callable[[Bin, Placement], Placement | None]
"""A problem's say on a free place: it may take it, shift it or refuse it."""


class Gap(NamedTuple):
    """An empty rectangle or box, from one corner to the opposite one."""

    low: Size
    high: Size

    def within(self, other: "Gap") -> bool:
        return all(map(le, other.low, self.low)) and all(map(le, self.high, other.high))

    def meets(self, other: "Gap") -> bool:
        return all(map(lt, other.low, self.high)) and all(map(lt, self.low, other.high))

    def spare(self, size: Size) -> int:
        """The least that is left over along any axis; below 0 if the size does not fit."""
        return int(min(map(sub, map(sub, self.high, self.low), size)))


def fill_gaps(instance: Instance, layout: Layout, control: Control, judge: Judge) -> Layout:
    """The layout with all pieces placed, largest first. Once time is up, each gets a new bin."""
    if not layout.unplaced:
        return layout
    bins = list(layout.bins)
    gaps = [gaps_of(bin, control, defects_of(instance, bin)) for bin in bins]
    defects = instance.bin_types[0].defects
    empty = gaps_of(Bin(0, instance.bin_size), control, defects)
    for piece in sorted(layout.unplaced, key=lambda p: -math.prod(instance.sizes[p.item])):
        found = best_place(instance, piece, bins, gaps, judge) if control.may_go_on() else None
        if found is None:
            size = instance.fitting_orientations(piece.item)[0]
            corner = min(gap.low for gap in empty if gap.spare(size) >= 0)
            found = len(bins), Placement(piece, corner, size)
            bins.append(Bin(len(bins) + 1, instance.bin_size))
            gaps.append(empty)
        index, placement = found
        bins[index] = replace(bins[index], placements=(*bins[index].placements, placement))
        gaps[index] = around(gaps[index], placement) if control.may_go_on() else []
    return Layout(tuple(bins))


def best_place(
    instance: Instance, piece: Piece, bins: list[Bin], gaps: list[list[Gap]], judge: Judge
) -> tuple[int, Placement] | None:
    """The index of the bin and the tightest place for a piece that `judge` accepts, if any."""
    fitting = [
        (spare, index, gap, size)
        for size in instance.fitting_orientations(piece.item)
        for index, own in enumerate(gaps)
        for gap in own
        if (spare := gap.spare(size)) >= 0
    ]
    # Under the guillotine rule another corner of a gap may do, if no lower left one does.
    corners = product((False, True), repeat=len(instance.bin))
    for far, (_, index, gap, size) in product(corners, sorted(fitting)):
        ends = zip(far[::-1], gap.low, gap.high, size, strict=True)
        corner = tuple(high - side if is_far else low for is_far, low, high, side in ends)
        if placement := judge(bins[index], Placement(piece, corner, size)):
            return index, placement
    return None


def gaps_of(bin: Bin, control: Control, defects: Sequence[DefectArea] = ()) -> list[Gap]:
    """The largest empty rectangles or boxes, which overlap each other."""
    gaps = [Gap((0,) * len(bin.size), bin.size)]
    for defect in defects:
        gaps = around(gaps, defect)
    for placement in bin.placements:
        gaps = around(gaps, placement) if control.may_go_on() else []
    return gaps


def around(gaps: list[Gap], placement: Placement | DefectArea) -> list[Gap]:
    """The gaps that are left around a piece or a defect."""
    taken = Gap(placement.position, tuple(map(add, placement.position, placement.size)))
    kept: list[Gap] = []
    parts: set[Gap] = set()
    for gap in gaps:
        if gap.meets(taken):
            parts.update(_beside(gap, taken))
        else:
            kept.append(gap)
    # Only a gap that touches the piece can hold one of the new parts.
    touching = Gap(tuple(x - 1 for x in taken.low), tuple(x + 1 for x in taken.high))
    others = [*filter(touching.meets, kept), *parts]
    return kept + sorted(p for p in parts if not any(p != o and p.within(o) for o in others))


def _beside(gap: Gap, taken: Gap) -> Iterator[Gap]:
    """The parts of a gap on each side of a block that reaches into it."""
    for axis, (low, high) in enumerate(zip(taken.low, taken.high, strict=True)):
        if gap.low[axis] < low:
            yield Gap(gap.low, (*gap.high[:axis], low, *gap.high[axis + 1 :]))
        if high < gap.high[axis]:
            yield Gap((*gap.low[:axis], high, *gap.low[axis + 1 :]), gap.high)
