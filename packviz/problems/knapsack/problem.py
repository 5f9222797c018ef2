"""The bounds for the knapsack, and how a packing is mended."""

from packviz.methods.knapsack_base import ChoiceProblem
from packviz.packing.instance import Instance
from packviz.packing.layout import Layout
from packviz.packing.problem import KNAPSACK
from packviz.packing.stacks import pieces_of
from packviz.problems.knapsack.base import PartialKnapsack
from packviz.solver.control import Control


class KnapsackProblem(ChoiceProblem):
    """The problem of the knapsack."""

    def fill_gaps(self, instance: Instance, layout: Layout, control: Control) -> Layout:
        return PartialKnapsack(
            instance, [piece for bin in layout.bins for piece in pieces_of(bin)]
        ).greedy()


PROBLEMS = [KnapsackProblem(KNAPSACK)]
