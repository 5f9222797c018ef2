"""The base of the dialogs that fill most of a small screen: the Library, Export and Help."""

from PySide6.QtCore import QSize
from PySide6.QtGui import QFont, QFontInfo
from PySide6.QtWidgets import QDialog, QWidget

SMALLEST_TEXT = 14
"""The least size of type in these dialogs, in pixels."""


class LargeDialog(QDialog):
    """A dialog in type that can be read on a projector. It has `size`, if the screen allows."""

    def __init__(self, title: str, size: QSize, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        font = QFont(parent.font())
        font.setPixelSize(max(QFontInfo(font).pixelSize(), SMALLEST_TEXT))
        self.setFont(font)
        self.resize(size.boundedTo(parent.screen().availableSize() * 0.94))
