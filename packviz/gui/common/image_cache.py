"""Images of a picture that takes long to draw, to stand in for it while the view is moving.

As in a map, the last image slides along, and where it ends a coarser one shows through.
"""

import time
from collections.abc import Callable

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter, QPixmap

from packviz.drawing.picture import View

SLOW_SECONDS = 0.02


class ImageCache:
    """Keeps the images of a picture, and notes whether drawing it is slow."""

    def __init__(self) -> None:
        self._images: list[tuple[View, QPixmap]] = []
        """The image that shows the most of the picture, and the latest one."""
        self.are_needed = False

    def forget(self) -> None:
        self._images = []
        self.are_needed = False

    def take(self, view: View, pixel_ratio: float, paint: Callable[[QPainter], None]) -> QPixmap:
        """Draws the picture into a new image, keeps that and returns it."""
        image = QPixmap((view.size * pixel_ratio).toSize())
        began = time.perf_counter()
        image.setDevicePixelRatio(pixel_ratio)
        with QPainter(image) as painter:
            paint(painter)
        self.are_needed = time.perf_counter() - began > SLOW_SECONDS
        wider = [each for each in self._images[:1] if each[0].zoom < view.zoom]
        self._images = [*wider, (view, image)]
        return image

    def paint(self, painter: QPainter, view: View, paper: QColor) -> None:
        """Paints the kept images, moved and scaled to suit `view`."""
        whole = QRectF(QPointF(), view.size)
        painter.fillRect(whole, paper)
        for then, image in self._images:
            showed = QRectF(-QPointF(then.left, then.top) / then.zoom, then.size / then.zoom)
            painter.drawPixmap(view.seen(showed), image, QRectF(image.rect()))
