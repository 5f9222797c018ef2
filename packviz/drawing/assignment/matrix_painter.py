"""Paints the cells of the matrix: as numbers where those fit, and else as shades."""

from itertools import pairwise

import numpy as np
from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QImage, QPainter, QPen

from packviz.drawing.assignment.arrangement import Arrangement, Lines
from packviz.drawing.assignment.scene import Look, MatrixScene
from packviz.drawing.assignment.styles import colour_of, mark_cell, pen_of, translucent, type_size
from packviz.drawing.lettering import LEFT, width_of, write
from packviz.drawing.palette import Palette
from packviz.problems.assignment.cost_matrix import Cell

MOST_NUMBERS = 2_500
SHADES = 16
CORNER_MARGIN = 9
"""The height that a cell with two numbers needs besides theirs."""
LEAST_FRAMED_CELL = 9.0
"""A smaller cell is marked with a dot, since a frame would not be seen."""


class MatrixPainter:
    """Works out the numbers of the cells that are in view, and paints them with their marks."""

    def __init__(self, scene: MatrixScene, arrangement: Arrangement) -> None:
        self.scene = scene
        self.arrangement = arrangement
        self.rows = _at_most_one_a_pixel(arrangement.rows)
        self.columns = _at_most_one_a_pixel(arrangement.columns)
        self.values, self.present = scene.values(self.rows, self.columns)
        self.texts: dict[Cell, str] = {}
        self.pixels = self._choose_texts()
        """The size of the numbers; None if the cells are shades."""
        self.corner_pixels = self._corner_size()
        """The size of the costs beside the reduced costs; None if they are not shown."""

    def _choose_texts(self) -> int | None:
        width, height = self.arrangement.columns.pitch, self.arrangement.rows.pitch
        least = self.arrangement.least
        most = max(0.5 * height, min(0.9 * height, least))
        under_a_corner = (height - CORNER_MARGIN - least) / 1.2
        if self.scene.has_duals and under_a_corner >= least:
            most = min(most, under_a_corner)
        if type_size(least, most, ["0"], width - 2) is None or self.present.sum() > MOST_NUMBERS:
            return None
        texts = {
            Cell(self.rows[i], self.columns[j]): self.scene.number(int(self.values[i, j]))
            for i, j in zip(*self.present.nonzero(), strict=True)
        }
        widest = max(texts.values(), key=len, default="")
        longest = [widest, self.arrangement.widest_cost]
        # With duals only zeros are bold, and they are short.
        pixels = type_size(least, most, longest, 0.92 * width - 1, bold=not self.scene.has_duals)
        if pixels is None:  # Numbers that nearly touch still say more than shades.
            pixels = type_size(least, least, longest, width - 1, bold=not self.scene.has_duals)
        if pixels is not None:
            self.texts = texts
        return pixels

    def _corner_size(self) -> int | None:
        if self.pixels is None or not self.scene.has_duals:
            return None
        height = self.arrangement.rows.pitch
        least = self.arrangement.least
        most = min(max(0.6 * self.pixels, least), height - 1.2 * self.pixels - CORNER_MARGIN + 0.01)
        width = self.arrangement.columns.pitch - 10
        return type_size(least, most, [self.arrangement.widest_cost], width, bold=False)

    def paint(self, painter: QPainter, palette: Palette) -> None:
        painter.save()
        painter.setClipRect(
            self.arrangement.frame.adjusted(-1, -1, 1, 1), Qt.ClipOperation.IntersectClip
        )
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        if self.pixels is None:
            self._paint_shades(painter, palette)
        else:
            self._paint_grid(painter, palette)
        self._paint_lit_lines(painter, palette)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._paint_path(painter, palette)
        self._paint_marks(painter, palette)
        self._paint_numbers(painter, palette)
        painter.restore()
        painter.setPen(palette.line)
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(self.arrangement.frame)

    def _paint_grid(self, painter: QPainter, palette: Palette) -> None:
        """Paints a box for each cell that is not missing."""
        painter.setPen(palette.line)
        painter.setBrush(palette.floor)
        painter.drawRects([self.arrangement.rect(cell) for cell in self.texts])

    def _paint_shades(self, painter: QPainter, palette: Palette) -> None:
        """Paints each cell the stronger the cheaper it is, and a reduced cost of zero strongest."""
        values, present = self.values, self.present
        least = 0 if self.scene.has_duals else self.scene.instance.costs.least
        span = max(int(values[present].max(initial=least)) - least, 1)
        shades = np.where(present, SHADES - (values - least) * (SHADES - 1) // span, 0)
        if self.scene.has_duals:
            shades[present & (values == 0)] = SHADES + 1
        colours = [palette.tint(palette.muted, 0.08 + 0.3 * i / SHADES) for i in range(SHADES)]
        table = np.array(
            [c.rgb() for c in [palette.paper, *colours, palette.tint(palette.muted, 0.65)]],
            np.uint32,
        )
        pixels = table[shades]
        image = QImage(pixels.data, len(self.columns), len(self.rows), QImage.Format.Format_RGB32)
        first = self.arrangement.rect(Cell(self.rows[0], self.columns[0]))
        last = self.arrangement.rect(Cell(self.rows[-1], self.columns[-1]))
        painter.drawImage(first.united(last), image.copy())  # A PDF keeps the image until its end.

    def _paint_lit_lines(self, painter: QPainter, palette: Palette) -> None:
        frame, rows, columns = (
            self.arrangement.frame,
            self.arrangement.rows,
            self.arrangement.columns,
        )
        stripes = [
            (QRectF(frame.left(), rows.edge(row), frame.width(), rows.pitch), look)
            for row, look in self.scene.rows.looks.items()
        ]
        stripes += [
            (QRectF(columns.edge(column), frame.top(), columns.pitch, frame.height()), look)
            for column, look in self.scene.columns.looks.items()
        ]
        # A line of a cover is struck through, which leaves missing cells to be seen as such.
        inset = min(rows.pitch, columns.pitch) / 4
        for rect, look in stripes:
            if look is Look.COVER:
                stroke = rect.adjusted(inset, inset, -inset, -inset)
                painter.fillRect(stroke & frame, translucent(palette.purple, 80))
            else:
                painter.fillRect(rect & frame, translucent(palette.blue, 30))

    def _paint_path(self, painter: QPainter, palette: Palette) -> None:
        """Joins the cells of the path, below and to the right of any numbers on the way."""
        side = min(self.arrangement.rows.pitch, self.arrangement.columns.pitch)
        painter.setPen(pen_of(palette, Look.PATH, min(max(side / 15, 1.5), 4)))
        share = 0.5 if self.pixels is None else 0.88
        for one, other in pairwise(self.scene.marks.path):
            start, end = (self.arrangement.rect(cell) for cell in sorted([one, other]))
            if one.column == other.column:
                x = start.left() + share * start.width()
                painter.drawLine(QLineF(x, start.bottom() - 1, x, end.top() + 1))
            else:
                y = start.top() + share * start.height()
                painter.drawLine(QLineF(start.right() - 1, y, end.left() + 1, y))

    def _paint_marks(self, painter: QPainter, palette: Palette) -> None:
        rows, columns = self.arrangement.rows.in_view, self.arrangement.columns.in_view
        side = min(self.arrangement.rows.pitch, self.arrangement.columns.pitch)
        for look, cells in self.scene.cells.items():
            rects = [
                self.arrangement.rect(c) for c in cells if c.row in rows and c.column in columns
            ]
            if side >= LEAST_FRAMED_CELL:
                for rect in rects:
                    mark_cell(painter, palette, rect, look)
                continue
            is_rare = look in (Look.PATH, Look.DECIDING, Look.INVALID)
            width = max(side, 6 if is_rare else 3)
            painter.setPen(QPen(colour_of(palette, look), width))
            painter.drawPoints([rect.center() for rect in rects])

    def _paint_numbers(self, painter: QPainter, palette: Palette) -> None:
        if self.pixels is None:
            return
        for cell, text in self.texts.items():
            rect = self.arrangement.rect(cell)
            if not self._is_in_view(rect, text, self.pixels):
                continue
            is_chosen = cell in self.scene.chosen
            is_zero = self.scene.has_duals and text == "0"
            painter.setPen(palette.paper if is_chosen else palette.ink)
            if self.corner_pixels is not None:
                self._paint_cost(painter, cell, rect, self.corner_pixels)
                rect.setTop(rect.top() + self.corner_pixels)
            write(painter, rect, text, self.pixels, bold=is_chosen or is_zero)

    def _is_in_view(self, room: QRectF, text: str, pixels: int) -> bool:
        """Whether the frame has all of a centred number, which would mislead with a digit less."""
        needed = QRectF(0, 0, width_of(text, pixels), 0.8 * pixels)
        needed.moveCenter(room.center())
        return self.arrangement.frame.contains(needed)

    def _paint_cost(self, painter: QPainter, cell: Cell, rect: QRectF, pixels: int) -> None:
        """Writes a cell's own cost, small, in its top left corner."""
        text = self.scene.number(self.scene.cost(cell) or 0)
        inset = 3 + min(rect.width(), rect.height()) / 14
        room = QRectF(
            rect.left() + inset, rect.top() + inset - 2, width_of(text, pixels), pixels + 2
        )
        if self._is_in_view(room, text, pixels):
            write(painter, room, text, pixels, LEFT)


def _at_most_one_a_pixel(lines: Lines) -> list[int]:
    """The lines in view, or evenly spread ones among them if they are thinner than a pixel."""
    seen = lines.in_view
    most = max(round(lines.end - lines.start), 2)
    if lines.pitch >= 1 or len(seen) <= most:
        return list(seen)
    spread: list[int] = np.linspace(seen[0], seen[-1], most).round().astype(int).tolist()
    return spread
