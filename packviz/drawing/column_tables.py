"""Narrow tables that run down one column of a page and go on in the next, as in a newspaper."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from packviz.drawing.lettering import LEFT, elided, width_of, write
from packviz.drawing.page_writer import PageWriter

CELL_GAP = 7
COLUMN_GAP = 14
MOST_SPARE = 90
"""The most width that a table gets beyond what its cells need."""
LEAST_LINES = 6
"""With less room than for so many lines, a table starts on the next page."""
STRIPE = QColor(238, 238, 238)


class Table(NamedTuple):
    """A header and its rows. The cells of the column `bold` are in bold type."""

    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    bold: int = 0


class _Line(NamedTuple):
    """A row of the table with this index. The row None is the header."""

    table: int
    row: int | None


_Column = list[_Line | None]
"""The lines of one column from the top; None is the blank line between two tables."""


def without_empty_columns(
    header: Sequence[str], rows: Sequence[Sequence[str]], bold: str = ""
) -> Table:
    """A table that lacks the columns with no text. `bold` names a column other than the first."""
    kept = [index for index in range(len(header)) if any(row[index] for row in rows)]
    headings = [header[index] for index in kept]
    cells = [[row[index] for index in kept] for row in rows]
    return Table(headings, cells, headings.index(bold) if bold in headings else 0)


class ColumnTables:
    """Tables in type of one size. A header is repeated at the top of each column."""

    def __init__(self, tables: Sequence[Table], pixels: int) -> None:
        self._tables = [table for table in tables if table.rows]
        self._rows = [
            _Line(index, row)
            for index, table in enumerate(self._tables)
            for row in range(len(table.rows))
        ]
        self._pixels = pixels
        self._row_height = pixels + 3
        self._widths = [self._natural_widths(table) for table in self._tables]
        if len({len(widths) for widths in self._widths}) == 1:  # Tables of one kind line up.
            self._widths = [[max(each) for each in zip(*self._widths, strict=True)]] * len(tables)
        self.column_width = max(map(sum, self._widths), default=1.0)

    def _natural_widths(self, table: Table) -> list[float]:
        widths = []
        for index, heading in enumerate(table.header):
            cells = (width_of(row[index], self._pixels, index == table.bold) for row in table.rows)
            widths.append(max(width_of(heading, self._pixels, True), *cells) + CELL_GAP)
        return widths

    def columns_in(self, width: float) -> int:
        """How many columns fit side by side; at least one."""
        return max(int((width + COLUMN_GAP) // (self.column_width + COLUMN_GAP)), 1)

    def width_for(self, columns: int) -> float:
        return columns * (self.column_width + COLUMN_GAP) - COLUMN_GAP

    def height_in(self, columns: int) -> float:
        """The least height in which the tables fit into so many columns."""
        return _least_lines(self._rows, columns) * self._row_height

    def paint(self, painter: QPainter, room: QRectF) -> None:
        """Paints all rows into a room that is large enough, with each table apart if they fit."""
        count = self.columns_in(room.width())
        columns = _flowed(self._rows, max(int(room.height() // self._row_height), 2), apart=True)
        if len(columns) > count:
            columns = _flowed(self._rows, _least_lines(self._rows, count))
        self._paint_columns(painter, room, columns)

    def write(self, pages: PageWriter, unbroken: int = 0) -> None:
        """Writes the tables from the writer's place on, over as many pages as they need.

        Up to `unbroken` rows stay in one column, although several would be lower.
        """
        width = pages.pdf.width()
        count = self.columns_in(width)
        waiting = self._rows
        while waiting:
            # No page holds more rows than this, and looking at all would take quadratic time.
            ahead = waiting[: count * pages.pdf.height() // self._row_height]
            needed = _least_lines(ahead, 1 if len(ahead) <= unbroken else count)
            if pages.room_left < min(needed, LEAST_LINES) * self._row_height:
                pages.continue_on_a_new_page()
            columns = _flowed(ahead, min(needed, int(pages.room_left // self._row_height)))[:count]
            self._paint_columns(pages.painter, QRectF(0, pages.y, width, 0), columns)
            pages.y += max(map(len, columns)) * self._row_height
            written = [line for column in columns for line in column if line]
            waiting = waiting[sum(line.row is not None for line in written) :]

    def _paint_columns(self, painter: QPainter, room: QRectF, columns: list[_Column]) -> None:
        count = self.columns_in(room.width())
        width = (room.width() + COLUMN_GAP) / count - COLUMN_GAP
        width = min(width, self.column_width + MOST_SPARE)
        for across, column in enumerate(columns):
            left = room.left() + across * (width + COLUMN_GAP)
            for down, line in enumerate(column):
                if line is not None:
                    top = room.top() + down * self._row_height
                    self._paint_line(painter, QRectF(left, top, width, self._row_height), line)

    def _paint_line(self, painter: QPainter, room: QRectF, line: _Line) -> None:
        table = self._tables[line.table]
        painter.setPen(QPen(Qt.GlobalColor.black, 0.6))
        if line.row is None:
            painter.drawLine(QLineF(room.bottomLeft(), room.bottomRight()))
        elif line.row % 2:
            painter.fillRect(room, STRIPE)
        cells = table.header if line.row is None else table.rows[line.row]
        left = room.left()
        widths = _fitted(self._widths[line.table], room.width())
        for index, (cell, width) in enumerate(zip(cells, widths, strict=True)):
            is_bold = line.row is None or index == table.bold
            text = elided(cell, width - 2, self._pixels, is_bold)
            cell_room = QRectF(left + 2, room.top(), width, room.height())
            write(painter, cell_room, text, self._pixels, LEFT, is_bold)
            left += width


def _fitted(widths: Sequence[float], whole: float) -> list[float]:
    """The widths with the spare room shared among them. Any lack is taken from the widest."""
    spare = whole - sum(widths)
    if spare >= 0:
        return [width + spare / len(widths) for width in widths]
    widest = widths.index(max(widths))
    return [
        max(width + spare, CELL_GAP) if index == widest else width
        for index, width in enumerate(widths)
    ]


def _least_lines(rows: Sequence[_Line], columns: int) -> int:
    """The fewest lines to a column with which the rows and their headers fit."""
    lines = len(rows) // columns + 1
    while len(_flowed(rows, lines)) > columns or lines < 2:
        lines += 1
    return lines


def _flowed(rows: Sequence[_Line], lines: int, apart: bool = False) -> list[_Column]:
    """The rows in columns of at most so many lines. If `apart`, each table starts a column."""
    columns: list[_Column] = []
    for row in rows:
        header = _Line(row.table, None)
        is_first = row.row == 0
        added: _Column = [None, header, row] if is_first else [row]
        if not columns or (apart and is_first) or len(columns[-1]) + len(added) > lines:
            columns.append([header, row])
        else:
            columns[-1] += added
    return columns
