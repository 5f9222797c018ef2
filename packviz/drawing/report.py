"""A solution's report to print: a heading, and the pages that the problem's picture writes."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from PySide6.QtCore import QLocale, QMarginsF
from PySide6.QtGui import QImage, QPageLayout, QPageSize, QPainter, QPdfWriter

from packviz.drawing.devices import PIXELS_PER_INCH, MemoryFile
from packviz.drawing.page_writer import PageWriter
from packviz.drawing.palette import LIGHT
from packviz.drawing.picture_registry import picture_class_of
from packviz.solver.instance import WARNING, ProblemInstance
from packviz.solver.judge import described_in_full

PREVIEW_SCALE = 2


def write_report(pdf: QPdfWriter, instance: ProblemInstance, layout: Any) -> None:
    """Writes the report of a solution."""
    write_on_paper(pdf, lambda pages: _write_pages(pages, instance, layout))


def first_page_of_report(instance: ProblemInstance, layout: Any) -> QImage:
    """The report's first page as an image, with its margins."""
    return first_page(lambda pages: _write_pages(pages, instance, layout))


def write_on_paper(pdf: QPdfWriter, write: Callable[[PageWriter], None]) -> None:
    """Has `write` fill pages of Letter or A4 paper, as the locale suggests."""
    _set_the_paper(pdf)
    with QPainter(pdf) as painter:
        write(PageWriter(pdf, painter))


def first_page(write: Callable[[PageWriter], None]) -> QImage:
    """The first of the pages that `write` fills, as an image with its margins."""
    file = MemoryFile("")
    pdf = file.as_pdf()  # It only gives the page its size.
    _set_the_paper(pdf)
    paper = pdf.pageLayout()
    size = paper.fullRectPixels(PIXELS_PER_INCH).size()
    image = QImage(size * PREVIEW_SCALE, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(PREVIEW_SCALE)
    image.fill(LIGHT.paper)
    with QPainter(image) as painter, suppress(_PageIsFull):
        painter.translate(paper.paintRectPixels(PIXELS_PER_INCH).topLeft())
        write(_FirstPageWriter(pdf, painter))
    return image


class _PageIsFull(Exception):
    """The report would go on to its second page."""


class _FirstPageWriter(PageWriter):
    def new_page(self) -> None:
        raise _PageIsFull


def _set_the_paper(pdf: QPdfWriter) -> None:
    american = QLocale().measurementSystem() == QLocale.MeasurementSystem.ImperialUSSystem
    pdf.setPageSize(QPageSize.PageSizeId.Letter if american else QPageSize.PageSizeId.A4)
    pdf.setPageMargins(QMarginsF(14, 14, 14, 14), QPageLayout.Unit.Millimeter)


def _write_pages(pages: PageWriter, instance: ProblemInstance, layout: Any) -> None:
    pages.line([instance.name], pixels=20, bold=True)
    pages.line([described_in_full(instance, layout)], pixels=14)
    for warning in instance.warnings:
        pages.paragraph(f"{WARNING}{warning}", bold=True)
    picture_class_of(instance).write_report(pages, instance, layout)
