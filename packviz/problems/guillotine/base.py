"""What the algorithms for one sheet share."""

from collections.abc import Iterable

import numpy as np

from packviz.methods.knapsack_base import (
    ChoiceAlgorithm,
    copies_that_fit,
    is_unbounded,
)
from packviz.methods.patterns import Cutout, Pattern, Shapes, laid_out
from packviz.packing.algorithm import PackingJob
from packviz.packing.instance import Instance
from packviz.packing.layout import Layout
from packviz.problems.guillotine.problem import GUILLOTINE
from packviz.solver.family import Family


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


def needs_defects(instance: Instance, unlimited: bool) -> str | None:
    """The refusal of an algorithm that is only for defects, and perhaps for `unlimited` copies."""
    if not instance.has_defects:
        return "it is for a sheet with defects"
    if unlimited and not is_unbounded(instance):
        return (
            "it may cut an item any number of times; allow unlimited copies,"
            " or use Search around defects"
        )
    return None


class SheetAlgorithm(ChoiceAlgorithm):
    """An algorithm for one sheet. A pattern on shelves stands in if it finds none."""

    family = Family.EXACT
    problem = GUILLOTINE

    def stand_in(self, job: PackingJob) -> Layout:
        return on_shelves(job.instance)
