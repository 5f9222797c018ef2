"""Exports one step as a picture, a report or a table, with the same painters as the window."""

import math
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QRect, QRectF, QSize, QSizeF
from PySide6.QtGui import QImage, QPainter

from packviz.drawing.devices import MemoryFile, with_fallback_fonts
from packviz.drawing.lettering import write_wrapped
from packviz.drawing.palette import LIGHT
from packviz.drawing.picture import View
from packviz.drawing.picture_registry import picture_class_of, picture_of
from packviz.drawing.report import write_report
from packviz.drawing.viewpoint import Viewpoint
from packviz.formats import solution_tables
from packviz.solver.instance import ProblemInstance
from packviz.solver.step import Step

REPORT = "report"
WIDTH = 1000
USUAL_HEIGHT = 640
SENTENCE_HEIGHT = 64
DEFAULT_VIEWPOINT = Viewpoint()


def exported(
    kind: str, instance: Any, step: Step, viewpoint: Viewpoint = DEFAULT_VIEWPOINT
) -> bytes:
    """The content of a file that shows the step. `kind` is the file's ending, or `REPORT`."""
    if kind == ".csv":
        return solution_tables.as_csv(instance, step.layout)
    if kind == ".xlsx":
        return solution_tables.as_xlsx(instance, step.layout)
    if kind == REPORT:
        file = MemoryFile(instance.name)
        write_report(file.as_pdf(), instance, step.layout)
        return file.content
    size = _size(instance, step)
    return picture_file(
        kind, instance.name, size, lambda painter: _paint(painter, instance, step, size, viewpoint)
    )


def picture_file(kind: str, title: str, size: QSize, paint: Callable[[QPainter], None]) -> bytes:
    """The content of a '.png', '.svg' or '.pdf' file with what `paint` paints."""
    file = MemoryFile(title)
    if kind == ".png":
        _image(size, paint).save(file, "PNG")  # type: ignore[call-overload]
    else:
        device = file.as_svg(size) if kind == ".svg" else file.as_pdf(size)
        with QPainter(device) as painter:
            paint(painter)
    return with_fallback_fonts(file.content) if kind == ".svg" else file.content


def image_of(
    instance: ProblemInstance, step: Step, viewpoint: Viewpoint = DEFAULT_VIEWPOINT
) -> QImage:
    """The step as an image."""
    size = _size(instance, step)
    return _image(size, lambda painter: _paint(painter, instance, step, size, viewpoint))


def _image(size: QSize, paint: Callable[[QPainter], None]) -> QImage:
    """An image at twice its nominal size, so that it stays sharp on a slide."""
    image = QImage(size * 2, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        painter.scale(2, 2)
        paint(painter)
    return image


def _size(instance: ProblemInstance, step: Step) -> QSize:
    """The size of an exported picture: like a slide, unless the picture needs less height."""
    height = picture_class_of(instance).export_height(instance, step, WIDTH) or USUAL_HEIGHT
    return QSize(WIDTH, math.ceil(height) + SENTENCE_HEIGHT)


def _paint(
    painter: QPainter, instance: ProblemInstance, step: Step, size: QSize, viewpoint: Viewpoint
) -> None:
    """Paints the step's picture, with its sentence below."""
    room = QSizeF(size.width(), size.height() - SENTENCE_HEIGHT)
    painter.fillRect(QRect(0, 0, size.width(), size.height()), LIGHT.paper)
    picture_of(instance, step, View(room, viewpoint=viewpoint)).paint(painter, LIGHT)
    painter.setPen(LIGHT.ink)
    below = QRectF(20, room.height(), room.width() - 40, SENTENCE_HEIGHT)
    write_wrapped(painter, below, step.sentence, 16)
