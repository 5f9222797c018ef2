"""The problem of cutting an order from stock at the least cost."""

from packviz.packing.count_checker import check_patterns
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Layout, type_of
from packviz.packing.problem import PackingProblem
from packviz.packing.rotation import PRESETS, SIDES
from packviz.packing.rules import CUTTING_STOCK, Containers, Demand, Geometry
from packviz.packing.support import unsupported_boxes
from packviz.solver.fault import Fault


class StockProblem(PackingProblem):
    """What cutting stock from rods, from sheets and in cartons has in common."""

    name = CUTTING_STOCK
    default_algorithm = "column-generation"
    containers = Containers.STOCK
    demand = Demand.COUNTED
    holder = "pattern"
    quick_heuristic = "first-fit-decreasing"

    def check_items(self, instance: Instance, layout: Layout, partial: bool) -> list[Fault]:
        return check_patterns(instance, layout, partial)

    def exact_value(self, instance: Instance, layout: Layout) -> float:
        typed = ((bin, type_of(instance, bin)) for bin in layout.used_bins)
        return sum(bin.count * bin_type.cost for bin, bin_type in typed if bin_type is not None)


class RodProblem(StockProblem):
    """Cutting lengths from rods."""

    things = "lengths to cut"
    title = "Cutting stock: rods"
    sides = ("size",)
    geometry = Geometry.ADDITIVE
    counts = "rod"


class PanelProblem(StockProblem):
    """Cutting panels from sheets, with cuts from edge to edge."""

    things = "panels to cut"
    title = "Cutting stock: sheets"
    sides = SIDES[:2]
    rotations = (False, True)
    is_sawn = True
    counts = "sheet"


class CartonProblem(StockProblem):
    """Packing boxes into cartons of several sizes."""

    things = "boxes for cartons"
    title = "Cutting stock: cartons"
    name_prefix = "3d-stock-"
    default_algorithm = "first-fit-decreasing"
    sides = SIDES
    rotations = tuple(PRESETS)
    has_gravity = True
    is_cut_from_material = False
    counts = "carton"

    def cautions(self, instance: Instance, layout: Layout) -> list[Fault]:
        return unsupported_boxes(instance, layout)

    def settled(self, instance: Instance, layout: Layout, pins: frozenset[Piece]) -> Layout:
        fallen: Layout = self.module("repair").settled(instance, layout, pins)
        return fallen


RODS = RodProblem()
SHEETS = PanelProblem()
CARTONS = CartonProblem()
PROBLEMS = [RODS, SHEETS, CARTONS]
