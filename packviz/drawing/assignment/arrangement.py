"""Where the parts of the picture are. It depends on no step, so nothing shifts between steps."""

import math
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from packviz.drawing.assignment.styles import type_size, widest
from packviz.drawing.lettering import width_of
from packviz.drawing.picture import View
from packviz.problems.assignment.cost_matrix import Cell
from packviz.problems.assignment.instance import AssignmentInstance

MARGIN = 8.0
GRAPH_SHARE = 0.33
LEAST_WIDTH_WITH_GRAPH = 440
LARGEST_CELL = 110.0
LEAST_FRAME = 16.0
"""The least width and height of the matrix, however few lines it has on one side."""


class Lines(NamedTuple):
    """The rows, or the columns, along their axis: the first begins at `origin`.

    Only what lies from `start` to `end` is in view.
    """

    number: int
    origin: float
    pitch: float
    start: float
    end: float

    def edge(self, line: int) -> float:
        return self.origin + line * self.pitch

    def at(self, position: float) -> int:
        """The line at a position, or the nearest one."""
        return min(max(math.floor((position - self.origin) / self.pitch), 0), self.number - 1)

    @property
    def in_view(self) -> range:
        return range(self.at(self.start + 0.01), self.at(self.end - 0.01) + 1)


class Arrangement:
    """The matrix at the left, with names before it and duals after it, and the graph at the right.

    Zooming enlarges the cells within their `frame`, so names, duals and graph stay in view.
    """

    def __init__(self, instance: AssignmentInstance, view: View, with_graph: bool = True) -> None:
        self.instance = instance
        width, height = view.size.width(), view.size.height()
        self.pixels = type_size(min(height / 22, max(width / 42, min(width / 28, 14)), 20)) or 9
        """The size of titles."""
        band = 1.6 * self.pixels
        self.legend = QRectF(MARGIN, height - band, width - 2 * MARGIN, band)
        body = QRectF(MARGIN, band + 2, width - 2 * MARGIN, max(height - 2 * band - 6, 1))
        has_graph = with_graph and width >= LEAST_WIDTH_WITH_GRAPH
        graph_width = GRAPH_SHARE * body.width() if has_graph else 0
        self._fit_matrix(body.adjusted(0, 0, -graph_width, 0))
        # The graph takes some of the width that the matrix leaves, and both stand in the middle.
        spare = body.right() - graph_width - self.block.right()
        graph_width += min(spare, 0.4 * graph_width)
        shift = (body.right() - graph_width - self.block.right()) / (3 if graph_width else 2)
        self.frame.translate(shift, 0)
        self.block.translate(shift, 0)
        graph_left = self.block.right() + shift + MARGIN
        self.graph = QRectF(graph_left, body.top(), max(graph_width - MARGIN, 0), body.height())
        self.matrix_title = QRectF(
            self.block.left(), self.block.top() - band, self.block.width(), band
        )
        self.graph_title = QRectF(self.graph.left(), 2, self.graph.width(), band)
        self.rows, self.columns = self._zoomed(view)

    def _fit_matrix(self, room: QRectF) -> None:
        """Sets `frame`, which has the cells, and `block`, which also has what is around them."""
        instance = self.instance
        pitch = min(room.height() / (instance.rows + 2), room.width() / (instance.columns + 3))
        self.rim_pixels = max(
            type_size(min(0.45 * pitch, 1.3 * self.pixels)) or 0, min(self.pixels, 13)
        )
        """The largest size of the names and the duals."""
        pixels = self.rim_pixels
        extremes = (instance.costs.least, instance.costs.greatest, instance.costs.greatest - 1)
        self.widest_cost = max(map(instance.costs.text, extremes), key=len)
        cost_width = width_of(self.widest_cost, pixels, bold=True)
        longest = widest([str(instance.rows), *instance.row_names])
        left = min(width_of(longest, pixels, bold=True) + pixels, 0.22 * room.width())
        right = min(2 * cost_width + 1.6 * pixels, 0.24 * room.width())
        top, bottom = 1.5 * pixels, 2.7 * pixels
        across = max(room.width() - left - right, 1)
        down = max(room.height() - top - bottom, 1)
        cell_width, cell_height = across / instance.columns, down / instance.rows
        cell_height = min(cell_height, LARGEST_CELL, max(1.2 * cell_width, 24))
        names = widest(instance.column_names)
        wanted = max(1.5 * cell_height, cost_width + pixels, width_of(names, pixels, True) + 10)
        cell_width = min(cell_width, wanted)
        across = max(cell_width * instance.columns, LEAST_FRAME)
        down = max(cell_height * instance.rows, LEAST_FRAME)
        above = max(room.height() - top - down - bottom, 0) / 2
        self.frame = QRectF(room.left() + left, room.top() + above + top, across, down)
        self.block = self.frame.adjusted(-left, -top, right, bottom)

    def _zoomed(self, view: View) -> tuple[Lines, Lines]:
        """The rows and the columns as the view has them, but always filling the frame."""
        frame, cells = self.frame, view.seen(self.frame)

        def lines(number: int, origin: float, length: float, start: float, end: float) -> Lines:
            return Lines(number, min(max(origin, end - length), start), length / number, start, end)

        return (
            lines(self.instance.rows, cells.top(), cells.height(), frame.top(), frame.bottom()),
            lines(self.instance.columns, cells.left(), cells.width(), frame.left(), frame.right()),
        )

    def rect(self, cell: Cell) -> QRectF:
        rows, columns = self.rows, self.columns
        return QRectF(columns.edge(cell.column), rows.edge(cell.row), columns.pitch, rows.pitch)

    def cell_at(self, point: QPointF) -> Cell:
        """The cell at a point, or the nearest one."""
        return Cell(self.rows.at(point.y()), self.columns.at(point.x()))
