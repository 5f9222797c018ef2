"""The legend and the glossary."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPixmap
from PySide6.QtWidgets import QFormLayout, QLabel, QWidget

from packviz.common.roles import Role
from packviz.common.words import capital
from packviz.drawing.legend import mark
from packviz.drawing.packing.legend_signs import paint_sample_arrow, paint_sample_tag
from packviz.drawing.palette import STYLES, Palette
from packviz.drawing.role_words import item_words
from packviz.drawing.signs import ALL_SIGNS, paint_sign
from packviz.gui.common.layouts import column, row
from packviz.gui.common.text import INK, MUTED, heading, label
from packviz.paths import RESOURCES

SIGN_SIZE = 28, 23
"""The width and the height of a small picture in the legend."""

EXPLANATIONS = {
    Role.PLACED: "what this step has placed",
    Role.MOVED: "an item that has changed its place",
    Role.CANDIDATE: "a place that was not taken",
    Role.NO_ROOM: "a place that is too small",
    Role.FREE: "room that the heuristic keeps track of",
    Role.TOO_FULL: "a bin that the item does not fit into",
    Role.SUPER: "items of one colour that move as one",
    Role.SET_ASIDE: "a well-filled bin that stays as it is",
    Role.LOST: "above short boxes in a layer",
    Role.OPTION: "an answer to a question",
    Role.INVALID: "it overlaps, sticks out or overfills",
    Role.PINNED: "solving again leaves it there",
    Role.UNSUPPORTED: "a box that rests on nothing",
    Role.TARGET: "the bin to be emptied",
    Role.REPACKED: "a bin that the move packs anew",
    Role.ORIGIN: "where the moved item was",
    Role.TABU: "that move is forbidden for now",
    Role.EXTRA: "a bin too many",
    Role.RUINED: "a bin that items were torn from",
    Role.LEFT: "an item that stays in the pool",
    Role.KEPT: "a change that the search accepts",
    Role.CHANGED: "a bin that gives or gets items",
    Role.REFUSED: "a bin that cannot lead to a better packing",
    Role.CLOSED: "nothing more can go into it",
    Role.SOURCE: "a cell or a block that gives the value",
}
"""What a role means, where its word in the picture does not say it all."""


def listing(title: str, rows: Sequence[tuple[QLabel, str]]) -> QWidget:
    """A titled list of two columns: a label or a picture, and its meaning."""
    box = QWidget()
    form = QFormLayout(box, horizontalSpacing=14, verticalSpacing=4)
    form.setContentsMargins(0, 0, 0, 0)
    if title:
        form.addRow(heading(title))
    for first, text in rows:
        form.addRow(first, label(text, wrap=True))
    return box


def outlines(palette: Palette) -> list[QWidget]:
    """For each style of outline its swatch, its meaning, and the words that go with it."""

    def explained(role: Role) -> str:
        words = item_words(role)
        return f"{words} ({EXPLANATIONS[role]})" if role in EXPLANATIONS else words

    blocks = []
    for style, roles in STYLES.items():
        paint = partial(mark, palette=palette, rect=QRectF(2, 5, 24, 13), role=roles[0], width=2)
        meaning = heading(capital(style.meaning))
        meaning.setForegroundRole(INK)
        words = label(" · ".join(map(explained, roles)), MUTED, wrap=True)
        blocks.append(column(row(_drawn(paint), meaning, None), words, spacing=4))
    return blocks


def move_signs(palette: Palette) -> QWidget:
    """The legend's list of the signs that a close-up adds to the outlines."""
    meanings = {
        paint_sample_arrow: "the way of an item, from before the move to after it",
        paint_sample_tag: "the name of an item that moves",
    }
    room = QRectF(0, 0, *SIGN_SIZE)
    rows = [
        (_drawn(partial(paint, palette=palette, room=room)), meaning)
        for paint, meaning in meanings.items()
    ]
    return listing("Signs in a close-up", rows)


def signs(palette: Palette) -> QWidget:
    """The legend's list of the signs on the timeline."""
    rows = [
        (
            _drawn(partial(paint_sign, palette=palette, sign=sign, centre=QPointF(14, 11))),
            sign.words,
        )
        for sign in ALL_SIGNS
    ]
    return listing("Signs on the timeline", rows)


def glossary() -> QWidget:
    rows = []
    for line in (RESOURCES / "glossary.txt").read_text("utf-8").splitlines():
        term, _, meaning = line.partition(": ")
        name = heading(term)
        name.setForegroundRole(INK)
        rows.append((name, meaning))
    return listing("", rows)


def _drawn(paint: Callable[[QPainter], None]) -> QLabel:
    """A label with a small picture that `paint` draws."""
    pixmap = QPixmap(QSize(*SIGN_SIZE) * 2)
    pixmap.setDevicePixelRatio(2)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        paint(painter)
    return QLabel(pixmap=pixmap)
