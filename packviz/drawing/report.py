"""What is printed of a solution: its report, and the labels of its parts."""

from collections.abc import Callable, Collection
from contextlib import suppress
from typing import Any, NamedTuple

from PySide6.QtCore import QLocale, QMarginsF
from PySide6.QtGui import QImage, QPageLayout, QPageSize, QPainter, QPdfWriter

from packviz.drawing.devices import PIXELS_PER_INCH, MemoryFile
from packviz.drawing.labels import PartLabel, printable_labels, write_labels
from packviz.drawing.page_writer import PageWriter
from packviz.drawing.palette import LIGHT
from packviz.drawing.paper import LABEL_SHEETS, LabelSheet, Stationery, usual_label_sheet
from packviz.drawing.picture_registry import picture_class_of
from packviz.solver.instance import WARNING, ProblemInstance
from packviz.solver.judge import described_in_full

PREVIEW_SCALE = 2
USUAL_MARGIN = 14
PAGE_SIZES = {"a4": QPageSize.PageSizeId.A4, "letter": QPageSize.PageSizeId.Letter}


class Printout(NamedTuple):
    """The function that fills some pages, their paper, and their margin in millimetres."""

    write: Callable[[PageWriter], None]
    paper: str | None = None
    margin: float = USUAL_MARGIN


def usual_paper() -> str:
    """Letter or A4 paper, as the locale suggests."""
    is_american = QLocale().measurementSystem() == QLocale.MeasurementSystem.ImperialUSSystem
    return "letter" if is_american else "a4"


def report_of(
    instance: ProblemInstance, layout: Any, pins: Collection[Any] = (), paper: str | None = None
) -> Printout:
    """The report of a solution: a heading, and the pages that the problem's picture writes."""

    def write(pages: PageWriter) -> None:
        pages.line([instance.name], pixels=20, bold=True)
        pages.paragraph(described_in_full(instance, layout), pixels=14)
        for warning in instance.warnings:
            pages.paragraph(f"{WARNING}{warning}", bold=True)
        picture_class_of(instance).write_report(pages, instance, layout, pins)

    return Printout(write, paper)


def label_sheet_of(stationery: Stationery) -> LabelSheet:
    """The sheet of labels that is asked for, or else the usual one for the paper."""
    usual = usual_label_sheet(stationery.paper or usual_paper())
    return LABEL_SHEETS[stationery.label_sheet or usual]


def labels_of(instance: ProblemInstance, layout: Any) -> list[PartLabel]:
    """The labels of a solution's parts. Raises `InputError` if they cannot be printed."""
    return printable_labels(picture_class_of(instance).labels(instance, layout))


def sheets_of_labels(
    labels: list[PartLabel], sheet: LabelSheet, outlined: bool = False
) -> Printout:
    return Printout(lambda pages: write_labels(pages, labels, sheet, outlined), sheet.paper, 0)


def write_on_paper(pdf: QPdfWriter, printout: Printout) -> None:
    _set_the_paper(pdf, printout)
    with QPainter(pdf) as painter:
        printout.write(PageWriter(pdf, painter))


def first_page(printout: Printout) -> QImage:
    """The first page of a printout, as an image with its margins."""
    file = MemoryFile("")
    pdf = file.as_pdf()  # It only gives the page its size.
    _set_the_paper(pdf, printout)
    paper = pdf.pageLayout()
    size = paper.fullRectPixels(PIXELS_PER_INCH).size()
    image = QImage(size * PREVIEW_SCALE, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(PREVIEW_SCALE)
    image.fill(LIGHT.paper)
    with QPainter(image) as painter, suppress(_PageIsFull):
        painter.translate(paper.paintRectPixels(PIXELS_PER_INCH).topLeft())
        printout.write(_FirstPageWriter(pdf, painter))
    return image


class _PageIsFull(Exception):
    """The printout would go on to its second page."""


class _FirstPageWriter(PageWriter):
    def new_page(self, sideways: bool | None = None) -> None:
        raise _PageIsFull


def _set_the_paper(pdf: QPdfWriter, printout: Printout) -> None:
    pdf.setPageSize(PAGE_SIZES[printout.paper or usual_paper()])
    margin = printout.margin
    pdf.setPageMargins(QMarginsF(margin, margin, margin, margin), QPageLayout.Unit.Millimeter)
