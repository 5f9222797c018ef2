"""The lower bounds for items with two needs."""

from packviz.packing.instance import Instance
from packviz.problems.vectors.bound_arguments import Clique, Totals
from packviz.solver.proof import Argument

KINDS = (Totals, Clique)


def bounds(instance: Instance) -> dict[str, int]:
    """The bounds on the optimum, by name."""
    return {kind.name: kind(instance).value() for kind in KINDS}


def arguments(instance: Instance) -> list[Argument]:
    """The arguments that show why the bounds hold."""
    return [kind(instance) for kind in KINDS]
