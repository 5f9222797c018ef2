"""The small menu of a presentation, which shows while the pointer moves."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QObject, QPoint, QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QToolButton, QWidget

from packviz.drawing.lettering import font
from packviz.gui.classroom.presenter import Presenter
from packviz.gui.common.buttons import RoundedButton
from packviz.gui.common.text import LEAST_PRESENTED_PIXELS
from packviz.gui.watch.page import WatchPage

LINGER_MILLISECONDS = 2500
MARGIN = 8


class PresentMenu(RoundedButton):
    """A button at the free end of the figures' line, which opens a menu of `actions`."""

    def __init__(
        self, presenter: Presenter, actions: Sequence[QAction], page: WatchPage, window: QWidget
    ) -> None:
        super().__init__(has_arrow=True)
        self._presenter = presenter
        self._page = page
        self.setParent(window)
        self.setText("Panels")
        self.setFont(font(LEAST_PRESENTED_PIXELS))
        menu = QMenu(self)
        menu.setFont(self.font())
        menu.addActions(actions)
        self.setMenu(menu)
        self.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self._timer = QTimer(self, singleShot=True, interval=LINGER_MILLISECONDS)
        self._timer.timeout.connect(self._hide_unless_in_use)
        presenter.changed.connect(self._follow_the_presenter)
        self.hide()

    def _follow_the_presenter(self) -> None:
        """Listens to the native window, which sees the pointer whichever widget it is over."""
        handle = self.window().windowHandle()
        if handle is not None and self._presenter.on:
            handle.installEventFilter(self)
        elif handle is not None:
            handle.removeEventFilter(self)
        self._timer.stop()
        self.hide()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.MouseMove:
            self._take_its_place()
            self.raise_()
            self.show()
            self._timer.start()
        return False

    def _take_its_place(self) -> None:
        first, second = self._page.panes
        line = second.header if second.isVisible() else first.header
        self.adjustSize()
        corner = QPoint(line.width() - self.width() - MARGIN, (line.height() - self.height()) // 2)
        self.move(line.mapTo(self.window(), corner))

    def _hide_unless_in_use(self) -> None:
        if self.underMouse() or self.menu().isVisible():
            self._timer.start()
        else:
            self.hide()
