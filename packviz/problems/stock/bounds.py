"""The lower bounds for cutting stock, from rods or from sheets."""

import math
from fractions import Fraction
from functools import partial

import numpy as np

from packviz.methods.column_generation.master import farley, rounded_up
from packviz.methods.knapsack_base import as_drawn
from packviz.packing.instance import Instance
from packviz.packing.kerf_adjusted import with_losses
from packviz.packing.proof_figures import Group, Shape
from packviz.solver.proof import Argument, Proof, WorkedArgument


def _volume(instance: Instance) -> int:
    return sum(n * math.prod(size) for n, size in zip(instance.copies, instance.sizes, strict=True))


def material(instance: Instance) -> Fraction | float:
    """The cost of just enough stock to hold the items, poured. Infinite if there is too little."""
    rooms = [math.prod(bin_type.size) for bin_type in instance.bin_types]
    supplies = [bin_type.supply for bin_type in instance.bin_types]
    return farley(_volume(instance), rooms, instance.costs, supplies)


def _large(instance: Instance) -> list[int]:
    """The items that are over half of the largest stock along every axis, whichever way round."""
    return [
        row
        for row in range(len(instance.items))
        if (2 * np.array(instance.orientations(row)) > instance.bin_size).all()
    ]


def bounds(instance: Instance) -> dict[str, int]:
    """The two quick bounds on the cost: by material, and by the large items."""
    poured = material(instance)
    alone = sum(instance.copies[row] for row in _large(instance))
    least = 0 if poured == math.inf else rounded_up(poured, instance.costs)
    return {"material": least, "large": alone * min(instance.costs)}


def _proof(instance: Instance, name: str) -> Proof:
    """The working of the bound with this name."""
    goal = instance.goal
    value = bounds(instance)[name]
    large = set(_large(instance))

    def shapes(rows: set[int]) -> list[Shape]:
        sizes = instance.sizes
        copies = instance.copies
        return [Shape(str(r + 1), as_drawn(instance, sizes[r]), copies[r]) for r in sorted(rows)]

    everything = set(range(len(instance.items)))
    poured = material(instance)
    groups = [Group("All", "every item", shapes(everything))]
    total = f"The items add up to {instance.show(_volume(instance), len(instance.bin))}"
    needs = f"which takes {goal.amount(float(poured))}"
    working = (
        f"{total}{with_losses(instance)}, {'more than all stock' if poured == math.inf else needs}."
    )
    if name == "large":
        groups = [
            Group("L", "over half", shapes(large)),
            Group("", "the others", shapes(everything - large)),
        ]
        working = (
            f"{groups[0].copies:,} are that large, and each needs at least"
            f" {goal.amount(min(instance.costs))}."
        )
    frame = as_drawn(instance, instance.bin_size)
    return Proof(value, [working, f"{name} = {goal.show(value)}"], groups, frame=frame)


IDEAS = {
    "material": (
        "Poured",
        "Even with no waste at all, the items need so much of the cheapest stock.",
    ),
    "large": (
        "Large items",
        "No two items of over half the largest stock can be cut from one piece.",
    ),
}


def arguments(instance: Instance) -> list[Argument]:
    """The arguments that show why the bounds hold."""
    return [
        WorkedArgument(name, *words, partial(_proof, instance, name))
        for name, words in IDEAS.items()
    ]
