"""The picture of the step, with zoom, pan, hover and gliding."""

from PySide6.QtCore import (
    QEasingCurve,
    QEvent,
    QPointF,
    QSizeF,
    Qt,
    QVariantAnimation,
    Signal,
)
from PySide6.QtGui import QHelpEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QToolTip, QWidget

from packviz.drawing.picture import Picture, View
from packviz.drawing.pictures import picture_of
from packviz.gui.desk import Desk
from packviz.gui.text import tooltip
from packviz.gui.theme import Theme

MOST_ZOOM = 400.0
LONGEST_GLIDE, SHORTEST_GLIDE = 550, 80
"""In milliseconds."""


class Canvas(QWidget):
    view_changed = Signal()

    def __init__(self, desk: Desk, theme: Theme) -> None:
        super().__init__(focusPolicy=Qt.FocusPolicy.ClickFocus)
        self.setMinimumSize(300, 160)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setAccessibleName("Picture of the packing")
        self._desk, self._playback, self._theme = desk, desk.playback, theme
        self._view = View(QSizeF(self.size()))
        self._picture: Picture | None = None
        self._earlier: Picture | None = None
        self._selected: int | None = None
        self._grip: QPointF | None = None
        self._place = (0, 0)
        self._glide = QVariantAnimation(self, startValue=0.0, endValue=1.0)
        self._glide.setEasingCurve(QEasingCurve.Type.InOutCubic)
        self._glide.valueChanged.connect(lambda _: self.update())
        self._playback.shown.connect(self._show_step)
        desk.bench.opened.connect(self._start_afresh)
        desk.selected.connect(self._select)
        theme.changed.connect(self.update)

    @property
    def picture(self) -> Picture:
        """Made only when needed: a burst of steps draws just the last."""
        if self._picture is None:
            self._picture = picture_of(self._playback.instance, self._playback.step, self._view)
        return self._picture

    @property
    def zoomed(self) -> bool:
        return self._view.zoom > 1

    @property
    def gliding(self) -> bool:
        return self._glide.state() == QVariantAnimation.State.Running

    def zoom_by(self, factor: float, about: QPointF | None = None) -> None:
        view, fixed = self._view, about or QPointF(self.rect().center())
        zoom = min(max(view.zoom * factor, 1.0), MOST_ZOOM)
        corner = fixed + (QPointF(view.left, view.top) - fixed) * (zoom / view.zoom)
        self._look(zoom if zoom > 1.001 else 1.0, corner)

    def show_all(self) -> None:
        self._look(1.0, QPointF())

    def _look(self, zoom: float, corner: QPointF) -> None:
        size = QSizeF(self.size())
        left = min(0, max(corner.x(), size.width() * (1 - zoom)))
        top = min(0, max(corner.y(), size.height() * (1 - zoom)))
        self._view, self._picture = View(size, zoom, left, top), None
        self._glide.stop()
        self.setCursor(Qt.CursorShape.OpenHandCursor if zoom > 1 else Qt.CursorShape.ArrowCursor)
        self.update()
        self.view_changed.emit()

    def _start_afresh(self) -> None:
        self._selected = None
        self.show_all()

    def _show_step(self) -> None:
        playback, earlier = self._playback, self._picture
        place = (len(playback.reels), playback.reel.position)
        # Over a jump, gliding would show a way that no item went.
        is_next = place[0] != self._place[0] or abs(place[1] - self._place[1]) <= 1
        self._place, self._picture = place, None
        self._glide.stop()
        time = 0.7 * playback.milliseconds_a_step if playback.playing else LONGEST_GLIDE
        if earlier and earlier.instance is playback.instance and is_next and time >= SHORTEST_GLIDE:
            self._earlier = earlier
            self._glide.setDuration(round(min(time, LONGEST_GLIDE)))
            self._glide.start()
        self.update()

    def _frame(self) -> Picture:
        if self.gliding and self._earlier is not None:
            return self.picture.on_the_way_from(self._earlier, self._glide.currentValue())
        return self.picture

    def _select(self, row: int | None) -> None:
        self._selected = row
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self._frame().paint(painter, self._theme.palette, self._selected)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._look(self._view.zoom, QPointF(self._view.left, self._view.top))

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent):
            hit = self.picture.at(QPointF(event.pos()))
            QToolTip.showText(event.globalPos(), tooltip(hit.text if hit else ""), self)
            return True
        return super().event(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom_by(1.25 ** (event.angleDelta().y() / 120), event.position())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._grip = event.position() - QPointF(self._view.left, self._view.top)
        hit = self.picture.at(event.position())
        self._desk.selected.emit(hit.piece.item if hit and hit.piece else None)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grip is not None and self.zoomed:
            self._look(self._view.zoom, event.position() - self._grip)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._grip = None
        self.show_all()
