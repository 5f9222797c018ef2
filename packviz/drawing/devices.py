"""Where painting goes if it is not to the window: an SVG or a PDF in memory."""

import re
from functools import cache

from PySide6.QtCore import QBuffer, QCoreApplication, QMarginsF, QPoint, QRect, QSize, QSizeF
from PySide6.QtGui import QPageSize, QPdfWriter
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QApplication

from packviz.drawing.lettering import printable

PIXELS_PER_INCH = 96


@cache
def application() -> QCoreApplication:
    """Fonts need one. Ours needs no display, and is kept for as long as Python runs."""
    return QApplication.instance() or QApplication(["packviz", "-platform", "offscreen"])


def with_fallback_fonts(svg: bytes) -> bytes:
    """The reader may lack the SVG's font. These two are about as wide as the usual one."""
    return re.sub(rb'(font-family="[^"]*)', rb"\1, DejaVu Sans, Verdana, sans-serif", svg)


class MemoryFile(QBuffer):
    def __init__(self, title: str) -> None:
        application()
        super().__init__()
        self.open(QBuffer.OpenModeFlag.WriteOnly)
        self.title = printable(title)

    @property
    def content(self) -> bytes:
        return bytes(self.data().data())

    def as_svg(self, size: QSize) -> QSvgGenerator:
        svg = QSvgGenerator()
        svg.setOutputDevice(self)
        svg.setSize(size)
        svg.setViewBox(QRect(QPoint(), size))
        svg.setResolution(PIXELS_PER_INCH)
        svg.setTitle(self.title)
        svg.setDescription("")
        return svg

    def as_pdf(self, size: QSize | None = None) -> QPdfWriter:
        pdf = QPdfWriter(self)
        pdf.setResolution(PIXELS_PER_INCH)
        pdf.setTitle(self.title)
        pdf.setCreator("PackViz")
        if size is not None:
            inches, exact = QSizeF(size) / PIXELS_PER_INCH, QPageSize.SizeMatchPolicy.ExactMatch
            pdf.setPageSize(QPageSize(inches, QPageSize.Unit.Inch, "", exact))
            pdf.setPageMargins(QMarginsF())
        return pdf
