"""The problem of boxes in as few equal bins as possible."""

from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Layout
from packviz.packing.problem import PackingProblem
from packviz.packing.rotation import PRESETS, SIDES
from packviz.packing.support import unsupported_boxes
from packviz.solver.fault import Fault


class BoxProblem(PackingProblem):
    """Three-dimensional bin packing."""

    things = "boxes"
    name_prefix = "3d-"
    sides = SIDES
    rotations = tuple(PRESETS)
    has_gravity = True
    is_cut_from_material = False
    quick_heuristic = "height-area"

    def cautions(self, instance: Instance, layout: Layout) -> list[Fault]:
        return unsupported_boxes(instance, layout)

    def settled(self, instance: Instance, layout: Layout, pins: frozenset[Piece]) -> Layout:
        fallen: Layout = self.module("repair").settled(instance, layout, pins)
        return fallen


BOXES = BoxProblem()
PROBLEMS = [BOXES]
