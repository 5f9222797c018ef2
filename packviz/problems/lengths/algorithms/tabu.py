"""Tabu search for lengths: the search is in `methods/tabu/`."""

from packviz.methods.tabu.unified_search import TabuSearch
from packviz.problems.lengths.base import LengthAlgorithm


class LengthTabuSearch(LengthAlgorithm, TabuSearch):
    """The unified tabu search, on bins of one dimension."""

    source = "Lodi (2000), section 5.4, with its values for rectangles"


ALGORITHM = LengthTabuSearch()
