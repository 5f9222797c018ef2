"""The grain of a part, as fine lines that are clear in black and white too."""

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QColor, QPainter, QPen

from packviz.drawing.palette import ON_ITEMS

SPACING = 6.0
"""The pixels from one line to the next."""
MARGIN = 2.0
OPACITY = 0.3


def paint_grain(painter: QPainter, item: QRectF, axis: int, faded: bool = False) -> None:
    """Draws lines over an item, which run across the picture if `axis` is 0, and else up."""
    colour = QColor(ON_ITEMS)
    colour.setAlphaF(OPACITY / 2 if faded else OPACITY)
    painter.setPen(QPen(colour, 0.6))
    inner = item.adjusted(MARGIN, MARGIN, -MARGIN, -MARGIN)
    if axis == 0:
        levels = _levels(item.top(), item.height())
        painter.drawLines([QLineF(inner.left(), y, inner.right(), y) for y in levels])
    else:
        levels = _levels(item.left(), item.width())
        painter.drawLines([QLineF(x, inner.top(), x, inner.bottom()) for x in levels])


def _levels(start: float, width: float) -> list[float]:
    """Evenly spaced places in a stretch: at least one, and not thousands in a deep zoom."""
    gaps = min(max(round(width / SPACING), 2), 400)
    return [start + width * index / gaps for index in range(1, gaps)]
