"""The problem of the most valuable items for one knapsack."""

from packviz.packing.choice_problem import ChoiceProblem
from packviz.packing.rules import Geometry


class KnapsackProblem(ChoiceProblem):
    """The knapsack problem, with limited or unlimited copies."""

    name = "knapsack"
    things = "items for a knapsack"
    title = "Knapsack"
    default_algorithm = "gilmore-gomory"
    sides = ("size",)
    geometry = Geometry.ADDITIVE
    is_cut_from_material = False
    holder = "knapsack"


KNAPSACK = KnapsackProblem()
PROBLEMS = [KNAPSACK]
