"""The classic tabu search for boxes: it is in `methods/tabu/classic/`."""

from packviz.methods.tabu.classic.search import ClassicTabuSearch
from packviz.problems.boxes.base import BoxAlgorithm


class ClassicBoxTabuSearch(BoxAlgorithm, ClassicTabuSearch):
    """The classic tabu search with the bounds and the heuristics for boxes."""


ALGORITHM = ClassicBoxTabuSearch()
