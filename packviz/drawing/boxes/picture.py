"""The picture of boxes in bins: shares out the room, and says what is at a point."""

import math
from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from functools import cached_property
from typing import Self

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from packviz.common.roles import Role
from packviz.common.words import count
from packviz.drawing.boxes.camera import FACES, camera_at
from packviz.drawing.boxes.holders import Holder, holders_of, in_focus
from packviz.drawing.boxes.layer_painter import LayerPainter
from packviz.drawing.boxes.layers import LayerBuilder, LayerScene
from packviz.drawing.boxes.solid_painter import SolidPainter
from packviz.drawing.boxes.solids import (
    MOST_BOXES,
    Solid,
    SolidPane,
    as_points,
    bounds_of,
    outline_of,
    pane_of,
    scale_to_fit,
)
from packviz.drawing.legend import paint_legend
from packviz.drawing.packing.picture import Grip, PackingPicture
from packviz.drawing.packing.tooltips import bin_tooltip, item_tooltip
from packviz.drawing.packing.tray import MOST_WAITING, WaitingBlocks, anchors_in_tray, scale_of_tray
from packviz.drawing.palette import Palette
from packviz.drawing.picture import NOTHING, Hit, Pointed, View
from packviz.drawing.rectangles.arrangement import TALLEST_CAPTION, grid, scale_of_grid
from packviz.drawing.rectangles.scene import ItemShape
from packviz.drawing.rectangles.scene_builder import room_of
from packviz.drawing.viewpoint import Angle, Focus, Mode, Viewpoint
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Placement
from packviz.packing.marks import Ghost
from packviz.solver.step import Step

# The share of the width that the bin in focus gets beside the others, and beside their layers.
FOCUS_SHARE = {Mode.SOLID: 0.52, Mode.BOTH: 0.36, Mode.LAYERS: 0.0}
MOST_IN_A_QUEUE = 16
GAP = 14
FIXED_CAMERA = camera_at(Angle())
"""The camera of the tray and the overview, which do not turn so that they stay easy to read."""


class BoxPicture(PackingPicture):
    """A step in three dimensions: one bin as a solid, and all bins as layers or small solids."""

    in_space = True

    def __init__(self, instance: Instance, step: Step, view: View) -> None:
        super().__init__(instance, step, view)
        self.marks = step.story.marks()
        mode = view.viewpoint.mode
        self.holders = holders_of(instance, step, self.marks)
        self.scene = LayerScene(self.marks, 0)
        self.main: list[SolidPane] = []
        """The bin in focus, if it is shown."""
        self.overview: list[SolidPane] = []
        self.waiting: list[Solid] = []
        room = self._add_tray(room_of(view))
        self._main_caption = self._overview_caption = min(26.0, room.height() / 12 + 8)
        focus = in_focus(self.holders, self.marks, view.viewpoint.focus)
        self.focus = focus.focus if focus else None
        share = 1.0 if mode is Mode.SOLID and len(self.holders) == 1 else FOCUS_SHARE[mode]
        if focus and share:
            left = room.adjusted(0, self._main_caption, -room.width() * (1 - share), -10)
            self.main = [pane_of(instance, focus, view.seen(left), view.viewpoint)]
            room.setLeft(left.right() + GAP)
        if mode is not Mode.SOLID:
            LayerBuilder(instance, step, view, self.scene).build(self.holders, room)
        elif len(self.holders) > 1:
            self._add_overview(room)
        self.plans = self.scene.plans
        self.has_cuts = bool(self.scene.cut_lines)

    def _add_tray(self, room: QRectF) -> QRectF:
        """Adds the tray at the bottom of the room, and returns the room that is left above it."""
        step = self.step
        queue = WaitingBlocks(
            self.instance, step, MOST_IN_A_QUEUE if step.stage.queue else MOST_WAITING
        )
        if not queue.whole and not queue.kept:
            return room
        share = 0.22 if step.stage.queue or queue.kept else 0.45
        below = room.adjusted(0, room.height() * (1 - share) + 6, 0, 0)
        tray = queue.tray(lambda block: FIXED_CAMERA.extent(block[0].size))
        most = scale_to_fit(room, FIXED_CAMERA.extent(self.instance.bin_size)) / 2
        anchors = anchors_in_tray(below, tray, scale_of_tray(below, tray, most))
        for (box,), anchor, extent in zip(queue.waiting, anchors, tray.waiting, strict=True):
            self._add_waiting(box, self.view.seen(anchor.rect((0, 0), extent)))
        self.scene.add_tray(queue, self.view.seen(below))
        return room.adjusted(0, 0, 0, -room.height() * share)

    def _add_waiting(self, box: Placement, rect: QRectF) -> None:
        """Adds a box to the tray, in `rect`, with its number on the face that looks largest."""
        corners = FIXED_CAMERA.corners(*bounds_of([(box.position, box.size)]))
        corners -= corners.min(axis=1)
        corners = corners * rect.width() / corners[..., 0].max() + (rect.left(), rect.top())
        (points,) = as_points(corners)
        letters = len(self.instance.piece_name(box.piece))
        size = min(0.55 * rect.height(), 1.15 * rect.width() / letters, 16)
        largest_face = min(range(3), key=lambda axis: box.size[axis] / FIXED_CAMERA.toward[axis])
        spot = (points[0] + points[FACES[largest_face][2]]) / 2
        self.waiting.append(Solid(box, points, spot, size))

    def _add_overview(self, room: QRectF) -> None:
        """Adds every holder as a small solid, in a grid."""
        width, height = FIXED_CAMERA.extent(self.instance.bin_size)
        slot = 1000, math.ceil(1000 * height / width)
        scale = scale_of_grid(room, slot, len(self.holders))
        cells = grid(room, slot, scale, range(len(self.holders))).seen_in(self.view)
        whole = QRectF(QPointF(), self.view.size)
        self._overview_caption = min(cells.caption, TALLEST_CAPTION)
        rects = (anchor.rect((0, 0), slot) for anchor in cells.bins.values())
        shown = [(r, h) for r, h in zip(rects, self.holders, strict=True) if r.intersects(whole)]
        plain = sum(len(holder.bin.placements) + 1 for _, holder in shown) > MOST_BOXES
        for rect, holder in shown[:MOST_BOXES]:
            pane = pane_of(self.instance, holder, rect, Viewpoint(), rect.width() / width, plain)
            self.overview.append(pane)

    def paint(self, painter: QPainter, palette: Palette, pointed: Pointed = NOTHING) -> None:
        instance = self.instance
        marks = self.marks
        painter.fillRect(QRectF(QPointF(), self.view.size), palette.paper)
        for pane in self.overview:
            if pane.holder.focus == self.focus:
                around = pane.room.adjusted(-3, -self._overview_caption, 3, 3)
                painter.fillRect(around, palette.tint(palette.blue, 0.12))
        LayerPainter(painter, palette, instance, self.scene).paint(pointed)
        solids = SolidPainter(painter, palette, instance, marks, self._main_caption)
        solids.paint_solids(self.waiting, FIXED_CAMERA, pointed)
        for pane in self.main:
            solids.name_the_sides(pane)
        unfaded = [pane._replace(holder=pane.holder._replace(faded=False)) for pane in self.main]
        solids.paint(unfaded, pointed)
        overview = SolidPainter(painter, palette, instance, marks, self._overview_caption)
        overview.paint(self.overview, pointed)
        loses_room = any(profile.lost for side in self.scene.profiles for profile in side)
        paint_legend(painter, palette, self.view, marks, [Role.LOST] if loses_room else [])

    def on_the_way_from(self, earlier: Self, progress: float) -> Self:
        picture = copy(self)
        was_waiting = {solid.box.piece: solid for solid in earlier.waiting}

        def moved(solids: Sequence[Solid], before: Sequence[SolidPane]) -> list[Solid]:
            old = was_waiting | {s.box.piece: s for pane in before for s in pane.solids}
            result = []
            for solid in solids:
                was = old.get(solid.box.piece)
                if was and was.corners != solid.corners:
                    result.append(solid.on_the_way_from(was, progress))
                else:
                    result.append(solid)
            return result

        same_bin = earlier.main if earlier.focus == self.focus else []
        picture.main = [p._replace(solids=moved(p.solids, same_bin)) for p in self.main]
        picture.waiting = moved(self.waiting, [])
        picture.overview = [
            p._replace(solids=moved(p.solids, earlier.overview)) for p in self.overview
        ]
        from_the_tray = {
            p: ItemShape(_bounding_rect(s), s.box, None) for p, s in was_waiting.items()
        }
        before = replace(earlier.scene, items=earlier.scene.items | from_the_tray)
        picture.scene = self.scene.on_the_way_from(before, progress)
        return picture

    def at(self, point: QPointF) -> Hit | None:
        for solid in self.waiting:
            if _bounding_rect(solid).contains(point):
                return Hit(
                    item_tooltip(self.instance, self.marks, solid.box, None), solid.box.piece
                )
        for pane in (*self.main, *self.overview):
            if pane.room.contains(point):
                shown = (solid.box for solid in reversed(pane.solids) if solid.shows_at(point))
                return self._hit(pane.holder, next(shown, None))
        for piece, item in self.scene.items.items():
            if item.rect.contains(point):
                return self._hit(self.scene.homes[piece][1], item.placement)
        for profile in (p for side in self.scene.profiles for p in reversed(side)):
            if profile.rect.contains(point):
                return self._hit(profile.holder, profile.box)
        bins_at_point = {shape.number for shape in self.scene.bins if shape.rect.contains(point)}
        holders = [frame.holder for frame in self.scene.frames if frame.rect.contains(point)]
        holders += [holder for holder in self.holders if holder.bin.number in bins_at_point]
        return self._hit(holders[0], None) if holders else None

    def _hit(self, holder: Holder, box: Placement | None) -> Hit | None:
        """The hit for a box in a holder, or for the holder itself if `box` is None."""
        bin = holder.bin
        layer = holder.layer_name
        if box:
            text = item_tooltip(
                self.instance, self.marks, box, bin.number, layer and f"in layer {layer}"
            )
            return Hit(text, box.piece, holder.focus, bin.number)
        about = f"Layer {layer}\n{count(len(bin.placements), 'item')}, {bin.fill:.0%} full"
        text = about if layer else bin_tooltip(self.instance, self.marks, bin)
        return Hit(text, None, holder.focus, bin.number) if holder.open else None

    @property
    def ghosts(self) -> list[tuple[QRectF, Ghost]]:
        solids = (each for pane in (*self.main, *self.overview) for each in pane.ghosts)
        return [*self.scene.ghosts, *((outline_of(c).boundingRect(), g) for c, g in solids)]

    @cached_property
    def grips(self) -> dict[Piece, Grip]:
        items = self.scene.items
        homes = self.scene.homes
        waiting = {solid.box.piece: Grip(_bounding_rect(solid), None) for solid in self.waiting}
        return waiting | {
            piece: Grip(items[piece].rect, plan) for piece, (plan, _) in homes.items()
        }

    def orbits_at(self, point: QPointF) -> bool:
        return any(pane.room.contains(point) for pane in self.main)

    def foci(self) -> dict[Focus, set[Piece]]:
        return {h.focus: {box.piece for box in h.bin.placements} for h in self.holders if h.open}


def _bounding_rect(solid: Solid) -> QRectF:
    return outline_of(solid.corners).boundingRect()
