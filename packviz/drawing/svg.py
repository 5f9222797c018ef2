"""A layout as SVG text, which is how a result draws itself in a notebook."""

import math
from functools import cache

from PySide6.QtCore import QBuffer, QCoreApplication, QRect, QSize, QSizeF
from PySide6.QtGui import QPainter
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QApplication

from packviz.drawing.palette import LIGHT
from packviz.drawing.picture import View
from packviz.drawing.pictures import picture_of
from packviz.model.instance import Instance
from packviz.model.layout import Layout
from packviz.solver.still import still

WIDTH = 800


@cache
def _application() -> QCoreApplication:
    """Fonts need one. Ours needs no display, and is kept for as long as Python runs."""
    return QApplication.instance() or QApplication(["packviz", "-platform", "offscreen"])


def layout_as_svg(instance: Instance, layout: Layout) -> str:
    _application()
    size = QSize(WIDTH, min(WIDTH, 60 + 180 * math.ceil(max(len(layout.bins), 1) / 5)))
    buffer, svg = QBuffer(), QSvgGenerator()
    svg.setOutputDevice(buffer)
    svg.setSize(size)
    svg.setViewBox(QRect(0, 0, size.width(), size.height()))
    svg.setResolution(96)
    svg.setTitle("".join(filter(str.isprintable, instance.name)))
    svg.setDescription("")
    with QPainter(svg) as painter:
        picture_of(instance, still(instance, layout), View(QSizeF(size))).paint(painter, LIGHT)
    return bytes(buffer.data().data()).decode()
