"""Paints a sheet's defects as dark patches that are crossed out, which needs no colour."""

from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF
from PySide6.QtGui import QPainter, QPen

from packviz.drawing.packing.plan import Anchor
from packviz.drawing.palette import Palette
from packviz.packing.instance import Instance
from packviz.packing.layout import Bin, defects_of

MEANING = "dark patches are defects"
SMALLEST_PATCH = QSizeF(2, 2)
SMALLEST_CROSS = 5
"""The pixels that a patch needs along both sides to be crossed out."""


def defect_rects(instance: Instance, bin: Bin, frame: QRectF) -> list[QRectF]:
    """The pixels of each defect of a bin that is drawn in `frame`, cut off at the bin's rim."""
    anchor = Anchor(frame.left(), frame.bottom(), frame.width() / bin.size[0])
    rects = (anchor.rect(*defect) & frame for defect in defects_of(instance, bin))
    return [QRectF(rect.topLeft(), rect.size().expandedTo(SMALLEST_PATCH)) for rect in rects]


def tooltip_at(instance: Instance, bin: Bin, frame: QRectF, point: QPointF) -> str:
    """The tooltip of the defect at a point of a bin that is drawn in `frame`; "" if none is."""
    rects = defect_rects(instance, bin, frame)
    for (position, size), rect in zip(defects_of(instance, bin), rects, strict=True):
        if rect.contains(point):
            where = f"{instance.show_size(size)} at {instance.show_position(position)}"
            return f"Defect: no item may cover it\n{where}"
    return ""


def paint_defects(
    painter: QPainter, palette: Palette, instance: Instance, bin: Bin, frame: QRectF
) -> None:
    """Paints the defects of a bin that is drawn in `frame`."""
    for rect in defect_rects(instance, bin, frame):
        paint_defect(painter, palette, rect)


def paint_defect(painter: QPainter, palette: Palette, rect: QRectF) -> None:
    painter.save()
    painter.fillRect(rect, palette.muted)
    if min(rect.width(), rect.height()) >= SMALLEST_CROSS:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(palette.paper, 1))
        painter.drawLine(QLineF(rect.topLeft(), rect.bottomRight()))
        painter.drawLine(QLineF(rect.bottomLeft(), rect.topRight()))
    painter.restore()
