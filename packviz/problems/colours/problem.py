"""The bounds for coloured items in a given number of bins, and how a packing is mended."""

from packviz.methods.stacks.arguments import StackArgument
from packviz.methods.stacks.problem import StackProblem
from packviz.packing.instance import Instance
from packviz.packing.problem import COLOURS
from packviz.problems.colours.bound_arguments import EachAlone


class ColourProblem(StackProblem):
    """The problem of coloured items in a given number of bins."""

    def kinds_of_bound(self) -> tuple[type[StackArgument], ...]:
        return (EachAlone,)

    def usual_heuristic(self, instance: Instance) -> str:
        return "bpp-ub"


PROBLEMS = [ColourProblem(COLOURS)]
