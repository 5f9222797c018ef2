"""Mends a cutting plan."""

import numpy as np

from packviz.methods.gravity import settled
from packviz.methods.patterns import laid_out
from packviz.packing.counts import still_left, supplies_left
from packviz.packing.instance import Instance
from packviz.packing.layout import Layout
from packviz.problems.stock.plan import CuttingPlan, first_fit
from packviz.solver.control import Control

__all__ = ["fill_gaps", "settled"]


def fill_gaps(instance: Instance, layout: Layout, control: Control) -> Layout:
    """The layout with patterns added, by first fit, for what is missing."""
    plan = CuttingPlan(instance)
    old = layout.used_bins
    plan.left = np.array(still_left(instance, old), np.int64)
    plan.supplies = supplies_left(instance, old)
    for _ in plan.one_by_one(first_fit(instance)):
        if not control.may_go_on():
            break
    return laid_out(instance, plan.runs.items(), old)
