"""The picture of rectangles in bins, and what it says about a point."""

from copy import copy
from functools import cached_property
from typing import Self

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from packviz.drawing.about import about_bin, about_item
from packviz.drawing.grid import GridPainter
from packviz.drawing.legend import paint_legend
from packviz.drawing.palette import Palette
from packviz.drawing.picture import NOTHING, Grip, Hit, Picture, Pointed, View
from packviz.drawing.plan import Anchor, Plan, Sight
from packviz.drawing.rectangles.paint import ScenePainter
from packviz.drawing.rectangles.scene import Builder, ItemShape
from packviz.packing.instance import Instance, Piece
from packviz.packing.marks import Ghost
from packviz.solver.step import Step


class RectanglePicture(Picture):
    builder, painter = Builder, ScenePainter
    meaning = ""
    """How to read it, for the legend."""

    def __init__(self, instance: Instance, step: Step, view: View) -> None:
        super().__init__(instance, step, view)
        builder = self.builder(instance, step, view)
        self.scene, self.room, self.plans = builder.build(), builder.room, builder.plans()
        self.inset = builder.inset

    @staticmethod
    def height_for(instance: Instance, bins: int, width: float) -> float:
        return width / bins * instance.bin_size[1] / instance.bin_size[0] + 65

    def paint(self, painter: QPainter, palette: Palette, pointed: Pointed = NOTHING) -> None:
        painter.fillRect(QRectF(QPointF(), self.view.size), palette.paper)
        self.painter(painter, palette, self.instance, self.scene).paint(pointed)
        if (grid := self.scene.marks.grid) and self.inset:
            GridPainter(painter, palette, self.inset, grid, self.view.zoom).paint()
        lit = [cell.role for cell in grid.lit] if grid else []
        paint_legend(painter, palette, self.view.size, self.scene.marks, lit, self.meaning)

    def on_the_way_from(self, earlier: Self, progress: float) -> Self:
        picture = copy(self)
        picture.scene = self.scene.on_the_way_from(earlier.scene, progress)
        return picture

    def at(self, point: QPointF) -> Hit | None:
        instance, marks = self.instance, self.scene.marks
        for piece, item in self.scene.items.items():
            if item.rect.contains(point):
                return Hit(
                    about_item(instance, marks, item.placement, item.bin), piece, bin=item.bin
                )
        for shape in self.scene.bins:
            if shape.bin and shape.rect.adjusted(0, -self.scene.caption, 0, 0).contains(point):
                return Hit(about_bin(instance, marks, shape.bin), bin=shape.number)
        return None

    @property
    def ghosts(self) -> list[tuple[QRectF, Ghost]]:
        return self.scene.ghosts

    @cached_property
    def grips(self) -> dict[Piece, Grip]:
        plans = {plan.bin: plan for plan in self.plans}
        items = self.scene.items.items()
        return {
            piece: Grip(item.rect, plans.get(item.bin) or _alone(item)) for piece, item in items
        }


def _alone(item: ItemShape) -> Plan:
    """An item in the tray is measured from its own corner."""
    rect, size = item.rect, item.placement.size
    scale, high = rect.width() / size[0], size[1] if len(size) > 1 else 1
    anchor = Anchor(rect.left(), rect.bottom(), scale, rect.height() / high / scale)
    return Plan(None, rect, anchor, Sight.of(size))
