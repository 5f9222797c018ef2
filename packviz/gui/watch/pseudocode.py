"""The algorithm in a few lines, with the line of this step lit."""

import math
from itertools import takewhile

from PySide6.QtCore import QPoint, QPointF, QRect, Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QResizeEvent, QShowEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from packviz.drawing.pseudocode import Typeset, typeset
from packviz.gui.common.text import LEAST_PIXELS
from packviz.gui.common.theme import Theme
from packviz.gui.state.messages import Messages
from packviz.gui.state.playback import Playback
from packviz.solver.step import Line

MARGIN = 4
SIZES_TRIED = 4
"""How many sizes above the least are tried, for the largest in which the lines fit."""


class Pseudocode(QWidget):
    """Paints the pseudocode of the playback's step. What does not fit scrolls with the lit line.

    A click on a line goes to the next step where it applies.
    """

    def __init__(self, playback: Playback, messages: Messages, theme: Theme) -> None:
        super().__init__()
        self._playback = playback
        self._messages = messages
        self._theme = theme
        self._least_pixels = LEAST_PIXELS
        self._lines: tuple[Line, ...] = ()
        self._line_of_row: list[int] = []
        self._top = 0
        """How many pixels have been scrolled out of view."""
        self.typeset = Typeset((), LEAST_PIXELS, 0)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAccessibleName("Pseudocode")
        self.setToolTip("The lit line made this step. Click on a line to go to its next step.")
        playback.shown.connect(self._refresh)
        theme.changed.connect(self.update)

    @property
    def lit(self) -> Line | None:
        """The line that made the step in the picture."""
        return lit_line(self._playback)

    def set_least_pixels(self, pixels: int) -> None:
        self._least_pixels = pixels
        self._fit()

    def rect_of(self, index: int) -> QRect:
        """Where the line with this index is."""
        pitch = self.typeset.pitch
        top = MARGIN - self._top + pitch * self._line_of_row.index(index)
        return QRect(0, top, self.width(), pitch * self._line_of_row.count(index))

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        if (lines := self._playback.slide.script.pseudocode) != self._lines:
            self._lines = lines
            self._fit()
        self._scroll_to_the_lit_line()

    def _fit(self) -> None:
        """Sets the lines in the largest type that fits, or else in the least."""

        def set_in(lines: tuple[Line, ...], pixels: int) -> Typeset:
            return typeset(lines, self.width(), math.inf, pixels, pixels)

        sizes = range(self._least_pixels + SIZES_TRIED, self._least_pixels - 1, -1)
        for pixels in sizes:
            self.typeset = set_in(self._lines, pixels)
            is_mostly_unbroken = len(self.typeset.rows) <= 1.5 * len(self._lines)
            if self.typeset.height + 2 * MARGIN <= self.height() and is_mostly_unbroken:
                break
        self._line_of_row = [
            index for index, line in enumerate(self._lines) for _ in set_in((line,), pixels).rows
        ]
        self._scroll_to(0)
        self._scroll_to_the_lit_line()

    def _scroll_to(self, top: int) -> None:
        self._top = max(0, min(top, self.typeset.height + 2 * MARGIN - self.height()))
        self.update()

    def _scroll_to_the_lit_line(self) -> None:
        lit = self.lit
        if lit in self._lines and not self.rect().contains(self.rect_of(self._lines.index(lit))):
            middle = self.rect_of(self._lines.index(lit)).center().y()
            self._scroll_to(self._top + middle - self.height() // 2)
        self.update()

    def _index_at(self, point: QPoint) -> int | None:
        row = (point.y() + self._top - MARGIN) // self.typeset.pitch
        return self._line_of_row[row] if 0 <= row < len(self._line_of_row) else None

    def _go_to_line(self, index: int) -> None:
        """Goes to the line's next step. A line that only heads others stands for those."""
        history = self._playback.history
        line = self._lines[index]
        position = history.next_at_lines({line.key})
        if position is None:
            inner = takewhile(lambda each: each.depth > line.depth, self._lines[index + 1 :])
            position = history.next_at_lines({each.key for each in inner})
        if position is not None:
            self._playback.go_to(position)
        elif not history.steps:
            self._messages.show("There are no steps yet. Press Solve or Play.")
        elif self._playback.growing:
            self._messages.show("No step has come to that line so far.")
        else:
            steps = "step" if history.thinned_from is None else "kept step"
            self._messages.show(f"No {steps} of this run comes to that line.")

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if (index := self._index_at(event.position().toPoint())) is not None:
            self._go_to_line(index)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._scroll_to(self._top - event.angleDelta().y() // 2)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def paintEvent(self, event: QPaintEvent) -> None:
        palette = self._theme.palette
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), palette.paper)
            corner = QPointF(0, MARGIN - self._top)
            self.typeset.paint(painter, palette, corner, self._playback.step.line)
            if (whole := self.typeset.height + 2 * MARGIN) > self.height():
                share = self.height() / whole
                thumb = QRect(
                    self.width() - 3, int(share * self._top), 3, int(share * self.height())
                )
                painter.fillRect(thumb, palette.muted)


def lit_line(playback: Playback) -> Line | None:
    """The line of pseudocode that made the step in the picture, if one did."""
    key = playback.step.line
    lines = playback.slide.script.pseudocode
    return next((line for line in lines if key and line.key == key), None)
