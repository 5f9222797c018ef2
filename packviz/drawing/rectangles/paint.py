"""Draws a scene."""

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPen, QPolygonF

from packviz.drawing.annotations import Annotator
from packviz.drawing.legend import mark
from packviz.drawing.lettering import (
    size_for,
    width_of,
    write,
)
from packviz.drawing.palette import LOOKS, ON_ITEMS, Palette, item_colour
from packviz.drawing.picture import Pointed
from packviz.drawing.rectangles.scene import BinShape, ItemShape, Scene, journeys
from packviz.packing.goal import Goal
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import bin_name
from packviz.packing.marks import Role
from packviz.packing.problem import problem_of
from packviz.packing.words import capital

NO_BRUSH = Qt.BrushStyle.NoBrush


class ScenePainter(Annotator):
    def __init__(self, painter: QPainter, palette: Palette, instance: Instance, scene: Scene):
        super().__init__(painter, palette, scene.marks, scene.caption)
        self.instance, self.scene, self.problem = instance, scene, problem_of(instance)

    def paint(self, pointed: Pointed) -> None:
        # Upright edges stay crisp, and are drawn much faster, without smoothing.
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        if self.scene.tray is not None:
            self.painter.fillRect(self.scene.tray, self.palette.panel)
        self.paint_holders()
        self.painter.setPen(QPen(self.palette.muted, 1, Qt.PenStyle.DashLine))
        self.painter.drawLines(self.scene.shelves)
        for piece, item in self.scene.items.items():
            self.paint_item(piece, item)
        self.painter.setPen(QPen(self.palette.red, 2, Qt.PenStyle.DashLine))
        self.painter.drawLines(self.scene.slices)
        self._labels()
        self._marks(pointed)
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for journey in journeys(self.scene):
            self.arrow(journey)
        for piece, item in self.scene.items.items():
            self.name_item(piece, item)
        items = self.scene.items
        self.badges(self.scene.ghosts, [items[p].rect for p in self.marks.pieces if p in items])
        self._cuts()
        for bin in self.scene.bins:
            if bin.bin or bin.number in self.marks.bins:
                self.caption_of(bin)

    def caption_of(self, shape: BinShape) -> None:
        self.bin_caption(shape.rect, shape.number, shape.faded, self.times(shape))

    def names(self, number: int) -> list[str]:
        holder = capital(self.problem.holder)
        return (
            [holder]
            if self.problem.has_one_bin
            else [f"{holder} {bin_name(number)}", bin_name(number)]
        )

    def times(self, shape: BinShape) -> str:
        """How often a pattern is cut."""
        bin = shape.bin
        is_cut = self.problem.has_stock and bin and bin.placements and bin.count
        return f"× {Goal().show(bin.count)}" if bin and is_cut else ""

    def paint_holders(self) -> None:
        """All that lies under the items."""
        self._strip()
        for bin in self.scene.bins:
            self._bin(bin)

    def _strip(self) -> None:
        self.painter.setPen(self.palette.muted)
        for rect in self.scene.strip:
            self.painter.fillRect(rect, self.palette.floor)
            ring = [rect.topRight(), rect.topLeft(), rect.bottomLeft(), rect.bottomRight()]
            # It is open at the end that it grows at.
            self.painter.drawPolyline(ring if self.scene.strip_lies else [*ring[1:], ring[0]])

    def _bin(self, shape: BinShape) -> None:
        painter, rect = self.painter, shape.rect
        if shape.bin is None:
            painter.setPen(QPen(self.palette.line, 1, Qt.PenStyle.DotLine))
            painter.setBrush(NO_BRUSH)
        else:
            painter.setPen(self.shade(self.palette.muted, shape.faded))
            painter.setBrush(self.shade(self.palette.floor, shape.faded))
        painter.drawRect(rect.adjusted(-1, -1, 1, 1))  # Outside the items' own outlines.
        if trim := self.scene.trim:
            painter.setPen(QPen(self.palette.muted, 1, Qt.PenStyle.DotLine))
            painter.drawRect(self.trimmed(rect, trim))
        if shape.bin and shape.plain:
            painter.fillRect(self.filled(rect, shape.bin.fill), self.palette.blue)

    def filled(self, bin: QRectF, share: float) -> QRectF:
        return bin.adjusted(0, bin.height() * (1 - share), 0, 0)

    def trimmed(self, bin: QRectF, trim: float) -> QRectF:
        return bin.adjusted(trim, trim, -trim, -trim)

    def paint_item(self, piece: Piece, shape: ItemShape) -> None:
        painter, rect = self.painter, shape.rect
        colour = self.shade(item_colour(piece, self.instance), shape.faded)
        if min(rect.width(), rect.height()) < 3:  # An outline would hide it.
            size = rect.size().expandedTo(QSizeF(1.5, 1.5))
            painter.fillRect(QRectF(rect.topLeft(), size), colour)
            return
        painter.setPen(self.shade(ON_ITEMS, shape.faded))
        painter.setBrush(colour)
        painter.drawRect(rect)

    def name_item(self, piece: Piece, shape: ItemShape) -> None:
        """After the marks and the arrows, so that none of them covers a number."""
        painter, rect, name = self.painter, shape.rect, self.instance.piece_name(piece)
        if (pixels := size_for(name, rect, max(0.95 * self.scene.caption, 13))) is None:
            return
        painter.setPen(self.faded_ink if shape.faded else ON_ITEMS)
        marked = piece in self.scene.marks.pieces or (self.scene.marks.fade and not shape.faded)
        small, lines = (
            min(max(pixels * 2 // 3, 10), 13),
            [shape.note, self.instance.items[piece.item].label],
        )
        if self.scene.marks.sizes:
            lines.insert(0, self.instance.show_size(shape.placement.size))
        lines = [line for line in lines if line and width_of(line, small) < rect.width() - 4]
        lines = lines[: max(0, int((rect.height() - 1.2 * pixels) / (1.25 * small)))]
        rect = rect.translated(0, -0.6 * small * len(lines))
        write(painter, rect, name, pixels, backing=item_colour(piece) if marked else None)
        for index, line in enumerate(lines):
            write(
                painter,
                rect.translated(0, 0.5 * pixels + (0.65 + 1.2 * index) * small),
                line,
                small,
            )

    def _cuts(self) -> None:
        """A number stands a little way along its cut, away from where cuts meet."""
        painter, colour = self.painter, self.palette.red
        for rect, _ in self.scene.cuts:
            painter.setPen(QPen(colour, 2))
            painter.setBrush(colour)
            painter.drawRect(rect)
        for rect, number in self.scene.cuts:
            along = min(22, max(rect.width(), rect.height()) / 2)
            centre = rect.center()
            if rect.width() > rect.height():
                centre.setX(rect.left() + along)
            else:
                (centre.setY(rect.bottom() - along))
            painter.setPen(QPen(colour, 1.5))
            painter.setBrush(self.palette.paper)
            painter.drawEllipse(centre, 9, 9)
            write(
                painter, QRectF(centre, centre), str(number), 11 if number < 100 else 9, bold=True
            )

    def _labels(self) -> None:
        self.painter.setPen(self.palette.muted)
        for rect, text in self.scene.labels:
            if pixels := size_for(text, rect, max(self.caption_size or 0, 13)):
                write(self.painter, rect, text, pixels)

    def _marks(self, pointed: Pointed) -> None:
        painter, scene, line = self.painter, self.scene, self.bold_line
        for bin in scene.bins:
            if role := scene.marks.bins.get(bin.number):
                painter.setPen(self.palette.pen(role, line))
                painter.setBrush(NO_BRUSH)
                painter.drawRect(
                    bin.rect.adjusted(-line / 2, -line / 2, line / 2 + 1, line / 2 + 1)
                )
        for index, (rect, ghost) in enumerate(scene.ghosts):
            # Free spaces share edges, so each steps back from them by another amount.
            inset = (2.0 + 3 * (index % 3)) * (ghost.role in (Role.FREE, Role.NEW_SPACE))
            inset = min(inset, rect.width() / 4, rect.height() / 4)
            width = (
                line
                if ghost.role in (Role.SKYLINE, Role.FRONT, Role.CONTOUR, Role.ROOM, Role.CEILING)
                else 2
            )
            mark(
                painter,
                self.palette,
                rect.adjusted(inset, inset, -inset, -inset),
                ghost.role,
                width,
            )
        for piece, role in scene.marks.pieces.items():
            if item := scene.items.get(piece):
                self.mark_item(item.rect, role)
        for piece in pointed.among(scene.items):
            self.halo(QPolygonF(scene.items[piece].rect), piece in pointed.selected)

    def mark_item(self, rect: QRectF, role: Role) -> None:
        self.painter.setPen(self.palette.pen(role, self.bold_line))
        self.painter.setBrush(QBrush(QColor(0, 0, 0, 80), LOOKS[role].hatching))
        self.painter.drawRect(rect)
