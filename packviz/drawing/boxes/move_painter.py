"""Paints the close-up of a move among boxes."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPen, QPolygonF

from packviz.common.roles import Role
from packviz.drawing.boxes.move_lettering import MoveLettering
from packviz.drawing.boxes.move_scene import FlatView, MoveScene
from packviz.drawing.boxes.move_solids import LiftedBin
from packviz.drawing.boxes.solid_painter import NO_BRUSH, SolidPainter
from packviz.drawing.boxes.solids import outline_of
from packviz.drawing.lettering import (
    first_that_fits,
    write,
)
from packviz.drawing.palette import ON_ITEMS, ROLE_STYLES, Palette, strong
from packviz.drawing.picture import Pointed, View
from packviz.packing.instance import Instance, Piece
from packviz.packing.marks import Marks

FLOOR_OPACITY = 170
"""A layer's floor lets the boxes behind it show through. The most is 255."""
BOLD = 2.5


class MovePainter(SolidPainter):
    """Paints a move's cells. The boxes that move are strong and in front; the others are calm.

    A box whose move is tabu is hatched, and in front too.
    """

    def __init__(
        self,
        painter: QPainter,
        palette: Palette,
        instance: Instance,
        marks: Marks,
        view: View,
        scene: MoveScene,
    ) -> None:
        super().__init__(painter, palette, instance, marks, 0, view.least_text)
        self.scene = scene
        self.colours = scene.colours
        self._calm = {row: palette.calm(colour) for row, colour in self.colours.items()}
        self._edges = QPen(palette.tint(ON_ITEMS, 0.7), 1)
        self._lettering = MoveLettering(painter, palette, instance, marks, view, scene)

    def colour_of(self, piece: Piece, faded: bool = False) -> QColor:
        return strong(self.colours[piece.item]) if piece in self.moving else self._calm[piece.item]

    def paint_flat_parts(self, pointed: Pointed) -> None:
        """Paints all that does not turn: the titles, and each cell's frame and plans."""
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        for title, room in self.scene.titles.items():
            self._write_title(title, room)
        for cell in self.scene.cells:
            self.painter.setPen(self.palette.line)
            self.painter.setBrush(NO_BRUSH)
            self.painter.drawRect(cell.rect)
            for view in cell.views:
                self._paint_view(view, pointed)
        if (spare := self.scene.spare) and not self.scene.close_up.changes:
            texts = ("No move: the packing stays as it was", "No move")
            self.painter.setPen(self.palette.ink)
            text = first_that_fits(texts, spare.width(), self.least_text)
            write(self.painter, spare, text, self.least_text)

    def _write_title(self, title: str, room: QRectF) -> None:
        painter = self.painter
        painter.fillRect(room, self.palette.panel)
        painter.setPen(self.palette.ink)
        painter.save()
        painter.translate(room.center().toPoint())
        if room.height() > room.width():
            painter.rotate(-90)
        write(painter, QRectF(), title, self.least_text + 2, bold=True)
        painter.restore()

    def _paint_view(self, view: FlatView, pointed: Pointed) -> None:
        """Paints a plan or a side view, without its text."""
        painter = self.painter
        painter.setPen(self.palette.muted)
        painter.setBrush(self.palette.floor)
        painter.drawRect(view.rect)
        painter.setPen(self._edges)
        for rect, box in view.boxes:
            painter.setBrush(self.colour_of(box.piece))
            painter.drawRect(rect)
        for rect, box in view.boxes:
            self._outline(QPolygonF(rect), box.piece, pointed)

    def _outline(self, outline: QPolygonF, piece: Piece, pointed: Pointed) -> None:
        """Outlines a box if it has a role or is pointed at."""
        role = self.marks.pieces.get(piece)
        # A repacked box stays in its bin, but its outline would be that of one that changes bins.
        if role and role is not Role.REPACKED:
            pen = self.palette.pen(role, BOLD if piece in self.scene.in_front else 1.5)
            pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
            self.painter.setPen(pen)
            self.painter.setBrush(QBrush(self.palette.colour(role), ROLE_STYLES[role].hatching))
            self.painter.drawPolygon(outline)
        if pointed.among([piece]):
            self.paint_halo(outline, piece in pointed.selected)

    def paint_turning_parts(self, bins: Sequence[LiftedBin], pointed: Pointed) -> None:
        """Paints the solids, and over them the arrows and the text."""
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for bin in bins:
            self._paint_resting_boxes(bin, pointed)
        for bin in bins:
            for solid in bin.pane.solids:
                if solid.box.piece in self.scene.in_front:
                    colour = self.colour_of(solid.box.piece)
                    self.paint_box(solid.corners, colour, bin.pane.camera, self._edges)
                    self._outline(outline_of(solid.corners), solid.box.piece, pointed)
        self._lettering.paint(bins)

    def _paint_resting_boxes(self, bin: LiftedBin, pointed: Pointed) -> None:
        if not bin.layers or bin.pane.level:
            self.paint_bin_walls(bin.pane)
            return
        floor = QColor(self.palette.floor)
        floor.setAlpha(FLOOR_OPACITY)
        for layer in bin.layers:
            self.painter.setPen(QPen(self.palette.muted, 1))
            self.painter.setBrush(floor)
            self.painter.drawConvexPolygon(layer.ground)
            self.painter.drawConvexPolygon(layer.floor)
            for solid in layer.solids:
                if solid.box.piece not in self.scene.in_front:
                    colour = self.colour_of(solid.box.piece)
                    self.paint_box(
                        solid.corners, colour, bin.pane.camera, self._edges, solid.around
                    )
                    # Later boxes cover this outline; through them, several would be a tangle.
                    self._outline(outline_of(solid.corners), solid.box.piece, Pointed())
        for solid in bin.pane.solids:
            if pointed.among([solid.box.piece]):
                self.paint_halo(outline_of(solid.corners), solid.box.piece in pointed.selected)
