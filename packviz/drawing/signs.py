"""The signs that mark milestones and bookmarks on the timeline."""

import math
from typing import NamedTuple

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter, QPen, QPolygonF

from packviz.drawing.palette import Palette
from packviz.solver.step import Milestone


class Sign(NamedTuple):
    """A small shape and what it means. `colour` names a field of the palette."""

    words: str
    colour: str
    outline: QPolygonF
    hollow: bool = False


def _polygon(corners: int, *radii: float, turn: float = 0) -> QPolygonF:
    """A polygon around the origin, whose corners take the `radii` in turn; two make a star.

    The first corner is at the top, or `turn` of a full turn clockwise from there.
    """
    angles = [2 * math.pi * (corner / corners + turn) for corner in range(corners)]
    points = (QPointF(math.sin(a), -math.cos(a)) for a in angles)
    return QPolygonF([point * radii[i % len(radii)] for i, point in enumerate(points)])


_PARTING = Sign("the two runs part", "red", _polygon(8, 8, 2.2, turn=1 / 8))
_PROGRESS = Sign("a new best, or a better bound", "green", _polygon(10, 8, 3.4))
_NEW_COURSE = Sign("a new phase, or a diversification", "orange", _polygon(4, 6))
_CYCLE = Sign("back in an earlier state", "purple", _polygon(16, 4), hollow=True)
_COUNT = Sign("the number of bins, or k, changes", "blue", _polygon(16, 3))
SIGNS = {
    Milestone.DIFFERENCE: _PARTING,
    Milestone.NEW_BEST: _PROGRESS,
    Milestone.NEW_BOUND: _PROGRESS,
    Milestone.NEW_PHASE: _NEW_COURSE,
    Milestone.DIVERSIFIED: _NEW_COURSE,
    Milestone.REPEATED: _CYCLE,
    Milestone.BIN_EMPTIED: _COUNT,
    Milestone.BIN_OPENED: _COUNT,
    Milestone.K_CHANGED: _COUNT,
    Milestone.FLAGGED: _NEW_COURSE,
}
"""The sign of each milestone. Milestones of one kind share a sign."""
MILESTONE_WORDS = {
    Milestone.DIFFERENCE: "the two runs part",
    Milestone.NEW_BEST: "new best",
    Milestone.NEW_BOUND: "higher bound",
    Milestone.NEW_PHASE: "new phase",
    Milestone.DIVERSIFIED: "diversification",
    Milestone.REPEATED: "back in an earlier state",
    Milestone.BIN_EMPTIED: "bin emptied",
    Milestone.BIN_OPENED: "bin opened",
    Milestone.K_CHANGED: "k changed",
    Milestone.FLAGGED: "a milestone of the trace",
}
"""What exactly has happened at a milestone, for its tooltip."""
_RIBBON = (-5, -8), (5, -8), (5, 9), (0, 4), (-5, 9)
BOOKMARK = Sign("bookmark", "orange", QPolygonF([QPointF(*corner) for corner in _RIBBON]))
ALL_SIGNS = (_PROGRESS, _COUNT, _NEW_COURSE, _CYCLE, _PARTING, BOOKMARK)
"""Each sign once, for a legend."""


def paint_sign(painter: QPainter, palette: Palette, sign: Sign, centre: QPointF) -> None:
    colour = getattr(palette, sign.colour)
    painter.setPen(QPen(colour, 2) if sign.hollow else Qt.PenStyle.NoPen)
    painter.setBrush(Qt.BrushStyle.NoBrush if sign.hollow else colour)
    painter.drawPolygon(sign.outline.translated(centre))
