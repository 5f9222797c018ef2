"""The picture of boxes in bins: the solids that turn, over a backdrop; and what is at a point."""

from collections.abc import Collection, Sequence
from copy import copy
from dataclasses import replace
from functools import cached_property
from typing import Self

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from packviz.common.roles import Role
from packviz.common.words import count
from packviz.drawing.boxes.backdrop import backdrop_of
from packviz.drawing.boxes.floor_grid import floor_grid
from packviz.drawing.boxes.holders import Holder
from packviz.drawing.boxes.layer_painter import LayerPainter
from packviz.drawing.boxes.move_painter import MovePainter
from packviz.drawing.boxes.move_scene import MoveScene
from packviz.drawing.boxes.move_solids import LiftedBin, lifted_bins, on_their_way
from packviz.drawing.boxes.move_tooltips import hit_in_move
from packviz.drawing.boxes.solid_painter import SolidPainter
from packviz.drawing.boxes.solids import FIXED_CAMERA, Solid, SolidPane, outline_of, pane_of
from packviz.drawing.legend import paint_legend
from packviz.drawing.packing.picture import Grip, PackingPicture
from packviz.drawing.packing.tooltips import bin_tooltip, item_tooltip
from packviz.drawing.palette import Palette
from packviz.drawing.picture import NOTHING, Hit, Pointed, View
from packviz.drawing.rectangles.scene import ItemShape
from packviz.drawing.viewpoint import Focus
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Placement
from packviz.packing.marks import Ghost
from packviz.solver.step import Step


class BoxPicture(PackingPicture):
    """A step in three dimensions: a move or one bin large, and all bins as layers or solids."""

    in_space = True

    def __init__(self, instance: Instance, step: Step, view: View) -> None:
        super().__init__(instance, step, view)
        self.backdrop = backdrop = backdrop_of(instance, step, view)
        self.marks = backdrop.marks
        self.holders = backdrop.holders
        self.scene = backdrop.scene
        self.overview = backdrop.overview
        self.waiting = backdrop.waiting
        self.move = backdrop.move
        self.thumbnails = backdrop.thumbnails.panes if backdrop.thumbnails else []
        self.plans = self.scene.plans
        self.has_close_up = backdrop.has_close_up
        self.has_cuts = bool(self.scene.cut_lines)
        self.main: list[SolidPane] = []
        """The bin in focus, if it is shown as a solid."""
        self.lifted: list[LiftedBin] = []
        """The solids of a move's close-up."""
        if focus := backdrop.in_focus:
            self.focus = focus.focus
            if backdrop.main_room:
                unfaded = focus._replace(faded=False)
                self.main = [pane_of(instance, unfaded, backdrop.main_room, view.viewpoint)]
        if self.move:
            self.lifted = lifted_bins(instance, self.move.cells, view.viewpoint)
        self._grid_words = backdrop.grid_words
        if view.grid and self.main:
            (pane,) = self.main
            lines, self._grid_words = floor_grid(
                instance, view.grid, pane, QRectF(QPointF(), view.size)
            )
            self.main = [pane._replace(grid_lines=lines)]

    def paint(self, painter: QPainter, palette: Palette, pointed: Pointed = NOTHING) -> None:
        def paint_backdrop(painter: QPainter) -> None:
            self._paint_backdrop(painter, palette, pointed)

        if self.scene is self.backdrop.scene:
            self.backdrop.image.paint(painter, self.view.size, (palette, pointed), paint_backdrop)
        else:  # Its boxes are gliding.
            paint_backdrop(painter)
        solids = self._solid_painter(painter, palette, self.backdrop.main_caption)
        for pane in self.main:
            solids.name_the_sides(pane)
        solids.paint(self.main, pointed)
        marks = self.marks
        if self.move:
            self._move_painter(painter, palette, self.move).paint_turning_parts(
                self.lifted, pointed
            )
            marks = replace(marks, ghosts=())  # The bins before the move stand in for them.
        loses_room = any(profile.lost for side in self.scene.profiles for profile in side)
        more_roles = [Role.LOST] if loses_room else []
        said = [Role.TARGET, Role.REPACKED, Role.CHANGED] if self.move else []
        paint_legend(painter, palette, self.view, marks, more_roles, self._grid_words, said)

    def _paint_backdrop(self, painter: QPainter, palette: Palette, pointed: Pointed) -> None:
        backdrop = self.backdrop
        painter.fillRect(QRectF(QPointF(), self.view.size), palette.paper)
        for pane in self.overview:
            if pane.holder.focus == self.focus:
                around = pane.room.adjusted(-3, -backdrop.overview_caption, 3, 3)
                painter.fillRect(around, palette.tint(palette.blue, 0.12))
        if backdrop.thumbnails:
            backdrop.thumbnails.paint(painter, palette, self.marks, pointed)
        if self.move:
            move_painter = self._move_painter(painter, palette, self.move)
            move_painter.paint_flat_parts(pointed)
            tabu = self.move.close_up.tabu_elsewhere(self.instance, self.marks)
            for pane in self.thumbnails:
                if names := tabu.get(pane.holder.bin.number):
                    move_painter.paint_tabu_thumbnail(pane.room, names)
        LayerPainter(painter, palette, self.instance, self.scene).paint(pointed)
        tray = self._solid_painter(painter, palette, backdrop.main_caption)
        if self.move:
            tray.colours = self.move.colours
        tray.names_every_mark = not backdrop.cells
        tray.paint_solids(self.waiting, FIXED_CAMERA, pointed)
        overview = self._solid_painter(painter, palette, backdrop.overview_caption)
        overview.names_every_mark = not self.step.stage.tray
        overview.paint(self.overview, pointed)

    def _solid_painter(self, painter: QPainter, palette: Palette, caption: float) -> SolidPainter:
        least_text = self.view.least_text
        return SolidPainter(painter, palette, self.instance, self.marks, caption, least_text)

    def _move_painter(self, painter: QPainter, palette: Palette, move: MoveScene) -> MovePainter:
        return MovePainter(painter, palette, self.instance, self.marks, self.view, move)

    def on_the_way_from(self, earlier: Self, progress: float) -> Self:
        picture = copy(self)
        if self.move:
            picture.lifted = on_their_way(self.lifted, self.move.close_up.moving, progress)
            return picture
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
            if self._rect_in_tray(solid).contains(point):
                return Hit(
                    item_tooltip(self.instance, self.marks, solid.box, None), solid.box.piece
                )
        hit = self.move and hit_in_move(self.instance, self.move, self.lifted, point)
        if hit:
            return hit
        for pane in self.thumbnails:
            if pane.room.contains(point):
                return self._hit(pane.holder, None)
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
        waiting = {solid.box.piece: Grip(self._rect_in_tray(solid), None) for solid in self.waiting}
        return waiting | {
            piece: Grip(items[piece].rect, plan) for piece, (plan, _) in homes.items()
        }

    def _rect_in_tray(self, solid: Solid) -> QRectF:
        return self.backdrop.cells.get(solid.box.piece) or _bounding_rect(solid)

    def is_on_the_solid(self, point: QPointF) -> bool:
        """Whether a point is in the room of the large solid."""
        return any(pane.room.contains(point) for pane in self.main)

    def small_bin_at(self, point: QPointF) -> SolidPane | None:
        """The open bin that is drawn as a small solid at a point, or has its caption there."""
        caption = self.backdrop.overview_caption
        panes = (pane for pane in self.overview if pane.holder.open)
        return next((p for p in panes if p.room.adjusted(-4, -caption, 4, 4).contains(point)), None)

    def without(self, pieces: Collection[Piece]) -> Self:
        """The picture with these pieces taken out of the large solid."""
        picture = copy(self)
        viewpoint = self.view.viewpoint
        picture.main = [
            pane_of(self.instance, pane.holder, pane.room, viewpoint, without=pieces)._replace(
                grid_lines=pane.grid_lines
            )
            for pane in self.main
        ]
        return picture

    def orbits_at(self, point: QPointF) -> bool:
        rooms = [*(pane.room for pane in self.main), *(bin.room for bin in self.lifted)]
        return any(room.contains(point) for room in rooms)

    def foci(self) -> dict[Focus, set[Piece]]:
        return {h.focus: {box.piece for box in h.bin.placements} for h in self.holders if h.open}


def _bounding_rect(solid: Solid) -> QRectF:
    return outline_of(solid.corners).boundingRect()
