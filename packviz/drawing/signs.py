"""The sign of each kind of milestone: a shape, a colour and its words."""

import math
from typing import NamedTuple

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter, QPen, QPolygonF

from packviz.drawing.palette import Palette
from packviz.solver.step import Milestone


class Sign(NamedTuple):
    words: str
    colour: str
    outline: QPolygonF
    hollow: bool = False


def _shape(corners: int, *radii: float, turn: float = 0) -> QPolygonF:
    """Corners around the origin, from the top, at these distances in turn."""
    angles = [2 * math.pi * (corner / corners + turn) for corner in range(corners)]
    points = (QPointF(math.sin(a), -math.cos(a)) for a in angles)
    return QPolygonF([point * radii[i % len(radii)] for i, point in enumerate(points)])


SIGNS = {
    Milestone.DIFFERENCE: Sign("the two runs part", "red", _shape(8, 8, 2.2, turn=1 / 8)),
    Milestone.NEW_BEST: Sign("new best", "green", _shape(10, 8, 3.4)),
    Milestone.NEW_BOUND: Sign("higher bound", "green", _shape(3, 6.5), hollow=True),
    Milestone.NEW_PHASE: Sign("new phase", "ink", _shape(4, 5.5, turn=1 / 8)),
    Milestone.DIVERSIFIED: Sign("diversification", "orange", _shape(4, 6)),
    Milestone.REPEATED: Sign("back in an earlier state", "purple", _shape(16, 4), hollow=True),
    Milestone.BIN_EMPTIED: Sign("bin emptied", "blue", _shape(3, 5.5, turn=1 / 2)),
    Milestone.BIN_OPENED: Sign("bin opened", "blue", _shape(3, 5.5)),
    Milestone.K_CHANGED: Sign("k changed", "muted", _shape(16, 3)),
}
_RIBBON = (-5, -8), (5, -8), (5, 9), (0, 4), (-5, 9)
BOOKMARK = Sign("bookmark", "orange", QPolygonF([QPointF(*corner) for corner in _RIBBON]))


def paint_sign(painter: QPainter, palette: Palette, sign: Sign, centre: QPointF) -> None:
    colour = getattr(palette, sign.colour)
    painter.setPen(QPen(colour, 2) if sign.hollow else Qt.PenStyle.NoPen)
    painter.setBrush(Qt.BrushStyle.NoBrush if sign.hollow else colour)
    painter.drawPolygon(sign.outline.translated(centre))
