"""What is written and drawn over any picture: captions, scores, arrows and halos."""

from collections.abc import Iterable

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen, QPolygonF

from packviz.common.roles import Role
from packviz.drawing.lettering import LEFT, RIGHT, SIZES, first_that_fits, width_of, write
from packviz.drawing.palette import Palette
from packviz.drawing.role_words import caption_words
from packviz.packing.layout import bin_name
from packviz.packing.marks import Ghost, Marks

FADED = 0.45
"""The share of its colour that a faded shape keeps."""


class Annotator:
    """The base of the painters of bins, which draws captions, badges, halos and arrows.

    `caption` is the height of a bin's caption in pixels. Lines and type are sized to go with it.
    """

    def __init__(self, painter: QPainter, palette: Palette, marks: Marks, caption: float) -> None:
        self.painter = painter
        self.palette = palette
        self.marks = marks
        self.caption = caption
        self.bold_line = min(4.0, max(2.0, caption / 7))
        self.caption_size = next((s for s in SIZES if s <= 0.68 * caption), None)
        self.faded_ink = palette.tint(palette.ink, 0.75)
        self._faded: dict[int, QColor] = {}

    def shade(self, colour: QColor, faded: bool) -> QColor:
        """The colour, mixed with the paper's if `faded`: Qt draws that faster than transparency."""
        if not faded:
            return colour
        if (key := colour.rgb()) not in self._faded:
            self._faded[key] = self.palette.tint(colour, FADED)
        return self._faded[key]

    def names(self, number: int) -> list[str]:
        """The ways to name a bin in its caption, the longest first."""
        return [f"Bin {bin_name(number)}", bin_name(number)]

    def paint_bin_caption(
        self, rect: QRectF, number: int, faded: bool, usual_note: str = ""
    ) -> None:
        """Writes above a bin as much as fits of its number, its role, 'Bin' and its note."""
        role = self.marks.bins.get(number)
        pixels = self.caption_size
        if pixels is None:
            return
        bold = role is not None
        room = QRectF(rect.left(), rect.top() - self.caption, rect.width(), 0)
        room.setBottom(rect.top() - self.bold_line - 1)
        backing = self.palette.paper if role else None  # An arrow may pass behind it.
        note = self.marks.notes.get(number, usual_note)
        small = max(pixels * 5 // 6, 10)
        beside_note = rect.width() - width_of(note, small) - pixels / 2
        names = self.names(number)
        wanted = [f"{name} {words}" for name in names] if (words := caption_words(role)) else names
        text = first_that_fits(wanted, beside_note, pixels, bold)
        if text and note:
            self.painter.setPen(self.palette.muted)
            write(self.painter, room, note, small, RIGHT, backing=backing)
        text = text or first_that_fits([*wanted, *names], rect.width() + 4, pixels, bold)
        plain = self.palette.muted if faded else self.palette.ink
        self.painter.setPen(self.palette.colour(role) if role else plain)
        write(self.painter, room, text, pixels, LEFT, bold, backing)

    def paint_badges(self, ghosts: Iterable[tuple[QRectF, Ghost]], taken: list[QRectF]) -> None:
        """Writes each ghost's text, such as its score, in its middle.

        A badge that would cover a rectangle in `taken` is dropped; the others are added to `taken`.
        """
        pixels = max(11, min(16, self.caption_size or 0))
        for rect, ghost in ghosts:
            if ghost.role is Role.OPTION:
                self._paint_answer_letter(rect, ghost)
                continue
            badge = QRectF(0, 0, width_of(ghost.text, pixels) + 6, pixels + 3)
            badge.moveCenter(rect.center())
            if ghost.text and not any(badge.intersects(other) for other in taken):
                taken.append(badge)
                self.painter.fillRect(badge, self.palette.paper)
                self.painter.setPen(self.palette.colour(ghost.role))
                write(self.painter, badge, ghost.text, pixels)

    def _paint_answer_letter(self, rect: QRectF, ghost: Ghost) -> None:
        """Draws the letter of an answer in a quiz on a disc, whatever it may cover."""
        radius = min(17.0, max(8.0, min(rect.width(), rect.height()) / 2 - 2))
        self.painter.setPen(Qt.PenStyle.NoPen)
        self.painter.setBrush(self.palette.colour(ghost.role))
        self.painter.drawEllipse(rect.center(), radius, radius)
        self.painter.setPen(self.palette.paper)
        write(self.painter, rect, ghost.text, round(1.5 * radius), bold=True)

    def paint_halo(self, outline: QPolygonF, selected: bool) -> None:
        """Outlines an item: thickly if it is selected, and thinly if the pointer is over it."""
        self.painter.setBrush(Qt.BrushStyle.NoBrush)
        widths = (7, 3) if selected else (4, 1.5)
        for colour, width in zip((self.palette.paper, self.palette.blue), widths, strict=True):
            self.painter.setPen(QPen(colour, width))
            self.painter.drawPolygon(outline)

    def paint_arrow(self, line: QLineF) -> None:
        """Draws a curved arrow along a line, stopping short of the items' numbers at its ends."""
        head = 4 * self.bold_line
        if line.length() < 5 * head:
            return
        bulge = QPointF(line.dy(), -line.dx()) * 0.15
        last_leg = QLineF(line.center() + bulge, line.p2())
        last_leg.setLength(last_leg.length() - 1.2 * head)
        along = (last_leg.p2() - last_leg.p1()) * (head / last_leg.length())
        across = QPointF(-along.y(), along.x()) * 0.45
        base = last_leg.p2() - along
        first_leg = QLineF(line.p1(), last_leg.p1())
        first_leg.setLength(1.2 * head)
        path = QPainterPath(first_leg.p2())
        path.quadTo(last_leg.p1(), base)
        for colour, extra in ((self.palette.paper, 2.5), (self.palette.ink, 0)):
            self.painter.strokePath(path, QPen(colour, 0.65 * self.bold_line + extra))
            self.painter.setPen(QPen(colour, extra + 0.5))
            self.painter.setBrush(colour)
            self.painter.drawPolygon(QPolygonF([last_leg.p2(), base + across, base - across]))
