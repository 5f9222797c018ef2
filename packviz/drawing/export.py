"""A step as a file's content. Pictures come from the same painters as the window's."""

import math
from functools import cache

from PySide6.QtCore import QBuffer, QCoreApplication, QMarginsF, QRect, QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import QImage, QPageSize, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QApplication

from packviz.drawing.lettering import font
from packviz.drawing.palette import LIGHT
from packviz.drawing.picture import View
from packviz.drawing.pictures import is_in_space, picture_of
from packviz.drawing.report import write_report
from packviz.drawing.viewpoint import Viewpoint
from packviz.formats import placements
from packviz.model.instance import Instance
from packviz.solver.step import Step

REPORT = "report"
WIDTH, SENTENCE_ROOM = 1000, 64
PIXELS_PER_INCH = 96
USUAL = Viewpoint()


@cache
def _application() -> QCoreApplication:
    """Fonts need one. Ours needs no display, and is kept for as long as Python runs."""
    return QApplication.instance() or QApplication(["packviz", "-platform", "offscreen"])


def exported(kind: str, instance: Instance, step: Step, viewpoint: Viewpoint = USUAL) -> bytes:
    """`kind` is a file's ending, or `REPORT`."""
    if kind in (".csv", ".xlsx"):
        return (placements.as_csv if kind == ".csv" else placements.as_xlsx)(instance, step.layout)
    _application()
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    if kind == ".png":
        image_of(instance, step, viewpoint).save(buffer, "PNG")  # type: ignore[call-overload]
    elif kind == REPORT:
        write_report(_pdf(buffer, instance), instance, step.layout)
    else:
        size = _size(instance, step)
        device = _svg(buffer, instance, size) if kind == ".svg" else _pdf(buffer, instance, size)
        with QPainter(device) as painter:
            _paint(painter, instance, step, size, viewpoint)
    return bytes(buffer.data().data())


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
    row = WIDTH / bins * instance.bin_size[-1] / instance.bin_size[0] + 60
    low = bins <= 5 and not step.layout.unplaced and step.stage.strip is None
    low = low and not is_in_space(instance)
    return QSize(WIDTH, math.ceil(min(row, 500) if low else 640) + SENTENCE_ROOM)


def _paint(
    painter: QPainter, instance: Instance, step: Step, size: QSize, viewpoint: Viewpoint
) -> None:
    room = QSizeF(size.width(), size.height() - SENTENCE_ROOM)
    painter.fillRect(QRect(0, 0, size.width(), size.height()), LIGHT.paper)
    picture_of(instance, step, View(room, viewpoint=viewpoint)).paint(painter, LIGHT)
    painter.setPen(LIGHT.ink)
    painter.setFont(font(16))
    below = QRectF(20, room.height(), room.width() - 40, SENTENCE_ROOM)
    sentence = _printable(step.sentence)
    painter.drawText(below, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, sentence)


def _printable(text: str) -> str:
    return "".join(c if c.isprintable() else " " for c in text)


def _svg(buffer: QBuffer, instance: Instance, size: QSize) -> QSvgGenerator:
    svg = QSvgGenerator()
    svg.setOutputDevice(buffer)
    svg.setSize(size)
    svg.setViewBox(QRect(0, 0, size.width(), size.height()))
    svg.setResolution(PIXELS_PER_INCH)
    svg.setTitle(_printable(instance.name))
    svg.setDescription("")
    return svg


def _pdf(buffer: QBuffer, instance: Instance, size: QSize | None = None) -> QPdfWriter:
    pdf = QPdfWriter(buffer)
    pdf.setResolution(PIXELS_PER_INCH)
    pdf.setTitle(_printable(instance.name))
    pdf.setCreator("PackViz")
    if size is not None:
        exact = QPageSize.SizeMatchPolicy.ExactMatch
        pdf.setPageSize(QPageSize(QSizeF(size) / PIXELS_PER_INCH, QPageSize.Unit.Inch, "", exact))
        pdf.setPageMargins(QMarginsF())
    return pdf
