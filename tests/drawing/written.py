"""Reads back the text that a picture writes."""

from PySide6.QtGui import QImage, QPainter

from packviz.drawing.palette import LIGHT


class NotingPainter(QPainter):
    """A painter that notes each text with its size of type."""

    def __init__(self, image):
        super().__init__(image)
        self.texts = []

    def drawStaticText(self, left, top, static):
        self.texts.append((static.text(), self.font().pixelSize()))

    def drawText(self, *arguments):
        self.texts.append((arguments[-1], self.font().pixelSize()))


def written(picture):
    """Each text of a picture, with its size in pixels."""
    image = QImage(10, 10, QImage.Format.Format_RGB32)
    painter = NotingPainter(image)
    try:
        picture.paint(painter, LIGHT)
    finally:
        painter.end()
    return [(text, pixels) for text, pixels in painter.texts if text]
