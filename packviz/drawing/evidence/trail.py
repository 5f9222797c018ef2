"""A small map of the solutions that a search has visited. A cycle shows as a loop."""

import math
from collections.abc import Sequence
from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen, QPolygonF

from packviz.common.roles import Role
from packviz.common.words import letters, named
from packviz.drawing.evidence.section import Section, Spot
from packviz.drawing.lettering import first_that_fits, write
from packviz.drawing.palette import Palette
from packviz.solver.evidence import Visit

HEADINGS = ("Solutions visited: better ones higher", "Solutions visited: up is better", "Visited")
HEADINGS_WITH_A_RETURN = (
    "Visited: up is better, orange is a return",
    "Visited: up is better, orange returns",
)
LINES_HIGH = 5.0
LEAST_LINES_HIGH = 3.0


def letters_of(trail: Sequence[Visit]) -> dict[int, str]:
    """A letter for each solution. After Z they start again, but no two in one trail are alike."""
    names: dict[int, str] = {}
    for solution in sorted({visit.solution for visit in trail}):
        candidates = (letters((solution + shift) % 26).upper() for shift in range(26))
        names[solution] = next(name for name in candidates if name not in names.values())
    return names


class TrailSection(Section):
    """Each solution is a lettered dot: new ones further right, and better ones higher."""

    def __init__(self, trail: Sequence[Visit], width: float, pixels: int) -> None:
        super().__init__(width, pixels)
        self._radius = 0.72 * pixels
        self._lines_high = LINES_HIGH
        most_dots = max(2, int(width / (3.1 * self._radius)))
        self._trail = list(trail)
        while len({visit.solution for visit in self._trail}) > most_dots:
            del self._trail[0]
        self._letters = letters_of(self._trail)

    def shorten(self) -> bool:
        was_higher = self._lines_high > LEAST_LINES_HIGH
        self._lines_high = LEAST_LINES_HIGH
        return was_higher

    @property
    def height(self) -> float:
        return self.heading_height + self._lines_high * self.line_height

    def _centres(self) -> dict[int, QPointF]:
        """Where each solution is, in the order of the first visits."""
        heights = {visit.solution: visit.height for visit in self._trail}
        # Only the order of the heights is shown, or one large gain would flatten all others.
        levels = sorted(set(heights.values()))
        margin = self._radius + 2
        top, bottom = self.heading_height + margin + self.padding, self.height - margin
        pitch = min((self.width - 2 * margin) / max(len(heights) - 1, 1), 7 * self._radius)
        centres = {}
        for column, (solution, height) in enumerate(heights.items()):
            share = levels.index(height) / (len(levels) - 1) if len(levels) > 1 else 0.5
            centres[solution] = QPointF(margin + column * pitch, bottom - share * (bottom - top))
        return centres

    def spots(self) -> list[Spot]:
        spots = []
        for solution, centre in self._centres().items():
            steps = [visit.step for visit in self._trail if visit.solution == solution]
            text = f"{self._letters[solution]}: visited in {named('step', steps)}"
            spots.append(Spot(self._dot(centre), text, step=steps[-1]))
        return spots

    def _dot(self, centre: QPointF) -> QRectF:
        corner = QPointF(self._radius, self._radius)
        return QRectF(centre - corner, centre + corner)

    def paint(self, painter: QPainter, palette: Palette) -> None:
        has_a_return = len(self._letters) < len(self._trail)
        headings = (*HEADINGS_WITH_A_RETURN, *HEADINGS) if has_a_return else HEADINGS
        heading = first_that_fits(headings, self.width, self.pixels, bold=True)
        self.write_heading(painter, palette, heading or HEADINGS[-1])
        centres = self._centres()
        seen = {self._trail[0].solution}
        for before, after in pairwise(self._trail):
            is_a_return = after.solution in seen
            seen.add(after.solution)
            if before.solution != after.solution:
                colour = palette.orange if is_a_return else palette.muted
                line = QLineF(centres[before.solution], centres[after.solution])
                self._paint_arrow(painter, colour, line, is_bent=is_a_return and line.dx() < 0)
        for solution, centre in centres.items():
            is_now = solution == self._trail[-1].solution
            colour = palette.colour(Role.CHOSEN) if is_now else palette.muted
            painter.setPen(QPen(colour, 1.5))
            painter.setBrush(colour if is_now else palette.paper)
            painter.drawEllipse(self._dot(centre))
            painter.setPen(palette.paper if is_now else palette.ink)
            write(painter, self._dot(centre), self._letters[solution], self.pixels, bold=is_now)

    def _paint_arrow(self, painter: QPainter, colour: QColor, line: QLineF, is_bent: bool) -> None:
        """Paints an arrow between two dots. One that leads back arches over, and closes a loop."""
        bend = line.center()
        if is_bent:
            highest = min(line.y1(), line.y2())
            bend.setY(max(highest - 4 * self._radius, self.heading_height - 1.5 * self._radius))
        towards_the_bend = QLineF(line.p2(), bend)
        towards_the_bend.setLength(self._radius + 1)
        tip = towards_the_bend.p2()
        path = QPainterPath(line.p1())
        path.quadTo(bend, tip)
        painter.strokePath(path, QPen(colour, 2))
        angle = math.atan2(towards_the_bend.dy(), towards_the_bend.dx())
        barbs = [
            tip + QPointF(math.cos(angle + turn), math.sin(angle + turn)) * 0.55 * self.pixels
            for turn in (-0.45, 0.45)
        ]
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(colour)
        painter.drawPolygon(QPolygonF([tip, *barbs]))
