"""The problem of cutting an order from stock at the least cost."""

from packviz.packing.count_checker import check_patterns
from packviz.packing.instance import Instance
from packviz.packing.layout import Layout, type_of
from packviz.packing.problem import PackingProblem
from packviz.packing.rotation import SIDES
from packviz.packing.rules import CUTTING_STOCK, Containers, Demand, Geometry
from packviz.solver.fault import Fault


class StockProblem(PackingProblem):
    """What cutting stock from rods and from sheets have in common."""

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


RODS = RodProblem()
SHEETS = PanelProblem()
PROBLEMS = [RODS, SHEETS]
