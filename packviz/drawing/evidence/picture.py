"""Lays out a step's evidence. The type keeps its size, and what matters least gives way."""

from collections.abc import Collection, Sequence
from enum import Enum

from PySide6.QtCore import QPointF, QSizeF
from PySide6.QtGui import QPainter

from packviz.drawing.evidence.cards import CardSection, RuleSection
from packviz.drawing.evidence.queue import QueueSection
from packviz.drawing.evidence.section import Section, Spot
from packviz.drawing.evidence.trail import TrailSection
from packviz.drawing.palette import Palette
from packviz.solver.evidence import Card, Evidence, Queue

WIDE = 1.5
"""A room that is so many times as wide as it is high gets two columns."""


class Part(Enum):
    """The parts of the evidence, from top to bottom. The values are their names in menus."""

    RULE = "The rule"
    CARDS = "The moves tried"
    QUEUE = "The tabu list"
    TRAIL = "The map of visits"


class EvidencePicture:
    """The evidence of one step, in type of `pixels`."""

    def __init__(
        self, evidence: Evidence, size: QSizeF, pixels: int, parts: Collection[Part] = tuple(Part)
    ) -> None:
        self._evidence = evidence
        self._cards_shown: Sequence[Card] = evidence.cards
        self._pixels = pixels
        self._gap = 0.6 * pixels
        columns = [list(Part)]
        if size.width() > WIDE * size.height() and len(parts) > 1:
            columns = [[Part.RULE, Part.CARDS], [Part.QUEUE, Part.TRAIL]]
        width = (size.width() + self._gap) / len(columns) - self._gap
        self.placed: dict[Part, tuple[QPointF, Section]] = {}
        """Each part that has found room, with its top left corner."""
        for index, column in enumerate(columns):
            wanted = [part for part in column if part in parts]
            sections = self._fitted(wanted, width, size.height())
            corner = QPointF(index * (width + self._gap), 0)
            for part, section in sections.items():
                self.placed[part] = corner, section
                corner = corner + QPointF(0, section.height + self._gap)

    def _section(self, part: Part, width: float) -> Section | None:
        """The section for a part, or None if the step has nothing for it."""
        evidence = self._evidence
        if part is Part.RULE and evidence.rule:
            return RuleSection(evidence.rule, width, self._pixels)
        if part is Part.CARDS and (evidence.cards or evidence.heading):
            return CardSection(evidence.heading, evidence.cards, width, self._pixels)
        if part is Part.QUEUE and evidence.queue:
            return QueueSection(
                self._marked_for_the_cards_shown(evidence.queue), width, self._pixels
            )
        if part is Part.TRAIL and len(evidence.trail) > 1:
            return TrailSection(evidence.trail, width, self._pixels)
        return None

    def _marked_for_the_cards_shown(self, queue: Queue) -> Queue:
        """The queue without the marks of entries that bar only moves whose cards found no room."""
        unexplained = {card.barred_by for card in self._evidence.cards} - {None}
        unexplained -= {card.barred_by for card in self._cards_shown}
        entries = (e._replace(role=None) if e.step in unexplained else e for e in queue.entries)
        return queue._replace(entries=tuple(entries))

    def _fitted(self, parts: list[Part], width: float, height: float) -> dict[Part, Section]:
        """The sections, shortened until they fit. Failing that, the map goes, then the rule."""
        sections = {part: made for part in parts if (made := self._section(part, width))}

        def is_too_high() -> bool:
            needed = sum(section.height + self._gap for section in sections.values())
            return needed - self._gap > height

        def shorten(part: Part) -> None:
            while is_too_high() and part in sections and sections[part].shorten():
                pass

        shorten(Part.TRAIL)
        shorten(Part.CARDS)
        if isinstance(cards := sections.get(Part.CARDS), CardSection):
            self._cards_shown = cards.cards
            if Part.QUEUE in sections and (queue := self._section(Part.QUEUE, width)):
                sections[Part.QUEUE] = queue
        shorten(Part.QUEUE)
        if Part.QUEUE in sections and Part.TRAIL not in sections:
            while is_too_high() and sections[Part.QUEUE].shorten_at_a_loss():
                pass
        for spare in (Part.TRAIL, Part.RULE):
            if is_too_high() and spare in sections and len(sections) > 1:
                return self._fitted([part for part in parts if part is not spare], width, height)
        return sections

    def paint(self, painter: QPainter, palette: Palette) -> None:
        for corner, section in self.placed.values():
            painter.save()
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.translate(corner)
            section.paint(painter, palette)
            painter.restore()

    def spots(self) -> list[Spot]:
        """The places that answer the pointer."""
        return [
            spot._replace(rect=spot.rect.translated(corner))
            for corner, section in self.placed.values()
            for spot in section.spots()
        ]

    def at(self, point: QPointF) -> Spot | None:
        return next((spot for spot in self.spots() if spot.rect.contains(point)), None)
