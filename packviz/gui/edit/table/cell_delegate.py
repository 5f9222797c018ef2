"""How a cell of the table editor is painted and typed in."""

from typing import Any

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QFont, QFontMetrics, QKeyEvent, QPainter, QPen
from PySide6.QtWidgets import QLineEdit, QStyle, QStyledItemDelegate, QWidget

from packviz.common.roles import Role
from packviz.gui.common.text_table import Index
from packviz.gui.common.theme import Theme
from packviz.gui.edit.table.model import GridModel

PADDING = 4


class CellField(QLineEdit):
    """The field of a cell. Once its old text is typed over, each arrow key leaves the cell."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._is_typed_over = False
        self._is_untouched = True

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self._is_untouched and event.text():
            self._is_typed_over = self.selectedText() == self.text()
            self._is_untouched = False
        if self._is_typed_over and event.key() in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            event.ignore()
        else:
            super().keyPressEvent(event)


class CellDelegate(QStyledItemDelegate):
    """Paints a cell of the solution bold on green, and the current cell in a frame."""

    def __init__(self, model: GridModel, theme: Theme, parent: QObject) -> None:
        super().__init__(parent)
        self._model = model
        self._theme = theme

    def paint(self, painter: QPainter, option: Any, index: Index) -> None:
        palette = self._theme.palette
        cell = index.row(), index.column()
        rect = option.rect
        is_used = cell in self._model.used
        is_selected = bool(option.state & QStyle.StateFlag.State_Selected)
        if is_used:
            share = 0.42 if is_selected else 0.28
            painter.fillRect(rect, palette.tint(palette.colour(Role.CHOSEN), share))
        elif is_selected:
            painter.fillRect(rect, palette.tint(palette.blue))
        painter.setPen(palette.line)
        painter.drawPolyline([rect.topRight(), rect.bottomRight(), rect.bottomLeft()])
        font = QFont(option.font)
        font.setBold(is_used)
        text = self._model.text(*cell)
        shown = QFontMetrics(font).elidedText(
            text or self._model.editing.empty_cell,
            Qt.TextElideMode.ElideRight,
            rect.width() - PADDING,
        )
        painter.setFont(font)
        painter.setPen(palette.ink if text else palette.muted)
        painter.drawText(rect, Qt.AlignmentFlag.AlignCenter, shown)
        if option.state & QStyle.StateFlag.State_HasFocus:
            painter.setPen(QPen(palette.blue, 2, j=Qt.PenJoinStyle.MiterJoin))
            painter.drawRect(rect.adjusted(1, 1, -1, -1))

    def createEditor(self, parent: QWidget, option: Any, index: Index) -> QWidget:
        return CellField(parent)

    def updateEditorGeometry(self, editor: QWidget, option: Any, index: Index) -> None:
        editor.setGeometry(option.rect)
