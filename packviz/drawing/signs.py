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


SIGNS = {
    Milestone.DIFFERENCE: Sign("the two runs part", "red", _polygon(8, 8, 2.2, turn=1 / 8)),
    Milestone.NEW_BEST: Sign("new best", "green", _polygon(10, 8, 3.4)),
    Milestone.NEW_BOUND: Sign("higher bound", "green", _polygon(3, 6.5), hollow=True),
    Milestone.NEW_PHASE: Sign("new phase", "ink", _polygon(4, 5.5, turn=1 / 8)),
    Milestone.DIVERSIFIED: Sign("diversification", "orange", _polygon(4, 6)),
    Milestone.REPEATED: Sign("back in an earlier state", "purple", _polygon(16, 4), hollow=True),
    Milestone.BIN_EMPTIED: Sign("bin emptied", "blue", _polygon(3, 5.5, turn=1 / 2)),
    Milestone.BIN_OPENED: Sign("bin opened", "blue", _polygon(3, 5.5)),
    Milestone.K_CHANGED: Sign("k changed", "muted", _polygon(16, 3)),
}
_RIBBON = (-5, -8), (5, -8), (5, 9), (0, 4), (-5, 9)
BOOKMARK = Sign("bookmark", "orange", QPolygonF([QPointF(*corner) for corner in _RIBBON]))


def paint_sign(painter: QPainter, palette: Palette, sign: Sign, centre: QPointF) -> None:
    colour = getattr(palette, sign.colour)
    painter.setPen(QPen(colour, 2) if sign.hollow else Qt.PenStyle.NoPen)
    painter.setBrush(Qt.BrushStyle.NoBrush if sign.hollow else colour)
    painter.drawPolygon(sign.outline.translated(centre))
