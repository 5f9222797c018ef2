"""The three columns of the window, and which panel each has."""

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSplitter, QStackedWidget, QTabWidget, QWidget

from packviz.gui.classroom.classroom import Classroom
from packviz.gui.common.layouts import column, on_paper
from packviz.gui.state.run_controller import WindowMode

LEFT_SHARE = 0.16
LESSON_SHARE = 0.235
RIGHT_SHARE = 0.255


class Workspace(QSplitter):
    """`left` and `right` are hidden at the user's wish, and where they are in the way."""

    def __init__(
        self,
        room: Classroom,
        banner: QWidget,
        left: tuple[QWidget, QWidget],
        pages: dict[WindowMode, tuple[QWidget, QWidget]],
    ) -> None:
        """`left` is the lesson and the settings, and `pages` has the middle and the right."""
        super().__init__(childrenCollapsible=False)
        self._room = room
        self._pages = pages
        (self._lesson, self._settings) = left
        self.left = QTabWidget(documentMode=True, tabBarAutoHide=True)
        self.left.addTab(self._settings, "Settings")
        self.left.tabBar().setFocusPolicy(self.focusPolicy())
        self._middle = QStackedWidget()
        self.right = QStackedWidget()
        for middle, right in pages.values():
            self._middle.addWidget(middle)
            self.right.addWidget(right)
        self._sides = column(self.left), column(self.right)
        middle = on_paper(column(banner, self._middle, stretch=self._middle))
        for part in (self._sides[0], middle, self._sides[1]):
            self.addWidget(part)
        self._hidden: set[QWidget] = set()
        self._state: object = None
        self._shares = (0.0, 0.0)
        room.lesson_player.changed.connect(self._show_the_lesson)
        for changed in (
            room.controller.mode_changed,
            room.presenter.changed,
            self.left.currentChanged,
        ):
            changed.connect(self._arrange)
        self._arrange()

    def shows(self, part: QWidget) -> bool:
        return part not in self._hidden and self.has_room_for(part)

    def has_room_for(self, part: QWidget) -> bool:
        """Whether the part would be in view now, unless the user has hidden it."""
        controller = self._room.controller
        presenting = self._room.presenter.on
        if part is self.left:
            return not presenting
        if part is self.right:
            is_reading = self.left.currentWidget() is self._lesson
            return not presenting and not (is_reading and controller.comparing)
        holder = part.parentWidget()
        return holder is not None and holder.isVisibleTo(self)

    def toggle(self, part: QWidget) -> None:
        self._hidden ^= {part}
        if part not in (self.left, self.right):
            part.setVisible(part not in self._hidden)
        self._arrange()

    def _show_the_lesson(self) -> None:
        if self._room.lesson_player.lesson is None:
            self.left.removeTab(self.left.indexOf(self._lesson))
        elif self.left.indexOf(self._lesson) < 0:
            self._hidden.discard(self.left)
            self.left.insertTab(0, self._lesson, "Lesson")
        self.left.setCurrentIndex(0)
        self._arrange()

    def _arrange(self) -> None:
        controller = self._room.controller
        middle, right = self._pages[controller.mode]
        self._middle.setCurrentWidget(middle)
        self.right.setCurrentWidget(right)
        self._sides[0].setVisible(self.shows(self.left))
        self._sides[1].setVisible(self.shows(self.right))
        shares = (
            LESSON_SHARE if self.left.count() > 1 else LEFT_SHARE,
            0 if controller.comparing else RIGHT_SHARE,
        )
        if (state := (shares, [side.isHidden() for side in self._sides])) != self._state:
            self._state = state
            self._shares = shares
            self._share_out()

    def _share_out(self) -> None:
        least = self._settings.minimumWidth()
        left, right = (max(least, round(share * self.width())) for share in self._shares)
        left = left * (not self._sides[0].isHidden())
        right = right * (not self._sides[1].isHidden())
        self.setSizes([left, self.width() - left - right, right])

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_out()
