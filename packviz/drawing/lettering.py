"""Text that is drawn as large as fits, or not at all."""

from collections.abc import Iterable
from functools import cache, lru_cache

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QStaticText

from packviz.drawing.fonts import picture_family

SMALLEST = 9
"""The smallest size of type, in pixels."""
LEAST_TEXT = 14
"""The smallest size of type in a picture, unless its view asks for another."""
FAR_AWAY = 2**30
"""The distance from which text is not drawn.

An invalid packing may put an item anywhere, and Qt's integers would overflow.
"""
# Few sizes keep Qt's glyph cache small, and the picture calm.
SIZES = (26, 20, 16, 13, 11, SMALLEST)
LEFT, CENTRE, RIGHT = 0.0, 0.5, 1.0


@cache
def font(pixels: int, bold: bool = False) -> QFont:
    result = QFont()
    if family := picture_family():
        result.setFamily(family)
    result.setPixelSize(pixels)
    result.setBold(bold)
    return result


@lru_cache(maxsize=20_000)
def width_of(text: str, pixels: int, bold: bool = False) -> float:
    return QFontMetricsF(font(pixels, bold)).horizontalAdvance(text)


@cache
def sizes_from(least: int) -> tuple[int, ...]:
    """The sizes of type down to `least`, the largest first."""
    return (*(pixels for pixels in SIZES if pixels > least), least)


def line_height(pixels: int) -> float:
    """The height of a caption, a title or a legend in type of this size."""
    return pixels + 8.0


def size_for(
    text: str, room: QRectF, most: float, bold: bool = False, least: int = SMALLEST
) -> int | None:
    """The largest size from `least` up to `most` at which the text fits, or None."""
    width = room.width() - 2
    most = min(max(most, least), room.height() - 1)
    for pixels in sizes_from(least):
        if pixels <= most and width_of(text, pixels, bold) <= width:
            return pixels
    return None


def size_to_wrap(text: str, room: QRectF, most: int) -> int:
    """The largest size up to `most` at which the text fits on several lines."""

    def fits(pixels: int) -> bool:
        needed = QFontMetricsF(font(pixels)).boundingRect(room, Qt.TextFlag.TextWordWrap, text)
        return needed.height() <= room.height()

    return next(filter(fits, range(most, SMALLEST, -1)), SMALLEST)


def printable(text: str) -> str:
    """The text with a space in place of each character that cannot be printed."""
    return "".join(c if c.isprintable() or c == "\N{NO-BREAK SPACE}" else " " for c in text)


def elided(text: str, width: float, pixels: int, bold: bool = False) -> str:
    """The text, cut short with an ellipsis if it is wider than `width`."""
    return QFontMetricsF(font(pixels, bold)).elidedText(text, Qt.TextElideMode.ElideRight, width)


def write_wrapped(painter: QPainter, room: QRectF, text: str, most: int) -> None:
    """Writes centred text on as many lines as it needs, in type of up to `most` pixels."""
    text = printable(text)
    painter.setFont(font(size_to_wrap(text, room, most)))
    painter.drawText(room, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, text)


def first_that_fits(texts: Iterable[str], width: float, pixels: int, bold: bool = False) -> str:
    """The first of the texts that is no wider than `width`, or "" if none is."""
    return next((text for text in texts if width_of(text, pixels, bold) <= width), "")


@lru_cache(maxsize=5_000)
def _laid_out(text: str, pixels: int, bold: bool) -> tuple[QStaticText, float, float]:
    """The text prepared for drawing, with its width and height.

    It is cached: laying text out takes longer than drawing it, and a picture has hundreds of
    numbers.
    """
    static = QStaticText(printable(text))
    static.setTextFormat(Qt.TextFormat.PlainText)
    static.prepare(font=font(pixels, bold))
    return static, static.size().width(), static.size().height()


def write(
    painter: QPainter,
    room: QRectF,
    text: str,
    pixels: int,
    align: float = CENTRE,
    bold: bool = False,
    backing: QColor | None = None,
) -> None:
    """Writes one line of text at the middle height of `room`, which does not clip it.

    `align` is `LEFT`, `CENTRE` or `RIGHT`. `backing` is a colour to paint behind the text.
    """
    static, width, height = _laid_out(text, pixels, bold)
    left = room.left() + align * (room.width() - width)
    top = room.center().y() - height / 2
    if backing is not None:
        painter.fillRect(QRectF(left, top + 0.15 * height, width, 0.7 * height), backing)
    painter.setFont(font(pixels, bold))
    if abs(left) + abs(top) < FAR_AWAY:
        painter.drawStaticText(round(left), round(top), static)


def forget_the_fonts() -> None:
    """Drops the fonts and the measures of an application that has ended."""
    for cached in (picture_family, font, width_of, _laid_out):
        cached.cache_clear()
