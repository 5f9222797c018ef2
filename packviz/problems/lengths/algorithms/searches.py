"""Tabu search and ruin and recreate for lengths: the searches are in `methods/`."""

from packviz.methods.stacks.ruin_recreate import StackRuinRecreate
from packviz.methods.tabu.unified_search import TabuSearch
from packviz.problems.lengths.base import LengthAlgorithm


class LengthTabuSearch(LengthAlgorithm, TabuSearch):
    source = "Lodi (2000), section 5.4, with its values for rectangles"


class LengthRuinRecreate(LengthAlgorithm, StackRuinRecreate):
    pass


ALGORITHMS = [LengthTabuSearch(), LengthRuinRecreate()]
