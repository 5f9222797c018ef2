"""The bound of a job of several materials: the sum of each material's tightest bound."""

from collections.abc import Mapping

from packviz.common.words import capital, listed
from packviz.packing.instance import Instance
from packviz.packing.materials import material_name, sheet_noun
from packviz.solver.proof import Argument, Proof, WorkedArgument

SUM = "the sum over the materials"
"""The bound's name."""


def sum_argument(instance: Instance, bounds: Mapping[str, Mapping[str, int]]) -> Argument:
    """The argument for the sum, from the bounds of each material by their names."""
    goal = instance.goal
    tightest = {material: goal.tightest(own.values()) for material, own in bounds.items()}
    working = []
    for material, value in tightest.items():
        names = listed(name for name, bound in bounds[material].items() if bound == value)
        working.append(
            f"{capital(material_name(material))} needs at least {goal.amount(value)}, by {names}."
        )
    total = sum(tightest.values())
    working.append(f"{' + '.join(map(goal.show, tightest.values()))} = {goal.show(total)}")
    idea = f"Materials never share a {sheet_noun(instance)}, so their bounds add up."
    return WorkedArgument(SUM, capital(SUM), idea, lambda: Proof(total, working))
