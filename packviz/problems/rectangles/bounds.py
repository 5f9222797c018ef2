"""The lower bounds for rectangles in equal bins."""

from packviz.methods.bin_count_bounds.dual_feasible import dual_feasible_bound
from packviz.methods.bin_count_bounds.rectangles import lower_bounds
from packviz.packing.instance import Instance
from packviz.problems.rectangles.proofs.clashes import StableSetArgument
from packviz.problems.rectangles.proofs.martello_vigo import Area, LargeAndSmall, LostRoom, Stacks
from packviz.problems.rectangles.proofs.rescaled import Rescaled
from packviz.problems.rectangles.stable_set import stable_pieces
from packviz.solver.proof import Argument


def bounds(instance: Instance) -> dict[str, int]:
    """The bounds on the optimum, by name."""
    stable = len(stable_pieces(instance))
    dual = dual_feasible_bound(instance)
    return {**lower_bounds(instance), "stable set": stable, "DFF": dual}


def arguments(instance: Instance) -> list[Argument]:
    """The arguments that show why the bounds hold."""
    kinds = Area, Stacks, LostRoom, LargeAndSmall, StableSetArgument, Rescaled
    return [kind(instance) for kind in kinds]
