"""Ruin and recreate for boxes: the search itself is in `search/ruin/`."""

from packviz.solver.boxes.base import BoxAlgorithm
from packviz.solver.search.ruin.search import RuinRecreate


class BoxRuinRecreate(BoxAlgorithm, RuinRecreate):
    pass


ALGORITHM = BoxRuinRecreate()
