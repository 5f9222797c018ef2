"""Ruin and recreate for vectors: the search is in `methods/ruin_recreate/`."""

from packviz.methods.stacks.ruin_recreate import StackRuinRecreate
from packviz.problems.vectors.base import VectorAlgorithm


class VectorRuinRecreate(VectorAlgorithm, StackRuinRecreate):
    """Ruin and recreate, on bins with two capacities."""


ALGORITHM = VectorRuinRecreate()
