"""Ruin and recreate for lengths: the search is in `methods/ruin_recreate/`."""

from packviz.methods.stacks.ruin_recreate import StackRuinRecreate
from packviz.problems.lengths.base import LengthAlgorithm


class LengthRuinRecreate(LengthAlgorithm, StackRuinRecreate):
    """Ruin and recreate, on bins of one dimension."""


ALGORITHM = LengthRuinRecreate()
