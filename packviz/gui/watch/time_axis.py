"""The axis that the timeline and the chart share: which steps are in view."""

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from packviz.gui.common.theme import Theme
from packviz.gui.state.playback import Playback

FEWEST_STEPS = 20


class TimeAxis(QObject):
    """Holds the range of steps that is in view, which can be zoomed."""

    changed = Signal()

    def __init__(self, playback: Playback, parent: QObject) -> None:
        super().__init__(parent)
        self.playback = playback
        self._history = playback.history
        self._zoomed: tuple[int, int] | None = None
        playback.moved.connect(self._keep_the_step_in_view)
        playback.changed.connect(self.changed)

    @property
    def span(self) -> tuple[int, int]:
        """The first and the last position in view."""
        return self._zoomed or (0, max(self.playback.history.last, 1))

    def zoom_by(self, factor: float, about: float | None = None) -> None:
        """Zooms about a position, which is the current step's unless one is given."""
        first, last = self.span
        about = self.playback.history.position if about is None else min(max(about, first), last)
        length = max(round((last - first) / factor), FEWEST_STEPS)
        self._show_range(round(about - (about - first) * length / (last - first)), length)
        self.changed.emit()

    def _show_range(self, first: int, length: int) -> None:
        end = self.playback.history.last
        first = max(0, min(first, end - length))
        self._zoomed = (first, first + length) if length < end else None

    def _keep_the_step_in_view(self) -> None:
        if self.playback.history is not self._history:
            self._history = self.playback.history
            self._zoomed = None
        (first, last) = self.span
        position = self._history.position
        if not first <= position <= last:
            self._show_range(position - (last - first) // 2, last - first)


class TimeAxisWidget(QWidget):
    """A widget along the axis: a click or a drag goes to a step, and the wheel zooms."""

    margins = (0, 0)
    """The pixels at the left and at the right of the axis."""

    def __init__(self, axis: TimeAxis, theme: Theme) -> None:
        super().__init__()
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.axis = axis
        self.playback = axis.playback
        self.theme = theme
        axis.changed.connect(self.update)
        theme.changed.connect(self.update)

    @property
    def _length(self) -> int:
        return max(self.width() - sum(self.margins), 1)

    def x_of(self, position: float) -> float:
        first, last = self.axis.span
        return self.margins[0] + (position - first) / (last - first) * self._length

    def position_at(self, x: float) -> int:
        first, last = self.axis.span
        position = first + (x - self.margins[0]) / self._length * (last - first)
        return min(max(round(position), first), last)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.playback.go_to(self.position_at(event.position().x()))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.playback.go_to(self.position_at(event.position().x()))

    def wheelEvent(self, event: QWheelEvent) -> None:
        about = self.position_at(event.position().x())
        self.axis.zoom_by(1.5 ** (event.angleDelta().y() / 120), about)
