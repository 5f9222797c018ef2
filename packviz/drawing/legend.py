"""The line under a picture that says what its outlines and notes mean."""

from collections.abc import Iterable

from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QBrush, QColor, QPainter

from packviz.drawing.lettering import LEFT, SIZES, width_of, write
from packviz.drawing.palette import LOOKS, Palette
from packviz.drawing.role_words import bin_words, item_words
from packviz.packing.marks import Marks, Role


def legend_height(width: float) -> float:
    return 22.0 if width < 1000 else 28.0


def mark(painter: QPainter, palette: Palette, rect: QRectF, role: Role, width: float) -> None:
    painter.setPen(palette.pen(role, width))
    painter.setBrush(QBrush(palette.colour(role), LOOKS[role].hatching))
    if wash := LOOKS[role].wash:
        colour = QColor(palette.colour(role))
        colour.setAlpha(wash)
        painter.setBrush(colour)
    painter.drawRect(rect)


def legend_words(marks: Marks, more: Iterable[Role] = ()) -> dict[Role, str]:
    """The roles that the picture shows, always in the same order, each with its words."""
    words = {role: bin_words(role) for role in marks.bins.values()}
    for role in (*marks.pieces.values(), *(ghost.role for ghost in marks.ghosts), *more):
        words[role] = item_words(role)
    return {role: words[role] for role in Role if role in words}


def paint_legend(
    painter: QPainter,
    palette: Palette,
    picture: QSizeF,
    marks: Marks,
    more: Iterable[Role] = (),
    meaning: str = "",
) -> None:
    height = legend_height(picture.width())
    room = QRectF(0, picture.height() - height, picture.width(), height)
    entries: list[tuple[Role | None, str]] = list(legend_words(marks, more).items())
    if words := marks.notes_mean if marks.notes else meaning:
        entries.append((None, words))

    def widths(pixels: int) -> list[float]:
        return [width_of(text, pixels) + pixels * (3.2 if role else 1) for role, text in entries]

    sizes = (s for s in SIZES if s <= 0.6 * room.height() and sum(widths(s)) <= room.width())
    if not entries or (pixels := next(sizes, None)) is None:
        return
    painter.fillRect(room, palette.paper)
    x = room.center().x() - sum(widths(pixels)) / 2
    for (role, text), width in zip(entries, widths(pixels), strict=True):
        indent = 2 * pixels if role else 0
        if role:
            swatch = QRectF(x, room.center().y() - pixels / 2, 1.5 * pixels, pixels)
            mark(painter, palette, swatch, role, 2)
        painter.setPen(palette.muted)
        write(painter, QRectF(x + indent, room.top(), width, room.height()), text, pixels, LEFT)
        x += width
