"""The classic tabu search for rectangles: it is in `methods/tabu/classic/`."""

from packviz.methods.tabu.classic.search import ClassicTabuSearch
from packviz.problems.rectangles.base import ShelfAlgorithm


class ClassicRectangleTabuSearch(ShelfAlgorithm, ClassicTabuSearch):
    """The classic tabu search with the bounds and the heuristics for rectangles."""


ALGORITHM = ClassicRectangleTabuSearch()
