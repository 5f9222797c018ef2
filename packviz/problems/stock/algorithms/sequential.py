"""The sequential heuristic for rods: section 4.4 of Scheithauer (2018).

It cuts the pattern of least waste as often as the demand allows, and then the next.
"""

from collections.abc import Mapping

import numpy as np

from packviz.methods.column_generation import bin_pricing
from packviz.methods.column_generation.stock_pricing import pricing_for
from packviz.methods.dynamic_programming.table import fill
from packviz.packing.algorithm import PackingJob
from packviz.packing.instance import Instance
from packviz.problems.stock.algorithms.first_fit_decreasing import FirstFitDecreasing
from packviz.problems.stock.plan import Proposer
from packviz.problems.stock.problem import RODS
from packviz.solver.compiled import Kernel
from packviz.solver.settings import Value


class Sequential(FirstFitDecreasing):
    """The loop of First Fit Decreasing, with patterns that come from a knapsack."""

    name = "sequential"
    title = "Sequential heuristic"
    summary = "Always cuts the pattern with the least waste. The last ones come out poor."
    rank = 10
    rule = "a knapsack finds the pattern of least waste"

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        return [fill, bin_pricing.fill_table, bin_pricing.search]

    def proposer(self, job: PackingJob) -> Proposer:
        knapsack = pricing_for(job.instance, job.control)
        lengths = np.array([size[0] for size in job.instance.sizes], np.int64)
        return lambda left: (
            p for found in knapsack.best(left, lengths) for p in found.patterns[:1]
        )


ALGORITHMS = [Sequential(RODS)]
