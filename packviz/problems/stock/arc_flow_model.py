"""The arc-flow model in counts, with a way out of the graph for each length of stock."""

from collections import Counter, defaultdict
from collections.abc import Callable
from typing import Any

from packviz.methods import cp_sat
from packviz.methods.integer_models.flow_model import MOST_ARCS, graph_for
from packviz.methods.patterns import in_a_row
from packviz.packing.instance import Piece
from packviz.packing.layout import Layout
from packviz.packing.marks import Arc
from packviz.problems.stock.plan import CuttingPlan
from packviz.solver.control import Control, Halted
from packviz.solver.judge import objective

MOST_TOTAL = 2**60
"""The largest sum that the model may reach: CP-SAT refuses sums that could overflow."""


def arcs_for(plan: CuttingPlan) -> list[tuple[int, int]] | None:
    """The tail and the item of each arc, for what the plan has left; None if they are too many."""
    sizes = [size[0] for size in plan.instance.sizes]
    demand = Counter[int]()
    for size, copies in zip(sizes, plan.left.tolist(), strict=True):
        demand[size] += copies
    graph = graph_for(tuple(sorted(demand.items(), reverse=True)), plan.instance.bin_size[0])
    if graph is None:
        return None
    arcs = [(tail, row) for row, size in enumerate(sizes) if plan.left[row] for tail in graph[size]]
    largest = len(arcs) * demand.total() * sum(plan.instance.costs)
    return arcs if len(arcs) <= MOST_ARCS and largest < MOST_TOTAL else None


class StockFlow(cp_sat.Model):
    """The model that finishes a plan. A path from 0 is a pattern, cut as often as its flow."""

    def __init__(self, plan: CuttingPlan, arcs: list[tuple[int, int]], control: Control) -> None:
        super().__init__(control)
        self.plan = plan
        self.instance = plan.instance
        self.settings = {"linearization_level": 2, "cp_model_presolve": False}
        self.flows = dict[tuple[int, int], Any]()
        self.ends = dict[tuple[int, int], Any]()
        balance = defaultdict[int, list[Any]](list)
        carried = defaultdict[int, list[Any]](list)
        for tail, row in arcs:
            if not control.may_go_on():
                raise Halted
            flow = self.flows[tail, row] = self.cp.new_int_var(0, int(plan.left[row]), "")
            balance[tail].append(-flow)
            balance[tail + self.instance.sizes[row][0]].append(flow)
            carried[row].append(flow)
        for row, flows in carried.items():
            self.cp.add(sum(flows) == int(plan.left[row]))
        self.label_new_constraints("each item's arcs carry its demand")
        for node in sorted(balance.keys() - {0}):
            self.cp.add(sum(balance[node]) == sum(self._ends_at(node)))
        self.label_new_constraints("what comes to a node goes on, or ends")
        for stock, supply in enumerate(plan.supplies):
            if supply is not None:
                self.cp.add(sum(f for (_, s), f in self.ends.items() if s == stock) <= supply)
        self.label_new_constraints("no more is cut than is in stock")
        costs = self.instance.costs
        self.objective = plan.cost + sum(costs[stock] * f for (_, stock), f in self.ends.items())

    def _ends_at(self, node: int) -> list[Any]:
        """Makes a variable for each stock that is long enough: the patterns that end here."""
        stocks = [each.row for each in self.instance.bin_types if node <= each.size[0]]
        for stock in stocks:
            self.ends[node, stock] = self.cp.new_int_var(0, int(self.plan.left.sum()), "")
        return [self.ends[node, stock] for stock in stocks]

    def value(self, layout: Layout) -> int:
        return objective(self.instance, layout)

    def layout(self, value: Callable[[Any], int]) -> Layout:
        """The finished plan. Each path goes from an end back to 0, with its thinnest arc's flow."""
        plan = self.plan.copy()
        sizes = self.instance.sizes
        into: dict[int, Counter[int]] = defaultdict(Counter)
        for (tail, row), flow in self.flows.items():
            into[tail + sizes[row][0]][row] = value(flow)
        for (end, stock), flow in self.ends.items():
            left = value(flow)
            while left:
                node = end
                path = list[tuple[int, int]]()
                while node:
                    row = into[node].most_common(1)[0][0]
                    path.append((node, row))
                    node -= sizes[row][0]
                times = min(left, *(into[node][row] for node, row in path))
                for node, row in path:
                    into[node][row] -= times
                plan.cut(in_a_row(sizes, (row for _, row in path), stock), times)
                left -= times
        return plan.layout()

    def arcs(self) -> list[Arc]:
        sizes = self.instance.sizes
        return [Arc(tail, tail + sizes[row][0], Piece(row)) for tail, row in self.flows]
