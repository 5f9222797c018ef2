"""The picture of rectangles in bins, and what it says about a point."""

from copy import copy
from functools import cached_property
from typing import Self

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from packviz.drawing.legend import paint_legend
from packviz.drawing.packing.picture import Grip, PackingPicture
from packviz.drawing.packing.plan import Anchor, Plan, ViewAxes
from packviz.drawing.packing.tooltips import bin_tooltip, item_tooltip
from packviz.drawing.palette import Palette
from packviz.drawing.picture import NOTHING, Hit, Pointed, View
from packviz.drawing.rectangles.bin_painter import BinPainter
from packviz.drawing.rectangles.scene import ItemShape
from packviz.drawing.rectangles.scene_builder import SceneBuilder
from packviz.drawing.value_table import ValueTablePainter
from packviz.packing.instance import Instance, Piece
from packviz.packing.marks import Ghost
from packviz.solver.step import Step


class RectanglePicture(PackingPicture):
    """A step in two dimensions. Subclasses for other flat problems name their own two classes."""

    builder_class = SceneBuilder
    painter_class = BinPainter
    meaning = ""
    """A hint in the legend on how to read the picture."""

    def __init__(self, instance: Instance, step: Step, view: View) -> None:
        super().__init__(instance, step, view)
        builder = self.builder_class(instance, step, view)
        self.scene = builder.build()
        self.plans = builder.plans()
        self.inset = builder.inset

    @staticmethod
    def height_for(instance: Instance, bins: int, width: float) -> float:
        return width / bins * instance.bin_size[1] / instance.bin_size[0] + 65

    def paint(self, painter: QPainter, palette: Palette, pointed: Pointed = NOTHING) -> None:
        painter.fillRect(QRectF(QPointF(), self.view.size), palette.paper)
        self.painter_class(painter, palette, self.instance, self.scene).paint(pointed)
        if (grid := self.scene.marks.grid) and self.inset:
            ValueTablePainter(painter, palette, self.inset, grid, self.view.zoom).paint()
        lit = [cell.role for cell in grid.lit] if grid else []
        paint_legend(painter, palette, self.view, self.scene.marks, lit, self.meaning)

    def on_the_way_from(self, earlier: Self, progress: float) -> Self:
        picture = copy(self)
        picture.scene = self.scene.on_the_way_from(earlier.scene, progress)
        return picture

    def at(self, point: QPointF) -> Hit | None:
        instance = self.instance
        marks = self.scene.marks
        for piece, item in self.scene.items.items():
            if item.rect.contains(point):
                return Hit(
                    item_tooltip(instance, marks, item.placement, item.bin), piece, bin=item.bin
                )
        for shape in self.scene.bins:
            if shape.bin and shape.rect.adjusted(0, -self.scene.caption, 0, 0).contains(point):
                return Hit(bin_tooltip(instance, marks, shape.bin), bin=shape.number)
        return None

    @property
    def ghosts(self) -> list[tuple[QRectF, Ghost]]:
        return self.scene.ghosts

    @cached_property
    def grips(self) -> dict[Piece, Grip]:
        plans = {plan.bin: plan for plan in self.plans}
        items = self.scene.items.items()
        return {
            piece: Grip(item.rect, plans.get(item.bin) or _plan_of_waiting_item(item))
            for piece, item in items
        }


def _plan_of_waiting_item(item: ItemShape) -> Plan:
    """A plan for an item in the tray, which is measured from the item's own corner."""
    rect = item.rect
    size = item.placement.size
    scale = rect.width() / size[0]
    high = size[1] if len(size) > 1 else 1
    anchor = Anchor(rect.left(), rect.bottom(), scale, rect.height() / high / scale)
    return Plan(None, rect, anchor, ViewAxes.of(size))
