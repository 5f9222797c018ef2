"""The base classes of the algorithms for rectangles in bins."""

from packviz.methods.placement.heuristic import PlacementHeuristic
from packviz.packing.algorithm import PackingAlgorithm
from packviz.packing.instance import Instance
from packviz.packing.restrictions import Restriction
from packviz.packing.saw_rules import HORIZONTAL, too_many_stages
from packviz.problems.rectangles.problem import RECTANGLES


class RectangleAlgorithm(PackingAlgorithm):
    """An algorithm for rectangles. It refuses guillotine cuts unless it keeps to them."""

    problem = RECTANGLES
    guillotine = False
    """Whether the algorithm keeps to cuts from edge to edge where the instance asks for them."""

    def own_refusal(self, instance: Instance) -> str | None:
        if instance.guillotine and not self.guillotine:
            return "it does not keep to guillotine cuts"
        return super().own_refusal(instance)


class RectangleHeuristic(RectangleAlgorithm, PlacementHeuristic):
    """A heuristic for rectangles in bins. Its own file adds the kernel and the sentences."""


class ShelfAlgorithm(RectangleAlgorithm):
    """An algorithm that can keep to level shelves: two stages of cuts, the first horizontal."""

    guillotine = True
    holds = frozenset({Restriction.STAGES})

    def own_refusal(self, instance: Instance) -> str | None:
        return too_many_stages(instance, 2, HORIZONTAL) or super().own_refusal(instance)


class ShelfHeuristic(ShelfAlgorithm, RectangleHeuristic):
    """A heuristic that stands every item on the floor of a shelf."""
