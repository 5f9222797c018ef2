"""The problem of lengths in as few equal bins as possible."""

from packviz.packing.instance import Instance
from packviz.packing.layout import Layout
from packviz.packing.problem import PackingProblem
from packviz.packing.rules import Geometry
from packviz.packing.stack_checker import check_stacks
from packviz.solver.fault import Fault


class LengthProblem(PackingProblem):
    """One-dimensional bin packing."""

    things = "lengths"
    name_prefix = "1d-"
    sides = ("size",)
    geometry = Geometry.ADDITIVE
    quick_heuristic = "first-fit-decreasing"

    def check_items(self, instance: Instance, layout: Layout, partial: bool) -> list[Fault]:
        return check_stacks(instance, layout, partial)


LENGTHS = LengthProblem()
PROBLEMS = [LENGTHS]
