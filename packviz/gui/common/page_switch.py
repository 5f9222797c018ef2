"""A row of buttons over a stack of pages, of which one is shown."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QStackedWidget, QVBoxLayout, QWidget

from packviz.gui.common.buttons import RoundedButton
from packviz.gui.common.layouts import fill, row


class PageSwitch(QWidget):
    """Has a button for each page, which shows that page. The owner gives them their texts."""

    switched = Signal()
    """A page has been chosen, by its button or by `show_page`."""

    def __init__(self, *pages: QWidget, spacing: int) -> None:
        super().__init__()
        self._stack = QStackedWidget()
        self.buttons = {page: self._add(page) for page in pages}
        buttons = row(*self.buttons.values(), None, spacing=2)
        fill(QVBoxLayout(self), buttons, self._stack, stretch=self._stack, spacing=spacing)

    def _add(self, page: QWidget) -> RoundedButton:
        self._stack.addWidget(page)
        button = RoundedButton()
        button.setCheckable(True)
        button.setAutoExclusive(True)
        button.clicked.connect(lambda: self.show_page(page))
        return button

    @property
    def current(self) -> QWidget | None:
        return self._stack.currentWidget()

    def show_page(self, page: QWidget) -> None:
        self._stack.setCurrentWidget(page)
        self.buttons[page].setChecked(True)
        self.switched.emit()
