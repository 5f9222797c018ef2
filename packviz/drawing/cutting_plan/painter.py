"""Paints the drawing of a pattern, and its legend, in black, white and one light grey."""

from collections.abc import Callable

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from packviz.drawing.cutting_plan.captions import Caption
from packviz.drawing.cutting_plan.drawing import CutNumber, PartShape, PatternDrawing
from packviz.drawing.cutting_plan.free_room import centred
from packviz.drawing.cutting_plan.words import TURNED
from packviz.drawing.lettering import LEFT, SMALLEST, width_of, write

BLACK = QColor(Qt.GlobalColor.black)
WHITE = QColor(Qt.GlobalColor.white)
REST_GREY = QColor(225, 225, 225)
LINE_GREY = QColor(120, 120, 120)
HATCH_STEP = 5
GRAIN_STEP = 11
PIN_SIZE = 10
STUB = 6
"""How far the thick strokes that show a cut's direction reach out from its number."""
LEGEND_HEIGHT = 16


def paint_pattern(painter: QPainter, drawing: PatternDrawing) -> None:
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setClipRect(drawing.bounds)
    _paint_waste(painter, drawing.frame)
    for rest in drawing.rests:
        _paint_rest(painter, rest)
    for part in drawing.parts:
        _paint_part(painter, part._replace(area=part.area.intersected(drawing.bounds)))
    for defect in drawing.defects:
        _paint_defect(painter, defect)
    painter.setPen(QPen(BLACK, 0.9))
    for line in drawing.cuts:
        painter.drawLine(line)
    for number in drawing.cut_numbers:
        _paint_the_way_to(painter, number)
    for leader in filter(None, (caption.leader for caption in drawing.captions)):
        _paint_leader(painter, leader)
    for caption in drawing.captions:
        is_on_a_rest = any(rest.contains(caption.box) for rest in drawing.rests)
        _paint_caption(painter, caption, REST_GREY if is_on_a_rest else WHITE)
    for number in drawing.cut_numbers:
        _paint_cut_number(painter, number.box, str(number.number))
    painter.restore()


def _outline(painter: QPainter, area: QRectF, pen: QPen) -> None:
    painter.setPen(pen)
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRect(area)


def _paint_waste(painter: QPainter, area: QRectF) -> None:
    """Hatches an area with lines. Qt's own hatching would be a coarse bitmap in a PDF."""
    painter.setPen(QPen(LINE_GREY, 0.6))
    width, height = area.width(), area.height()
    for reach in range(HATCH_STEP, int(width + height), HATCH_STEP):
        upper = QPointF(min(reach, width), max(reach - width, 0))
        lower = QPointF(max(reach - height, 0), min(reach, height))
        painter.drawLine(area.topLeft() + upper, area.topLeft() + lower)
    _outline(painter, area, QPen(BLACK, 0.8))


def _paint_rest(painter: QPainter, area: QRectF) -> None:
    painter.fillRect(area, REST_GREY)
    inset = min(2.5, area.width() / 4, area.height() / 4)
    dashed = QPen(BLACK, 0.7, Qt.PenStyle.DashLine)
    _outline(painter, area.adjusted(inset, inset, -inset, -inset), dashed)
    _outline(painter, area, QPen(BLACK, 0.5))


def _paint_part(painter: QPainter, part: PartShape) -> None:
    area = part.area
    painter.fillRect(area, WHITE)
    if part.grain is not None:
        _paint_grain(painter, area, part.grain)
    if part.is_pinned:
        side = min(PIN_SIZE, area.width(), area.height())
        corner = area.topLeft()
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(BLACK)
        painter.drawPolygon(
            QPolygonF([corner, corner + QPointF(side, 0), corner + QPointF(0, side)])
        )
    _outline(painter, area, QPen(BLACK, 0.7))


def _paint_grain(painter: QPainter, area: QRectF, axis: int) -> None:
    """Paints broken lines along the grain, which cannot be taken for cuts."""
    pen = QPen(LINE_GREY, 0.5)
    pen.setDashPattern([44, 12, 18, 12])
    across = area.height() if axis == 0 else area.width()
    spaces = max(round(across / GRAIN_STEP), 2)
    for index in range(1, spaces):
        pen.setDashOffset(31 * index)
        painter.setPen(pen)
        offset = across * index / spaces
        if axis == 0:
            painter.drawLine(QLineF(area.topLeft(), area.topRight()).translated(0, offset))
        else:
            painter.drawLine(QLineF(area.topLeft(), area.bottomLeft()).translated(offset, 0))


def _paint_defect(painter: QPainter, area: QRectF) -> None:
    painter.fillRect(area, BLACK)
    painter.setPen(QPen(WHITE, 1))
    painter.drawLine(area.topLeft(), area.bottomRight())
    painter.drawLine(area.bottomLeft(), area.topRight())
    _outline(painter, area, QPen(BLACK, 1.5))


def _paint_leader(painter: QPainter, leader: QLineF) -> None:
    painter.setPen(QPen(BLACK, 0.8))
    painter.setBrush(BLACK)
    painter.drawLine(leader)
    painter.drawEllipse(leader.p1(), 1.2, 1.2)


def _paint_the_way_to(painter: QPainter, number: CutNumber) -> None:
    """Shows which cut a number belongs to: by a leader, or by thickening the cut around it."""
    if number.leader is not None:
        _paint_leader(painter, number.leader)
        return
    line = number.line
    reach = number.box.adjusted(-STUB, -STUB, STUB, STUB)
    stroke = QRectF(line.p1(), line.p2()).normalized().adjusted(-1.2, -1.2, 1.2, 1.2)
    painter.fillRect(stroke.intersected(reach), BLACK)


def _paint_cut_number(painter: QPainter, box: QRectF, text: str) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(BLACK)
    painter.drawRoundedRect(box, box.height() / 2, box.height() / 2)
    painter.setPen(WHITE)
    write(painter, box, text, SMALLEST, bold=True)


def _paint_caption(painter: QPainter, caption: Caption, backing: QColor) -> None:
    painter.fillRect(caption.box, backing)
    if caption.leader is not None:
        _outline(painter, caption.box, QPen(BLACK, 0.6))
    painter.save()
    painter.translate(caption.box.center())
    size = caption.box.size()
    if caption.upright:
        painter.rotate(-90)
        size.transpose()
    box = centred(QPointF(), size)
    height = box.height() / len(caption.lines)
    painter.setPen(BLACK)
    for index, line in enumerate(caption.lines):
        room = QRectF(box.left(), box.top() + index * height, box.width(), height)
        write(painter, room, line, caption.pixels, bold=index < caption.bold_lines)
    painter.restore()


def paint_legend(painter: QPainter, corner: QPointF, drawing: PatternDrawing) -> float:
    """Explains a drawing's signs in one line from this top left corner, and gives its width."""
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    left = corner.x()
    for words, paint_sign in _signs_of(painter, drawing):
        paint_sign(QRectF(left, corner.y() + 2, 18, LEGEND_HEIGHT - 4))
        painter.setPen(BLACK)
        write(painter, QRectF(left + 22, corner.y(), 0, LEGEND_HEIGHT), words, SMALLEST, LEFT)
        left += 34 + width_of(words, SMALLEST)
    painter.restore()
    return left - corner.x()


def _signs_of(
    painter: QPainter, drawing: PatternDrawing
) -> list[tuple[str, Callable[[QRectF], None]]]:
    """The meaning of each sign in a drawing, with the function that paints a sample of it."""
    has_turned = any(TURNED in line for each in drawing.captions for line in each.lines)
    signs: list[tuple[object, str, Callable[[QRectF], None]]] = [
        (drawing.cuts, "cut", lambda box: _paint_cut_number(painter, box, "1")),
        (True, "waste", lambda box: _paint_waste(painter, box)),
        (drawing.rests, "rest to keep", lambda box: _paint_rest(painter, box)),
        (drawing.defects, "defect", lambda box: _paint_defect(painter, box)),
        (
            any(part.grain is not None for part in drawing.parts),
            "grain",
            lambda box: _paint_part(painter, PartShape(box, grain=0, is_pinned=False)),
        ),
        (
            any(part.is_pinned for part in drawing.parts),
            "pinned",
            lambda box: _paint_part(painter, PartShape(box, grain=None, is_pinned=True)),
        ),
        (has_turned, "turned", lambda box: write(painter, box, TURNED, 12)),
    ]
    return [(words, paint) for is_used, words, paint in signs if is_used]
