"""Pseudocode in the largest type that fits, with one line lit."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from packviz.drawing.lettering import LEFT, SMALLEST, elided, width_of, write
from packviz.drawing.palette import Palette
from packviz.packing.marks import Line

MARGIN, LEADING = 9, 1.32
HANGING = 1.6
"""How much deeper the rest of a broken line stands."""


class TypesetRow(NamedTuple):
    key: str
    left: float
    text: str


class Typeset(NamedTuple):
    rows: Sequence[TypesetRow]
    pixels: int
    width: float

    @property
    def pitch(self) -> int:
        return round(LEADING * self.pixels)

    @property
    def height(self) -> int:
        return self.pitch * len(self.rows)

    def paint(self, painter: QPainter, palette: Palette, corner: QPointF, lit: str) -> None:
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
    """Lines are broken only to keep the type as large as `breaks_from`."""
    for pixels in range(largest, SMALLEST - 1, -1):
        made = Typeset([row for line in lines for row in _rows(line, width, pixels)], pixels, width)
        if made.height <= height and (pixels <= breaks_from or len(made.rows) == len(lines)):
            break
    return made


def _rows(line: Line, width: float, pixels: int) -> list[TypesetRow]:
    rows, edge = (
        [TypesetRow(line.key, MARGIN + line.depth * pixels, "")],
        width - max(3, pixels - 12),
    )
    for word in line.text.split(" "):
        longer = f"{rows[-1].text} {word}".lstrip()
        if rows[-1].text and rows[-1].left + width_of(longer, pixels) > edge:
            rows.append(TypesetRow(line.key, rows[0].left + HANGING * pixels, word))
        else:
            rows[-1] = rows[-1]._replace(text=longer)
    return [row._replace(text=elided(row.text, edge - row.left + 1, pixels)) for row in rows]
