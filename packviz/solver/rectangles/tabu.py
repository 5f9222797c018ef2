"""Tabu search for rectangles: the search itself is in `search/`, written for any dimension."""

from packviz.model.instance import Instance
from packviz.solver.rectangles.base import RectangleAlgorithm
from packviz.solver.search.tabu import TabuSearch


class RectangleTabuSearch(RectangleAlgorithm, TabuSearch):
    guillotine = True

    def default_inner(self, instance: Instance) -> str:
        """The heuristic that the thesis made for this variant."""
        if instance.guillotine:
            return "knapsack-shelves"
        return "touching-perimeter" if instance.rotates else "alternate-directions"


ALGORITHM = RectangleTabuSearch()
