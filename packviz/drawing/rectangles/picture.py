"""The picture of rectangles in bins, and what it says about a point."""

from copy import copy
from typing import Self

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from packviz.drawing.legend import legend_height, paint_legend
from packviz.drawing.palette import Palette
from packviz.drawing.picture import Hit, Picture, View
from packviz.drawing.rectangles.paint import ScenePainter
from packviz.drawing.rectangles.scene import Builder, ItemShape
from packviz.model.instance import Instance
from packviz.model.layout import STRIP, Bin, bin_name
from packviz.model.words import count
from packviz.solver.step import Role, Step


class RectanglePicture(Picture):
    def __init__(self, instance: Instance, step: Step, view: View) -> None:
        super().__init__(instance, step, view)
        builder = Builder(instance, step, view)
        self.scene, self.room = builder.build(), builder.room

    def paint(self, painter: QPainter, palette: Palette, selected: int | None = None) -> None:
        whole = QRectF(QPointF(), self.view.size)
        painter.fillRect(whole, palette.paper)
        ScenePainter(painter, palette, self.instance, self.scene).paint(selected)
        legend = whole.adjusted(0, whole.height() - legend_height(whole.width()), 0, 0)
        paint_legend(painter, palette, legend, self.scene.marks)

    def on_the_way_from(self, earlier: Self, progress: float) -> Self:
        picture = copy(self)
        picture.scene = self.scene.on_the_way_from(earlier.scene, progress)
        return picture

    def at(self, point: QPointF) -> Hit | None:
        for piece, item in self.scene.items.items():
            if item.rect.contains(point):
                return Hit(self._about_item(item), piece)
        for shape in self.scene.bins:
            if shape.bin and shape.rect.adjusted(0, -self.scene.caption, 0, 0).contains(point):
                return Hit(self._about_bin(shape.bin))
        return None

    def _about_item(self, shape: ItemShape) -> str:
        instance, (piece, position, size) = self.instance, shape.placement
        label = instance.items[piece.item].label
        title = f"Item {instance.piece_name(piece)}" + (f": {label}" if label else "")
        turned = "" if size == instance.sizes[piece.item] else ", turned"
        holder = "the strip" if shape.bin == STRIP else f"bin {bin_name(shape.bin or 0)}"
        place = f"at {instance.show_position(position)} in {holder}"
        return (
            f"{title}{_role(self.scene.marks.pieces.get(piece))}\n"
            f"{instance.show_size(size)}{turned}, {'waiting' if shape.bin is None else place}"
        )

    def _about_bin(self, bin: Bin) -> str:
        marks = self.scene.marks
        note = (
            f"\n{marks.notes[bin.number]} ({marks.notes_mean})" if bin.number in marks.notes else ""
        )
        return (
            f"Bin {bin_name(bin.number)}{_role(marks.bins.get(bin.number))}\n"
            f"{self.instance.show_size(bin.size)}, {count(len(bin.placements), 'item')},"
            f" {bin.fill:.0%} full{note}"
        )


def _role(role: Role | None) -> str:
    return f" ({role.value})" if role else ""
