"""Bin packing in one dimension as a black box, for algorithms that solve many such problems."""

from contextlib import closing
from typing import NamedTuple

import numpy as np

from packviz.methods import cp_sat
from packviz.methods.bin_count_bounds.lengths import Lengths
from packviz.methods.column_generation import diving
from packviz.methods.heuristic import BIN, HALTED, NO_LOG
from packviz.methods.integer_models.flow_model import FlowModel, graph_of
from packviz.methods.stacks import least_slack
from packviz.methods.stacks.first_fit import first_fit_decreasing
from packviz.methods.stacks.tables import Bins, bins_in, grouped
from packviz.packing.instance import Instance
from packviz.packing.layout import Layout
from packviz.solver.compiled import Ints
from packviz.solver.control import Control, Halted

KERNELS = [*diving.KERNELS, least_slack.pack]
PATIENCE = 1_000_000
"""The work that the LP gets, about a second; ten times that if the caller insists."""
FEW_ARCS = 300
"""The most arcs for which the arc-flow model is tried when the caller does not insist."""


class ExactPacking(NamedTuple):
    """The best packing found; none has fewer than `bound` bins."""

    bins: Bins
    bound: int


class ExactLengthSolver:
    """Tries first fit, minimum bin slack, the pattern LP and arc flow, until one settles it."""

    def __init__(self, capacity: int, control: Control) -> None:
        self.capacity = capacity
        self.control = control

    def solve(self, sizes: Ints, enough: int | None = None, insist: bool = True) -> ExactPacking:
        """Looks for the fewest bins; or with `enough`, only for whether so many will do."""
        table = sizes.reshape(-1, 1).copy()
        capacity = np.array([self.capacity])
        quick = first_fit_decreasing(table, capacity, self.control)
        diver = diving.Diver(table, capacity, quick, self.control)
        diver.bound = Lengths(sizes, self.capacity).highest()
        diver.enough = enough
        if not diver.is_settled:
            diver.best = min(quick, self._by_least_slack(table), key=len)
        if not diver.is_settled:
            self._dive(diver, PATIENCE * (10 if insist else 1))
        if not diver.is_settled:
            self._by_arc_flow(table, diver, insist)
        return ExactPacking(diver.best, diver.bound)

    def _by_least_slack(self, table: Ints) -> Bins:
        out = np.empty((len(table), 2), np.int64)
        largest_first = np.array([self.capacity, 1])
        if least_slack.pack(table, largest_first, out, NO_LOG, self.control.halt) == HALTED:
            raise Halted
        return grouped(np.arange(len(table)), out[:, BIN])

    def _dive(self, diver: diving.Diver, patience: int) -> None:
        for work in diver.work():
            if not self.control.may_go_on():
                raise Halted
            patience -= work
            if patience < 0:
                return

    def _by_arc_flow(self, table: Ints, diver: diving.Diver, insist: bool) -> None:
        instance = Instance([self.capacity], table.tolist())
        graph = graph_of(instance)
        if graph is None or not (insist or sum(map(len, graph.values())) <= FEW_ARCS):
            return
        model = FlowModel(instance, graph, self.control)
        with closing(
            cp_sat.solve(model, diver.bound, diver.most_bins + 1, seed=0, threads=1)
        ) as solving:
            for news in solving:
                if isinstance(news, Layout):
                    diver.best = bins_in(instance, news)
                else:
                    diver.bound = news
                if diver.is_settled:
                    return
        raise Halted
