"""A first cut list for an order that is too large to be packed piece by piece."""

from dataclasses import replace

import numpy as np

from packviz.methods.ruin_recreate.layout_builder import LayoutBuilder
from packviz.methods.ruin_recreate.stock.order import pattern_of, piece_by_piece
from packviz.methods.ruin_recreate.stock.workspace import StockWorkspace
from packviz.methods.ruin_recreate.tables import RuinParameters
from packviz.methods.ruin_recreate.workspace import piece_table
from packviz.packing.algorithm import PackingJob
from packviz.packing.layout import Bin
from packviz.problems.stock.plan import CuttingPlan
from packviz.solver.compiled import Ints

PIECES_A_LOT = 2000


def cut_in_lots(job: PackingJob) -> CuttingPlan:
    """Packs a sample of what is left, cuts its bins as often as it is smaller, and so on.

    The plan is not done if the stock runs out. Raises `Halted` if the time does.
    """
    plan = CuttingPlan(job.instance)
    left = None
    while not plan.is_done and left != int(plan.left.sum()):
        left = int(plan.left.sum())
        times = -(-left // PIECES_A_LOT)
        bins = _packed(job, plan, _sample(plan.left, times))
        if times > 1 and len(bins) > 1:  # The next lot can fill the emptiest bin better.
            bins.remove(min(bins, key=lambda bin: bin.fill))
        for bin in bins:
            pattern = pattern_of(job.instance, bin)
            plan.cut(pattern, min(times, plan.most_often(pattern)))
    return plan


def _sample(copies: Ints, every: int) -> list[int]:
    """The copies of each item among the first piece, and every so many after it."""
    return list(np.diff(-(-np.cumsum(copies) // every), prepend=0).tolist())


def _packed(job: PackingJob, plan: CuttingPlan, copies: list[int]) -> list[Bin]:
    """The bins of a first packing of these copies, from the stock that the plan has left."""
    task = piece_by_piece(job.instance, copies, plan.supplies)
    workspace = StockWorkspace(replace(job, instance=task), piece_table(task), RuinParameters())
    workspace.pack_all()
    return LayoutBuilder(task).layout(workspace.packing()).used_bins
