"""What the parts of the evidence have in common."""

from abc import ABC, abstractmethod
from typing import NamedTuple

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter

from packviz.drawing.lettering import LEFT, elided, font, printable, write
from packviz.drawing.palette import Palette

WRAPPED = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignTop | Qt.TextFlag.TextWordWrap


class Spot(NamedTuple):
    """A place in the evidence that answers the pointer."""

    rect: QRectF
    text: str
    """The figure at this place, worked out."""
    row: int | None = None
    """The row of the step's first table that a click previews."""
    step: int | None = None
    """The number of the step that a click goes to."""


class Section(ABC):
    """One part of the evidence, set in type of `pixels` for a column of this `width`."""

    def __init__(self, width: float, pixels: int) -> None:
        self.width = width
        self.pixels = pixels
        self.line_height = 1.25 * pixels
        self.padding = 0.35 * pixels

    @property
    @abstractmethod
    def height(self) -> float: ...

    @abstractmethod
    def paint(self, painter: QPainter, palette: Palette) -> None:
        """Paints the section with its top left corner at 0, 0."""

    def shorten(self) -> bool:
        """Leaves out what matters least, and says whether there was anything."""
        return False

    def shorten_at_a_loss(self) -> bool:
        """Like `shorten`, for when even leaving out the map has not made enough room."""
        return False

    def spots(self) -> list[Spot]:
        return []

    @property
    def heading_height(self) -> float:
        return self.line_height + self.padding

    def write_heading(self, painter: QPainter, palette: Palette, text: str) -> None:
        painter.setPen(palette.ink)
        room = QRectF(0, 0, self.width, self.line_height)
        text = elided(text, self.width, self.pixels, bold=True)
        write(painter, room, text, self.pixels, LEFT, bold=True)

    def text_height(self, text: str, width: float, bold: bool = False) -> float:
        """The height of a text that is broken into lines of this width."""
        if not text:
            return 0
        metrics = QFontMetricsF(font(self.pixels, bold))
        return metrics.boundingRect(QRectF(0, 0, width, 10_000), WRAPPED, text).height()

    def write_text(self, painter: QPainter, room: QRectF, text: str, bold: bool = False) -> None:
        painter.setFont(font(self.pixels, bold))
        painter.drawText(room, WRAPPED, printable(text))
