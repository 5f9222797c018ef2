"""Where the board, the lanes and the graph are. They share one axis, which alone is zoomed."""

import math
from collections.abc import Iterator
from fractions import Fraction

from PySide6.QtCore import QPointF, QRectF

from packviz.drawing.lettering import line_height, width_of
from packviz.drawing.picture import View
from packviz.problems.board.instance import BoardInstance
from packviz.problems.board.wording import lengths_words, number

LARGEST_TYPE = 26
GAP = 8
"""The pixels between the graph and the figures at its right."""
FARTHEST = 10**6
"""The pixels at which a position is cut off, since a faulty piece may lie anywhere."""


def kind_figures(instance: BoardInstance, kind: int) -> str:
    """What stands under a lane's name: '30 to 50, at 0.4'."""
    return f"{lengths_words(instance, kind)}, at {number(instance.kinds[kind].value)}"


class Arrangement:
    """The rectangles of a picture, from the top: cuts, board, lanes, graph, axis and legend."""

    def __init__(self, instance: BoardInstance, view: View, most_yield: Fraction) -> None:
        """`most_yield` is the top of the graph."""
        self.instance = instance
        self.view = view
        self.most_yield = most_yield or Fraction(1)
        width, height = view.size.width(), view.size.height()
        self.small = max(view.least_text, min(round(min(height / 32, width / 60)), LARGEST_TYPE))
        """The size of type for figures; `large` is for names."""
        self.large = round(1.15 * self.small)
        self.line = line = line_height(self.small)
        left = min(self._widest_label() + self.small, 0.24 * width)
        right = width_of(f"≈{round(self.most_yield)}.00", self.small, bold=True) + GAP
        across = max(width - left - min(right, 0.15 * width), 1.0)
        self.cuts = QRectF(left, 0, across, line)
        self.board = QRectF(left, line, across, min(0.13 * height, 2.4 * line))
        kinds = len(instance.kinds)
        self.lane_height = min(0.3 * height / kinds, 2.0 * line)
        self.lanes = QRectF(
            left, self.board.bottom() + 0.3 * line, across, kinds * self.lane_height
        )
        self.legend = QRectF(0, height - line, width, line)
        self.axis = QRectF(left, height - 2 * line, across, line)
        top = self.lanes.bottom() + 0.6 * line
        self.graph = QRectF(left, top, across, max(self.axis.top() - top, 1.0))
        self.frame = QRectF(left, 0, across, self.axis.bottom())

    def _widest_label(self) -> float:
        instance = self.instance
        kinds = range(len(instance.kinds))
        widths = [width_of(instance.kind_name(kind), self.large, bold=True) for kind in kinds]
        widths += [width_of(kind_figures(instance, kind), self.small) for kind in kinds]
        return max(widths)

    def x(self, position: Fraction) -> float:
        """The pixel of a position on the board."""
        share = float(position / self.instance.length)
        unzoomed = self.frame.left() + share * self.frame.width()
        return min(max(unzoomed * self.view.zoom + self.view.left, -FARTHEST), FARTHEST)

    def position(self, x: float) -> Fraction:
        """The position on the board under a pixel."""
        unzoomed = (x - self.view.left) / self.view.zoom
        return Fraction((unzoomed - self.frame.left()) / self.frame.width()) * self.instance.length

    def y(self, value: Fraction) -> float:
        """The pixel of a yield in the graph."""
        share = min(max(float(value / self.most_yield), 0.0), 1.0)
        return self.graph.bottom() - share * self.graph.height()

    def point(self, position: Fraction, value: Fraction) -> QPointF:
        return QPointF(self.x(position), self.y(value))

    def part(self, row: QRectF, start: Fraction, end: Fraction) -> QRectF:
        """The part of a row, such as the board, between two positions."""
        return QRectF(QPointF(self.x(start), row.top()), QPointF(self.x(end), row.bottom()))

    def lane(self, kind: int) -> QRectF:
        top = self.lanes.top() + kind * self.lane_height
        return QRectF(self.lanes.left(), top, self.lanes.width(), self.lane_height)

    def beside(self, row: QRectF) -> QRectF:
        """The room at the left of a row, for its label."""
        return QRectF(0, row.top(), row.left() - self.small / 2, row.height())

    def position_ticks(self) -> Iterator[Fraction]:
        """Round positions in view, far enough apart for their numbers."""
        first = max(self.position(self.frame.left() - 1), Fraction(0))
        last = min(self.position(self.frame.right() + 1), self.instance.length)
        room = width_of(number(self.instance.length) + "0000", self.small)
        return _round_numbers(first, last, self.frame.width() / room)

    def yield_ticks(self) -> Iterator[Fraction]:
        return _round_numbers(Fraction(0), self.most_yield, self.graph.height() / (1.6 * self.line))


def _round_numbers(first: Fraction, last: Fraction, most: float) -> Iterator[Fraction]:
    """Up to about `most` multiples of 1, 2 or 5 times a power of ten, between two ends."""
    if last <= first:
        return
    least_step = (last - first) / Fraction(max(most, 1))
    power = Fraction(10) ** math.floor(math.log10(least_step))
    step = next(power * factor for factor in (1, 2, 5, 10, 20) if power * factor >= least_step)
    for multiple in range(math.ceil(first / step), math.floor(last / step) + 1):
        yield multiple * step
