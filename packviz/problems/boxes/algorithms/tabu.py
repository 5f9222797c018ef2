"""Tabu search for boxes: `methods/tabu/` with the values and the rule for three sides."""

from packviz.methods.tabu.unified_search import TabuSearch, Tuning
from packviz.problems.boxes.base import BoxAlgorithm


class BoxTabuSearch(BoxAlgorithm, TabuSearch):
    """The unified tabu search, with the parameters that suit boxes."""

    source = "Lodi (2000), sections 5.4 and 6.1.2"
    published = Tuning(tenure=12, kmax=4, dmax=2, alpha=1.5, patience=2.0)


ALGORITHM = BoxTabuSearch()
