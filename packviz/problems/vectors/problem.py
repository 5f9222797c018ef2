"""The bounds for items with two needs, and how a packing is mended."""

from packviz.methods.next_fit import next_fit
from packviz.methods.stacks.arguments import StackArgument
from packviz.methods.stacks.problem import StackProblem
from packviz.packing.instance import Instance
from packviz.packing.layout import Layout
from packviz.packing.problem import VECTORS
from packviz.problems.vectors.bound_arguments import Clique, Totals


class VectorProblem(StackProblem):
    """The problem of items with two needs."""

    def kinds_of_bound(self) -> tuple[type[StackArgument], ...]:
        return Totals, Clique

    def quick_packing(self, instance: Instance) -> Layout:
        return next_fit(instance)

    def usual_heuristic(self, instance: Instance) -> str:
        return "ffgar"


PROBLEMS = [VectorProblem(VECTORS)]
