"""The lower bounds for coloured items in a given number of bins."""

from packviz.packing.instance import Instance
from packviz.problems.colours.bound_arguments import EachAlone
from packviz.solver.proof import Argument

KINDS = (EachAlone,)


def bounds(instance: Instance) -> dict[str, int]:
    """The bounds on the optimum, by name."""
    return {kind.name: kind(instance).value() for kind in KINDS}


def arguments(instance: Instance) -> list[Argument]:
    """The arguments that show why the bounds hold."""
    return [kind(instance) for kind in KINDS]
