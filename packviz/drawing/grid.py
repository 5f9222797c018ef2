"""The table of a dynamic programme, with an arrow from each cell that a value comes from."""

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPainterPath, QPen, QPolygonF

from packviz.drawing.lettering import RIGHT, SIZES, size_for, width_of, write
from packviz.drawing.palette import Palette
from packviz.packing.marks import Grid, Role

TITLE, TALLEST_ROW, WIDEST_CELL = 22.0, 36.0, 76.0


def height_of(grid: Grid) -> float:
    """That it can use."""
    return TITLE + len(grid.cells) * TALLEST_ROW


class GridPainter:
    def __init__(
        self, painter: QPainter, palette: Palette, room: QRectF, grid: Grid, zoom: float
    ) -> None:
        self.painter, self.palette, self.grid = painter, palette, grid
        self.pitch = min((room.height() - TITLE) / len(grid.cells), TALLEST_ROW * zoom)
        columns = len(grid.cells[0]) - 1
        sizes = (size for size in SIZES if size <= 0.66 * self.pitch and self._fits(size, room))
        self.pixels = next(sizes, SIZES[-1])
        self.names = self._widest(0, 1, self.pixels) + 10
        self.cell = min((room.width() - self.names) / columns, WIDEST_CELL * zoom)
        self.area = QRectF(
            0, 0, self.names + columns * self.cell, TITLE + len(grid.cells) * self.pitch
        )
        self.area.moveCenter(room.center())
        self.title = QRectF(room.left(), self.area.top(), room.width(), TITLE - 2)

    def _widest(self, first: int, end: int | None, pixels: int) -> float:
        return max(width_of(text, pixels) for row in self.grid.cells for text in row[first:end])

    def _fits(self, pixels: int, room: QRectF) -> bool:
        cells = (len(self.grid.cells[0]) - 1) * (self._widest(1, None, pixels) + 7)
        return self._widest(0, 1, pixels) + 10 + cells <= room.width()

    def rect(self, row: int, column: int) -> QRectF:
        top = self.area.top() + TITLE + row * self.pitch
        if not column:
            return QRectF(self.area.left(), top, self.names - 6, self.pitch)
        return QRectF(
            self.area.left() + self.names + (column - 1) * self.cell, top, self.cell, self.pitch
        )

    def paint(self) -> None:
        painter, palette, cells = self.painter, self.palette, self.grid.cells
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        painter.setPen(palette.muted)
        if pixels := size_for(self.grid.title, self.title, 16):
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
        self._arrows()
        self._texts()

    def _texts(self) -> None:
        lit = {(row, column) for row, column, _ in self.grid.lit}
        heads = {
            head for r, c, role in self.grid.lit if role is Role.CELL for head in ((r, 0), (0, c))
        }
        for row, texts in enumerate(self.grid.cells):
            for column, text in enumerate(texts):
                is_plain = row and column
                ink = self.palette.ink if is_plain else self.palette.muted
                self.painter.setPen(self.palette.orange if (row, column) in heads else ink)
                align, bold = 0.5 if column else RIGHT, (row, column) in lit
                write(self.painter, self.rect(row, column), text, self.pixels, align, bold)

    def _arrows(self) -> None:
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        places = {
            role: [self.rect(r, c) for r, c, own in self.grid.lit if own is role] for role in Role
        }
        for source in places[Role.SOURCE]:
            for cell in (cell for cell in places[Role.CELL] if cell != source):
                self._arrow(source, cell)

    def _arrow(self, source: QRectF, cell: QRectF) -> None:
        """Along the cells' edges where it can, so that it crosses no number."""
        is_upright = source.left() == cell.left()
        edge = (
            QPointF(source.width() / 2 - 4, 0)
            if is_upright
            else QPointF(0, 4 - source.height() / 2)
        )
        start, end = source.center() + edge, cell.center() + edge
        bend = QLineF(start, end).center() + edge * 0.7
        path, along = QPainterPath(start), QLineF(end, bend).unitVector()
        path.quadTo(bend, end)
        self.painter.strokePath(path, QPen(self.palette.green, 2))
        back, across = QPointF(along.dx(), along.dy()) * 9, QPointF(-along.dy(), along.dx()) * 4.5
        self.painter.setPen(Qt.PenStyle.NoPen)
        self.painter.setBrush(self.palette.green)
        self.painter.drawPolygon(QPolygonF([end, end + back + across, end + back - across]))
