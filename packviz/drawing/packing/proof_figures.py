"""Paints the figure of a proof: a map of sizes, poured bins, bars, a graph or curves."""

import math
from collections.abc import Sequence
from itertools import islice

from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QBrush, QPainter, QPen

from packviz.drawing.lettering import (
    LEAST_TEXT,
    LEFT,
    RIGHT,
    font,
    printable,
    size_for,
    width_of,
    write,
)
from packviz.drawing.palette import ON_ITEMS, Palette, colour_of_set
from packviz.drawing.rectangles.arrangement import grid, scale_of_grid
from packviz.packing.instance import Size
from packviz.packing.proof_figures import Bars, Curves, Graph, Group, Poured, SizeMap
from packviz.solver.proof import Proof

TEXT_SIZE = LEAST_TEXT
LINE_HEIGHT = 20.0
MOST_DOTS = 1000
MOST_BINS = 120


class FigurePainter:
    """Paints a proof's figure in `room`, under two lines for its title."""

    def __init__(self, painter: QPainter, palette: Palette, room: QRectF, bin: Size) -> None:
        self.painter = painter
        self.palette = palette
        self.bin = bin
        self.title = QRectF(room.left(), room.top(), room.width(), 2 * LINE_HEIGHT - 4)
        self.room = room.adjusted(0, 2 * LINE_HEIGHT, 0, 0)

    def paint(self, proof: Proof) -> None:
        match proof.figure:
            case SizeMap() as figure:
                self._paint_size_map(figure, proof.groups)
            case Poured() as figure:
                self._paint_poured_bins(figure)
            case Graph() as figure:
                self._paint_graph(figure, len(proof.groups[0].shapes))
            case Curves() as figure:
                self._paint_curves(figure)
            case Bars() as figure:
                self._paint_bars(figure, proof.groups)

    def _write(self, room: QRectF, text: str, align: float = 0.5) -> None:
        self.painter.setPen(self.palette.muted)
        write(self.painter, room, text, TEXT_SIZE, align)

    def _write_title(self, text: str) -> None:
        self.painter.setPen(self.palette.muted)
        self.painter.setFont(font(TEXT_SIZE))
        flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
        self.painter.drawText(self.title, flags, printable(text))

    def _paint_size_map(self, figure: SizeMap, groups: Sequence[Group]) -> None:
        """Paints a dot at each item's width and height, over the region of each set."""
        painter = self.painter
        width, height = self.bin
        self._write_title("A dot for each size: width →, height ↑")
        left = 8 + max(width_of(text, TEXT_SIZE) for text in figure.marks[1].values())
        frame = self.room.adjusted(left, 4, -12, -LINE_HEIGHT)

        def at(x: float, y: float) -> QPointF:
            across = min(x / width, 1) * frame.width()
            up = min(y / height, 1) * frame.height()
            return QPointF(frame.left() + across, frame.bottom() - up)

        painter.fillRect(frame, self.palette.floor)
        rects = []
        for index, group in enumerate(groups):
            if group.region:
                narrowest, widest, lowest, highest = group.region
                rect = QRectF(at(narrowest, highest), at(widest, lowest))
                rects.append((index, group.symbol, rect))
        for index, _, rect in reversed(rects):
            painter.fillRect(rect, self.palette.tint(colour_of_set(index), 0.4))
        self._paint_axes(figure, frame)
        for index, group in enumerate(groups):
            painter.setPen(self.palette.ink if group.symbol else self.palette.muted)
            painter.setBrush(colour_of_set(index) if group.symbol else self.palette.paper)
            for size in islice({shape.size for shape in group.shapes}, MOST_DOTS):
                painter.drawEllipse(at(*size), 5, 5)
        painter.setPen(self.palette.ink)
        for _, symbol, rect in rects:
            if rect.height() > TEXT_SIZE and rect.width() > 20:
                corner = QRectF(rect.left() + 3, rect.bottom() - 16, 0, 16)
                paper = self.palette.paper
                write(painter, corner, symbol, TEXT_SIZE, LEFT, bold=True, backing=paper)

    def _paint_axes(self, figure: SizeMap, frame: QRectF) -> None:
        """Paints the size map's frame and ticks. A number that would cover another is dropped."""
        taken: list[QRectF] = []
        for axis, marks in enumerate(figure.marks):
            for length, text in marks.items():
                share = length / self.bin[axis]
                box = QRectF(0, 0, width_of(text, TEXT_SIZE) + 4, 14)
                x = frame.left() + share * frame.width()
                y = frame.bottom() - share * frame.height()
                if axis:
                    tick = QLineF(frame.left() - 4, y, frame.left(), y)
                    box.moveCenter(QPointF(frame.left() - 4 - box.width() / 2, y))
                else:
                    tick = QLineF(x, frame.bottom(), x, frame.bottom() + 4)
                    box.moveCenter(QPointF(x, frame.bottom() + 13))
                if not any(box.intersects(other) for other in taken):
                    taken.append(box)
                    self._write(box, text)
                    self.painter.drawLine(tick)
        self.painter.setPen(self.palette.muted)
        self.painter.setBrush(Qt.BrushStyle.NoBrush)
        self.painter.drawRect(frame)

    def _paint_poured_bins(self, figure: Poured) -> None:
        """Paints the bins that the items would fill if they were a liquid."""
        bins = math.ceil(figure.bins)
        shown = range(max(0, bins - MOST_BINS), bins)
        some = f"the last {MOST_BINS} " if bins > MOST_BINS else ""
        self._write_title(f"The items, poured into {some}bins")
        scale = scale_of_grid(self.room, self.bin, len(shown))
        for index, anchor in grid(self.room, self.bin, scale, shown).bins.items():
            rect = anchor.rect((0, 0), self.bin)
            full = min(1, figure.bins - index)
            self.painter.fillRect(rect, self.palette.floor)
            self.painter.fillRect(
                rect.adjusted(0, (1 - full) * rect.height(), 0, 0), colour_of_set(0)
            )
            self.painter.setPen(self.palette.muted)
            self.painter.setBrush(Qt.BrushStyle.NoBrush)
            self.painter.drawRect(rect)

    def _paint_bars(self, figure: Bars, groups: Sequence[Group]) -> None:
        """Paints bins of one dimension as bars, in the colours of the sets that fill them."""
        painter = self.painter
        room = self.room
        rows = figure.rows
        some = f" (the last {len(rows)})" if figure.in_all > len(rows) else ""
        self._write_title(figure.caption + some)
        pitch = min(64, room.height() / max(len(rows), 1))
        numbers_width = 8 + width_of(str(figure.in_all), TEXT_SIZE)
        bar_width = room.width() - numbers_width
        for index, row in enumerate(rows):
            top = room.top() + index * pitch
            bar = QRectF(room.left() + numbers_width, top, bar_width, 0.8 * pitch)
            if pitch >= TEXT_SIZE or index == len(rows) - 1:
                number = figure.in_all - len(rows) + index + 1
                self._write(bar.translated(-bar.width() - 5, 0), str(number), RIGHT)
            painter.setBrush(self.palette.floor)
            painter.setPen(self.palette.muted)
            painter.drawRect(bar)
            for share, group in row:
                lost = QBrush(self.palette.muted, Qt.BrushStyle.BDiagPattern)
                painter.setBrush(lost if group < 0 else colour_of_set(group, groups[group].symbol))
                part = QRectF(bar.topLeft(), QSizeF(share * bar_width, bar.height()))
                painter.drawRect(part)
                bar.setLeft(part.right())

    def _paint_graph(self, graph: Graph, in_first_set: int) -> None:
        """Paints a graph's nodes on a ring, with the stable set or clique at the top.

        The first `in_first_set` nodes take the colour of the proof's first set.
        """
        painter = self.painter
        room = self.room
        nodes = max(len(graph.nodes), 1)
        self._write_title(graph.caption)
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
            painter.setBrush(
                colour_of_set(int(node >= in_first_set)) if is_stable else self.palette.floor
            )
            painter.drawEllipse(centre, radius, radius)
            box = QRectF(centre, centre).adjusted(-radius, -radius, radius, radius)
            painter.setPen(ON_ITEMS if is_stable else self.palette.muted)
            if pixels := size_for(name, box, 16, least=TEXT_SIZE):
                write(painter, box, name, pixels)

    def _paint_curves(self, curves: Curves) -> None:
        """Plots, for each axis, the function that turns old lengths into new ones."""
        painter = self.painter
        room = self.room
        self._write_title("Old length →, new length ↑")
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
            line = QRectF(frame.left() + 6, frame.top() + 2, frame.width() - 12, LINE_HEIGHT)
            self._write(line, curves.names[axis], LEFT)
            self._write(
                line.translated(0, frame.height() - LINE_HEIGHT - 4), "dashed: unchanged", RIGHT
            )
