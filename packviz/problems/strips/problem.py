"""The problem of rectangles in a strip that is as low as possible."""

from packviz.packing.count_checker import check_strip
from packviz.packing.instance import Instance
from packviz.packing.layout import Layout, top_of
from packviz.packing.problem import PackingProblem
from packviz.packing.rotation import SIDES
from packviz.packing.rules import Containers
from packviz.solver.fault import Fault


class StripProblem(PackingProblem):
    """Two-dimensional strip packing."""

    name = "strip"
    things = "rectangles for a strip"
    title = "Strip packing"
    default_algorithm = "bottom-left"
    sides = SIDES[:2]
    containers = Containers.STRIP
    rotations = (False, True)
    holder = "strip"
    quick_heuristic = "ffdh"

    def check_items(self, instance: Instance, layout: Layout, partial: bool) -> list[Fault]:
        return check_strip(instance, layout, partial)

    def exact_value(self, instance: Instance, layout: Layout) -> float:
        top = top_of(p for bin in layout.bins for p in bin.placements)
        return instance.strip_height(top) if top else 0


STRIPS = StripProblem()
PROBLEMS = [STRIPS]
