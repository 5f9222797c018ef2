"""Exports one step with the window's painters, or as a report, labels, DXF or a table."""

import math
from collections.abc import Callable, Collection
from typing import Any

from PySide6.QtCore import QRect, QRectF, QSize, QSizeF
from PySide6.QtGui import QImage, QPainter

from packviz.common.errors import InputError
from packviz.drawing.devices import MemoryFile, with_fallback_fonts
from packviz.drawing.lettering import write_wrapped
from packviz.drawing.palette import LIGHT
from packviz.drawing.paper import Stationery
from packviz.drawing.picture import View
from packviz.drawing.picture_registry import picture_class_of, picture_of
from packviz.drawing.report import (
    Printout,
    label_sheet_of,
    labels_of,
    report_of,
    sheets_of_labels,
    write_on_paper,
)
from packviz.drawing.viewpoint import Viewpoint
from packviz.formats import solution_tables
from packviz.formats.codec import codec_of
from packviz.formats.dxf import as_dxf
from packviz.solver.instance import WARNING, ProblemInstance
from packviz.solver.step import Step

REPORT = "report"
LABELS = "labels"
DXF = ".dxf"
NEXT_STOCK = "next-stock"
WIDTH = 1000
USUAL_HEIGHT = 640
SENTENCE_HEIGHT = 64
WARNING_HEIGHT = 38
DEFAULT_VIEWPOINT = Viewpoint()
DEFAULT_STATIONERY = Stationery()


def exported(
    kind: str,
    instance: Any,
    step: Step,
    viewpoint: Viewpoint = DEFAULT_VIEWPOINT,
    pins: Collection[Any] = (),
    stationery: Stationery = DEFAULT_STATIONERY,
) -> bytes:
    """The content of a file that shows the step.

    `kind` is the file's ending, `REPORT`, `LABELS` or `NEXT_STOCK`. A report marks the `pins`.

    Raises:
        InputError: The instance has no such file.
    """
    if reason := refusal(kind, instance):
        raise InputError(reason)
    if kind == ".csv":
        return solution_tables.as_csv(instance, step.layout)
    if kind == ".xlsx":
        return solution_tables.as_xlsx(instance, step.layout)
    if kind == NEXT_STOCK:
        return solution_tables.next_stock_file(instance, step.layout)
    if kind == DXF:
        return as_dxf(codec_of(instance).cad_drawing(instance, step.layout))
    if kind == REPORT:
        return _printed(instance, report_of(instance, step.layout, pins, stationery.paper))
    if kind == LABELS:
        labels = labels_of(instance, step.layout)
        return _printed(instance, sheets_of_labels(labels, label_sheet_of(stationery)))
    size = _size(instance, step)
    return picture_file(
        kind, instance.name, size, lambda painter: _paint(painter, instance, step, size, viewpoint)
    )


def refusal(kind: str, instance: ProblemInstance) -> str:
    """Why an instance's solutions cannot be written as this kind of file; empty if they can."""
    if kind == LABELS and not picture_class_of(instance).has_labels(instance):
        return "labels are for parts that are cut from sheets or bars"
    if kind == NEXT_STOCK and not codec_of(instance).has_next_stock(instance):
        return codec_of(instance).why_no_next_stock(instance)
    if kind == DXF and not codec_of(instance).has_cad_drawing(instance):
        return "a DXF file is for parts that are cut from sheets"
    return ""


def _printed(instance: ProblemInstance, printout: Printout) -> bytes:
    file = MemoryFile(instance.name)
    write_on_paper(file.as_pdf(), printout)
    return file.content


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
    return QSize(WIDTH, math.ceil(height) + _height_of_the_words(instance))


def _height_of_the_words(instance: ProblemInstance) -> int:
    return SENTENCE_HEIGHT + WARNING_HEIGHT * len(instance.warnings)


def _paint(
    painter: QPainter, instance: ProblemInstance, step: Step, size: QSize, viewpoint: Viewpoint
) -> None:
    """Paints the step's picture, with its sentence and the instance's warnings below."""
    room = QSizeF(size.width(), size.height() - _height_of_the_words(instance))
    painter.fillRect(QRect(0, 0, size.width(), size.height()), LIGHT.paper)
    picture_of(instance, step, View(room, viewpoint=viewpoint)).paint(painter, LIGHT)
    painter.setPen(LIGHT.ink)
    below = QRectF(20, room.height(), room.width() - 40, SENTENCE_HEIGHT)
    write_wrapped(painter, below, step.sentence, 16)
    for warning in instance.warnings:
        below = QRectF(below.left(), below.bottom(), below.width(), WARNING_HEIGHT)
        write_wrapped(painter, below, f"{WARNING}{warning}", 14)
