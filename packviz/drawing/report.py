"""What is printed of a solution: its report, and the labels of its parts."""

from collections.abc import Callable, Collection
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


class PagePreview(NamedTuple):
    """A page as an image with its margins, how many pages were counted, and whether more follow."""

    image: QImage
    page_count: int
    has_more: bool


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
    return preview_of(printout, index=0, most_pages=1).image


def preview_of(printout: Printout, index: int, most_pages: int) -> PagePreview:
    """The page with this index from 0, which it must have. Pages are counted up to `most_pages`."""
    file = MemoryFile("")
    pdf = file.as_pdf()  # It only gives the pages their size.
    _set_the_paper(pdf, printout)
    writer = _PreviewWriter(pdf, index, most_pages)
    try:
        printout.write(writer)
    except _TooManyPages:
        return PagePreview(writer.image, most_pages, has_more=True)
    finally:
        writer.painter.end()
    return PagePreview(writer.image, writer.page_count, has_more=False)


class _TooManyPages(Exception):
    """The printout goes on beyond the pages that are previewed."""


class _PreviewWriter(PageWriter):
    """Paints one page on `image`. The others are painted on a single pixel, only to be counted."""

    def __init__(self, pdf: QPdfWriter, index: int, most_pages: int) -> None:
        super().__init__(pdf, QPainter())
        self.image = QImage()
        self.page_count = 0
        self._index = index
        self._most_pages = most_pages
        self._pixel = QImage(1, 1, QImage.Format.Format_RGB32)
        self._start_a_page()

    def _start_a_page(self) -> None:
        if self.page_count == self._most_pages:
            raise _TooManyPages
        if self.painter.isActive():
            self.painter.end()
        if self.page_count == self._index:
            paper = self.pdf.pageLayout()
            size = paper.fullRectPixels(PIXELS_PER_INCH).size()
            self.image = QImage(size * PREVIEW_SCALE, QImage.Format.Format_RGB32)
            self.image.setDevicePixelRatio(PREVIEW_SCALE)
            self.image.fill(LIGHT.paper)
            self.painter.begin(self.image)
            self.painter.translate(paper.paintRectPixels(PIXELS_PER_INCH).topLeft())
        else:
            self.painter.begin(self._pixel)
        self.page_count += 1


def _set_the_paper(pdf: QPdfWriter, printout: Printout) -> None:
    pdf.setPageSize(PAGE_SIZES[printout.paper or usual_paper()])
    margin = printout.margin
    pdf.setPageMargins(QMarginsF(margin, margin, margin, margin), QPageLayout.Unit.Millimeter)
