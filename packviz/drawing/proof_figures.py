"""The figure of a proof: a map of sizes, poured bins, bars, a graph or curves."""

import math
from collections.abc import Sequence
from itertools import islice

from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QBrush, QPainter, QPen

from packviz.drawing.lettering import LEFT, RIGHT, size_for, width_of, write
from packviz.drawing.palette import ON_ITEMS, Palette, set_colour
from packviz.drawing.rectangles.arrangement import grid, scale_of_grid
from packviz.packing.instance import Size
from packviz.solver.proof import Bars, Curves, Graph, Group, Poured, Proof, SizeMap

TEXT, LINE = 13, 20.0
MOST_DOTS, MOST_BINS = 1000, 120


class FigurePainter:
    def __init__(self, painter: QPainter, palette: Palette, room: QRectF, bin: Size) -> None:
        self.painter, self.palette, self.bin = painter, palette, bin
        self.title = QRectF(room.left(), room.top(), room.width(), LINE)
        self.room = room.adjusted(0, LINE + 6, 0, 0)

    def paint(self, proof: Proof) -> None:
        match proof.figure:
            case SizeMap() as figure:
                self._size_map(figure, proof.groups)
            case Poured() as figure:
                self._poured(figure)
            case Graph() as figure:
                self._graph(figure, len(proof.groups[0].shapes))
            case Curves() as figure:
                self._curves(figure)
            case Bars() as figure:
                self._bars(figure, proof.groups)

    def _say(self, room: QRectF, text: str, align: float = 0.5) -> None:
        self.painter.setPen(self.palette.muted)
        write(self.painter, room, text, TEXT, align)

    def _size_map(self, figure: SizeMap, groups: Sequence[Group]) -> None:
        painter, (width, height) = self.painter, self.bin
        self._say(self.title, "A dot for each size: width →, height ↑")
        left = 8 + max(width_of(text, TEXT) for text in figure.marks[1].values())
        frame = self.room.adjusted(left, 4, -12, -LINE)

        def at(x: float, y: float) -> QPointF:
            across, up = min(x / width, 1) * frame.width(), min(y / height, 1) * frame.height()
            return QPointF(frame.left() + across, frame.bottom() - up)

        painter.fillRect(frame, self.palette.floor)
        regions = [(i, g.symbol, g.region) for i, g in enumerate(groups) if g.region]
        rects = [(i, symbol, QRectF(at(r[0], r[3]), at(r[1], r[2]))) for i, symbol, r in regions]
        for index, _, rect in reversed(rects):
            painter.fillRect(rect, self.palette.tint(set_colour(index), 0.4))
        self._axes(figure, frame)
        for index, group in enumerate(groups):
            painter.setPen(self.palette.ink if group.symbol else self.palette.muted)
            painter.setBrush(set_colour(index) if group.symbol else self.palette.paper)
            for size in islice({shape.size for shape in group.shapes}, MOST_DOTS):
                painter.drawEllipse(at(*size), 5, 5)
        painter.setPen(self.palette.ink)
        for _, symbol, rect in rects:
            if rect.height() > 13 and rect.width() > 20:
                write(
                    painter,
                    QRectF(rect.left() + 3, rect.bottom() - 16, 0, 16),
                    symbol,
                    TEXT,
                    LEFT,
                    True,
                    self.palette.paper,
                )

    def _axes(self, figure: SizeMap, frame: QRectF) -> None:
        """A number that would cover another is dropped."""
        taken: list[QRectF] = []
        for axis, marks in enumerate(figure.marks):
            for length, text in marks.items():
                share, box = length / self.bin[axis], QRectF(0, 0, width_of(text, TEXT) + 4, 14)
                x, y = frame.left() + share * frame.width(), frame.bottom() - share * frame.height()
                if axis:
                    tick = QLineF(frame.left() - 4, y, frame.left(), y)
                    box.moveCenter(QPointF(frame.left() - 4 - box.width() / 2, y))
                else:
                    tick = QLineF(x, frame.bottom(), x, frame.bottom() + 4)
                    box.moveCenter(QPointF(x, frame.bottom() + 13))
                if not any(box.intersects(other) for other in taken):
                    taken.append(box)
                    self._say(box, text)
                    self.painter.drawLine(tick)
        self.painter.setPen(self.palette.muted)
        self.painter.setBrush(Qt.BrushStyle.NoBrush)
        self.painter.drawRect(frame)

    def _poured(self, figure: Poured) -> None:
        bins = math.ceil(figure.bins)
        shown = range(max(0, bins - MOST_BINS), bins)
        some = f"the last {MOST_BINS} " if bins > MOST_BINS else ""
        self._say(self.title, f"The items, poured into {some}bins")
        scale = scale_of_grid(self.room, self.bin, len(shown))
        for index, anchor in grid(self.room, self.bin, scale, shown).bins.items():
            rect, full = anchor.rect((0, 0), self.bin), min(1, figure.bins - index)
            self.painter.fillRect(rect, self.palette.floor)
            self.painter.fillRect(rect.adjusted(0, (1 - full) * rect.height(), 0, 0), set_colour(0))
            self.painter.setPen(self.palette.muted)
            self.painter.setBrush(Qt.BrushStyle.NoBrush)
            self.painter.drawRect(rect)

    def _bars(self, figure: Bars, groups: Sequence[Group]) -> None:
        painter, room, rows = self.painter, self.room, figure.rows
        self._say(
            self.title,
            figure.caption + (f" (the last {len(rows)})" if figure.in_all > len(rows) else ""),
        )
        pitch, numbers = (
            min(64, room.height() / max(len(rows), 1)),
            8 + width_of(str(figure.in_all), TEXT),
        )
        for index, row in enumerate(rows):
            bar = QRectF(
                room.left() + numbers,
                room.top() + index * pitch,
                room.width() - numbers,
                0.8 * pitch,
            )
            if pitch >= TEXT or index == len(rows) - 1:
                number = figure.in_all - len(rows) + index + 1
                self._say(bar.translated(-bar.width() - 5, 0), str(number), RIGHT)
            painter.setBrush(self.palette.floor)
            painter.setPen(self.palette.muted)
            painter.drawRect(bar)
            for share, group in row:
                lost = QBrush(self.palette.muted, Qt.BrushStyle.BDiagPattern)
                painter.setBrush(lost if group < 0 else set_colour(group, groups[group].symbol))
                painter.drawRect(
                    part := QRectF(
                        bar.topLeft(), QSizeF(share * (room.width() - numbers), bar.height())
                    )
                )
                bar.setLeft(part.right())

    def _graph(self, graph: Graph, large: int) -> None:
        painter, room, nodes = self.painter, self.room, max(len(graph.nodes), 1)
        self._say(self.title, graph.caption)
        half = min(room.width(), room.height()) / 2
        radius = min(17, 0.82 * math.pi * half / nodes)
        angles = (2 * math.pi * (node - (graph.stable - 1) / 2) / nodes for node in range(nodes))
        ring = [
            room.center() + QPointF(math.sin(a), -math.cos(a)) * (half - radius) for a in angles
        ]
        for a, b in sorted(graph.edges, key=lambda edge: (max(edge) < graph.stable, -min(edge))):
            ink = self.palette.muted if a < graph.stable else self.palette.line
            width = 0.8 if nodes > 15 else 1.3
            within = max(a, b) < graph.stable
            painter.setPen(QPen(self.palette.blue, 1.6 * width) if within else QPen(ink, width))
            painter.drawLine(ring[a], ring[b])
        for node, (name, centre) in enumerate(zip(graph.nodes, ring, strict=False)):
            is_stable = node < graph.stable
            painter.setPen(QPen(self.palette.ink, 2.5) if is_stable else QPen(self.palette.muted))
            painter.setBrush(set_colour(int(node >= large)) if is_stable else self.palette.floor)
            painter.drawEllipse(centre, radius, radius)
            box = QRectF(centre, centre).adjusted(-radius, -radius, radius, radius)
            painter.setPen(ON_ITEMS if is_stable else self.palette.muted)
            if pixels := size_for(name, box, 16):
                write(painter, box, name, pixels)

    def _curves(self, curves: Curves) -> None:
        painter, room = self.painter, self.room
        self._say(self.title, "Old length →, new length ↑")
        height = room.height() / len(curves.points)
        for axis, points in enumerate(curves.points):
            frame = QRectF(room.left(), room.top(), room.width() - 4, height - 8)
            frame.translate(0, axis * (height + 4))
            painter.setPen(self.palette.line)
            painter.setBrush(self.palette.floor)
            painter.drawRect(frame)
            painter.setPen(QPen(self.palette.muted, 1, Qt.PenStyle.DashLine))
            painter.drawLine(frame.bottomLeft(), frame.topRight())
            painter.setPen(QPen(self.palette.blue, 2.5))
            dots = [
                frame.bottomLeft() + QPointF(x * frame.width(), -y * frame.height())
                for x, y in points
            ]
            painter.drawPolyline(dots)
            line = QRectF(frame.left() + 6, frame.top() + 2, frame.width() - 12, LINE)
            self._say(line, curves.names[axis], LEFT)
            self._say(line.translated(0, frame.height() - LINE - 4), "dashed: unchanged", RIGHT)
