"""A picture with zoom, pan, orbit, hover and gliding. What it shows is up to its subclasses."""

from typing import Any

from PySide6.QtCore import (
    QEasingCurve,
    QEvent,
    QPointF,
    QSizeF,
    Qt,
    QTimer,
    QVariantAnimation,
    Signal,
)
from PySide6.QtGui import QHelpEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QToolTip, QWidget

from packviz.drawing.picture import NOTHING, AnyPicture, Hit, View
from packviz.drawing.picture_registry import picture_class_of, picture_of
from packviz.gui.common.image_cache import ImageCache
from packviz.gui.common.text import tooltip
from packviz.gui.common.theme import Theme
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.item_highlight import ItemHighlight
from packviz.gui.state.viewpoint_model import ViewpointModel
from packviz.solver.instance import ProblemInstance
from packviz.solver.step import Step

MOST_ZOOM = 400.0
LEAST_WORTHWHILE_ZOOM = 3
SHARE_OF_A_FOUND_AREA = 0.7
"""The share of the picture's width or height that an area has once it is zoomed to."""
LONGEST_GLIDE = 550
SHORTEST_GLIDE = 80
"""The limits of the animation between two pictures, in milliseconds."""
REST_MILLISECONDS = 150
DEGREES_A_PIXEL = 0.5
CLICK_PIXELS = 4
"""How far the pointer may move between press and release for that to be a click."""


class Viewer(QWidget):
    """The widget that draws a step. A subclass says which, in `content`."""

    view_changed = Signal()
    """The picture has been zoomed, moved or resized."""
    drawn = Signal()
    """A new picture has been made."""

    def __init__(
        self,
        document_model: DocumentModel,
        viewpoint_model: ViewpointModel,
        highlight: ItemHighlight,
        theme: Theme,
    ) -> None:
        super().__init__(focusPolicy=Qt.FocusPolicy.ClickFocus)
        self.setMinimumSize(300, 160)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMouseTracking(True)
        self.setAccessibleName("Picture of the solution")
        self._document_model = document_model
        self._viewpoint_model = viewpoint_model
        self._highlight = highlight
        self._theme = theme
        self._view = View(QSizeF(self.size()))
        self._picture: AnyPicture | None = None
        self._earlier: AnyPicture | None = None
        self._pointed = NOTHING
        self._dragged_from: QPointF | None = None
        """Where the pointer last was, while it drags the picture."""
        self._orbiting = False
        self._travelled = 0.0
        self._glide = QVariantAnimation(self, startValue=0.0, endValue=1.0)
        self._glide.setEasingCurve(QEasingCurve.Type.InOutCubic)
        self._glide.valueChanged.connect(lambda _: self.update())
        self._image_cache = ImageCache()
        self._rest_timer = QTimer(self, singleShot=True, interval=REST_MILLISECONDS)
        """Runs while cached images stand in for the picture, which is drawn anew when it ends."""
        self._rest_timer.timeout.connect(self.update)
        document_model.opened.connect(self._start_afresh)
        viewpoint_model.changed.connect(self.redraw)
        highlight.hovered.connect(lambda row: self._hover(self.copies_of(row)))
        theme.changed.connect(self.redraw)

    @property
    def picture(self) -> AnyPicture:
        """The current picture. It is made on demand, so a burst of steps draws just the last."""
        if self._picture is None:
            view = self._view._replace(viewpoint=self._viewpoint_model.viewpoint)
            self._picture = picture_of(*self.content(), view)
            self.drawn.emit()
        return self._picture

    @property
    def zoomed(self) -> bool:
        return self._view.zoom > 1

    @property
    def shows_cached_images(self) -> bool:
        return self._rest_timer.isActive()

    @property
    def gliding(self) -> bool:
        """Whether items are moving from their places in the earlier picture to the new ones."""
        return self._glide.state() == QVariantAnimation.State.Running

    def zoom_by(self, factor: float, about: QPointF | None = None) -> None:
        view = self._view
        fixed = about or QPointF(self.rect().center())
        zoom = min(max(view.zoom * factor, 1.0), MOST_ZOOM)
        corner = fixed + (QPointF(view.left, view.top) - fixed) * (zoom / view.zoom)
        self._set_view(zoom if zoom > 1.001 else 1.0, corner)

    def set_least_text(self, pixels: int) -> None:
        """Sets the size below which the picture writes no text."""
        if pixels != self._view.least_text:
            self._view = self._view._replace(least_text=pixels)
            self.redraw()

    def show_all(self) -> None:
        self._set_view(1.0, QPointF())

    @property
    def is_fitted(self) -> bool:
        """Whether `fit` would change nothing."""
        return not self.zoomed

    def fit(self) -> None:
        """Shows everything at the user's wish. An editor also arranges its picture anew."""
        self.show_all()

    def _set_view(self, zoom: float, corner: QPointF) -> None:
        size = QSizeF(self.size())
        left = min(0, max(corner.x(), size.width() * (1 - zoom)))
        top = min(0, max(corner.y(), size.height() * (1 - zoom)))
        self._view = self._view._replace(size=size, zoom=zoom, left=left, top=top)
        self._picture = None
        self._glide.stop()
        if self._image_cache.are_needed:
            self._rest_timer.start()
        self.setCursor(Qt.CursorShape.OpenHandCursor if zoom > 1 else Qt.CursorShape.ArrowCursor)
        self.update()
        self.view_changed.emit()

    def _start_afresh(self) -> None:
        self._pointed = NOTHING
        self._image_cache.forget()
        self.show_all()

    def copies_of(self, row: int | None) -> frozenset[Any]:
        """All pieces of the item in this row of the instance."""
        instance = self._document_model.instance
        return frozenset() if row is None else picture_class_of(instance).pieces_of(instance, row)

    def highlight_pieces(self, pieces: frozenset[Any]) -> None:
        """Marks pieces as selected. If none is in the bin in focus, the focus moves to one."""
        is_new = pieces and pieces != self._pointed.selected
        if is_new and self.isVisible() and (focus := self.picture.focus_on(pieces)):
            self._viewpoint_model.set(focus=focus)
        self._pointed = self._pointed._replace(selected=pieces)
        self.update()

    def go_to(self, parts: frozenset[Any]) -> None:
        """Marks parts of the solution, and zooms to them unless they are easy to see already."""
        self.highlight_pieces(parts)
        if not self.isVisible():
            return
        if self.zoomed:
            self.show_all()
        area = self.picture.area_of(parts)
        if area is None or area.isEmpty():
            return
        filling = min(self.width() / area.width(), self.height() / area.height())
        if filling > LEAST_WORTHWHILE_ZOOM:
            zoom = min(SHARE_OF_A_FOUND_AREA * filling, MOST_ZOOM)
            self._set_view(zoom, QPointF(self.rect().center()) - area.center() * zoom)

    def bring_into_focus(self, hit: Hit | None) -> None:
        if hit and hit.focus and hit.focus != self.picture.focus:
            self._viewpoint_model.set(focus=hit.focus)

    def _hover(self, pieces: frozenset[Any]) -> None:
        if pieces != self._pointed.hovered:
            self._pointed = self._pointed._replace(hovered=pieces)
            self.update()

    def item_at(self, hit: Hit | None) -> int | None:
        """The row in the table of items of what the pointer has hit, if it has one."""
        return None if hit is None or hit.piece is None else self.picture.item_of(hit.piece)

    def hover_at(self, point: QPointF | None) -> None:
        """Highlights the piece under the pointer in this picture, and its item's row elsewhere."""
        hit = None if point is None else self.picture.at(point)
        pieces = frozenset([hit.piece] if hit and hit.piece is not None else [])
        if pieces != self._pointed.hovered:
            self._highlight.hover(self.item_at(hit))
            self._hover(pieces)

    def content(self) -> tuple[ProblemInstance, Step]:
        """The instance and the step to draw."""
        raise NotImplementedError

    def redraw(self, glide_milliseconds: float = 0) -> None:
        """Makes a new picture, to which the items glide if there is time enough."""
        self._earlier = self._picture
        self._picture = None
        self._glide.stop()
        self._rest_timer.stop()
        self._image_cache.forget()
        if self._earlier and glide_milliseconds >= SHORTEST_GLIDE:
            self._glide.setDuration(round(min(glide_milliseconds, LONGEST_GLIDE)))
            self._glide.start()
        self.update()

    def _frame(self) -> AnyPicture:
        if self.gliding and self._earlier and type(self._earlier) is type(self.picture):
            return self.picture.on_the_way_from(self._earlier, self._glide.currentValue())
        return self.picture

    def paintEvent(self, event: QPaintEvent) -> None:
        palette = self._theme.palette

        def draw(painter: QPainter) -> None:
            painter.setFont(self.font())
            self._frame().paint(painter, palette, self._pointed)

        with QPainter(self) as painter:
            if self.shows_cached_images:
                self._image_cache.paint(painter, self._view, palette.paper)
            else:
                image = self._image_cache.take(self._view, self.devicePixelRatio(), draw)
                painter.drawPixmap(0, 0, image)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._rest_timer.stop()
        self._image_cache.forget()
        self._set_view(self._view.zoom, QPointF(self._view.left, self._view.top))

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent):
            hit = self.picture.at(QPointF(event.pos()))
            QToolTip.showText(event.globalPos(), tooltip(hit.text if hit else ""), self)
            return True
        return super().event(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom_by(1.25 ** (event.angleDelta().y() / 120), event.position())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._dragged_from = event.position()
        self._travelled = 0.0
        is_left = event.button() == Qt.MouseButton.LeftButton
        self._orbiting = is_left and self.picture.orbits_at(self._dragged_from)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._dragged_from is None:
            self.hover_at(event.position())
            if not self.zoomed:
                turns = self.picture.orbits_at(event.position())
                shapes = Qt.CursorShape
                self.setCursor(shapes.OpenHandCursor if turns else shapes.ArrowCursor)
            return
        moved = event.position() - self._dragged_from
        self._dragged_from = event.position()
        self._travelled += moved.manhattanLength()
        if self._orbiting:
            self._viewpoint_model.orbit(-DEGREES_A_PIXEL * moved.x(), DEGREES_A_PIXEL * moved.y())
        elif self.zoomed:
            self._set_view(self._view.zoom, QPointF(self._view.left, self._view.top) + moved)

    def was_a_click(self, event: QMouseEvent) -> bool:
        left = event.button() == Qt.MouseButton.LeftButton
        return left and self._dragged_from is not None and self._travelled <= CLICK_PIXELS

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._dragged_from = None

    def leaveEvent(self, event: QEvent) -> None:
        self.hover_at(None)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._dragged_from = None
        self.show_all()
