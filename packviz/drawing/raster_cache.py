"""Keeps an image of the part of a picture that is painted again and again without a change."""

from collections.abc import Callable

from PySide6.QtCore import QSizeF
from PySide6.QtGui import QPainter, QPixmap


class RasterCache:
    """An image of an opaque background. It is used only for the screen, so exports stay vectors."""

    def __init__(self) -> None:
        self._look: object = None
        self._image: QPixmap | None = None

    def paint(
        self, painter: QPainter, size: QSizeF, look: object, paint: Callable[[QPainter], None]
    ) -> None:
        """Paints by calling `paint`, or from the image while `look` stays equal.

        The image is made the second time, since most pictures are painted only once.
        """
        device = painter.device()
        if not isinstance(device, QPixmap) or not painter.worldTransform().isIdentity():
            paint(painter)
            return
        ratio = device.devicePixelRatio()
        if self._look != (look, ratio):
            self._look = (look, ratio)
            self._image = None
            paint(painter)
            return
        if self._image is None:
            self._image = QPixmap((size * ratio).toSize())
            self._image.setDevicePixelRatio(ratio)
            with QPainter(self._image) as own:
                paint(own)
        painter.drawPixmap(0, 0, self._image)
