"""How each look is drawn in the matrix and in the graph, and the legend that explains them."""

from collections.abc import Iterable, Sequence
from heapq import nlargest

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from packviz.drawing.assignment.scene import Look
from packviz.drawing.lettering import CENTRE, LEFT, elided, width_of, write
from packviz.drawing.palette import Palette
from packviz.drawing.wrapping import wrapped

TYPE_SIZES = (34, 30, 26, 23, 20, 18, 16, 14, 13, 12, 11, 10, 9)
"""A matrix is read by its numbers, so it has more sizes of type than other pictures."""
LINE_HEIGHT = 1.15
"""The height of a line of a name, as a multiple of its type's size."""
DASHED = {
    Look.CANDIDATE: Qt.PenStyle.DashLine,
    Look.ONLY_THERE: Qt.PenStyle.DashLine,
    Look.INVALID: Qt.PenStyle.DotLine,
}


def colour_of(palette: Palette, look: Look) -> QColor:
    return {
        Look.CANDIDATE: palette.blue,
        Look.REACHED: palette.blue,
        Look.CHOSEN: palette.green,
        Look.PATH: palette.orange,
        Look.DECIDING: palette.orange,
        Look.ONLY_THERE: palette.blue,
        Look.ONLY_HERE: palette.orange,
        Look.COVER: palette.purple,
        Look.INVALID: palette.red,
    }[look]


def translucent(colour: QColor, alpha: int) -> QColor:
    return QColor(colour.red(), colour.green(), colour.blue(), alpha)


def pen_of(palette: Palette, look: Look, width: float) -> QPen:
    style = DASHED.get(look, Qt.PenStyle.SolidLine)
    return QPen(colour_of(palette, look), width, style, Qt.PenCapStyle.FlatCap)


def type_size(
    least: int, most: float, texts: Sequence[str] = (), width: float = 0, bold: bool = True
) -> int | None:
    """The largest size from `least` to `most` in which each text is no wider than `width`."""
    for pixels in sizes_between(least, most):
        if all(width_of(text, pixels, bold) <= width for text in texts):
            return pixels
    return None


def sizes_between(least: int, most: float) -> list[int]:
    """The sizes of type from `most` down to `least`; none if `most` is less."""
    return [
        pixels for pixels in sorted({least, *TYPE_SIZES}, reverse=True) if least <= pixels <= most
    ]


def write_name(
    painter: QPainter, room: QRectF, name: str, pixels: int, align: float = CENTRE
) -> None:
    """Writes a name, on two lines if it needs them and `room` has them. The rest is cut off."""
    height = LINE_HEIGHT * pixels
    if room.height() >= 2 * height:
        lines = wrapped(name, room.width(), pixels)
    else:
        lines = [elided(name, room.width(), pixels)]
    top = room.center().y() - len(lines) * height / 2
    for index, line in enumerate(lines):
        place = QRectF(room.left(), top + index * height, room.width(), height)
        write(painter, place, line, pixels, align)


def widest(texts: Iterable[str]) -> str:
    """The widest of the texts, or "". Of very many, only those with most letters are measured."""
    return max(nlargest(30, texts, key=len), key=lambda text: width_of(text, 16), default="")


def mark_cell(painter: QPainter, palette: Palette, rect: QRectF, look: Look) -> None:
    """Marks a cell: a chosen one is filled, and the others get frames of different shapes."""
    side = min(rect.width(), rect.height())
    width = min(max(side / 13, 1.5), 5.0)
    painter.setBrush(Qt.BrushStyle.NoBrush)
    if look is Look.CHOSEN:
        painter.fillRect(rect.adjusted(0.5, 0.5, -0.5, -0.5), palette.green)
    elif look is Look.COVER:
        painter.fillRect(rect.adjusted(0, side / 4, 0, -side / 4), translucent(palette.purple, 90))
    elif look is Look.PATH:
        painter.setPen(pen_of(palette, look, width))
        painter.drawRoundedRect(_inset(rect, width / 2), side / 7, side / 7)
    else:
        width *= 0.6 if look in (Look.CANDIDATE, Look.REACHED, Look.ONLY_THERE) else 1.0
        painter.setPen(pen_of(palette, look, width))
        painter.drawRect(_inset(rect, width / 2 + 0.5))


def _inset(rect: QRectF, by: float) -> QRectF:
    return rect.adjusted(by, by, -by, -by)


def paint_legend(
    painter: QPainter,
    palette: Palette,
    room: QRectF,
    looks: Sequence[Look],
    notes: Sequence[str],
    least: int,
) -> None:
    """Paints a sample of each look with its words, and then as many of the `notes` as fit."""
    entries: list[tuple[Look | None, str]] = [(look, look.value) for look in looks]
    entries += [(None, note) for note in notes]

    def widths(pixels: int) -> list[float]:
        return [width_of(text, pixels) + pixels * (3.2 if look else 1.2) for look, text in entries]

    while entries and sum(widths(least)) > room.width():
        entries.pop()
    sizes = sizes_between(least, 0.65 * room.height())
    pixels = next((size for size in sizes if sum(widths(size)) <= room.width()), least)
    left = room.center().x() - sum(widths(pixels)) / 2
    for (look, text), width in zip(entries, widths(pixels), strict=True):
        if look:
            sample = QRectF(left, room.center().y() - 0.55 * pixels, 1.5 * pixels, 1.1 * pixels)
            mark_cell(painter, palette, sample, look)
        words = QRectF(left + (2 * pixels if look else 0), room.top(), width, room.height())
        painter.setPen(palette.muted)
        write(painter, words, text, pixels, LEFT)
        left += width
