"""Paint devices for use without a window: an SVG or a PDF file in memory."""

import re
from functools import cache
from typing import cast

from PySide6.QtCore import QBuffer, QCoreApplication, QMarginsF, QPoint, QRect, QSize, QSizeF
from PySide6.QtGui import QPageSize, QPdfWriter
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QApplication

from packviz.drawing.lettering import forget_the_fonts, printable

PIXELS_PER_INCH = 96
FOR_DRAWING = "for drawing"


@cache
def application() -> QCoreApplication:
    """The Qt application, which fonts need. If there is none, one without a display is made."""
    if (running := QApplication.instance()) is not None:
        return running
    own = QApplication(["packviz", "-platform", "offscreen"])
    own.setObjectName(FOR_DRAWING)
    return own


def is_only_for_drawing(running: QCoreApplication) -> bool:
    """Whether this is the application without a display, whose windows nobody would see."""
    return running.objectName() == FOR_DRAWING


def end_the_application() -> None:
    """Ends the application that `is_only_for_drawing`, to make way for one with a display."""
    cast(QApplication, application()).shutdown()
    application.cache_clear()
    forget_the_fonts()


def with_fallback_fonts(svg: bytes) -> bytes:
    """The SVG with fallback fonts of about the same width, for a reader who lacks its own."""
    return re.sub(rb'(font-family="[^"]*)', rb"\1, DejaVu Sans, Verdana, sans-serif", svg)


class MemoryFile(QBuffer):
    """A file in memory, to which an image, an SVG or a PDF is written."""

    def __init__(self, title: str) -> None:
        application()
        super().__init__()
        self.open(QBuffer.OpenModeFlag.WriteOnly)
        self.title = printable(title)

    @property
    def content(self) -> bytes:
        return bytes(self.data().data())

    def as_svg(self, size: QSize) -> QSvgGenerator:
        """A paint device that writes an SVG of this size to the file."""
        svg = QSvgGenerator()
        svg.setOutputDevice(self)
        svg.setSize(size)
        svg.setViewBox(QRect(QPoint(), size))
        svg.setResolution(PIXELS_PER_INCH)
        svg.setTitle(self.title)
        svg.setDescription("")
        return svg

    def as_pdf(self, size: QSize | None = None) -> QPdfWriter:
        """A paint device that writes a PDF to the file; with a `size`, on pages of that size."""
        pdf = QPdfWriter(self)
        pdf.setResolution(PIXELS_PER_INCH)
        pdf.setTitle(self.title)
        pdf.setCreator("PackViz")
        if size is not None:
            inches = QSizeF(size) / PIXELS_PER_INCH
            exact = QPageSize.SizeMatchPolicy.ExactMatch
            pdf.setPageSize(QPageSize(inches, QPageSize.Unit.Inch, "", exact))
            pdf.setPageMargins(QMarginsF())
        return pdf
