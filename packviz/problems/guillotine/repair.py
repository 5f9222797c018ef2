"""Mends the cuts of one sheet."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial

from packviz.methods import gap_filling
from packviz.methods.knapsack_base import by_yield
from packviz.packing.counts import with_the_rest
from packviz.packing.guillotine_cuts import can_be_cut
from packviz.packing.instance import Instance, Size
from packviz.packing.layout import Bin, Layout, Placement, defects_of
from packviz.solver.control import Control

MOST_FILLED_IN = 60
"""The most pieces that filling gaps adds. Each is checked for its cuts, while the editor waits."""


def _if_it_can_be_cut(instance: Instance, bin: Bin, new: Placement) -> Placement | None:
    return new if can_be_cut(instance, replace(bin, placements=(*bin.placements, new))) else None


def _has_room(gaps: Sequence[gap_filling.Gap], sizes: Sequence[Size]) -> bool:
    return any(gap.spare(size) >= 0 for size in sizes for gap in gaps)


def fill_gaps(instance: Instance, layout: Layout, control: Control) -> Layout:
    """The layout with its gaps filled, by the items of most value for their area first."""
    bin = layout.bins[0] if layout.bins else Bin(1, instance.bin_size)
    return filled_in_order(instance, bin, by_yield(instance), control)


def filled_in_order(instance: Instance, bin: Bin, rows: Iterable[int], control: Control) -> Layout:
    """The layout of a sheet whose gaps are filled with copies of one item after another."""
    free = gap_filling.gaps_of(bin, control, defects_of(instance, bin))
    most = len(bin.placements) + MOST_FILLED_IN
    for row in rows:
        while len(bin.placements) < most and control.may_go_on():
            if not _has_room(free, instance.fitting_orientations(row)):
                break
            waiting = [p for p in with_the_rest(instance, [bin]).unplaced if p.item == row]
            found = waiting and gap_filling.best_place(
                instance, waiting[0], [bin], [free], partial(_if_it_can_be_cut, instance)
            )
            if not found:
                break
            bin = replace(bin, placements=(*bin.placements, found[1]))
            free = gap_filling.around(free, found[1])
    return with_the_rest(instance, [bin])
