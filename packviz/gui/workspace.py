"""The room under the toolbar: the page of the current mode, and the panel beside it."""

from typing import cast

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSplitter, QStackedWidget, QVBoxLayout, QWidget

from packviz.gui.classroom.lesson_band import LessonBand
from packviz.gui.classroom.lesson_player import LessonPlayer
from packviz.gui.classroom.presenter import Presenter, PresentPanel
from packviz.gui.common.layouts import Divider, column, fill, with_paper_background
from packviz.gui.common.text import presented_pixels
from packviz.gui.state.mode_model import ModeModel, WindowMode
from packviz.gui.warning_bar import WarningBar

SIDE_SHARE = 0.262
PRESENTED_SIDE_SHARE = 0.34
MOST_FOR_THE_LESSON = 0.36
"""The greatest share of a presentation's height that a lesson's text takes."""


class Workspace(QWidget):
    """Shows each mode's page and panel. A presentation has its lesson's text above both."""

    def __init__(
        self,
        mode: ModeModel,
        presenter: Presenter,
        lesson_player: LessonPlayer,
        lesson_band: LessonBand,
        warning_bar: WarningBar,
        pages: dict[WindowMode, tuple[QWidget, QWidget]],
        presented: QWidget,
    ) -> None:
        """`pages` has each mode's page and panel, and `presented` is a presentation's panel."""
        super().__init__()
        self._mode = mode
        self._presenter = presenter
        self._lesson_player = lesson_player
        self._pages = pages
        self._presented = presented
        self._has_side = {each: each is not WindowMode.COMPARE for each in WindowMode}
        """The user's wish for each mode. Two runs need the whole width."""
        self._middle = QStackedWidget()
        self._side = QStackedWidget()
        for middle, side in pages.values():
            self._middle.addWidget(middle)
            self._side.addWidget(side)
        self._side.addWidget(presented)
        self._columns = QSplitter(Qt.Orientation.Horizontal, childrenCollapsible=False)
        self._warning_bar = warning_bar
        self._middle_column = column(warning_bar, self._middle, stretch=self._middle)
        self._side_column = column(self._side, stretch=self._side)
        self._columns.addWidget(with_paper_background(self._middle_column))
        self._columns.addWidget(self._side_column)
        self.lesson_band = lesson_band
        self._lesson = column(lesson_band, Divider())
        fill(QVBoxLayout(self), self._lesson, self._columns, stretch=self._columns)
        self._share = 0.0
        self._is_explained = True
        for changed in (mode.changed, presenter.changed, presenter.chosen):
            changed.connect(self._arrange)
        lesson_player.changed.connect(self._follow_the_lesson)
        self._has_a_lesson = False
        self._arrange()

    @property
    def shows_the_side(self) -> bool:
        """Whether the panel is wanted. In a presentation, that is the explanation."""
        if self._presenter.on:
            return self._presenter.shows(PresentPanel.EXPLANATION)
        return self._has_side[self._mode.current]

    @property
    def _has_warnings_at_the_side(self) -> bool:
        return self._mode.editing and not self._presenter.on

    @property
    def hides_the_warnings(self) -> bool:
        """Whether the place for the instance's warnings is out of view, with the side panel."""
        return self._has_warnings_at_the_side and not self.shows_the_side

    def set_explained(self, is_explained: bool) -> None:
        """Says whether the steps have evidence or pseudocode to present beside the picture."""
        if is_explained != self._is_explained:
            self._is_explained = is_explained
            self._arrange()

    def toggle_the_side(self) -> None:
        """Hides the panel at the user's wish, or shows it again."""
        if self._presenter.on:
            self._presenter.toggle(PresentPanel.EXPLANATION)
        else:
            self._has_side[self._mode.current] = not self.shows_the_side
            self._arrange()

    def _follow_the_lesson(self) -> None:
        """Brings the panel back for a lesson that has been opened, since its text is there."""
        has_a_lesson = self._lesson_player.lesson is not None
        if has_a_lesson != self._has_a_lesson:
            self._has_a_lesson = has_a_lesson
            self._has_side[WindowMode.COMPARE] = has_a_lesson
            self._has_side[WindowMode.WATCH] |= has_a_lesson
        self._arrange()

    def _arrange(self) -> None:
        """Shows the pages of the current mode, and resizes the columns if they have changed."""
        presenting = self._presenter.on
        middle, side = self._pages[self._mode.current]
        self._middle.setCurrentWidget(middle)
        self._side.setCurrentWidget(self._presented if presenting else side)
        has_nothing_to_present = self._mode.comparing or not self._is_explained
        has_side = self.shows_the_side and not (presenting and has_nothing_to_present)
        self._side_column.setVisible(has_side)
        self._place_the_warnings(at_the_side=self._has_warnings_at_the_side)
        share = PRESENTED_SIDE_SHARE if presenting else SIDE_SHARE
        if not has_side:
            share = 0
        if share != self._share:
            self._share = share
            self._share_the_width()
        self._show_the_lesson()

    def _place_the_warnings(self, at_the_side: bool) -> None:
        """An edit can bring warnings, so in the editor they stand where they move no picture."""
        holder = self._side_column if at_the_side else self._middle_column
        bar = self._warning_bar
        if bar.parentWidget() is not holder:
            is_hidden = bar.isHidden()
            cast(QVBoxLayout, holder.layout()).insertWidget(0, bar)
            bar.set_upright(at_the_side)
            bar.setHidden(is_hidden)

    def _show_the_lesson(self) -> None:
        presenter = self._presenter
        is_wanted = presenter.on and presenter.shows(PresentPanel.LESSON)
        self._lesson.setVisible(is_wanted and self._lesson_player.lesson is not None)
        if not self._lesson.isHidden():
            self.lesson_band.show_the_page(
                width=self.width(),
                most_height=round(MOST_FOR_THE_LESSON * self.height()),
                pixels=presented_pixels(self),
            )

    def _share_the_width(self) -> None:
        side = round(self._share * self.width())
        self._columns.setSizes([self.width() - self._columns.handleWidth() - side, side])

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._share_the_width()
        self._show_the_lesson()
