"""A table of items that shares the row under the pointer with the picture."""

from PySide6.QtCore import QEvent, QRect
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent

from packviz.gui.common.text_table import TextTable, TextTableModel
from packviz.gui.state.item_highlight import ItemHighlight


class HoverTable(TextTable):
    """A table with a row for each item, which tints the row of the hovered item."""

    def __init__(self, model: TextTableModel, highlight: ItemHighlight) -> None:
        super().__init__(model)
        self._highlight = highlight
        self.hovered: int | None = None
        self.setMouseTracking(True)
        highlight.hovered.connect(self._show_hover)

    def _show_hover(self, row: int | None) -> None:
        self.hovered = row
        self.viewport().update()

    def _hover_over(self, row: int | None) -> None:
        if row != self.hovered:
            self._highlight.hover(row)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        row = self.rowAt(round(event.position().y()))
        self._hover_over(row if row >= 0 else None)

    def leaveEvent(self, event: QEvent) -> None:
        super().leaveEvent(event)
        self._hover_over(None)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if (row := self.hovered) is not None and row < self.source.length:
            colour = QColor(self.palette().link().color())
            colour.setAlphaF(0.16)
            rect = QRect(
                0, self.rowViewportPosition(row), self.viewport().width(), self.rowHeight(row)
            )
            with QPainter(self.viewport()) as painter:
                painter.fillRect(rect, colour)
