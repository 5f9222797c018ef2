"""The small curve of the objective value that the timeline runs along."""

import math

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPen, QPolygonF

from packviz.drawing.palette import Palette
from packviz.gui.watch.chart.lines import Lines

LONG_OPENING = 20
"""An opening of more steps than this is left out of the scale, since it would flatten the rest."""
PIXELS_A_POINT = 2


def paint_objective_curve(
    painter: QPainter, palette: Palette, room: QRectF, lines: Lines, span: tuple[int, int]
) -> None:
    """Paints the value of each run and the bound, for the positions in `span` across `room`."""
    first, last = span
    charted = lines.history.charted
    known = range(first, min(last + 1, len(charted)))
    if not known:
        return
    stride = max(1, round(PIXELS_A_POINT * len(known) / max(room.width(), 1)))
    positions = [*known[:-1:stride], known[-1]]
    steps = [charted[position] for position in positions]
    curves = lines.in_brief(steps)
    values = np.array(list(curves.values()), float)
    is_opening = np.array([step.opening for step in steps])
    in_scale = values
    if is_opening.sum() * stride > LONG_OPENING and not is_opening[-2:].any():
        in_scale = values[:, np.flatnonzero(is_opening)[-1] :]
    if np.isnan(in_scale).all():
        return
    low, high = np.nanmin(in_scale), np.nanmax(in_scale)
    shares = np.clip((values - low) / (high - low or 1), 0, 1)
    xs = room.left() + (np.array(positions) - first) / (last - first) * room.width()
    for series, ys in zip(curves, room.bottom() - shares * room.height(), strict=True):
        is_bound = series.dashes == "dotted"
        style = Qt.PenStyle.DotLine if is_bound else Qt.PenStyle.SolidLine
        painter.setPen(
            QPen(getattr(palette, series.colour), 1 if is_bound else series.width, style)
        )
        painter.drawPolyline(_stairs(xs.tolist(), ys.tolist()))


def _stairs(xs: list[float], ys: list[float]) -> QPolygonF:
    """A line that keeps each height up to the next point. Points with no height are left out."""
    corners: list[QPointF] = []
    for x, y in zip(xs, ys, strict=True):
        if math.isnan(y):
            continue
        if not corners:
            corners.append(QPointF(x, y))
        elif y != corners[-1].y():
            corners += [QPointF(x, corners[-1].y()), QPointF(x, y)]
    if corners:
        corners.append(QPointF(xs[-1], corners[-1].y()))
    return QPolygonF(corners)
