"""The bounds for lengths in equal bins, and how a packing is mended."""

from packviz.methods.next_fit import next_fit
from packviz.methods.stacks.arguments import StackArgument
from packviz.methods.stacks.problem import StackProblem
from packviz.packing.instance import Instance
from packviz.packing.layout import Layout
from packviz.packing.problem import LENGTHS
from packviz.problems.lengths.bound_arguments import (
    Counting,
    LargeAndSmallLengths,
    LostLength,
    RescaledLengths,
    TotalSize,
)


class LengthProblem(StackProblem):
    """The problem of lengths in equal bins."""

    def kinds_of_bound(self) -> tuple[type[StackArgument], ...]:
        return TotalSize, LostLength, LargeAndSmallLengths, Counting, RescaledLengths

    def quick_packing(self, instance: Instance) -> Layout:
        return next_fit(instance)

    def usual_heuristic(self, instance: Instance) -> str:
        return "first-fit-decreasing"


PROBLEMS = [LengthProblem(LENGTHS)]
