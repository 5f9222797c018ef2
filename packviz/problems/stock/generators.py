"""Our own classes for cutting stock."""

from functools import partial

from packviz.methods.instance_classes import (
    Shape,
    Span,
)
from packviz.packing.generators import Drawn, PackingClass
from packviz.packing.item import Item
from packviz.problems.stock.problem import CARTONS, RODS, SHEETS
from packviz.solver.generators import Draw


def _draw_orders(shape: Shape, most: int, draw: Draw, n: int) -> Drawn:
    """Draws n sizes, each with a quantity of up to `most`."""
    return [Item([draw(*span) for span in shape], draw(1, most)) for _ in range(n)], None


def _cutting_stock_class(bin_side: int, most: int, *shape: Span) -> PackingClass:
    title = f"sides from {shape[0][0]} to {shape[0][1]:,} in {bin_side:,}, up to {most:,} of each"
    return PackingClass(title, bin_side, partial(_draw_orders, shape, most))


CLASSES = {
    RODS: {
        1: _cutting_stock_class(1000, 100, (50, 500)),
        2: _cutting_stock_class(10_000, 10_000, (100, 7000)),
        3: _cutting_stock_class(10_000, 10_000, (100, 2500)),
        4: _cutting_stock_class(10_000, 10_000, (2000, 5000)),
    },
    SHEETS: {1: _cutting_stock_class(100, 100, (10, 60), (10, 60))},
    CARTONS: {1: _cutting_stock_class(100, 20, (20, 60), (20, 60), (20, 60))},
}
