"""The headings of a table's rows or columns, which a double click lets the user type over."""

from PySide6.QtCore import QEvent, QObject, QRect, QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QHeaderView, QLineEdit

from packviz.drawing.wrapping import wrapped
from packviz.gui.common.theme import Theme
from packviz.gui.edit.table.model import GridModel
from packviz.solver.editing import Axis

PADDING = 6
TYPING_CHARACTERS = 16
"""The room that the field for a new name has at least."""


class GridHeader(QHeaderView):
    """Paints the headings itself: Qt's own painting would ask the model about each of the cells."""

    renamed = Signal(Axis, int, str)

    def __init__(self, axis: Axis, model: GridModel, theme: Theme) -> None:
        vertical = axis is Axis.ROWS
        super().__init__(Qt.Orientation.Vertical if vertical else Qt.Orientation.Horizontal)
        self._axis = axis
        self._model = model
        self._theme = theme
        self._renaming: int | None = None
        self._field: QLineEdit | None = None
        self.selected: frozenset[int] = frozenset()
        """The lines that have a selected cell."""
        self.thickness = 0
        """The width of the rows' headings, or the height of the columns'."""
        self.setSectionsClickable(True)
        self.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.setMinimumSectionSize(1)
        self.sectionDoubleClicked.connect(self.start_renaming)

    def sizeHint(self) -> QSize:
        return QSize(self.thickness, self.thickness)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        """Selects the line under a right click too, so that the menu acts on that one."""
        index = self.logicalIndexAt(event.position().toPoint())
        if event.button() != Qt.MouseButton.RightButton:
            super().mousePressEvent(event)
        elif index >= 0 and index not in self.selected:
            self.sectionPressed.emit(index)

    def paintEvent(self, event: QPaintEvent) -> None:
        """Leaves the room after the last heading as blank as the rest of the page."""
        super().paintEvent(event)
        rest = self.viewport().rect()
        end = self.length() - self.offset()
        if self._axis is Axis.ROWS:
            rest.setTop(end)
        else:
            rest.setLeft(end)
        if rest.isValid():
            with QPainter(self.viewport()) as painter:
                painter.fillRect(rest, self._theme.palette.paper)

    def paintSection(self, painter: QPainter, rect: QRect, index: int) -> None:
        palette = self._theme.palette
        is_selected = index in self.selected
        painter.fillRect(rect, palette.tint(palette.blue) if is_selected else palette.panel)
        painter.setPen(palette.line)
        painter.drawLine(rect.topRight(), rect.bottomRight())
        painter.drawLine(rect.bottomLeft(), rect.bottomRight())
        painter.setPen(palette.ink if is_selected else palette.muted)
        painter.setFont(self.font())
        heading = self._model.heading(self._axis, index)
        room = rect.width() - PADDING
        if rect.height() >= 2 * self.fontMetrics().height():
            text = "\n".join(wrapped(heading, room, self.font().pixelSize()))
        else:
            text = self.fontMetrics().elidedText(heading, Qt.TextElideMode.ElideRight, room)
        painter.drawText(rect, Qt.AlignmentFlag.AlignCenter, text)

    def start_renaming(self, index: int) -> None:
        """Puts a field over a heading. It lies on the table, since it may be wider than that."""
        if not self._model.can_rename(self._axis):
            return
        table = self.parentWidget()
        assert table is not None
        if self._field is None:
            self._field = QLineEdit(table)
            self._field.installEventFilter(self)
        start, size = self.sectionViewportPosition(index), self.sectionSize(index)
        if self._axis is Axis.ROWS:
            rect = QRect(0, start, self.width(), size)
        else:
            rect = QRect(start, 0, size, self.height())
        rect.translate(self.pos())
        rect.setWidth(max(rect.width(), TYPING_CHARACTERS * self.fontMetrics().averageCharWidth()))
        rect.moveRight(min(rect.right(), table.width() - 1))
        self._renaming = index
        self._field.setGeometry(rect)
        self._field.setText(self._model.heading(self._axis, index))
        self._field.selectAll()
        self._field.show()
        self._field.setFocus()

    def stop_renaming(self) -> None:
        """Takes the field away, and leaves the heading as it was."""
        self._renaming = None
        if self._field is not None and self._field.isVisible():
            table = self.parentWidget()
            if self._field.hasFocus() and table is not None:
                table.setFocus()
            self._field.hide()

    def _finish_renaming(self) -> None:
        index = self._renaming
        self.stop_renaming()
        if index is not None and self._field is not None:
            self.renamed.emit(self._axis, index, self._field.text())

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Ends the renaming on Enter, on Esc or without the focus, and keeps the key to itself."""
        if watched is not self._field:
            return super().eventFilter(watched, event)
        key = event.key() if isinstance(event, QKeyEvent) else None
        is_press = event.type() == QEvent.Type.KeyPress
        if event.type() == QEvent.Type.FocusOut:
            self._finish_renaming()
        elif is_press and key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._finish_renaming()
            return True
        elif is_press and key == Qt.Key.Key_Escape:
            self.stop_renaming()
            return True
        return False
