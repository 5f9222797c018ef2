"""The problem of items with two needs in as few equal bins as possible."""

from packviz.packing.instance import Instance
from packviz.packing.layout import Layout
from packviz.packing.problem import PackingProblem
from packviz.packing.rules import VECTOR, Geometry
from packviz.packing.stack_checker import check_stacks
from packviz.solver.fault import Fault


class VectorProblem(PackingProblem):
    """Two-dimensional vector packing."""

    name = VECTOR
    things = "vectors"
    default_algorithm = "ffd2"
    sides = ("need 1", "need 2")
    geometry = Geometry.ADDITIVE
    has_losses = False
    is_cut_from_material = False
    allows_zero_sizes = True
    quick_heuristic = "ffgar"

    def check_items(self, instance: Instance, layout: Layout, partial: bool) -> list[Fault]:
        return check_stacks(instance, layout, partial)


VECTORS = VectorProblem()
PROBLEMS = [VECTORS]
