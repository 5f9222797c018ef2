"""Tabu search for rectangles: the search itself is in `search/`, written for any dimension."""

from packviz.solver.rectangles.base import RectangleAlgorithm
from packviz.solver.rectangles.knapsack_shelves import PHASE_4
from packviz.solver.search.tabu import TabuSearch


class RectangleTabuSearch(RectangleAlgorithm, TabuSearch):
    guillotine = True
    inner_parameters = (PHASE_4,)


ALGORITHM = RectangleTabuSearch()
