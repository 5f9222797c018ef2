"""A row of plain tabs, of which the current one is underlined."""

from collections.abc import Sequence

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QTabBar

HEIGHT = 34
PADDING = 6


class TabBar(QTabBar):
    """Tabs that share the width, and need less of it than Qt's own."""

    def __init__(self) -> None:
        super().__init__()
        self.setUsesScrollButtons(False)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)

    def set_titles(self, titles: Sequence[str]) -> None:
        while self.count():
            self.removeTab(0)
        for title in titles:
            self.addTab(title)

    def tabSizeHint(self, index: int) -> QSize:
        width = self.fontMetrics().horizontalAdvance(self.tabText(index))
        return QSize(width + 2 * PADDING, HEIGHT)

    def minimumTabSizeHint(self, index: int) -> QSize:
        return self.tabSizeHint(index) - QSize(2 * PADDING, 0)

    def paintEvent(self, event: QPaintEvent) -> None:
        palette = self.palette()
        with QPainter(self) as painter:
            painter.fillRect(0, self.height() - 1, self.width(), 1, palette.mid())
            for index in range(self.count()):
                room = self.tabRect(index)
                is_current = index == self.currentIndex()
                painter.setPen((palette.link() if is_current else palette.text()).color())
                painter.drawText(room, Qt.AlignmentFlag.AlignCenter, self.tabText(index))
                if is_current:
                    thickness = 5 if self.hasFocus() else 3
                    painter.fillRect(room.adjusted(0, HEIGHT - thickness, 0, 0), palette.link())
