"""The algorithm in a few lines, with the line of this step lit."""

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from packviz.drawing.pseudocode import Typeset, typeset
from packviz.gui.common.theme import Theme
from packviz.gui.state.playback import Playback
from packviz.solver.step import Line

LARGEST = 18
BROKEN_FROM = 11


class Pseudocode(QWidget):
    """Paints the pseudocode of the playback's step, in the largest type that fits."""

    def __init__(self, playback: Playback, theme: Theme, is_large: bool = False) -> None:
        """With `is_large` it takes all the height, and else it leaves room for the tables."""
        super().__init__()
        self._playback = playback
        self._theme = theme
        self._is_large = is_large
        self._lines: tuple[Line, ...] = ()
        self.typeset = Typeset((), LARGEST, 0)
        self.setToolTip("The algorithm; the lit line made this step")
        playback.shown.connect(self._refresh)
        theme.changed.connect(self.update)

    @property
    def lit(self) -> Line | None:
        """The line that made the step in the picture."""
        key = self._playback.step.line
        return next((line for line in self._lines if key and line.key == key), None)

    def _refresh(self) -> None:
        if (lines := self._playback.slide.script.pseudocode) != self._lines:
            self._lines = lines
            self._fit()
        self.update()

    def _fit(self) -> None:
        tall = self.window().height()
        if self._is_large:
            self.typeset = typeset(
                self._lines, self.width(), self.height() - 6, tall // 30, tall // 42
            )
        else:
            self.typeset = typeset(self._lines, self.width(), 0.32 * tall, LARGEST, BROKEN_FROM)
            self.setFixedHeight(self.typeset.height + 6)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def paintEvent(self, event: QPaintEvent) -> None:
        palette = self._theme.palette
        corner = QPointF(0, (self.height() - self.typeset.height) // 2)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), palette.paper)
            self.typeset.paint(painter, palette, corner, self._playback.step.line)
