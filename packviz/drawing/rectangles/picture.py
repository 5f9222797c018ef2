"""The picture of rectangles in bins, and what it says about a point."""

from collections.abc import Collection, Sequence
from copy import copy
from fractions import Fraction
from functools import cached_property, reduce
from typing import Self

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from packviz.common.roles import Role
from packviz.drawing.legend import paint_legend
from packviz.drawing.packing.close_up import CloseUp, close_up_of
from packviz.drawing.packing.picture import Grip, PackingPicture
from packviz.drawing.packing.plan import Anchor, Plan, ViewAxes
from packviz.drawing.packing.tooltips import bin_tooltip, item_tooltip
from packviz.drawing.palette import Palette
from packviz.drawing.picture import NOTHING, Hit, Pointed, View
from packviz.drawing.rectangles import defects, offcuts
from packviz.drawing.rectangles.bin_painter import BinPainter
from packviz.drawing.rectangles.close_up_builder import CloseUpBuilder, CloseUpScenes
from packviz.drawing.rectangles.close_up_painter import CloseUpPainter
from packviz.drawing.rectangles.scene import ItemShape, Scene
from packviz.drawing.rectangles.scene_builder import SceneBuilder
from packviz.drawing.rectangles.snap_grid import SnapGrid
from packviz.drawing.value_table import ValueTablePainter
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Extra
from packviz.packing.marks import Ghost
from packviz.solver.step import Step

SURROUNDINGS = 20
"""So many times their size is shown around items that the picture zooms to."""


class RectanglePicture(PackingPicture):
    """A step in two dimensions. Subclasses for other flat problems name their own two classes."""

    builder_class = SceneBuilder
    painter_class = BinPainter
    meaning = ""
    """A hint in the legend on how to read the picture."""
    allows_close_up = True

    def __init__(self, instance: Instance, step: Step, view: View) -> None:
        super().__init__(instance, step, view)
        builder = self.builder_class(instance, step, view)
        self.inset = builder.inset
        content = self._content_of_close_up(builder)
        self.has_close_up = content is not None
        self.close_up: CloseUpScenes | None = None
        if content and view.viewpoint.close_up:
            self.close_up = CloseUpBuilder(builder, content, view).build()
        self.scene = self.close_up.after if self.close_up else builder.build()
        """The bins that are drawn large, as they are after the step, and the tray."""
        self.plans = [] if self.close_up else builder.plans()
        if instance.has_defects:
            self.meaning = defects.MEANING
        if instance.min_offcut and (self.scene.is_result or step.stage.tray):
            self._add_offcuts()
        if view.grid:
            self._add_grid(view.grid)

    def _add_offcuts(self) -> None:
        for shape in self.scene.bins:
            if shape.bin and not shape.plain and not shape.rect.isEmpty():
                self.scene.offcuts += offcuts.offcut_shapes(self.instance, shape.bin, shape.rect)
        if self.scene.offcuts:
            self.meaning = "; ".join(filter(None, [self.meaning, offcuts.MEANING]))

    def _add_grid(self, step: Fraction) -> None:
        """Adds the grid to the bins whose items are drawn, and its step to the legend."""
        numbers = {shape.number for shape in self.scene.bins if shape.bin and not shape.plain}
        plans = [plan for plan in self.plans if plan.bin in numbers]
        grid = SnapGrid(self.instance, step, plans, QRectF(QPointF(), self.view.size))
        self.scene.grid_lines = grid.lines
        self.meaning = "; ".join(filter(None, [self.meaning, grid.words]))

    def _content_of_close_up(self, builder: SceneBuilder) -> CloseUp | None:
        """What a close-up would show, if the step has a move or marks a few of many small bins."""
        if self.step.stage.tray:  # The editor always shows all bins.
            return None
        is_needed = builder.marks.before or builder.bins_are_small()
        if is_needed and self.allows_close_up and not builder.inset:
            return close_up_of(self.step, builder.marks)
        return None

    @property
    def scenes(self) -> Sequence[Scene]:
        """All scenes in the picture. A close-up shows a bin in up to three."""
        return self.close_up.scenes if self.close_up else [self.scene]

    @staticmethod
    def height_for(instance: Instance, bins: int, width: float) -> float:
        return width / bins * instance.bin_size[1] / instance.bin_size[0] + 65

    def paint(self, painter: QPainter, palette: Palette, pointed: Pointed = NOTHING) -> None:
        painter.fillRect(QRectF(QPointF(), self.view.size), palette.paper)
        bins: BinPainter | CloseUpPainter
        if self.close_up:
            bins = CloseUpPainter(
                self.painter_class, painter, palette, self.instance, self.close_up
            )
        else:
            bins = self.painter_class(painter, palette, self.instance, self.scene)
        bins.paint(pointed)
        marks = self.close_up.marks if self.close_up else self.scene.marks
        if (grid := marks.grid) and self.inset:
            ValueTablePainter(painter, palette, self.inset, grid, self.view).paint()
        lit = [cell.role for cell in grid.lit] if grid else []
        # A role that a caption names for a bin still needs the legend where an item has it.
        said = bins.said - {*marks.pieces.values(), *(ghost.role for ghost in marks.ghosts), *lit}
        if self.close_up and self.close_up.arrows:
            said.add(Role.MOVED)
        paint_legend(painter, palette, self.view, marks, lit, self.meaning, said)

    def on_the_way_from(self, earlier: Self, progress: float) -> Self:
        picture = copy(self)
        if self.close_up:
            picture.close_up = self.close_up.on_the_way_from(earlier.scene, progress)
            picture.scene = picture.close_up.after
        elif not earlier.close_up:
            picture.scene = self.scene.on_the_way_from(earlier.scene, progress)
        return picture

    def at(self, point: QPointF) -> Hit | None:
        hits = (self._hit_in(scene, point) for scene in self.scenes)
        return next(filter(None, hits), None)

    def _hit_in(self, scene: Scene, point: QPointF) -> Hit | None:
        """The item or else the bin at a point. A thumbnail stands for its bin as a whole."""
        instance = self.instance
        marks = scene.marks
        is_thumbnail = self.close_up is not None and scene is self.close_up.thumbnails
        for piece, item in scene.items.items():
            if item.rect.contains(point) and not is_thumbnail:
                text = item_tooltip(
                    instance, marks, item.placement, item.bin, is_result=scene.is_result
                )
                return Hit(text, piece, bin=item.bin)
        for shape in scene.bins:
            for rect, size in scene.offcuts if shape.rect.contains(point) else ():
                if rect.contains(point):
                    return Hit(f"Offcut to keep\n{size} {instance.unit}".strip(), bin=shape.number)
            if shape.bin and (words := defects.tooltip_at(instance, shape.bin, shape.rect, point)):
                return Hit(words, bin=shape.number)
            if shape.bin and shape.rect.adjusted(0, -scene.caption, 0, 0).contains(point):
                return Hit(
                    bin_tooltip(instance, marks, shape.bin, scene.is_result), bin=shape.number
                )
        return None

    def area_of(self, parts: Collection[Piece | Extra]) -> QRectF | None:
        """The first bin with one of the parts; or the parts themselves, if they are tiny in it."""
        number = self.first_bin_with(parts)
        bin = next((shape.rect for shape in self.scene.bins if shape.number == number), None)
        if bin is None:
            return None
        items = self.scene.items.items()
        rects = [item.rect for piece, item in items if piece in parts and item.bin == number]
        together = reduce(QRectF.united, rects, QRectF())
        side = SURROUNDINGS * max(together.width(), together.height())
        if rects and side < max(bin.width(), bin.height()):
            surroundings = QRectF(0, 0, side, side)
            surroundings.moveCenter(together.center())
            return surroundings.intersected(bin)
        return bin.adjusted(0, -self.scene.caption, 0, 0)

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
