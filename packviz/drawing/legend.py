"""The line under a picture that says what its outlines and notes mean."""

from collections.abc import Collection, Iterable, Mapping

from PySide6.QtCore import QRectF
from PySide6.QtGui import QBrush, QColor, QPainter

from packviz.common.roles import Role
from packviz.drawing.lettering import LEFT, line_height, width_of, write
from packviz.drawing.palette import ROLE_STYLES, Palette, RoleStyle
from packviz.drawing.picture import View
from packviz.drawing.role_words import bin_words, item_words
from packviz.packing.marks import Marks


def legend_height(view: View) -> float:
    return line_height(view.least_text)


def mark(painter: QPainter, palette: Palette, rect: QRectF, role: Role, width: float) -> None:
    """Draws a rectangle in a role's style, with an outline that is `width` pixels thick."""
    painter.setPen(palette.pen(role, width))
    painter.setBrush(QBrush(palette.colour(role), ROLE_STYLES[role].hatching))
    if fill_alpha := ROLE_STYLES[role].fill_alpha:
        colour = QColor(palette.colour(role))
        colour.setAlpha(fill_alpha)
        painter.setBrush(colour)
    painter.drawRect(rect)


def legend_words(marks: Marks, more_roles: Iterable[Role] = ()) -> dict[Role, str]:
    """The roles that the picture shows, always in the same order, each with its words."""
    words = {role: bin_words(role) for role in marks.bins.values()}
    for role in (*marks.pieces.values(), *(ghost.role for ghost in marks.ghosts), *more_roles):
        words[role] = item_words(role)
    return {role: words[role] for role in Role if role in words}


def legend_entries(words: Mapping[Role, str]) -> list[tuple[Role, str]]:
    """One entry for each style: a role that is drawn in it, and the words of all such roles."""
    alike: dict[RoleStyle, list[Role]] = {}
    for role in words:
        alike.setdefault(ROLE_STYLES[role], []).append(role)
    return [(roles[0], " / ".join(words[role] for role in roles)) for roles in alike.values()]


def paint_legend(
    painter: QPainter,
    palette: Palette,
    view: View,
    marks: Marks,
    more_roles: Iterable[Role] = (),
    meaning: str = "",
    said: Collection[Role] = (),
) -> None:
    """Paints the legend along the bottom of a picture, as far as it fits.

    `more_roles` are shown in the picture but are not in `marks`, and those in `said` are explained
    in place. `meaning` says how to read the picture, and gives way to what the marks' notes mean.
    """
    height = legend_height(view)
    room = QRectF(0, view.size.height() - height, view.size.width(), height)
    words = legend_words(marks, more_roles)
    unsaid = {role: text for role, text in words.items() if role not in said}
    entries: list[tuple[Role | None, str]] = list(legend_entries(unsaid))
    explanation = marks.notes_mean if marks.notes else meaning
    if explanation:
        entries.append((None, explanation))
    pixels = view.least_text
    widths = [width_of(text, pixels) + pixels * (3 if role else 1) for role, text in entries]
    while sum(widths) > room.width() and widths:
        widths.pop()
    if not widths:
        return
    painter.fillRect(room, palette.paper)
    x = room.center().x() - sum(widths) / 2 + pixels / 2
    for (role, text), width in zip(entries, widths, strict=False):
        indent = 2 * pixels if role else 0
        if role:
            swatch = QRectF(x, room.center().y() - pixels / 2, 1.5 * pixels, pixels)
            mark(painter, palette, swatch, role, 2)
        painter.setPen(palette.muted)
        write(painter, QRectF(x + indent, room.top(), width, room.height()), text, pixels, LEFT)
        x += width
