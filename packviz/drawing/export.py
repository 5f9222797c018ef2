"""A step as a file's content. Pictures come from the same painters as the window's."""

import math

from PySide6.QtCore import QRect, QRectF, QSize, QSizeF
from PySide6.QtGui import QImage, QPainter

from packviz.drawing.devices import MemoryFile, with_fallback_fonts
from packviz.drawing.lettering import write_wrapped
from packviz.drawing.palette import LIGHT
from packviz.drawing.picture import View
from packviz.drawing.pictures import height_for, picture_of
from packviz.drawing.report import write_report
from packviz.drawing.viewpoint import Viewpoint
from packviz.formats import placements
from packviz.packing.instance import Instance
from packviz.solver.step import Step

REPORT = "report"
WIDTH, SENTENCE_ROOM = 1000, 64
USUAL = Viewpoint()


def exported(kind: str, instance: Instance, step: Step, viewpoint: Viewpoint = USUAL) -> bytes:
    """`kind` is a file's ending, or `REPORT`."""
    if kind in (".csv", ".xlsx"):
        return (placements.as_csv if kind == ".csv" else placements.as_xlsx)(instance, step.layout)
    sheet = MemoryFile(instance.name)
    if kind == ".png":
        image_of(instance, step, viewpoint).save(sheet, "PNG")  # type: ignore[call-overload]
    elif kind == REPORT:
        write_report(sheet.as_pdf(), instance, step.layout)
    else:
        size = _size(instance, step)
        device = sheet.as_svg(size) if kind == ".svg" else sheet.as_pdf(size)
        with QPainter(device) as painter:
            _paint(painter, instance, step, size, viewpoint)
    return with_fallback_fonts(sheet.content) if kind == ".svg" else sheet.content


def image_of(instance: Instance, step: Step, viewpoint: Viewpoint = USUAL) -> QImage:
    """With twice the pixels, to stay sharp on a slide."""
    size = _size(instance, step)
    image = QImage(size * 2, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        painter.scale(2, 2)
        _paint(painter, instance, step, size, viewpoint)
    return image


def _size(instance: Instance, step: Step) -> QSize:
    """Low for a single row of bins, and else like a slide."""
    bins = max(len(step.layout.bins), len(step.stage.places), 1)
    needed = height_for(instance, bins, WIDTH)
    marks = step.story.marks()
    is_plain = not (step.layout.unplaced or step.stage.strip or marks.arcs or marks.grid)
    low = bins <= 5 and is_plain and needed < math.inf
    return QSize(WIDTH, math.ceil(min(needed, 500) if low else 640) + SENTENCE_ROOM)


def _paint(
    painter: QPainter, instance: Instance, step: Step, size: QSize, viewpoint: Viewpoint
) -> None:
    room = QSizeF(size.width(), size.height() - SENTENCE_ROOM)
    painter.fillRect(QRect(0, 0, size.width(), size.height()), LIGHT.paper)
    picture_of(instance, step, View(room, viewpoint=viewpoint)).paint(painter, LIGHT)
    painter.setPen(LIGHT.ink)
    below = QRectF(20, room.height(), room.width() - 40, SENTENCE_ROOM)
    write_wrapped(painter, below, step.sentence, 16)
