"""Mends the contents of a knapsack."""

from packviz.packing.instance import Instance
from packviz.packing.layout import Layout
from packviz.packing.stacks import pieces_of
from packviz.problems.knapsack.base import PartialKnapsack
from packviz.solver.control import Control


def fill_gaps(instance: Instance, layout: Layout, control: Control) -> Layout:
    """The knapsack with its free room filled greedily."""
    return PartialKnapsack(
        instance, [piece for bin in layout.bins for piece in pieces_of(bin)]
    ).greedy()
