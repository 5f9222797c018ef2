"""Writes lines and tables down the pages of a PDF."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPageLayout, QPainter, QPdfWriter

from packviz.drawing.lettering import LEFT, font, write
from packviz.drawing.palette import LIGHT

TEXT_SIZE = 11
LINE_HEIGHT = 15
COLUMN_GAP = 6
NUMBER_WIDTH = 30


def _wrapped(text: str, width: float, bold: bool, pixels: int = TEXT_SIZE) -> list[str]:
    """The lines into which a text breaks in a column of this width."""
    metrics = QFontMetricsF(font(pixels, bold))
    lines = [""]
    for word in text.split():
        longer = f"{lines[-1]} {word}".strip()
        if lines[-1] and metrics.horizontalAdvance(longer) > width - 2 * COLUMN_GAP:
            lines.append(word)
        else:
            lines[-1] = longer
    return lines


class PageWriter:
    """Writes lines and tables down the pages of a PDF. `y` is where the next line goes."""

    def __init__(self, pdf: QPdfWriter, painter: QPainter) -> None:
        self.pdf = pdf
        self.painter = painter
        self.y = 0.0
        self.title = "Summary"

    def new_page(self, sideways: bool | None = None) -> None:
        """Starts a page, which lies as the last one did unless `sideways` is given."""
        if sideways is not None:
            ways = QPageLayout.Orientation
            self.pdf.setPageOrientation(ways.Landscape if sideways else ways.Portrait)
        self._start_a_page()
        self.y = 0

    def _start_a_page(self) -> None:
        self.pdf.newPage()

    def continue_on_a_new_page(self) -> None:
        self.new_page()
        self.line([f"{self.title}, continued"], pixels=14, bold=True)

    @property
    def room_left(self) -> float:
        """The height that is still free on this page."""
        return self.pdf.height() - self.y

    def line(
        self,
        cells: Sequence[str],
        shares: Sequence[float] = (1,),
        pixels: int = TEXT_SIZE,
        bold: bool = False,
    ) -> None:
        """Writes a row of cells, each cut short to its share of the page's width."""
        # A bold line is a heading, which must not be the last on its page.
        if self.y + LINE_HEIGHT * (3 if bold else 1) > self.pdf.height():
            self.continue_on_a_new_page()
        x = 0.0
        height = LINE_HEIGHT * pixels / TEXT_SIZE
        metrics = QFontMetricsF(font(pixels, bold))
        self.painter.setPen(LIGHT.ink)
        for cell, share in zip(cells, shares, strict=True):
            room = QRectF(x, self.y, share * self.pdf.width(), height)
            text = metrics.elidedText(
                " ".join(cell.split()), Qt.TextElideMode.ElideRight, room.width() - COLUMN_GAP
            )
            write(self.painter, room, text, pixels, LEFT, bold)
            x = room.right()
        self.y += height

    def paragraph(self, text: str, bold: bool = False, pixels: int = TEXT_SIZE) -> None:
        """Writes text on as many lines as it needs, so that nothing is cut short."""
        for line in _wrapped(text, self.pdf.width(), bold, pixels):
            self.line([line], pixels=pixels, bold=bold)

    def numbered(self, number: str, text: str, bold: bool = False) -> None:
        """Writes an indented paragraph, with a number before its first line."""
        share = NUMBER_WIDTH / self.pdf.width()
        for index, line in enumerate(_wrapped(text, self.pdf.width() - NUMBER_WIDTH, bold)):
            self.line(["" if index else number, line], (share, 1 - share), bold=bold)

    def picture(self, paint: Callable[[QPainter], None], height: float) -> None:
        """Has `paint` draw a picture of this height, with its top left corner at 0, 0."""
        self.painter.save()
        self.painter.translate(0, self.y)
        paint(self.painter)
        self.painter.restore()
        self.y += height

    def table(self, rows: Sequence[Sequence[str]], shares: Sequence[float]) -> None:
        """Writes rows of cells, with the first row as a bold header."""
        self.y += 8
        for index, row in enumerate(rows):
            self.line(row, shares, bold=index == 0)
