"""The rule that applied, and a card for each candidate that decided the step."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from packviz.common.roles import Role
from packviz.drawing.evidence.section import Section, Spot
from packviz.drawing.lettering import RIGHT, width_of, write
from packviz.drawing.palette import Palette
from packviz.solver.evidence import Card

CORNER_RADIUS = 6.0


def paint_frame(painter: QPainter, palette: Palette, rect: QRectF, role: Role | None) -> None:
    """Paints the frame of a card or of an entry, in its role's colour if it has a role."""
    if role is None:
        painter.setPen(QPen(palette.line, 1))
        painter.setBrush(palette.paper)
    else:
        painter.setPen(QPen(palette.colour(role), 2))
        painter.setBrush(palette.tint(palette.colour(role), 0.13))
    painter.drawRoundedRect(rect.adjusted(1, 1, -1, -1), CORNER_RADIUS, CORNER_RADIUS)


class RuleSection(Section):
    """The rule, in a tinted box."""

    def __init__(self, rule: str, width: float, pixels: int) -> None:
        super().__init__(width, pixels)
        self._rule = rule
        self._text_width = width - 3 * self.padding

    @property
    def height(self) -> float:
        return self.text_height(self._rule, self._text_width) + 2 * self.padding

    def paint(self, painter: QPainter, palette: Palette) -> None:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(palette.tint(palette.blue, 0.14))
        painter.drawRoundedRect(QRectF(0, 0, self.width, self.height), CORNER_RADIUS, CORNER_RADIUS)
        painter.setPen(palette.ink)
        room = QRectF(1.5 * self.padding, self.padding, self._text_width, self.height)
        self.write_text(painter, room, self._rule)


class CardSection(Section):
    """The cards under their heading."""

    def __init__(self, heading: str, cards: Sequence[Card], width: float, pixels: int) -> None:
        super().__init__(width, pixels)
        self._heading = heading
        self._cards = list(cards)
        self._text_width = width - 3 * self.padding

    def shorten(self) -> bool:
        """Drops a card that is neither taken nor tabu, or else one of two with the same role.

        Cards with no verdict are the options of a question, and all stay.
        """
        if not any(card.verdict for card in self._cards):
            return False
        roles = [card.role for card in self._cards]
        spare = [index for index, role in enumerate(roles) if role is None and len(roles) > 1]
        spare = spare or [index for index, role in enumerate(roles) if role in roles[:index]]
        if spare:
            del self._cards[spare[-1]]
        return bool(spare)

    @property
    def cards(self) -> Sequence[Card]:
        """The cards that have not been dropped."""
        return self._cards

    @property
    def _wrapped_heading_height(self) -> float:
        """The heading may explain the cards' figure, so it is wrapped and never cut short."""
        return self.text_height(self._heading, self.width, bold=True)

    def _title_width(self, card: Card) -> float:
        return self._text_width - width_of(card.verdict, self.pixels, bold=True) - self.padding

    def _title_height(self, card: Card) -> float:
        return self.text_height(card.title, self._title_width(card))

    def _rects(self) -> list[QRectF]:
        rects = []
        top = self._wrapped_heading_height + self.padding
        for card in self._cards:
            height = self._title_height(card) + self.text_height(card.reason, self._text_width)
            rects.append(QRectF(0, top, self.width, height + 2 * self.padding))
            top = rects[-1].bottom() + self.padding / 2
        return rects

    @property
    def height(self) -> float:
        return self._rects()[-1].bottom() if self._cards else self._wrapped_heading_height

    def spots(self) -> list[Spot]:
        pairs = zip(self._rects(), self._cards, strict=True)
        return [Spot(rect, card.working, row=card.row) for rect, card in pairs]

    def paint(self, painter: QPainter, palette: Palette) -> None:
        painter.setPen(palette.ink)
        self.write_text(painter, QRectF(0, 0, self.width, self.height), self._heading, bold=True)
        for rect, card in zip(self._rects(), self._cards, strict=True):
            paint_frame(painter, palette, rect, card.role)
            inside = rect.adjusted(1.5 * self.padding, self.padding, -1.5 * self.padding, 0)
            first_line = QRectF(inside.left(), inside.top(), inside.width(), self.line_height - 2)
            painter.setPen(palette.colour(card.role) if card.role else palette.muted)
            write(painter, first_line, card.verdict, self.pixels, RIGHT, bold=True)
            painter.setPen(palette.ink)
            title = QRectF(inside.left(), inside.top(), self._title_width(card), inside.height())
            self.write_text(painter, title, card.title)
            painter.setPen(palette.ink if card.role else palette.muted)
            self.write_text(
                painter, inside.adjusted(0, self._title_height(card), 0, 0), card.reason
            )
