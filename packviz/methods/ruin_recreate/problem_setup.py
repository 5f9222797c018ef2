"""What a problem gives ruin and recreate to work with, and which of that suits a job."""

import math
from typing import Any, NamedTuple

from packviz.methods.ruin_recreate.proving import ExactMethod
from packviz.methods.ruin_recreate.tables import RuinParameters
from packviz.methods.ruin_recreate.threads import ROUNDING
from packviz.packing.algorithm import PackingAlgorithm, PackingJob
from packviz.packing.instance import Instance

CROWDED = 15
"""The number of pieces to a bin from which the rules for crowded bins do better."""
MOST_PIECES_AT_FULL_HEAT = 2000
"""With more pieces than this, temperature and growth shrink, or the pool would swell."""


def pieces_per_bin(instance: Instance) -> float:
    """The average number of pieces in a bin, if no room were wasted."""
    volume = sum(instance.share(instance.sizes[piece.item]) for piece in instance.pieces)
    return len(instance.pieces) / max(1, math.ceil(volume - ROUNDING))


class RuinSetup(NamedTuple):
    """A problem's choices; the attributes of `RuinRecreate` with these names describe them."""

    tuned: RuinParameters
    crowded: RuinParameters
    exact: ExactMethod | None
    quickest: PackingAlgorithm | None

    def rules_for(self, job: PackingJob) -> RuinParameters:
        """The fixed rules that suit the instance, with the user's parameters."""
        given = job.settings.parameters
        values: dict[str, Any] = {key: given[key] for key in given if key in RuinParameters._fields}
        cooling = min(1, MOST_PIECES_AT_FULL_HEAT / max(len(job.instance.pieces), 1))
        values |= {key: cooling * values[key] for key in ("temperature", "growth")}
        rules = self.crowded if pieces_per_bin(job.instance) >= CROWDED else self.tuned
        if job.instance.has_defects and job.instance.guillotine:
            values["corners"] = False  # The cuts are checked for a space's lower left corner.
        return rules._replace(**values)

    def exact_for(self, job: PackingJob) -> ExactMethod | None:
        """The exact method, if the user wants it and it can serve this job."""
        if job.instance.has_defects:  # It would pack over them.
            return None
        if self.exact is None or job.pins or not job.settings.parameters["prove"]:
            return None
        return self.exact if len(job.instance.pieces) <= self.exact.most_pieces else None
