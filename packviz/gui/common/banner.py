"""A message over the picture. It blocks nothing, and can be copied."""

from collections.abc import Callable

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QTextEdit, QWidget

from packviz.gui.common.buttons import RoundedButton
from packviz.gui.common.keys import key_names, shortcuts_of
from packviz.gui.common.layouts import column, fill

TALLEST = 130
BESIDE_THE_TEXT = 46
"""The pixels that a bar's margins and spacing take."""
CONFIRMATION_MILLISECONDS = 5000


class MessageBar(QWidget):
    """Plain text that wraps, with buttons beside it. Above `tallest` pixels it scrolls."""

    def __init__(self, tallest: int) -> None:
        super().__init__()
        self._is_error = True
        self._tallest = tallest
        self._text = QTextEdit(readOnly=True)
        self._text.setFrameShape(QFrame.Shape.NoFrame)
        self._text.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self._text.viewport().setAutoFillBackground(False)
        self._text.document().documentLayout().documentSizeChanged.connect(self._fit)
        self.dismiss = RoundedButton()
        self.dismiss.setText("Dismiss")
        buttons = QWidget()
        self._buttons = QHBoxLayout(buttons)
        fill(self._buttons, self.dismiss, spacing=6)
        parts = self._text, column(buttons, None)
        fill(QHBoxLayout(self), *parts, stretch=self._text, spacing=6, margins=(12, 6))
        self.hide()

    @property
    def text(self) -> str:
        return self._text.toPlainText() if self.isVisible() else ""

    def set_text(self, text: str, is_error: bool) -> None:
        self._is_error = is_error
        self._text.setPlainText(text)
        self._text.updateGeometry()
        self.update()

    def fit_into(self, most_width: int) -> None:
        """Takes the size that the text needs, for a bar that is in no layout."""
        lines = self._text.toPlainText().splitlines()
        longest = max(map(self._text.fontMetrics().horizontalAdvance, lines), default=0)
        width = longest + self._buttons.sizeHint().width() + BESIDE_THE_TEXT
        self.resize(min(width, most_width), self.height())
        if layout := self.layout():
            layout.activate()
        self.resize(self.width(), self.minimumSizeHint().height())

    @property
    def _text_height(self) -> int:
        """The height at which all of the text is seen."""
        return round(self._text.document().size().height()) + 2

    def _fit(self) -> None:
        self._text.setFixedHeight(min(self._tallest, self._text_height))

    def paintEvent(self, event: QPaintEvent) -> None:
        colour = (self.palette().brightText() if self._is_error else self.palette().link()).color()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self.palette().base())
            painter.setPen(colour)
            painter.drawRect(self.rect().adjusted(0, 0, -1, -1))
            painter.fillRect(0, 0, 5, self.height(), colour)
            colour.setAlphaF(0.13)
            painter.fillRect(self.rect(), colour)


class Banner(MessageBar):
    """Shows an error, which stays, or a confirmation, which goes by itself."""

    def __init__(self) -> None:
        super().__init__(tallest=TALLEST)
        self.dismiss.setToolTip(f"Hide this message ({key_names('Ctrl+W')})")
        self.dismiss.setShortcut(shortcuts_of("Ctrl+W")[0])
        self.dismiss.clicked.connect(self.hide)
        self.remedies: list[RoundedButton] = []
        self._timer = QTimer(self, singleShot=True, interval=CONFIRMATION_MILLISECONDS)
        self._timer.timeout.connect(self.hide)

    def show_error(self, text: str) -> None:
        self._timer.stop()
        self._show(text, is_error=True)

    def offer(self, words: str, action: Callable[[], object]) -> None:
        """Adds a button beside the message that is shown, which then stays."""
        self._timer.stop()
        button = RoundedButton()
        button.setText(words)
        button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.remedies.append(button)
        button.clicked.connect(self.hide)
        button.clicked.connect(lambda: action())
        self._buttons.insertWidget(len(self.remedies) - 1, button)

    def hide_an_error(self) -> None:
        """Hides an error that has been overtaken. One with a remedy stays until it is answered."""
        if self._is_error and not self.remedies:
            self.hide()

    def show_confirmation(self, text: str) -> None:
        self._timer.start()
        self._show(text, is_error=False)

    def _show(self, text: str, is_error: bool) -> None:
        self.set_text(text, is_error)
        while self.remedies:
            self.remedies[-1].hide()
            self.remedies.pop().deleteLater()
        self.show()
