"""Mends a packing of a strip, and makes a quick one."""

from packviz.methods import gap_filling
from packviz.packing.instance import Instance
from packviz.packing.layout import Bin, Layout, Placement, top_of
from packviz.problems.strips.base import (
    all_in_rows,
    in_rows,
    strip_of,
)
from packviz.solver.control import Control

MOST_MENDED = 300
"""The most loose pieces that are fitted into gaps. More would take too long, and go on top."""


def fill_gaps(instance: Instance, layout: Layout, control: Control) -> Layout:
    """The layout with its loose pieces put in, largest first, each where its top is lowest."""
    placed = [placement for bin in layout.bins for placement in bin.placements]
    loose = sorted(layout.unplaced, key=lambda p: instance.share(instance.sizes[p.item]))
    above_all = top_of(placed) + len(loose) * instance.bin_size[1]
    free = (
        gap_filling.gaps_of(Bin(1, (instance.bin_size[0], above_all), tuple(placed)), control)
        if loose
        else []
    )
    while 0 < len(loose) <= MOST_MENDED and control.may_go_on():
        ways = instance.fitting_orientations(loose[-1].item)
        fitting = (Placement(loose[-1], g.low, s) for g in free for s in ways if g.spare(s) >= 0)
        placed.append(min(fitting, key=lambda p: (top_of([p]), p.position)))
        free = gap_filling.around(free, placed[-1])
        loose = loose[:-1]
    return strip_of(instance, placed + in_rows(instance, loose, top_of(placed)))


def quick_packing(instance: Instance) -> Layout:
    """A packing that needs no kernel."""
    return all_in_rows(instance)
