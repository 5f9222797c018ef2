"""The problem of coloured items in so many bins, with each colour in as few as possible."""

from packviz.packing.instance import Instance
from packviz.packing.layout import Layout
from packviz.packing.problem import PackingProblem
from packviz.packing.rules import COLOUR_FRAGMENTATION, Containers, Geometry
from packviz.packing.stack_checker import check_stacks, fragments
from packviz.solver.fault import Fault


class ColourProblem(PackingProblem):
    """Bin packing with minimum colour fragmentation."""

    name = COLOUR_FRAGMENTATION
    things = "coloured items"
    sides = ("size",)
    geometry = Geometry.ADDITIVE
    containers = Containers.FIXED_NUMBER
    has_colours = True
    is_cut_from_material = False
    counts = "fragment"
    quick_heuristic = "bpp-ub"

    def check_items(self, instance: Instance, layout: Layout, partial: bool) -> list[Fault]:
        return check_stacks(instance, layout, partial)

    def exact_value(self, instance: Instance, layout: Layout) -> float:
        return fragments(instance, layout)


COLOURS = ColourProblem()
PROBLEMS = [COLOURS]
