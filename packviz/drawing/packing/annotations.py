"""What is written and drawn over any picture: captions, scores, arrows and halos."""

from collections.abc import Iterable, Sequence

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPainterPath, QPen, QPolygonF

from packviz.common.roles import Role
from packviz.drawing.lettering import (
    LEAST_TEXT,
    LEFT,
    RIGHT,
    first_that_fits,
    sizes_from,
    width_of,
    write,
)
from packviz.drawing.palette import BARRED, Palette
from packviz.drawing.role_words import caption_words
from packviz.packing.layout import bin_name
from packviz.packing.marks import Ghost, Marks

FADED = 0.45
"""The share of its colour that a faded shape keeps."""
BEND = 0.08
"""How far a move's arrow bends to the side, as a share of its length."""


class Annotator:
    """The base of the painters of bins, which draws captions, badges, halos and arrows.

    `caption` is the height of a bin's caption in pixels. Lines and type are sized to go with it,
    and no type is smaller than `least_text`.
    """

    def __init__(
        self,
        painter: QPainter,
        palette: Palette,
        marks: Marks,
        caption: float,
        least_text: int = LEAST_TEXT,
    ) -> None:
        self.painter = painter
        self.palette = palette
        self.marks = marks
        self.caption = caption
        self.bold_line = min(4.0, max(2.0, caption / 7))
        self.least_text = least_text
        fitting = (
            s
            for s in sizes_from(least_text)
            if s <= max(0.68 * caption, min(caption - 6, least_text))
        )
        self.caption_size = next(fitting, None)
        self.faded_ink = palette.tint(palette.ink, 0.75)
        self.said: set[Role] = set()
        """The roles that have been named in place, so that the legend need not."""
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
        self, rect: QRectF, number: int, faded: bool, usual_note: str = "", material: str = ""
    ) -> None:
        """Writes above a bin as much as fits of its number, role, material, 'Bin' and note."""
        role = self.marks.bins.get(number)
        pixels = self.caption_size
        if pixels is None:
            return
        bold = role is not None
        room = QRectF(rect.left(), rect.top() - self.caption, rect.width(), 0)
        room.setBottom(rect.top() - self.bold_line - 1)
        backing = self.palette.paper if role else None  # An arrow may pass behind it.
        note = self.marks.notes.get(number, usual_note)
        small = max(pixels * 5 // 6, self.least_text)
        beside_note = rect.width() - width_of(note, small) - pixels / 2
        names = self.names(number)
        wanted = [f"{name} {words}" for name in names] if (words := caption_words(role)) else names
        if material:
            room_for_it = beside_note if note else rect.width()
            wanted = [*self._with_material(wanted, material, room_for_it, pixels, bold), *wanted]
        text = first_that_fits(wanted, beside_note, pixels, bold)
        if text and note:
            self.painter.setPen(self.palette.muted)
            write(self.painter, room, note, small, RIGHT, backing=backing)
        text = text or first_that_fits([*wanted, *names], rect.width() + 4, pixels, bold)
        if role and words and text in wanted:
            self.said.add(role)
        plain = self.palette.muted if faded else self.palette.ink
        self.painter.setPen(self.palette.colour(role) if role else plain)
        write(self.painter, room, text, pixels, LEFT, bold, backing)

    @staticmethod
    def _with_material(
        names: Sequence[str], material: str, width: float, pixels: int, bold: bool
    ) -> list[str]:
        """Each of a bin's names with its material; last the shortest, with that cut to fit."""
        texts = [f"{name} · {material}" for name in names]
        start = f"{names[-1]} · "
        short = shortened(material, width - width_of(start, pixels, bold) - 1, pixels, bold)
        return [*texts, start + short] if short else texts

    def paint_badges(self, ghosts: Iterable[tuple[QRectF, Ghost]], taken: list[QRectF]) -> None:
        """Writes each ghost's text, such as its score, in its middle.

        A badge that would cover a rectangle in `taken` is dropped; the others are added to `taken`.
        """
        pixels = max(self.least_text, min(16, self.caption_size or 0))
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
        radius = min(17.0, min(rect.width(), rect.height()) / 2 - 2)
        radius = max(radius, self.least_text / 1.5)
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

    def paint_name_tag(
        self, item: QRectF, name: str, within: QRectF, taken: list[QRectF], is_tabu: bool = False
    ) -> QRectF:
        """Writes the name of an item that moves on a tag, and returns where that is.

        The tag is on the item if it fits there, and else beside it: if possible `within` the given
        room and clear of the rectangles in `taken`, to which it is added.
        """
        pixels = max(self.least_text, 16)
        tag = QRectF(0, 0, width_of(name, pixels, bold=True) + 10, pixels + 6)
        places = [tag.translated(centre - tag.center()) for centre in _tag_centres(item, tag)]
        near = [rect for rect in taken if any(map(rect.intersects, places))]
        places = list(filter(within.contains, places)) or places
        tag = min(places, key=lambda place: _overlap(place, near))
        taken.append(tag)
        self.paint_tag(tag, name, pixels, is_tabu)
        return tag

    def paint_tag(self, tag: QRectF, text: str, pixels: int, is_tabu: bool) -> None:
        """Writes text on a dark tag. One for a tabu move has the colour of the tabu list."""
        self.painter.setPen(QPen(self.palette.paper, 1))
        self.painter.setBrush(self.palette.colour(Role.TABU) if is_tabu else self.palette.ink)
        self.painter.drawRoundedRect(tag, 5, 5)
        write(self.painter, tag, text, pixels, bold=True)

    def paint_tabu_thumbnail(self, thumbnail: QRectF, names: Sequence[str]) -> None:
        """Tags the thumbnail of a bin that is not drawn large with its items whose move is tabu."""
        text = ", ".join(names)
        self.painter.setPen(self.palette.pen(Role.TABU, 2))
        self.painter.setBrush(QBrush(self.palette.colour(Role.TABU), BARRED.hatching))
        self.painter.drawRect(thumbnail.adjusted(-1.5, -1.5, 1.5, 1.5))
        tag = QRectF(0, 0, width_of(text, self.least_text, bold=True) + 6, self.least_text + 2)
        tag.moveCenter(thumbnail.center())
        self.paint_tag(tag, text, self.least_text, is_tabu=True)

    def paint_move_arrows(self, ways: Sequence[tuple[QRectF, QRectF]], bold: bool = True) -> None:
        """Draws an arrow from the edge of each item before a move to its edge after it."""
        lines = [
            QLineF(_edge_towards(start, end.center()), _edge_towards(end, start.center()))
            for start, end in ways
        ]
        head, width = (15, 3.0) if bold else (11, 1.5)
        for line, bend in zip(lines, bends_apart(lines), strict=True):
            middle = line.center() + QPointF(line.dy(), -line.dx()) * bend
            self._paint_curved_arrow(line.p1(), middle, line.p2(), head, width)

    def paint_arrow(self, line: QLineF) -> None:
        """Draws a curved arrow along a line, stopping short of the items' numbers at its ends."""
        head = 4 * self.bold_line
        if line.length() < 5 * head:
            return
        bulge = QPointF(line.dy(), -line.dx()) * 0.15
        last_leg = QLineF(line.center() + bulge, line.p2())
        last_leg.setLength(last_leg.length() - 1.2 * head)
        first_leg = QLineF(line.p1(), last_leg.p1())
        first_leg.setLength(1.2 * head)
        width = 0.65 * self.bold_line
        self._paint_curved_arrow(first_leg.p2(), last_leg.p1(), last_leg.p2(), head, width)

    def _paint_curved_arrow(
        self, tail: QPointF, bend: QPointF, tip: QPointF, head: float, width: float
    ) -> None:
        """Draws an arrow in ink with a rim of paper, so that it shows on any colour."""
        along = (tip - bend) * (head / max(QLineF(bend, tip).length(), 1))
        across = QPointF(-along.y(), along.x()) * 0.45
        base = tip - along
        path = QPainterPath(tail)
        path.quadTo(bend, base)
        for colour, extra in ((self.palette.paper, 2.5), (self.palette.ink, 0)):
            self.painter.strokePath(path, QPen(colour, width + extra))
            self.painter.setPen(QPen(colour, extra + 0.5))
            self.painter.setBrush(colour)
            self.painter.drawPolygon(QPolygonF([tip, base + across, base - across]))


def shortened(material: str, width: float, pixels: int, bold: bool = False) -> str:
    """A material's name in this width, or "". Its end stays, since that has the thickness."""
    longest = min(len(material) - 2, int(width))
    cut = (f"{material[: n - n // 3]}…{material[-(n // 3) :]}" for n in range(longest, 3, -1))
    return first_that_fits([material, *cut], width, pixels, bold)


def bends_apart(lines: Sequence[QLineF]) -> list[float]:
    """How far to its left each of these arrows bends, so that they bow away from each other."""
    if len(lines) < 2:
        return [BEND] * len(lines)
    along = lines[0].p2() - lines[0].p1()
    left = QPointF(along.y(), -along.x())
    from_the_right = sorted(
        range(len(lines)), key=lambda index: QPointF.dotProduct(lines[index].center(), left)
    )
    bends = [0.0] * len(lines)
    for rank, index in enumerate(from_the_right):
        bend = 2 * BEND * (2 * rank / (len(lines) - 1) - 1)
        is_opposed = QPointF.dotProduct(lines[index].p2() - lines[index].p1(), along) < 0
        bends[index] = -bend if is_opposed else bend
    return bends


def _overlap(rect: QRectF, others: Iterable[QRectF]) -> float:
    """The area that a rectangle has in common with others."""
    return sum(part.width() * part.height() for part in map(rect.intersected, others))


def _tag_centres(item: QRectF, tag: QRectF) -> list[QPointF]:
    """The places for an item's tag, the best first: on the item, or along its longer sides."""
    centre = item.center()
    right = QPointF((item.width() + tag.width()) / 2 + 2, 0)
    down = QPointF(0, (item.height() + tag.height()) / 2 + 2)
    if item.height() >= item.width():
        aside, along, beyond = right, QPointF(0, 0.3 * item.height()), down
    else:
        aside, along, beyond = -down, QPointF(0.3 * item.width(), 0), right
    around = [centre + aside * side + along * shift for shift in (0, -1, 1) for side in (1, -1)]
    around += [centre + beyond, centre - beyond]
    fits = tag.width() + 4 <= item.width() and tag.height() + 2 <= item.height()
    return [centre, *around] if fits else around


def _edge_towards(rect: QRectF, point: QPointF) -> QPointF:
    """Where the line from the middle of a rectangle to a point leaves the rectangle."""
    way = point - rect.center()
    across = rect.width() / 2 / max(abs(way.x()), 1e-9)
    down = rect.height() / 2 / max(abs(way.y()), 1e-9)
    return rect.center() + way * min(across, down, 1.0)
