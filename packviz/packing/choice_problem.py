"""What the problems have in common that choose the most valuable items for one bin."""

from packviz.packing.count_checker import check_choice
from packviz.packing.instance import Instance
from packviz.packing.layout import Layout
from packviz.packing.problem import PackingProblem
from packviz.packing.rules import Containers, Demand
from packviz.solver.fault import Fault


class ChoiceProblem(PackingProblem):
    """A problem whose items have values, and need not all be packed."""

    containers = Containers.SINGLE
    demand = Demand.OPTIONAL
    quick_heuristic = "auto"

    def check_items(self, instance: Instance, layout: Layout, partial: bool) -> list[Fault]:
        return check_choice(instance, layout, partial)

    def exact_value(self, instance: Instance, layout: Layout) -> float:
        return sum(instance.values[p.piece.item] for bin in layout.bins for p in bin.placements)
