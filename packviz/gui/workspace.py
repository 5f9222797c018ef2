"""The three columns of the window, and which panel each has."""

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSplitter, QStackedWidget, QTabWidget, QWidget

from packviz.gui.classroom.lesson_player import LessonPlayer
from packviz.gui.classroom.presenter import Presenter
from packviz.gui.common.layouts import column, with_paper_background
from packviz.gui.state.mode_model import ModeModel, WindowMode

LEFT_SHARE = 0.16
LESSON_SHARE = 0.235
RIGHT_SHARE = 0.255


class Workspace(QSplitter):
    """The window's columns. The side ones are hidden on request, and where they are in the way."""

    def __init__(
        self,
        mode: ModeModel,
        presenter: Presenter,
        lesson_player: LessonPlayer,
        banner: QWidget,
        left: tuple[QWidget, QWidget],
        pages: dict[WindowMode, tuple[QWidget, QWidget]],
    ) -> None:
        """`left` has the lesson and the settings, and `pages` each mode's middle and right."""
        super().__init__(childrenCollapsible=False)
        self._mode = mode
        self._presenter = presenter
        self._lesson_player = lesson_player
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
        middle = with_paper_background(column(banner, self._middle, stretch=self._middle))
        for part in (self._sides[0], middle, self._sides[1]):
            self.addWidget(part)
        self._hidden: set[QWidget] = set()
        self._state: object = None
        self._shares = (0.0, 0.0)
        lesson_player.changed.connect(self._show_the_lesson)
        for changed in (
            mode.changed,
            presenter.changed,
            self.left.currentChanged,
        ):
            changed.connect(self._arrange)
        self._arrange()

    def shows(self, part: QWidget) -> bool:
        """Whether a panel is in view."""
        return part not in self._hidden and self.has_room_for(part)

    def has_room_for(self, part: QWidget) -> bool:
        """Whether the part would be in view now, unless the user has hidden it."""
        presenting = self._presenter.on
        if part is self.left:
            return not presenting
        if part is self.right:
            is_reading = self.left.currentWidget() is self._lesson
            return not presenting and not (is_reading and self._mode.comparing)
        holder = part.parentWidget()
        return holder is not None and holder.isVisibleTo(self)

    def toggle(self, part: QWidget) -> None:
        """Hides a panel at the user's wish, or shows it again."""
        self._hidden ^= {part}
        if part not in (self.left, self.right):
            part.setVisible(part not in self._hidden)
        self._arrange()

    def _show_the_lesson(self) -> None:
        if self._lesson_player.lesson is None:
            self.left.removeTab(self.left.indexOf(self._lesson))
        elif self.left.indexOf(self._lesson) < 0:
            self._hidden.discard(self.left)
            self.left.insertTab(0, self._lesson, "Lesson")
        self.left.setCurrentIndex(0)
        self._arrange()

    def _arrange(self) -> None:
        """Shows the pages of the current mode, and resizes the columns if they have changed."""
        middle, right = self._pages[self._mode.current]
        self._middle.setCurrentWidget(middle)
        self.right.setCurrentWidget(right)
        self._sides[0].setVisible(self.shows(self.left))
        self._sides[1].setVisible(self.shows(self.right))
        shares = (
            LESSON_SHARE if self.left.count() > 1 else LEFT_SHARE,
            0 if self._mode.comparing else RIGHT_SHARE,
        )
        if (state := (shares, [side.isHidden() for side in self._sides])) != self._state:
            self._state = state
            self._shares = shares
            self._share_out()

    def _share_out(self) -> None:
        """Gives each side its share of the width, and the middle the rest."""
        least = self._settings.minimumWidth()
        left, right = (
            0 if side.isHidden() else max(least, round(share * self.width()))
            for side, share in zip(self._sides, self._shares, strict=True)
        )
        self.setSizes([left, self.width() - left - right, right])

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_out()
