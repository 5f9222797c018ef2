"""Ruin and recreate for rectangles: the search itself is in `search/ruin/`."""

from packviz.solver.rectangles.base import RectangleAlgorithm
from packviz.solver.search.ruin.search import RuinRecreate


class RectangleRuinRecreate(RectangleAlgorithm, RuinRecreate):
    pass


ALGORITHM = RectangleRuinRecreate()
