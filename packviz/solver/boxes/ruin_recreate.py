"""Ruin and recreate for boxes: the search itself is in `search/ruin/`."""

from packviz.solver.boxes.base import BoxAlgorithm
from packviz.solver.search.ruin.algorithm import RuinRecreate
from packviz.solver.search.ruin.tables import RuinParameters


class BoxRuinRecreate(BoxAlgorithm, RuinRecreate):
    tuned = RuinParameters(most_ruined=8, growth=0.15, temperature=0.004, clear_free=0.85)
    crowded = tuned._replace(touch=8.0, clear_free=0.65)


ALGORITHM = BoxRuinRecreate()
