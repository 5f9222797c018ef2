"""What the algorithms for one sheet share."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from packviz.methods import gap_filling
from packviz.methods.guillotine_cuts import cuts_of
from packviz.methods.knapsack_base import ChoiceAlgorithm, by_yield, copies_that_fit, is_unbounded
from packviz.methods.patterns import Cutout, Pattern, Shapes, laid_out
from packviz.packing.counts import with_the_rest
from packviz.packing.instance import Instance
from packviz.packing.layout import Bin, Layout, Placement
from packviz.packing.problem import GUILLOTINE
from packviz.solver.algorithm import Job
from packviz.solver.control import Control

MOST_FILLED_IN = 60
"""The most pieces that filling gaps adds. Each is checked for its cuts, while the editor waits."""


def sheet_of(instance: Instance, cutouts: Iterable[Cutout]) -> Layout:
    """The layout of one sheet with these cutouts."""
    return laid_out(instance, [(Pattern(tuple(cutouts)), 1)])


def on_shelves(instance: Instance) -> Layout:
    """A quick pattern, on shelves."""
    wanted = np.array(copies_that_fit(instance), np.int64)
    return sheet_of(instance, Shapes(instance).on_shelves(instance.bin_size, wanted).cutouts)


def needs_unlimited(instance: Instance) -> str | None:
    """The refusal of an algorithm that cannot keep to quantities, or None if none is limited."""
    if is_unbounded(instance):
        return None
    return "it may cut an item any number of times; allow unlimited copies, or use Wang's method"


def _if_it_can_be_cut(bin: Bin, new: Placement) -> Placement | None:
    return None if cuts_of(replace(bin, placements=(*bin.placements, new)), 0) is None else new


class SheetAlgorithm(ChoiceAlgorithm):
    """An algorithm for one sheet. A pattern on shelves stands in if it finds none."""

    problem = GUILLOTINE

    def stand_in(self, job: Job) -> Layout:
        return on_shelves(job.instance)

    def fill_gaps(self, instance: Instance, layout: Layout, control: Control) -> Layout:
        """The layout with its gaps filled, by the items of most value for their area first."""
        bin = layout.bins[0] if layout.bins else Bin(1, instance.bin_size)
        free = gap_filling.gaps_of(bin, control)
        most = len(bin.placements) + MOST_FILLED_IN
        for row in by_yield(instance):
            while len(bin.placements) < most and control.may_go_on():
                waiting = [p for p in with_the_rest(instance, [bin]).unplaced if p.item == row]
                found = waiting and gap_filling.best_place(
                    instance, waiting[0], [bin], [free], _if_it_can_be_cut
                )
                if not found:
                    break
                bin = replace(bin, placements=(*bin.placements, found[1]))
                free = gap_filling.around(free, found[1])
        return with_the_rest(instance, [bin])
