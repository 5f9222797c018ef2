"""Ruin and recreate for vectors: the search itself is in `search/ruin/`."""

from packviz.solver.stacks.ruin import StackRuinRecreate
from packviz.solver.vectors.base import VectorAlgorithm


class VectorRuinRecreate(VectorAlgorithm, StackRuinRecreate):
    pass


ALGORITHM = VectorRuinRecreate()
