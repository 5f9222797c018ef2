"""A panel that a button opens over the window."""

from typing import cast

from PySide6.QtCore import QEvent, QObject, QPoint, Qt, Signal
from PySide6.QtGui import QHideEvent, QKeyEvent, QMouseEvent, QShowEvent
from PySide6.QtWidgets import QAbstractButton, QApplication, QFrame, QVBoxLayout, QWidget

from packviz.gui.common.layouts import fill

EDGE = 6
"""The least distance from the window's sides, in pixels."""


class DropDown(QFrame):
    """Shows `content` under its button, until Esc or a click elsewhere.

    It is a part of the window and no popup, so that the window's keys go on working.
    """

    closed = Signal()

    def __init__(self, opener: QAbstractButton, content: QWidget, least_width: int = 0) -> None:
        super().__init__(opener, frameShape=QFrame.Shape.Box)
        self.opener = opener
        self._least_width = least_width
        self.setAutoFillBackground(True)
        fill(QVBoxLayout(self), content, margins=(12, 10))
        self.hide()
        opener.setCheckable(True)
        opener.toggled.connect(self._follow_the_button)

    def _follow_the_button(self, is_open: bool) -> None:
        if is_open:
            self.setParent(self.opener.window())
            self._place()
            self.raise_()
        self.setVisible(is_open)
        if is_open and self.opener.hasFocus():  # It was opened with the keyboard.
            self._focus_the_first_field()

    def _focus_the_first_field(self) -> None:
        for child in self.findChildren(QWidget):
            if child.isVisible() and child.focusPolicy() & Qt.FocusPolicy.TabFocus:
                child.setFocus(Qt.FocusReason.TabFocusReason)
                return

    def _place(self) -> None:
        """Puts the panel under its button, and within the window."""
        window = self.opener.window()
        width = max(self.sizeHint().width(), self._least_width)
        height = self.heightForWidth(width) if self.hasHeightForWidth() else -1
        self.resize(width, max(height, self.minimumSizeHint().height()))
        corner = self.opener.mapTo(window, QPoint(0, self.opener.height() + 3))
        if corner.x() > window.width() / 2:
            corner -= QPoint(width - self.opener.width(), 0)
        self.move(max(EDGE, min(corner.x(), window.width() - width - EDGE)), corner.y())

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.LayoutRequest and self.isVisible():
            self._place()
        return super().event(event)

    def showEvent(self, event: QShowEvent) -> None:
        cast(QApplication, QApplication.instance()).installEventFilter(self)

    def hideEvent(self, event: QHideEvent) -> None:
        cast(QApplication, QApplication.instance()).removeEventFilter(self)
        self.opener.setChecked(False)
        self.closed.emit()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Closes the panel on Esc, on a click elsewhere, and if its button moves or goes."""
        kind = event.type()
        if kind == QEvent.Type.MouseButtonPress and self._is_part_of_the_window(watched):
            point = cast(QMouseEvent, event).globalPosition().toPoint()
            own = (self, self.opener)
            if not any(each.rect().contains(each.mapFromGlobal(point)) for each in own):
                self.hide()
        elif kind == QEvent.Type.ShortcutOverride and self._is_part_of_the_window(watched):
            if cast(QKeyEvent, event).key() == Qt.Key.Key_Escape:
                self.hide()
                event.accept()
                return True
        elif kind == QEvent.Type.Hide and watched is self.opener:
            self.hide()
        elif kind == QEvent.Type.Move and watched is self.opener:
            self._place()
        return False

    def _is_part_of_the_window(self, watched: QObject) -> bool:
        """Whether this is a widget of the window itself, and not of a menu or a dialog."""
        return isinstance(watched, QWidget) and watched.window() is self.window()
