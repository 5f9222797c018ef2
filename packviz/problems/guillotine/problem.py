"""The problem of the most valuable panels that can be cut from one sheet."""

from packviz.packing.choice_problem import ChoiceProblem
from packviz.packing.rotation import SIDES
from packviz.packing.rules import GUILLOTINE_KNAPSACK


class SheetProblem(ChoiceProblem):
    """The two-dimensional knapsack problem with guillotine cuts."""

    name = GUILLOTINE_KNAPSACK
    things = "panels from one sheet"
    title = "Guillotine cutting"
    default_algorithm = "auto"
    sides = SIDES[:2]
    rotations = (False, True)
    is_sawn = True
    holder = "sheet"


GUILLOTINE = SheetProblem()
PROBLEMS = [GUILLOTINE]
