"""Draws a scene."""

from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPainterPath, QPen, QPolygonF

from packviz.drawing.legend import mark
from packviz.drawing.lettering import (
    LEFT,
    RIGHT,
    SIZES,
    first_that_fits,
    size_for,
    width_of,
    write,
)
from packviz.drawing.palette import LOOKS, ON_ITEMS, Palette, item_colour
from packviz.drawing.rectangles.scene import BinShape, ItemShape, Scene, journeys
from packviz.model.instance import Instance, Piece
from packviz.model.layout import bin_name
from packviz.solver.step import Role

FADED = 0.45
NO_BRUSH = Qt.BrushStyle.NoBrush


class ScenePainter:
    def __init__(self, painter: QPainter, palette: Palette, instance: Instance, scene: Scene):
        self.painter, self.palette, self.instance, self.scene = painter, palette, instance, scene
        self._faded_ink = palette.tint(palette.ink, 0.75)
        self._faded: dict[int, QColor] = {}
        self.bold_line = min(4.0, max(2.0, scene.caption / 7))
        self.caption_size = next((s for s in SIZES if s <= 0.68 * scene.caption), None)

    def paint(self, selected: int | None) -> None:
        # Upright edges stay crisp, and are drawn much faster, without smoothing.
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        if self.scene.tray is not None:
            self.painter.fillRect(self.scene.tray, self.palette.panel)
        self._strip()
        for bin in self.scene.bins:
            self._bin(bin)
        self.painter.setPen(QPen(self.palette.muted, 1, Qt.PenStyle.DashLine))
        self.painter.drawLines(self.scene.shelves)
        for piece, item in self.scene.items.items():
            self._item(piece, item)
        self._labels()
        self._marks(selected)
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for journey in journeys(self.scene):
            self._arrow(journey)
        for piece, item in self.scene.items.items():
            self._name(piece, item)
        self._badges()
        self._cuts()
        for bin in self.scene.bins:
            role = self.scene.marks.bins.get(bin.number)
            if self.caption_size and (bin.bin or role):
                self._caption(bin, role, self.caption_size)

    def _shade(self, colour: QColor, faded: bool) -> QColor:
        """Mixed with the paper beforehand, which is drawn faster than a see-through colour."""
        if not faded:
            return colour
        if (key := colour.rgb()) not in self._faded:
            self._faded[key] = self.palette.tint(colour, FADED)
        return self._faded[key]

    def _strip(self) -> None:
        self.painter.setPen(self.palette.muted)
        for rect in self.scene.strip:
            self.painter.fillRect(rect, self.palette.floor)
            open_at_top = [rect.topLeft(), rect.bottomLeft(), rect.bottomRight(), rect.topRight()]
            self.painter.drawPolyline(open_at_top)

    def _bin(self, shape: BinShape) -> None:
        painter, rect = self.painter, shape.rect
        if shape.bin is None:
            painter.setPen(QPen(self.palette.line, 1, Qt.PenStyle.DotLine))
            painter.setBrush(NO_BRUSH)
        else:
            painter.setPen(self._shade(self.palette.muted, shape.faded))
            painter.setBrush(self._shade(self.palette.floor, shape.faded))
        painter.drawRect(rect.adjusted(-1, -1, 1, 1))  # Outside the items' own outlines.
        if trim := self.scene.trim:
            painter.setPen(QPen(self.palette.muted, 1, Qt.PenStyle.DotLine))
            painter.drawRect(rect.adjusted(trim, trim, -trim, -trim))
        if shape.bin and shape.plain:
            empty = rect.height() * (1 - shape.bin.fill)
            painter.fillRect(rect.adjusted(0, empty, 0, 0), self.palette.blue)

    def _caption(self, shape: BinShape, role: Role | None, pixels: int) -> None:
        """As much as fits of: the number, the role, the word 'Bin', and the note."""
        rect, number, bold = shape.rect, shape.number, role is not None
        room = QRectF(rect.left(), rect.top() - self.scene.caption, rect.width(), 0)
        room.setBottom(rect.top() - self.bold_line - 1)
        backing = self.palette.paper if role else None  # An arrow may pass behind it.
        note = self.scene.marks.notes.get(number, "")
        small = max(pixels * 5 // 6, 10)
        beside_note = rect.width() - width_of(note, small) - pixels / 2
        names = [f"Bin {bin_name(number)}", bin_name(number)]
        wanted = [f"{name} {role.value}" for name in names] if role else names
        text = first_that_fits(wanted, beside_note, pixels, bold)
        if text and note:
            self.painter.setPen(self.palette.muted)
            write(self.painter, room, note, small, RIGHT, backing=backing)
        text = text or first_that_fits([*wanted, *names], rect.width() + 4, pixels, bold)
        plain = self.palette.muted if shape.faded else self.palette.ink
        self.painter.setPen(self.palette.colour(role) if role else plain)
        write(self.painter, room, text, pixels, LEFT, bold, backing)

    def _item(self, piece: Piece, shape: ItemShape) -> None:
        painter, rect = self.painter, shape.rect
        colour = self._shade(item_colour(piece), shape.faded)
        if min(rect.width(), rect.height()) < 3:  # An outline would hide it.
            size = rect.size().expandedTo(QSizeF(1.5, 1.5))
            painter.fillRect(QRectF(rect.topLeft(), size), colour)
            return
        painter.setPen(self._shade(ON_ITEMS, shape.faded))
        painter.setBrush(colour)
        painter.drawRect(rect)

    def _name(self, piece: Piece, shape: ItemShape) -> None:
        """After the marks and the arrows, so that none of them covers a number."""
        painter, rect, name = self.painter, shape.rect, self.instance.piece_name(piece)
        if (pixels := size_for(name, rect, max(0.95 * self.scene.caption, 13))) is None:
            return
        painter.setPen(self._faded_ink if shape.faded else ON_ITEMS)
        marked = piece in self.scene.marks.pieces or (self.scene.marks.fade and not shape.faded)
        small, lines = min(max(pixels * 2 // 3, 10), 13), [self.instance.items[piece.item].label]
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
            centre.setX(rect.left() + along) if rect.width() > rect.height() else centre.setY(
                rect.bottom() - along
            )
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

    def _marks(self, selected: int | None) -> None:
        painter, scene, line = self.painter, self.scene, self.bold_line
        for bin in scene.bins:
            if role := scene.marks.bins.get(bin.number):
                painter.setPen(self.palette.pen(role, line))
                painter.setBrush(NO_BRUSH)
                painter.drawRect(
                    bin.rect.adjusted(-line / 2, -line / 2, line / 2 + 1, line / 2 + 1)
                )
        for rect, ghost in scene.ghosts:
            mark(painter, self.palette, rect, ghost.role, 2)
        for piece, role in scene.marks.pieces.items():
            if item := scene.items.get(piece):
                self._mark_item(item.rect, role)
        for piece, item in scene.items.items() if selected is not None else ():
            if piece.item == selected:
                self._halo(item.rect)

    def _mark_item(self, rect: QRectF, role: Role) -> None:
        self.painter.setPen(self.palette.pen(role, self.bold_line))
        self.painter.setBrush(QBrush(QColor(0, 0, 0, 80), LOOKS[role].hatching))
        self.painter.drawRect(rect)

    def _badges(self) -> None:
        """The scores of the other places. One that would cover another is dropped."""
        pixels = max(11, min(16, self.caption_size or 0))
        items, marked = self.scene.items, self.scene.marks.pieces
        taken = [items[piece].rect for piece in marked if piece in items]
        for rect, ghost in self.scene.ghosts:
            badge = QRectF(0, 0, width_of(ghost.text, pixels) + 6, pixels + 3)
            badge.moveCenter(rect.center())
            if ghost.text and not any(badge.intersects(other) for other in taken):
                taken.append(badge)
                self.painter.fillRect(badge, self.palette.paper)
                self.painter.setPen(self.palette.colour(ghost.role))
                write(self.painter, badge, ghost.text, pixels)

    def _halo(self, rect: QRectF) -> None:
        self.painter.setBrush(NO_BRUSH)
        for colour, width in ((self.palette.paper, 7), (self.palette.blue, 3)):
            self.painter.setPen(QPen(colour, width))
            self.painter.drawRect(rect)

    def _arrow(self, journey: QLineF) -> None:
        """A bow that keeps clear of the numbers at both ends."""
        head = 4 * self.bold_line
        if journey.length() < 5 * head:
            return
        bow = QPointF(journey.dy(), -journey.dx()) * 0.15
        last = QLineF(journey.center() + bow, journey.p2())
        last.setLength(last.length() - 1.2 * head)
        along = (last.p2() - last.p1()) * (head / last.length())
        across, base = QPointF(-along.y(), along.x()) * 0.45, last.p2() - along
        first = QLineF(journey.p1(), last.p1())
        first.setLength(1.2 * head)
        path = QPainterPath(first.p2())
        path.quadTo(last.p1(), base)
        for colour, extra in ((self.palette.paper, 2.5), (self.palette.ink, 0)):
            self.painter.strokePath(path, QPen(colour, 0.65 * self.bold_line + extra))
            self.painter.setPen(QPen(colour, extra + 0.5))
            self.painter.setBrush(colour)
            self.painter.drawPolygon(QPolygonF([last.p2(), base + across, base - across]))
