"""The classic tabu search for lengths: it is in `methods/tabu/classic/`."""

from packviz.methods.tabu.classic.search import ClassicTabuSearch
from packviz.problems.lengths.base import LengthAlgorithm


class ClassicLengthTabuSearch(LengthAlgorithm, ClassicTabuSearch):
    """The classic tabu search with the bounds and the heuristics for lengths."""


ALGORITHM = ClassicLengthTabuSearch()
