"""Tabu search for rectangles: it is in `methods/tabu/`, written for any dimension."""

from packviz.methods.tabu.unified_search import TabuSearch
from packviz.problems.rectangles.algorithms.knapsack_shelves import PHASE_4
from packviz.problems.rectangles.base import ShelfAlgorithm


class RectangleTabuSearch(ShelfAlgorithm, TabuSearch):
    """The unified tabu search with the bounds and the heuristics for rectangles."""

    inner_parameters = (PHASE_4,)


ALGORITHM = RectangleTabuSearch()
