"""Bin packing in one dimension as a black box, for algorithms that solve many such problems."""

from contextlib import closing
from typing import NamedTuple

import numpy as np

from packviz.methods import cp_sat
from packviz.methods.bounds.lengths import Lengths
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
"""Of work on the LP, about a second, unless the caller insists on an answer."""
FEW_ARCS = 300


class ExactPacking(NamedTuple):
    """The best packing found; none has fewer than `bound` bins."""

    bins: Bins
    bound: int


class ExactLengthSolver:
    def __init__(self, capacity: int, control: Control) -> None:
        self.capacity, self.control = capacity, control

    def solve(self, sizes: Ints, enough: int | None = None, insist: bool = True) -> ExactPacking:
        """The fewest bins; or with `enough`, whether so many will do. The cheap means go first."""
        table, capacity = sizes.reshape(-1, 1).copy(), np.array([self.capacity])
        quick = first_fit_decreasing(table, capacity, self.control)
        diver = diving.Diver(table, capacity, quick, self.control)
        diver.bound, diver.enough = Lengths(sizes, self.capacity).highest(), enough
        if not diver.is_settled:
            diver.best = min(quick, self._by_least_slack(table), key=len)
        if not diver.is_settled:
            self._dive(diver, PATIENCE * (10 if insist else 1))
        if not diver.is_settled:
            self._by_arc_flow(table, diver, insist)
        return ExactPacking(diver.best, diver.bound)

    def _by_least_slack(self, table: Ints) -> Bins:
        out, largest_first = np.empty((len(table), 2), np.int64), np.array([self.capacity, 1])
        if least_slack.pack(table, largest_first, out, NO_LOG, self.control.halt) == HALTED:
            raise Halted
        return grouped(np.arange(len(table)), out[:, BIN])

    def _dive(self, diver: diving.Diver, patience: int) -> None:
        for work in diver.work():
            if not self.control.may_go_on():
                raise Halted
            if (patience := patience - work) < 0:
                return

    def _by_arc_flow(self, table: Ints, diver: diving.Diver, insist: bool) -> None:
        instance = Instance([self.capacity], table.tolist())
        graph = graph_of(instance)
        if graph is None or not (insist or sum(map(len, graph.values())) <= FEW_ARCS):
            return
        model = FlowModel(instance, graph, self.control)
        with closing(cp_sat.solve(model, diver.bound, diver.most_bins + 1, 0, 1)) as solving:
            for news in solving:
                if isinstance(news, Layout):
                    diver.best = bins_in(instance, news)
                else:
                    diver.bound = news
                if diver.is_settled:
                    return
        raise Halted
