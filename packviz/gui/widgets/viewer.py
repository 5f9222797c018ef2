"""A picture with zoom, pan, hover and gliding. What it shows is up to its subclasses."""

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
from packviz.model.instance import Instance
from packviz.solver.step import Step

MOST_ZOOM = 400.0
LONGEST_GLIDE, SHORTEST_GLIDE = 550, 80
"""In milliseconds."""


class Viewer(QWidget):
    view_changed = Signal()

    def __init__(self, desk: Desk, theme: Theme) -> None:
        super().__init__(focusPolicy=Qt.FocusPolicy.ClickFocus)
        self.setMinimumSize(300, 160)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setAccessibleName("Picture of the packing")
        self._desk, self._theme = desk, theme
        self._view = View(QSizeF(self.size()))
        self._picture: Picture | None = None
        self._earlier: Picture | None = None
        self._selected: int | None = None
        self._grip: QPointF | None = None
        self._glide = QVariantAnimation(self, startValue=0.0, endValue=1.0)
        self._glide.setEasingCurve(QEasingCurve.Type.InOutCubic)
        self._glide.valueChanged.connect(lambda _: self.update())
        desk.bench.opened.connect(self._start_afresh)
        theme.changed.connect(self.update)

    @property
    def picture(self) -> Picture:
        """Made only when needed: a burst of steps draws just the last."""
        if self._picture is None:
            self._picture = picture_of(*self.content(), self._view)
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

    def content(self) -> tuple[Instance, Step]:
        raise NotImplementedError

    def redraw(self, glide_milliseconds: float = 0) -> None:
        self._earlier, self._picture = self._picture, None
        self._glide.stop()
        if self._earlier and glide_milliseconds >= SHORTEST_GLIDE:
            self._glide.setDuration(round(min(glide_milliseconds, LONGEST_GLIDE)))
            self._glide.start()
        self.update()

    def _frame(self) -> Picture:
        if self.gliding and self._earlier is not None:
            return self.picture.on_the_way_from(self._earlier, self._glide.currentValue())
        return self.picture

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

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grip is not None and self.zoomed:
            self._look(self._view.zoom, event.position() - self._grip)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._grip = None
        self.show_all()
