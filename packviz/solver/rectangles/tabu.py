"""Tabu search for rectangles: the search itself is in `search/`, written for any dimension."""

from packviz.solver.rectangles.base import RectangleAlgorithm
from packviz.solver.search.tabu import TabuSearch


class RectangleTabuSearch(RectangleAlgorithm, TabuSearch):
    guillotine = True


ALGORITHM = RectangleTabuSearch()
