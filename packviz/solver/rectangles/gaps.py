"""Fits loose pieces into the gaps of a layout: each where it leaves the least room to spare."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from packviz.model.instance import Instance, Piece
from packviz.model.layout import Bin, Layout, Placement
from packviz.solver.control import Control
from packviz.solver.rectangles.cuts import cuts_of

CORNERS = ((False, False), (True, False), (False, True), (True, True))


class Gap(NamedTuple):
    left: int
    bottom: int
    right: int
    top: int

    def within(self, other: "Gap") -> bool:
        return (
            other.left <= self.left
            and other.bottom <= self.bottom
            and self.right <= other.right
            and self.top <= other.top
        )


def fill_gaps(instance: Instance, layout: Layout, control: Control) -> Layout:
    """Once time is up, each piece that is left gets a new bin."""
    if not layout.unplaced:
        return layout
    bins = list(layout.bins)
    gaps = [_gaps_of(bin) if control.may_go_on() else [] for bin in bins]
    sizes = instance.sizes
    for piece in sorted(layout.unplaced, key=lambda p: -sizes[p.item][0] * sizes[p.item][1]):
        found = _best_place(instance, piece, bins, gaps) if control.may_go_on() else None
        if found is None:
            found = (
                len(bins),
                Placement(piece, (0, 0), instance.fitting_orientations(piece.item)[0]),
            )
            bins.append(Bin(len(bins) + 1, instance.bin_size))
            gaps.append(_gaps_of(bins[-1]))
        index, placement = found
        bins[index] = replace(bins[index], placements=(*bins[index].placements, placement))
        gaps[index] = _around(gaps[index], placement)
    return Layout(tuple(bins))


def _best_place(
    instance: Instance, piece: Piece, bins: list[Bin], gaps: list[list[Gap]]
) -> tuple[int, Placement] | None:
    fitting = [
        (min(gap.right - gap.left - w, gap.top - gap.bottom - h), index, gap, (w, h))
        for w, h in instance.fitting_orientations(piece.item)
        for index, own in enumerate(gaps)
        for gap in own
        if gap.right - gap.left >= w and gap.top - gap.bottom >= h
    ]
    # Under the guillotine rule another corner of a gap may do, if no lower left one does.
    for (right, top), (_, index, gap, (w, h)) in product(CORNERS, sorted(fitting)):
        corner = gap.right - w if right else gap.left, gap.top - h if top else gap.bottom
        placement = Placement(piece, corner, (w, h))
        with_it = replace(bins[index], placements=(*bins[index].placements, placement))
        if not instance.guillotine or cuts_of(with_it, kerf=0) is not None:
            return index, placement
    return None


def _gaps_of(bin: Bin) -> list[Gap]:
    """The largest empty rectangles, which overlap each other."""
    gaps = [Gap(0, 0, bin.size[0], bin.size[1])]
    for placement in bin.placements:
        gaps = _around(gaps, placement)
    return gaps


def _around(gaps: list[Gap], placement: Placement) -> list[Gap]:
    _, (x, y), (width, height) = placement
    kept: list[Gap] = []
    parts: set[Gap] = set()
    for gap in gaps:
        if x < gap.right and gap.left < x + width and y < gap.top and gap.bottom < y + height:
            parts.update(_beside(gap, Gap(x, y, x + width, y + height)))
        else:
            kept.append(gap)
    others = [*kept, *parts]
    return kept + sorted(p for p in parts if not any(p != o and p.within(o) for o in others))


def _beside(gap: Gap, taken: Gap) -> Iterator[Gap]:
    for part in (
        gap._replace(right=taken.left),
        gap._replace(left=taken.right),
        gap._replace(top=taken.bottom),
        gap._replace(bottom=taken.top),
    ):
        if part.left < part.right and part.bottom < part.top:
            yield part
