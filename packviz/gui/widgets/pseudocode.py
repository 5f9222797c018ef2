"""The algorithm in a few lines, with the line of this step lit."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from packviz.drawing.lettering import LEFT, SMALLEST, width_of, write
from packviz.gui.playback import Playback
from packviz.gui.theme import Theme
from packviz.model.marks import Line

LARGEST = 18
MARGIN = 9


class Pseudocode(QWidget):
    def __init__(self, playback: Playback, theme: Theme) -> None:
        super().__init__()
        self._playback, self._theme = playback, theme
        self._lines: tuple[Line, ...] = ()
        self._pixels = LARGEST
        self.setToolTip("The algorithm; the lit line made this step")
        playback.shown.connect(self._refresh)
        theme.changed.connect(self.update)

    @property
    def lit(self) -> Line | None:
        key = self._playback.step.line
        return next((line for line in self._lines if key and line.key == key), None)

    @property
    def _pitch(self) -> int:
        return round(1.32 * self._pixels)

    def _refresh(self) -> None:
        script = self._playback.reel.script
        lines = script.pseudocode if script else ()
        if lines != self._lines:
            self._lines = lines
            self._fit()
        self.update()

    def _fit(self) -> None:
        """The largest type in which no line is cut off, and room is left for the lists."""

        def fits(pixels: int) -> bool:
            widths = (pixels * line.depth + width_of(line.text, pixels) for line in self._lines)
            low = 1.32 * pixels * len(self._lines) <= 0.32 * self.window().height()
            return low and max(widths, default=0) <= self.width() - MARGIN - 3

        self._pixels = next(filter(fits, range(LARGEST, SMALLEST, -1)), SMALLEST)
        self.setFixedHeight(self._pitch * len(self._lines) + 6)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def paintEvent(self, event: QPaintEvent) -> None:
        palette, lit = self._theme.palette, self.lit
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), palette.paper)
            painter.setPen(palette.ink)
            for index, line in enumerate(self._lines):
                room = QRectF(0, 3 + index * self._pitch, self.width(), self._pitch)
                if line is lit:
                    painter.fillRect(room, palette.tint(palette.blue, 0.26))
                    painter.fillRect(QRectF(0, room.top(), 4, room.height()), palette.blue)
                room.setLeft(MARGIN + line.depth * self._pixels)
                write(painter, room, line.text, self._pixels, LEFT)
