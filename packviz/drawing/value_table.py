"""Paints the table of a dynamic programme, with arrows from the cells that a value comes from."""

from collections.abc import Sequence

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPainterPath, QPen, QPolygonF

from packviz.common.roles import Role
from packviz.drawing.lettering import (
    CENTRE,
    RIGHT,
    line_height,
    size_for,
    sizes_from,
    width_of,
    write,
)
from packviz.drawing.palette import Palette
from packviz.drawing.picture import View
from packviz.packing.marks import Grid, Lit

TALLEST_ROW = 36.0
WIDEST_CELL = 76.0


def height_of_table(grid: Grid, least_text: int) -> float:
    """The height of the table when its rows are as tall as they may be."""
    return line_height(least_text) + len(grid.cells) * TALLEST_ROW


def _cropped(grid: Grid, room: QRectF, pixels: int) -> Grid:
    """The part of a table that fits into the room in type of this size, around its lit cells."""
    cells = grid.cells
    names_width = max(width_of(row[0], pixels) for row in cells) + 10
    cell_width = max(width_of(text, pixels) for row in cells for text in row[1:]) + 5
    most_rows = int((room.height() - line_height(pixels)) / (pixels + 2))
    most_columns = 1 + int((room.width() - names_width) / cell_width)
    rows = _kept_lines(len(cells), most_rows, [cell.row for cell in grid.lit])
    columns = _kept_lines(len(cells[0]), most_columns, [cell.column for cell in grid.lit])

    def text(row: int | None, column: int | None) -> str:
        if row is None or column is None:
            return "…" if 0 in (row, column) else ""
        return cells[row][column]

    lit = tuple(Lit(rows.index(row), columns.index(column), role) for row, column, role in grid.lit)
    return Grid(grid.title, tuple(tuple(text(r, c) for c in columns) for r in rows), lit)


def _kept_lines(lines: int, most: int, lit: Sequence[int]) -> list[int | None]:
    """The rows or columns to show, with None in place of each run that is left out.

    The heading and the `lit` ones always stay, and then their nearest neighbours, up to `most`.
    """
    needed = {0, *lit}
    kept = set(range(lines))
    nearest_first = sorted(
        kept - needed, key=lambda line: min(abs(line - other) for other in lit or [0])
    )

    def shown() -> list[int | None]:
        return [i if i in kept else None for i in range(lines) if i in kept or i - 1 in kept]

    while len(shown()) > most and nearest_first:
        kept.remove(nearest_first.pop())
    return shown()


class ValueTablePainter:
    """Lays a table out in `room`, in the largest type that fits, and paints it.

    Where even the smallest type is too large, rows and columns far from the lit cells are left out.
    """

    def __init__(
        self, painter: QPainter, palette: Palette, room: QRectF, grid: Grid, view: View
    ) -> None:
        self.painter = painter
        self.palette = palette
        self.least_text = view.least_text
        self.title_height = line_height(view.least_text)
        self.grid = grid = _cropped(grid, room, view.least_text)
        zoom = view.zoom
        self.row_height = min(
            (room.height() - self.title_height) / len(grid.cells), TALLEST_ROW * zoom
        )
        columns = len(grid.cells[0]) - 1
        sizes = (
            size
            for size in sizes_from(self.least_text)
            if size <= 0.66 * self.row_height and self._fits(size, room)
        )
        self.pixels = next(sizes, self.least_text)
        self.names_width = self._widest_text(0, 1, self.pixels) + 10
        self.cell_width = min((room.width() - self.names_width) / columns, WIDEST_CELL * zoom)
        self.area = QRectF(
            0,
            0,
            self.names_width + columns * self.cell_width,
            self.title_height + len(grid.cells) * self.row_height,
        )
        self.area.moveCenter(room.center())
        self.title = QRectF(room.left(), self.area.top(), room.width(), self.title_height - 2)

    def _widest_text(self, first: int, end: int | None, pixels: int) -> float:
        """The width of the widest text in the columns from `first` up to `end`."""
        return max(width_of(text, pixels) for row in self.grid.cells for text in row[first:end])

    def _fits(self, pixels: int, room: QRectF) -> bool:
        """Whether the table is narrow enough for the room in type of this size."""
        cells = (len(self.grid.cells[0]) - 1) * (self._widest_text(1, None, pixels) + 7)
        return self._widest_text(0, 1, pixels) + 10 + cells <= room.width()

    def rect(self, row: int, column: int) -> QRectF:
        """Where a cell is. Row 0 and column 0 hold the headings."""
        top = self.area.top() + self.title_height + row * self.row_height
        if not column:
            return QRectF(self.area.left(), top, self.names_width - 6, self.row_height)
        return QRectF(
            self.area.left() + self.names_width + (column - 1) * self.cell_width,
            top,
            self.cell_width,
            self.row_height,
        )

    def paint(self) -> None:
        painter = self.painter
        palette = self.palette
        cells = self.grid.cells
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        painter.setPen(palette.muted)
        if pixels := size_for(self.grid.title, self.title, 16, least=self.least_text):
            write(painter, self.title, self.grid.title, pixels)
        painter.setPen(palette.line)
        for row in range(1, len(cells)):
            for column in range(1, len(cells[0])):
                painter.setBrush(palette.floor if cells[row][column] else palette.paper)
                painter.drawRect(self.rect(row, column))
        for row, column, role in reversed(self.grid.lit):
            painter.setPen(palette.pen(role, 2.5))
            painter.setBrush(palette.tint(palette.colour(role), 0.16))
            painter.drawRect(self.rect(row, column))
        self._paint_arrows()
        self._paint_texts()

    def _paint_texts(self) -> None:
        lit = {(row, column) for row, column, _ in self.grid.lit}
        lit_headings = {
            head for r, c, role in self.grid.lit if role is Role.CELL for head in ((r, 0), (0, c))
        }
        for row, texts in enumerate(self.grid.cells):
            for column, text in enumerate(texts):
                if (row, column) in lit_headings:
                    self.painter.setPen(self.palette.orange)
                elif row == 0 or column == 0:
                    self.painter.setPen(self.palette.muted)
                else:
                    self.painter.setPen(self.palette.ink)
                align = CENTRE if column else RIGHT
                bold = (row, column) in lit
                write(self.painter, self.rect(row, column), text, self.pixels, align, bold)

    def _paint_arrows(self) -> None:
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        places = {
            role: [self.rect(r, c) for r, c, own in self.grid.lit if own is role] for role in Role
        }
        for source in places[Role.SOURCE]:
            for cell in (cell for cell in places[Role.CELL] if cell != source):
                self._paint_arrow(source, cell)

    def _paint_arrow(self, source: QRectF, cell: QRectF) -> None:
        """Draws an arrow between two cells along their edges, so that it crosses no number."""
        is_upright = source.left() == cell.left()
        edge = (
            QPointF(source.width() / 2 - 4, 0)
            if is_upright
            else QPointF(0, 4 - source.height() / 2)
        )
        start, end = source.center() + edge, cell.center() + edge
        bend = QLineF(start, end).center() + edge * 0.7
        along = QLineF(end, bend).unitVector()
        path = QPainterPath(start)
        path.quadTo(bend, end)
        self.painter.strokePath(path, QPen(self.palette.green, 2))
        back = QPointF(along.dx(), along.dy()) * 9
        across = QPointF(-along.dy(), along.dx()) * 4.5
        self.painter.setPen(Qt.PenStyle.NoPen)
        self.painter.setBrush(self.palette.green)
        self.painter.drawPolygon(QPolygonF([end, end + back + across, end + back - across]))
