"""Where the parts of the picture are. It depends on no step, so nothing shifts between steps."""

import math
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from packviz.drawing.assignment.styles import LINE_HEIGHT, sizes_between, type_size, widest
from packviz.drawing.lettering import width_of
from packviz.drawing.picture import View
from packviz.drawing.wrapping import all_halves
from packviz.problems.assignment.cost_matrix import Cell
from packviz.problems.assignment.instance import AssignmentInstance

MARGIN = 8.0
GRAPH_SHARE = 0.33
GRAPH_SHARE_WITHOUT_NAMES = 0.26
LEAST_WIDTH_WITH_GRAPH = 32
"""As a multiple of the least size of type."""
NAME_GAP = 6.0
"""The least distance between the names of two columns."""
SLANT = 45
"""The angle, in degrees, of columns' names that are too wide to stand level."""
RISE = math.sin(math.radians(SLANT))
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
        self.least = least = view.least_text
        """The least size of all type."""
        self.pixels = type_size(least, min(height / 22, width / 42, 20)) or least
        """The size of titles."""
        band = 1.6 * self.pixels
        self.legend = QRectF(MARGIN, height - band, width - 2 * MARGIN, band)
        body = QRectF(MARGIN, band + 2, width - 2 * MARGIN, max(height - 2 * band - 6, 1))
        has_graph = with_graph and width >= LEAST_WIDTH_WITH_GRAPH * least
        has_names = instance.row_names or instance.column_names
        share = GRAPH_SHARE if has_names else GRAPH_SHARE_WITHOUT_NAMES
        graph_width = share * body.width() if has_graph else 0
        extremes = (instance.costs.least, instance.costs.greatest, instance.costs.greatest - 1)
        self.widest_cost = max(map(instance.costs.text, extremes), key=len)
        self._row_name = widest([str(instance.rows), *instance.row_names])
        self._column_name = widest(instance.column_names)
        self._column_name_line = widest(all_halves(instance.column_names))
        """The widest line of the columns' names, once each is broken in two."""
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

    def _needed_widths(self, pixels: int) -> tuple[float, float, float]:
        """The widths that type of this size needs before the matrix, in a column and after it."""
        dual = width_of(f"−{self.widest_cost}", pixels, bold=True)
        column = max(dual, width_of(self._column_name_line, pixels)) + NAME_GAP
        return width_of(self._row_name, pixels) + pixels, column, 2 * dual + NAME_GAP

    def _rim_size(self, room: QRectF) -> int:
        """The largest size at which all names and duals fit, or else the least."""
        pitch = room.height() / (self.instance.rows + 2)
        for pixels in sizes_between(self.least, min(0.45 * pitch, 1.3 * self.pixels)):
            left, column, right = self._needed_widths(pixels)
            if left + self.instance.columns * column + right <= room.width():
                return pixels
        return self.least

    def _fit_column_names(self, room: QRectF, cell_width: float) -> float:
        """Sets `has_slanted_names`, and gives the height that the columns' names need."""
        pixels = self.rim_pixels
        whole = width_of(self._column_name, pixels)
        is_too_wide = width_of(self._column_name_line, pixels) + NAME_GAP > cell_width + 0.01
        self.has_slanted_names = bool(whole) and is_too_wide and cell_width * RISE >= pixels
        if self.has_slanted_names:
            return max(min(RISE * whole + 1.2 * pixels, 0.25 * room.height()), 1.5 * pixels)
        if whole + NAME_GAP > cell_width and not is_too_wide:
            return (1.5 + LINE_HEIGHT) * pixels
        return 1.5 * pixels

    def _fit_matrix(self, room: QRectF) -> None:
        """Sets `frame`, which has the cells, and `block`, which also has what is around them."""
        instance = self.instance
        self.rim_pixels = pixels = self._rim_size(room)
        """The largest size of the names and the duals."""
        left, column, right = self._needed_widths(pixels)
        left, right = min(left, 0.22 * room.width()), min(right, 0.24 * room.width())
        cell_width = max(room.width() - left - right, 1) / instance.columns
        top, bottom = self._fit_column_names(room, cell_width), 2.7 * pixels
        cell_height = max(room.height() - top - bottom, 1) / instance.rows
        cell_height = min(cell_height, LARGEST_CELL, max(1.2 * cell_width, 1.7 * self.least))
        whole_name = width_of(self._column_name, pixels) + 2 * NAME_GAP
        cell_width = min(cell_width, max(1.5 * cell_height, column + NAME_GAP, whole_name))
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
