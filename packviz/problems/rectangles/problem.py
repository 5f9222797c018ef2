"""The problem of rectangles in as few equal bins as possible."""

from packviz.packing.instance import Instance
from packviz.packing.problem import PackingProblem
from packviz.packing.rotation import SIDES


class RectangleProblem(PackingProblem):
    """Two-dimensional bin packing, with or without rotation and guillotine cuts."""

    things = "rectangles"
    name_prefix = ""
    sides = SIDES[:2]
    rotations = (False, True)
    can_be_sawn = True

    def usual_heuristic(self, instance: Instance) -> str:
        """The heuristic that the thesis made for this variant."""
        if instance.guillotine:
            return "knapsack-shelves"
        return "touching-perimeter" if instance.rotates else "alternate-directions"


RECTANGLES = RectangleProblem()
PROBLEMS = [RECTANGLES]
