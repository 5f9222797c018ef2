"""A table with lines around its cells, to be filled in with a pen."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPen

from packviz.drawing.lettering import write
from packviz.drawing.page_writer import TEXT_SIZE, PageWriter

PRINTED_ROW = 16
BLANK_ROW = 21
"""The height of a row with an empty cell, which is written in by hand."""


def write_ruled_table(
    pages: PageWriter, rows: Sequence[Sequence[str]], shares: Sequence[float]
) -> None:
    """Writes rows of centred cells, each with its share of the page's width. The first is bold."""
    painter = pages.painter
    painter.setPen(QPen(Qt.GlobalColor.black, 0.6))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for index, row in enumerate(rows):
        height = PRINTED_ROW if all(row) else BLANK_ROW
        left = 0.5
        for text, share in zip(row, shares, strict=True):
            cell = QRectF(left, pages.y, share * (pages.pdf.width() - 1), height)
            painter.drawRect(cell)
            write(painter, cell, text, TEXT_SIZE, bold=index == 0)
            left = cell.right()
        pages.y += height
