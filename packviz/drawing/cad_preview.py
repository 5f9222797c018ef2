"""Paints the drawing of a DXF file, as a preview."""

from PySide6.QtCore import QPointF, QSize, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPen, QPolygonF

from packviz.drawing.lettering import font, printable, width_of
from packviz.formats.dxf import CadDrawing, Outline, Point, Segment, Text

LARGEST = QSize(2000, 1300)
BORDER = 50
COLOURS = {"PARTS": "#1040c0", "CUTS": "#d02020", "RESTS": "#108020", "DEFECTS": "#c010c0"}
"""Colours like those of `LAYERS`, but dark enough for white paper. Other layers are black."""
TYPE_SIZE = 20
CAPITAL_HEIGHT = 0.73 * TYPE_SIZE


def image_of_drawing(drawing: CadDrawing) -> QImage:
    (left, bottom), (right, top) = drawing.extent
    width, height = (right - left) or 1, (top - bottom) or 1
    scale = min(LARGEST.width() / width, LARGEST.height() / height)
    size = QSize(round(width * scale) + 2 * BORDER, round(height * scale) + 2 * BORDER)

    def pixel(point: Point) -> QPointF:
        return QPointF(BORDER + (point[0] - left) * scale, BORDER + (top - point[1]) * scale)

    image = QImage(size, QImage.Format.Format_RGB32)
    image.fill(Qt.GlobalColor.white)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for shape in drawing.shapes:
            painter.setPen(QPen(QColor(COLOURS.get(shape.layer, "black")), 1.5))
            if isinstance(shape, Outline):
                painter.drawPolygon(QPolygonF([pixel(corner) for corner in shape.corners]))
            elif isinstance(shape, Segment):
                painter.drawLine(pixel(shape.start), pixel(shape.end))
            else:
                _paint_text(painter, shape, pixel(shape.middle), scale)
    return image


def _paint_text(painter: QPainter, text: Text, middle: QPointF, scale: float) -> None:
    words = printable(text.words)
    zoom = text.height * scale / CAPITAL_HEIGHT
    painter.save()
    painter.translate(middle)
    painter.rotate(-text.angle)
    painter.scale(zoom, zoom)
    painter.setFont(font(TYPE_SIZE))
    painter.drawText(QPointF(-width_of(words, TYPE_SIZE) / 2, CAPITAL_HEIGHT / 2), words)
    painter.restore()
