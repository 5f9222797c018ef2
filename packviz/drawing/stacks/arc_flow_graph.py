"""Paints an arc-flow graph: its nodes on a line as long as a bin, and its arcs above them."""

from collections.abc import Sequence

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen

from packviz.drawing.lettering import width_of, write
from packviz.drawing.palette import ON_ITEMS, Palette, item_colour
from packviz.drawing.stacks.bar_arrangement import ROOM_AFTER, ROOM_BEFORE
from packviz.packing.instance import Instance
from packviz.packing.marks import Arc

FEW_ARCS = 40
"""The most arcs that are all labelled. Of more, only those that are lit or have flow are."""


class ArcFlowPainter:
    """Paints arcs in `room`, to the scale of a bar that fills its width, in type of `pixels`."""

    def __init__(
        self,
        painter: QPainter,
        palette: Palette,
        instance: Instance,
        room: QRectF,
        arcs: Sequence[Arc],
        pixels: int,
    ) -> None:
        self.painter = painter
        self.palette = palette
        self.instance = instance
        self.pixels = pixels
        self.radius = 0.5 * pixels + 6
        self.arcs = sorted(arcs, key=lambda arc: (arc.lit, arc.flow > 0))
        length = room.width() / (1 + ROOM_BEFORE + ROOM_AFTER)
        self.left = room.left() + ROOM_BEFORE * length
        self.scale = length / instance.bin_size[0]
        self.baseline = room.bottom() - self.radius - 2
        self.height = self.baseline - room.top() - self.pixels
        self.longest = max(arc.head - arc.tail for arc in arcs)
        self.has_focus = any(arc.flow or arc.lit for arc in arcs)

    def paint(self) -> None:
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self.painter.setPen(QPen(self.palette.line, 1))
        self.painter.drawLine(QLineF(self._at(0), self._at(self.instance.bin_size[0])))
        for arc in self.arcs:
            self._paint_arc(arc)
        self._paint_nodes()
        taken: list[QRectF] = []
        for arc in reversed(self.arcs):
            if arc.flow or arc.lit or len(self.arcs) <= FEW_ARCS:
                self._paint_label(arc, taken)

    def _at(self, node: int) -> QPointF:
        return QPointF(self.left + node * self.scale, self.baseline)

    def _top(self, arc: Arc) -> QPointF:
        """The highest point of an arc. A longer arc rises higher."""
        rise = self.height * (0.15 + 0.85 * (arc.head - arc.tail) / self.longest)
        return (self._at(arc.tail) + self._at(arc.head)) / 2 - QPointF(0, rise)

    def _colour(self, arc: Arc) -> QColor:
        return item_colour(arc.piece, self.instance) if arc.piece else self.palette.line

    def _paint_arc(self, arc: Arc) -> None:
        tail, head = self._at(arc.tail), self._at(arc.head)
        path = QPainterPath(tail)
        path.quadTo(self._top(arc) * 2 - (tail + head) / 2, head)
        matters = arc.flow or arc.lit or not self.has_focus
        width = (2.0 if len(self.arcs) <= 4 * FEW_ARCS else 1.0) + 1.5 * min(arc.flow, 3)
        if arc.lit:
            self.painter.strokePath(path, QPen(self.palette.ink, width + 4))
        colour = self._colour(arc).darker(100 if arc.lit else 115)
        if matters:
            pen = QPen(colour, width + 1 if arc.lit else width)
        else:
            pen = QPen(colour, 1, Qt.PenStyle.DotLine)
        self.painter.strokePath(path, pen)

    def _paint_label(self, arc: Arc, taken: list[QRectF]) -> None:
        """Labels an arc with its item's size and its flow, unless that covers one in `taken`."""
        size = self.instance.show(arc.head - arc.tail - self.instance.kerf_ticks)
        text = f"{size} × {arc.flow}" if arc.flow else size
        box = QRectF(0, 0, width_of(text, self.pixels, True) + 8, self.pixels + 4)
        box.moveCenter(self._top(arc))
        if not any(map(box.intersects, taken)):
            taken.append(box)
            is_faint = self.has_focus and not (arc.flow or arc.lit)
            self.painter.setPen(QPen(self.palette.ink, 2) if arc.lit else Qt.PenStyle.NoPen)
            self.painter.setBrush(
                self.palette.paper if is_faint or not arc.piece else self._colour(arc)
            )
            self.painter.drawRoundedRect(box, 4, 4)
            if is_faint:
                self.painter.setPen(self.palette.muted)
            else:
                self.painter.setPen(ON_ITEMS if arc.piece else self.palette.ink)
            write(self.painter, box, text, self.pixels, bold=not is_faint)

    def _paint_nodes(self) -> None:
        """Paints a dot for each node, and its number where there is room, the lit arcs' first."""
        ends = (node for arc in reversed(self.arcs) for node in (arc.tail, arc.head))
        nodes = list(dict.fromkeys(ends))
        taken: list[QRectF] = []
        self.painter.setPen(Qt.PenStyle.NoPen)
        self.painter.setBrush(self.palette.muted)
        for node in nodes:
            self.painter.drawEllipse(self._at(node), 2, 2)
        for node in nodes:
            text = self.instance.show(node)
            box = QRectF(
                0, 0, max(2 * self.radius, width_of(text, self.pixels) + 8), 2 * self.radius
            )
            box.moveCenter(self._at(node))
            if not any(map(box.intersects, taken)):
                taken.append(box)
                self.painter.setPen(QPen(self.palette.ink, 1.2))
                self.painter.setBrush(self.palette.paper)
                self.painter.drawRoundedRect(box, self.radius, self.radius)
                write(self.painter, box, text, self.pixels)
