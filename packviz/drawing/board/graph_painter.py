"""Paints the graph under the lanes: the envelope, the candidate laid over it, and a bound."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from packviz.drawing.board.arrangement import GAP, Arrangement
from packviz.drawing.lettering import LEFT, RIGHT, first_that_fits, width_of, write
from packviz.drawing.palette import Palette, colour_of_kind
from packviz.problems.board.marks import WASTE, BoardMarks, Stroke
from packviz.problems.board.wording import number

LEAST_PARTED = 8
"""The width in pixels from which an interval is set off from the one before by a line."""


class LegendEntry(NamedTuple):
    """Words with their sample, which is a line or a filled area."""

    words: str
    sample: QPen | QColor


class GraphPainter:
    """Paints the lower part of the picture. `title` says what its solid curve is."""

    def __init__(
        self,
        painter: QPainter,
        palette: Palette,
        arrangement: Arrangement,
        marks: BoardMarks,
        title: str,
    ) -> None:
        self.painter = painter
        self.palette = palette
        self.arrangement = arrangement
        self.marks = marks
        self.title = title
        self._width = width = arrangement.small / 5.5
        self._envelope_pen = QPen(palette.ink, width, c=Qt.PenCapStyle.RoundCap)
        self._candidate_pen = QPen(palette.blue, 1.5 * width, c=Qt.PenCapStyle.RoundCap)
        self._ceiling_pen = QPen(palette.purple, 0.8 * width, Qt.PenStyle.DashLine)
        self._reference_pen = QPen(palette.orange, 2.2 * width, c=Qt.PenCapStyle.FlatCap)
        self._settled_pen = QPen(palette.muted, 2.2 * width, c=Qt.PenCapStyle.FlatCap)
        self._gain_colour = palette.tint(palette.green, 0.7)

    def paint(self) -> None:
        self.painter.save()
        self.painter.setClipRect(self.arrangement.frame.adjusted(-6, 0, 6, 0))
        self._paint_grid()
        self._paint_areas()
        self._paint_guides()
        self._paint_curves()
        self.painter.restore()
        self._write_axes()
        self._write_end_values()
        self._paint_legend()

    def _paint_grid(self) -> None:
        graph = self.arrangement.graph
        for reference in self.marks.reference:
            band = self.arrangement.part(graph, *reference)
            self.painter.fillRect(band, self.palette.tint(self.palette.orange, 0.1))
        self.painter.setPen(QPen(self.palette.tint(self.palette.line, 0.55), 1))
        for y in map(self.arrangement.y, self.arrangement.yield_ticks()):
            self.painter.drawLine(QPointF(graph.left(), y), QPointF(graph.right(), y))

    def _paint_areas(self) -> None:
        """The old envelope covers the gains, so that only what is added to it shows."""
        for stroke in self.marks.gains:
            self._fill_under(stroke, self._gain_colour)
        for stroke in self.marks.envelope:
            colour = self.palette.line if stroke.kind == WASTE else colour_of_kind(stroke.kind)
            self._fill_under(stroke, self.palette.tint(colour, 0.45))
        self.painter.setPen(QPen(self.palette.paper, 1))
        for left, right in map(self._ends, self.marks.envelope):
            if right.x() - left.x() > LEAST_PARTED:
                self.painter.drawLine(left, QPointF(left.x(), self.arrangement.graph.bottom()))

    def _ends(self, stroke: Stroke) -> tuple[QPointF, QPointF]:
        point = self.arrangement.point
        return point(stroke.start, stroke.value), point(stroke.end, stroke.end_value)

    def _fill_under(self, stroke: Stroke, colour: QColor) -> None:
        left, right = self._ends(stroke)
        bottom = self.arrangement.graph.bottom()
        self.painter.setPen(QPen(colour, 0.8))  # It closes the seams between thin areas.
        self.painter.setBrush(colour)
        corners = [left, right, QPointF(right.x(), bottom), QPointF(left.x(), bottom)]
        self.painter.drawPolygon(QPolygonF(corners))

    def _paint_guides(self) -> None:
        """Dotted lines lead down from the new piece, and across from the best value."""
        arrangement, graph = self.arrangement, self.arrangement.graph
        self.painter.setPen(QPen(self.palette.muted, 1.2, Qt.PenStyle.DotLine))
        for piece in self.marks.new:
            for x in map(arrangement.x, (piece.start, piece.end)):
                self.painter.drawLine(
                    QPointF(x, arrangement.board.bottom()), QPointF(x, graph.bottom())
                )
        if self.marks.ceiling and self.marks.envelope:
            y = arrangement.y(self.marks.envelope[-1].end_value)
            self.painter.drawLine(QPointF(graph.left(), y), QPointF(graph.right(), y))

    def _paint_curves(self) -> None:
        marks, painter = self.marks, self.painter
        floor = self.arrangement.graph.bottom() + self._width
        for start, end in marks.settled:
            painter.setPen(self._settled_pen)
            painter.drawLine(*(QPointF(self.arrangement.x(x), floor) for x in (start, end)))
        self._draw(marks.envelope, self._envelope_pen)
        for reference in marks.reference:
            inside = [each for each in marks.envelope if (each.start, each.end) == reference]
            self._draw(inside, self._reference_pen)
        self._draw(marks.lead, QPen(self.palette.blue, 0.6 * self._width, Qt.PenStyle.DotLine))
        self._draw(marks.ceiling, self._ceiling_pen)
        for stroke in marks.candidate:
            self._draw([stroke], self._candidate_pen)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(self.palette.blue)
            for dot in self._ends(stroke):
                painter.drawEllipse(dot, 1.7 * self._width, 1.7 * self._width)

    def _draw(self, strokes: Sequence[Stroke], pen: QPen) -> None:
        """Draws strokes as one line, which is upright at a jump."""
        self.painter.setPen(pen)
        self.painter.drawPolyline([end for stroke in strokes for end in self._ends(stroke)])

    def _write_axes(self) -> None:
        arrangement, painter = self.arrangement, self.painter
        small, axis = arrangement.small, arrangement.axis
        beside = arrangement.beside(arrangement.graph)
        painter.setPen(self.palette.muted)
        for position in arrangement.position_ticks():
            room = QRectF(arrangement.x(position), axis.top() + 3, 0, axis.height())
            write(painter, room, number(position), small)
        widest = 0.0
        for value in arrangement.yield_ticks():
            room = QRectF(0, arrangement.y(value), beside.width(), 0)
            write(painter, room, number(value), small, RIGHT)
            widest = max(widest, width_of(number(value), small))
        room = beside.adjusted(0, 0, -widest - small / 2, 0)
        if width_of("Yield", arrangement.large, bold=True) <= room.width():
            painter.setPen(self.palette.ink)
            write(painter, room, "Yield", arrangement.large, RIGHT, bold=True)

    def _write_end_values(self) -> None:
        """Writes at the right what each curve comes to. The lower figure gives way."""
        arrangement, marks = self.arrangement, self.marks
        ends: list[tuple[Fraction, QColor]] = []
        best = marks.envelope[-1].end_value if marks.envelope else 0
        for strokes, colour in (
            (marks.envelope, self.palette.ink),
            ([gain for gain in marks.gains if gain.end_value > best], self.palette.green),
            (marks.ceiling, self.palette.purple),
        ):
            at_the_end = [s.end_value for s in strokes if s.end == arrangement.instance.length]
            ends += [(max(at_the_end), colour)] if at_the_end else []
        highest_free = 0.0
        for value, colour in sorted(ends, key=lambda end: -end[0]):
            y = max(arrangement.y(value), highest_free)
            highest_free = y + 1.1 * arrangement.large
            self.painter.setPen(colour)
            left = arrangement.graph.right() + GAP
            texts = number(value), f"≈{float(value):.1f}", f"≈{round(value)}"
            width = arrangement.view.size.width() - left
            text = first_that_fits(texts, width, arrangement.small, bold=True)
            write(self.painter, QRectF(left, y, 0, 0), text, arrangement.small, LEFT, bold=True)

    def _legend_entries(self) -> list[LegendEntry]:
        marks = self.marks
        entries = (
            (marks.differing, LegendEntry("piece only here", QPen(self.palette.orange, 3))),
            (marks.envelope, LegendEntry(self.title, self._envelope_pen)),
            (marks.reference, LegendEntry("interval", self._reference_pen)),
            (marks.candidate, LegendEntry("with one more piece", self._candidate_pen)),
            (marks.gains, LegendEntry("gain", self._gain_colour)),
            (marks.ceiling, LegendEntry("at most, by the bound", self._ceiling_pen)),
            (marks.settled, LegendEntry("settled", self._settled_pen)),
        )
        return [entry for shown, entry in entries if shown]

    def _paint_legend(self) -> None:
        """Paints as many of the entries as fit."""
        painter, room, small = self.painter, self.arrangement.legend, self.arrangement.small
        entries = self._legend_entries()
        widths = [width_of(entry.words, small) + 3.2 * small for entry in entries]
        while sum(widths) > room.width():
            widths.pop()
        left, y = room.center().x() - sum(widths) / 2 + small / 2, room.center().y()
        for (words, sample), width in zip(entries, widths, strict=False):
            if isinstance(sample, QPen):
                painter.setPen(sample)
                painter.drawLine(QPointF(left, y), QPointF(left + 1.5 * small, y))
            else:
                painter.fillRect(QRectF(left, y - small / 2, 1.5 * small, small), sample)
            painter.setPen(self.palette.muted)
            write(painter, QRectF(left + 2 * small, y, 0, 0), words, small, LEFT)
            left += width
