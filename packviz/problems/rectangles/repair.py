"""Mends a packing of rectangles, and makes a quick one."""

from dataclasses import replace

from packviz.methods import gap_filling
from packviz.methods.next_fit import next_fit
from packviz.packing.guillotine_cuts import can_be_cut
from packviz.packing.instance import Instance
from packviz.packing.layout import Bin, Layout, Placement
from packviz.solver.control import Control


def fill_gaps(instance: Instance, layout: Layout, control: Control) -> Layout:
    """The layout with its loose pieces put into gaps.

    Each new place must leave the bin fit for the cuts that the instance asks for.
    """

    def if_it_can_be_cut(bin: Bin, new: Placement) -> Placement | None:
        with_it = replace(bin, placements=(*bin.placements, new))
        return new if can_be_cut(instance, with_it) else None

    return gap_filling.fill_gaps(instance, layout, control, if_it_can_be_cut)


def quick_packing(instance: Instance) -> Layout:
    """A packing that needs no kernel."""
    return next_fit(instance)
