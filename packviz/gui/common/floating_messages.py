"""Lays messages over the stage, so that one that comes or goes moves nothing else."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, QPoint, QRect, QTimer
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QLineEdit,
    QWidget,
)

from packviz.gui.common.banner import MessageBar

GAP = 8
LEGEND_HEIGHT = 24
"""The room at the foot of the stage that is left free for a picture's legend."""
WIDEST = 760
FIELDS = (QAbstractButton, QAbstractItemView, QAbstractSpinBox, QComboBox, QLineEdit)


class FloatingMessages(QObject):
    """Places two bars over the widget that `stage` gives, which is a picture or a grid.

    The `notice` is about the toolbar's settings, and stands under them. The `banner` stands beside
    the field that is being typed in, or else at the foot.
    """

    def __init__(
        self, holder: QWidget, stage: Callable[[], QWidget], notice: MessageBar, banner: MessageBar
    ) -> None:
        super().__init__(holder)
        self._holder = holder
        self._stage = stage
        self._notice = notice
        self._banner = banner
        self._cause: QRect | None = None
        """Where the field is that the banner is about, if it is about one."""
        self._timer = QTimer(self, singleShot=True, interval=0)
        self._timer.timeout.connect(self._place)
        for bar in (notice, banner):
            bar.setParent(holder)
            bar.installEventFilter(self)
        holder.installEventFilter(self)

    def point_at_the_focus(self) -> None:
        """Has the banner stand beside the widget with the focus, unless that is on the stage."""
        focus = QApplication.focusWidget()
        stage = self._stage()
        self._cause = None
        is_in_the_window = focus is not None and focus.window() is stage.window()
        is_a_field = isinstance(focus, FIELDS)
        if focus and is_in_the_window and is_a_field and not stage.isAncestorOf(focus):
            self._cause = self._rect_of(focus)
        self.place_soon()

    def forget_the_cause(self) -> None:
        self._cause = None
        self.place_soon()

    def place_soon(self) -> None:
        """Places the bars anew once the layouts have settled."""
        if self._notice.isVisible() or self._banner.isVisible():
            self._timer.start()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        kind = event.type()
        if kind == QEvent.Type.Show:
            self._place()
        if kind in (QEvent.Type.LayoutRequest, QEvent.Type.Resize):
            self.place_soon()
        return False

    def _rect_of(self, widget: QWidget) -> QRect:
        return QRect(self._holder.mapFromGlobal(widget.mapToGlobal(QPoint())), widget.size())

    def _place(self) -> None:
        room = self._rect_of(self._stage()).adjusted(GAP, GAP, -GAP, -LEGEND_HEIGHT)
        for bar in (self._notice, self._banner):
            bar.fit_into(min(WIDEST, room.width()))
            bar.raise_()
        self._notice.move(room.right() - self._notice.width(), room.top())
        if self._notice.isVisible():
            room.setTop(self._notice.geometry().bottom() + GAP)
        place = self._banner.rect()
        place.moveCenter(room.center() if self._cause is None else self._cause.center())
        top = room.bottom() if self._cause is None else place.top()
        self._banner.move(
            max(room.left(), min(place.left(), room.right() - place.width())),
            max(room.top(), min(top, room.bottom() - place.height())),
        )
