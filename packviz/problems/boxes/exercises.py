"""Worksheets for boxes: the instances, and the heuristic's rule in full. No box turns."""

from collections.abc import Mapping, Sequence

from packviz.methods.exercises import PackingExercises, is_stacked_by_best_fit, stacked_by_best_fit
from packviz.packing.instance import Instance
from packviz.solver.settings import Value
from packviz.solver.step import Step


def _score(values: Mapping[str, Value], step: int) -> str:
    touching = float(values[f"tau{step}"])
    covered = float(values[f"mu{step}"])
    return f"{touching:g} T + {covered:g} C − {abs(round(1 - touching - covered, 6)):g} G"


def _height_area(values: Mapping[str, Value]) -> list[str]:
    only = " Pass over scores of 0 or less." if values["positive_only"] else ""
    rule = [
        "Step 1. Sort the boxes by height, tallest first, equal ones as listed. A cluster is the"
        f" next box and all that are at least {values['beta']:g} times as high. Sort each cluster"
        " by base area, largest first; equal ones keep their order.",
        "Try each box on the floor of each layer that is high enough, wherever its left and back"
        f" sides each touch a wall or a box. The score is {_score(values, 1)}: T is the share of"
        " its base's outline that touches walls and boxes, C the share of the floor that is covered"
        " before, and G the difference of box and layer in height, over the layer's height."
        f"{only} Take the best; of equals the oldest layer, the least z, the least x.",
        "With no such place, do the same in the lower layers, and raise the chosen one to the box."
        " Else the box starts a layer of its own height, at x = z = 0.",
        stacked_by_best_fit("layer"),
        "Step 2. Empty the layers, which keep their heights, and pack again: by base area, largest"
        f" first, equal ones as listed, with the score {_score(values, 2)}. Cut each layer down to"
        " its tallest box, and stack them. Keep step 1's packing unless this has fewer bins.",
    ]
    if values["axes"] == "all":
        rule.append(
            "Do both steps again with the width in the part of the height (ties: least y, then z),"
            " and with the depth (least y, then x). Keep the first packing with the fewest bins."
        )
    return rule


class BoxExercises(PackingExercises):
    """Exercises with boxes."""

    sizes = range(5, 11)
    usual_size = 6
    usual_algorithm = "height-area"
    usual_parameters = {  # noqa: RUF012
        "height-area": {"axes": "height"},
        "tabu-classic": {"tenure": 2, "search_anyway": True},
    }
    bin = (5, 5, 4)
    sides = (range(2, 5), range(1, 5), range(2, 5))
    last_touch = ("Last, let each box drop until it rests on the floor or on another.",)
    rules = {"height-area": _height_area}  # noqa: RUF012

    def conventions(self) -> str:
        return (
            "Sizes are width × height × depth, along x, y and z from the lower left at the back. No"
            " box may be turned. Draw each bin from above, once for each level y at which boxes"
            " stand."
        )

    def suits(self, instance: Instance, steps: Sequence[Step]) -> bool:
        passes = (step.layout for step in steps if step.line == "compare")
        is_by_the_rule = all(is_stacked_by_best_fit(instance, layout) for layout in passes)
        return is_by_the_rule and super().suits(instance, steps)


EXERCISES = BoxExercises()
