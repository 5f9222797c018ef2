"""Text that is drawn as large as fits, or not at all."""

from collections.abc import Iterable
from functools import cache, lru_cache

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QPainter

SMALLEST = 9
# Few sizes keep Qt's glyph cache small, and the picture calm.
SIZES = (26, 20, 16, 13, 11, SMALLEST)
CENTRE = Qt.AlignmentFlag.AlignCenter
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


@cache
def font(pixels: int, bold: bool = False) -> QFont:
    made = QFont()
    made.setPixelSize(pixels)
    made.setBold(bold)
    return made


@lru_cache(maxsize=20_000)
def width_of(text: str, pixels: int, bold: bool = False) -> float:
    return QFontMetricsF(font(pixels, bold)).horizontalAdvance(text)


def size_for(text: str, room: QRectF, most: float, bold: bool = False) -> int | None:
    """The largest size up to `most` at which the text fits, or None."""
    width, most = room.width() - 2, min(max(most, SMALLEST), room.height() - 1)
    for pixels in SIZES:
        if pixels <= most and width_of(text, pixels, bold) <= width:
            return pixels
    return None


def first_that_fits(texts: Iterable[str], width: float, pixels: int, bold: bool = False) -> str:
    return next((text for text in texts if width_of(text, pixels, bold) <= width), "")


def write(
    painter: QPainter,
    room: QRectF,
    text: str,
    pixels: int,
    align: Qt.AlignmentFlag = CENTRE,
    bold: bool = False,
) -> None:
    painter.setFont(font(pixels, bold))
    painter.drawText(room, align | Qt.TextFlag.TextDontClip | Qt.TextFlag.TextSingleLine, text)
