"""Typesets pseudocode in the largest type that fits, and paints it with one line highlighted."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from packviz.drawing.lettering import LEFT, SMALLEST, elided, width_of, write
from packviz.drawing.palette import Palette
from packviz.solver.step import Line

MARGIN = 9
LEADING = 1.32
"""The distance from one row to the next, in sizes of the type."""
HANGING_INDENT = 1.6
"""How much further the rest of a broken line is indented, in sizes of the type."""


class TypesetRow(NamedTuple):
    """A line of pseudocode, or one part of a broken line. `key` is that of the line."""

    key: str
    left: float
    text: str


class Typeset(NamedTuple):
    """Pseudocode that is broken into rows for a width and a size of type."""

    rows: Sequence[TypesetRow]
    pixels: int
    width: float

    @property
    def pitch(self) -> int:
        """The distance from one row to the next, in pixels."""
        return round(LEADING * self.pixels)

    @property
    def height(self) -> int:
        return self.pitch * len(self.rows)

    def paint(self, painter: QPainter, palette: Palette, corner: QPointF, lit: str) -> None:
        """Paints the rows from `corner` down, and highlights the line whose key is `lit`."""
        painter.setPen(palette.ink)
        for index, row in enumerate(self.rows):
            room = QRectF(corner.x(), corner.y() + index * self.pitch, self.width, self.pitch)
            if lit and row.key == lit:
                painter.fillRect(room, palette.tint(palette.blue, 0.26))
                painter.fillRect(QRectF(room.left(), room.top(), 4, room.height()), palette.blue)
            write(painter, room.translated(row.left, 0), row.text, self.pixels, LEFT)


@lru_cache(maxsize=64)
def typeset(
    lines: tuple[Line, ...], width: float, height: float, largest: int, breaks_from: int
) -> Typeset:
    """The lines in the largest type that fits, up to `largest` pixels.

    Lines are broken only in type of `breaks_from` pixels or less; above that, the type shrinks
    first.
    """
    for pixels in range(largest, SMALLEST - 1, -1):
        result = Typeset(
            [row for line in lines for row in _rows(line, width, pixels)], pixels, width
        )
        if result.height <= height and (pixels <= breaks_from or len(result.rows) == len(lines)):
            break
    return result


def _rows(line: Line, width: float, pixels: int) -> list[TypesetRow]:
    """A line broken at its spaces into rows that fit the width."""
    rows = [TypesetRow(line.key, MARGIN + line.depth * pixels, "")]
    edge = width - max(3, pixels - 12)
    for word in line.text.split(" "):
        longer = f"{rows[-1].text} {word}".lstrip()
        if rows[-1].text and rows[-1].left + width_of(longer, pixels) > edge:
            rows.append(TypesetRow(line.key, rows[0].left + HANGING_INDENT * pixels, word))
        else:
            rows[-1] = rows[-1]._replace(text=longer)
    return [row._replace(text=elided(row.text, edge - row.left + 1, pixels)) for row in rows]
