"""Tabu search for boxes: the search of `search/`, with the values and the rule for three sides."""

from packviz.solver.boxes.base import BoxAlgorithm
from packviz.solver.search.tabu import TabuSearch, Tuning


class BoxTabuSearch(BoxAlgorithm, TabuSearch):
    source = "Lodi (2000), sections 5.4 and 6.1.2"
    published = Tuning(tenure=12, kmax=4, dmax=2, alpha=1.5, patience=2.0)


ALGORITHM = BoxTabuSearch()
