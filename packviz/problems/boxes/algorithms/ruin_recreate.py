"""Ruin and recreate for boxes: the search is in `methods/ruin_recreate/`."""

from packviz.methods.ruin_recreate.algorithm import RuinRecreate
from packviz.methods.ruin_recreate.tables import RuinParameters
from packviz.problems.boxes.base import BoxAlgorithm


class BoxRuinRecreate(BoxAlgorithm, RuinRecreate):
    """Ruin and recreate, with the parameters that suit boxes."""

    tuned = RuinParameters(most_ruined=8, growth=0.15, temperature=0.004, clear_free=0.85)
    crowded = tuned._replace(touch=8.0, clear_free=0.65)


ALGORITHM = BoxRuinRecreate()
