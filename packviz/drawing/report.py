"""A solution's report to print: a heading, and the pages that the problem's picture writes."""

from typing import Any

from PySide6.QtCore import QLocale, QMarginsF
from PySide6.QtGui import QPageLayout, QPageSize, QPainter, QPdfWriter

from packviz.drawing.page_writer import PageWriter
from packviz.drawing.picture_registry import picture_class_of
from packviz.solver.instance import WARNING, ProblemInstance
from packviz.solver.judge import described_in_full


def write_report(pdf: QPdfWriter, instance: ProblemInstance, layout: Any) -> None:
    """Writes the report of a solution, on Letter or A4 paper as the locale suggests."""
    american = QLocale().measurementSystem() == QLocale.MeasurementSystem.ImperialUSSystem
    pdf.setPageSize(QPageSize.PageSizeId.Letter if american else QPageSize.PageSizeId.A4)
    pdf.setPageMargins(QMarginsF(14, 14, 14, 14), QPageLayout.Unit.Millimeter)
    with QPainter(pdf) as painter:
        pages = PageWriter(pdf, painter)
        pages.line([instance.name], pixels=20, bold=True)
        pages.line([described_in_full(instance, layout)], pixels=14)
        for warning in instance.warnings:
            pages.paragraph(f"{WARNING}{warning}", bold=True)
        picture_class_of(instance).write_report(pages, instance, layout)
