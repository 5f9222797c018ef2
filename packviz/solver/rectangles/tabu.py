"""Tabu search for rectangles: the search itself is in `search/`, written for any dimension."""

from packviz.model.instance import Instance
from packviz.model.layout import Layout
from packviz.model.problem import RECTANGLES
from packviz.solver.control import Control
from packviz.solver.rectangles.bounds import lower_bounds
from packviz.solver.rectangles.gaps import fill_gaps
from packviz.solver.search.tabu import TabuSearch


class RectangleTabuSearch(TabuSearch):
    problem = RECTANGLES

    def bounds(self, instance: Instance) -> dict[str, int]:
        return lower_bounds(instance)

    def fill_gaps(self, instance: Instance, layout: Layout, control: Control) -> Layout:
        return fill_gaps(instance, layout, control)

    def default_inner(self, instance: Instance) -> str:
        """The heuristic that the thesis made for this variant."""
        if instance.guillotine:
            return "knapsack-shelves"
        return "touching-perimeter" if instance.rotates else "alternate-directions"


ALGORITHM = RectangleTabuSearch()
