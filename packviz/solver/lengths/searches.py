"""Tabu search and ruin and recreate for lengths: the searches themselves are in `search/`."""

from packviz.solver.lengths.base import LengthAlgorithm
from packviz.solver.search.tabu import TabuSearch
from packviz.solver.stacks.ruin import StackRuinRecreate


class LengthTabuSearch(LengthAlgorithm, TabuSearch):
    source = "Lodi (2000), section 5.4, with its values for rectangles"


class LengthRuinRecreate(LengthAlgorithm, StackRuinRecreate):
    pass


ALGORITHMS = [LengthTabuSearch(), LengthRuinRecreate()]
