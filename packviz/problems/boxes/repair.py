"""Mends a packing of boxes, and makes a quick one."""

from packviz.methods import gap_filling
from packviz.methods.gravity import dropped, settled
from packviz.methods.next_fit import next_fit
from packviz.packing.instance import Instance
from packviz.packing.layout import Layout
from packviz.solver.control import Control

__all__ = ["fill_gaps", "quick_packing", "settled"]


def fill_gaps(instance: Instance, layout: Layout, control: Control) -> Layout:
    """The layout with its loose pieces put into gaps.

    Each new box is dropped until it rests on something.
    """
    return gap_filling.fill_gaps(instance, layout, control, dropped)


def quick_packing(instance: Instance) -> Layout:
    """A packing that needs no kernel."""
    return next_fit(instance)
