"""The lower bounds for lengths in equal bins."""

from packviz.packing.instance import Instance
from packviz.problems.lengths.bound_arguments import (
    Counting,
    LargeAndSmallLengths,
    LostLength,
    RescaledLengths,
    TotalSize,
)
from packviz.solver.proof import Argument

KINDS = (TotalSize, LostLength, LargeAndSmallLengths, Counting, RescaledLengths)


def bounds(instance: Instance) -> dict[str, int]:
    """The bounds on the optimum, by name."""
    return {kind.name: kind(instance).value() for kind in KINDS}


def arguments(instance: Instance) -> list[Argument]:
    """The arguments that show why the bounds hold."""
    return [kind(instance) for kind in KINDS]
