"""Goes through a lesson: sets up what a page asks for, and waits for its step."""

from itertools import pairwise
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from packviz.classroom.lesson import Lesson, Page, shipped_lessons
from packviz.classroom.lesson_reader import read_lesson
from packviz.drawing.viewpoint import Mode
from packviz.gui.classroom.quiz import Quiz
from packviz.gui.files import Files
from packviz.gui.state.window_state import WindowState
from packviz.solver.document import Document
from packviz.solver.run import Run


class LessonPlayer(QObject):
    """Holds the open lesson and its page, and sets the window up as the page says."""

    changed = Signal()

    def __init__(self, state: WindowState, files: Files, quiz: Quiz) -> None:
        super().__init__(state)
        self._document_model = state.document_model
        self._playback = state.playback
        self._mode = state.mode
        self._messages = state.messages
        self._viewpoint_model = state.viewpoint_model
        self._controller = state.controller
        self._files = files
        self._quiz = quiz
        self.lesson: Lesson | None = None
        self.index = 0
        self._following = dict(pairwise(shipped_lessons()))
        self._left_at: dict[Path, int] = {}
        self._run: Run | None = None
        self._is_waiting = self._is_setting_up = False
        self._document_model.opened.connect(self._opened)
        self._playback.changed.connect(self._look_for_the_step)
        files.lesson_chosen.connect(lambda path: self._messages.attempt(lambda: self.open(path)))

    @property
    def page(self) -> Page | None:
        return self.lesson.pages[self.index] if self.lesson else None

    @property
    def next_lesson(self) -> Path | None:
        """The lesson to go on with, while the last page of a shipped lesson is open."""
        if self.lesson is None or self.has_page(1):
            return None
        return self._following.get(self.lesson.path)

    @property
    def previous_lesson(self) -> Path | None:
        """The lesson to go back to, while the first page of a shipped lesson is open."""
        if self.lesson is None or self.has_page(-1):
            return None
        earlier = (path for path, later in self._following.items() if later == self.lesson.path)
        return next(earlier, None)

    def has_page(self, by: int) -> bool:
        """Whether there is a page `by` pages after the current one."""
        return self.lesson is not None and 0 <= self.index + by < len(self.lesson.pages)

    def open(self, path: Path) -> None:
        """Opens a lesson at the page where it was left, unless that was its last."""
        lesson = read_lesson(path)
        index = self._left_at.get(path, 0)
        if self._show(lesson, index if index < len(lesson.pages) - 1 else 0):
            self._files.remember(path)

    def turn(self, by: int) -> None:
        """Turns `by` pages. With 0, it sets the current page up again.

        After a shipped lesson's last page comes the first page of the next lesson, and back again.
        """
        if self.lesson is not None and self.has_page(by):
            self._show(self.lesson, self.index + by)
        elif by > 0 and (path := self.next_lesson) and self._show(read_lesson(path), 0):
            self._files.remember(path)
        elif by < 0 and (path := self.previous_lesson):
            lesson = read_lesson(path)
            self._show(lesson, len(lesson.pages) - 1)

    def close(self) -> None:
        if self.lesson is not None:
            self.lesson = None
            self._is_waiting = False
            self._quiz.switch(False)
            self.changed.emit()

    def _opened(self) -> None:
        if not self._is_setting_up:
            self.close()

    def _show(self, lesson: Lesson, index: int) -> bool:
        """Goes to a page, and returns False if the user keeps unsaved work instead."""
        page = lesson.pages[index]
        # A run would hold the user's pins, and then not have the steps that the page tells of.
        is_unchanged = (
            self._document_model.instance == page.instance and not self._document_model.draft.pins
        )
        is_open = self.lesson is not None and is_unchanged
        if not is_open and not self._files.may_leave():
            return False
        self._is_waiting = False
        self._is_setting_up = True
        try:
            self._set_up(page, is_open)
        finally:
            self._is_setting_up = False
        self.lesson = lesson
        self.index = index
        self._left_at[lesson.path] = index
        self._run = self._controller.solver.run
        self._is_waiting = page.step is not None
        self._quiz.switch(page.predict)
        self.changed.emit()
        self._look_for_the_step()
        return True

    def _set_up(self, page: Page, is_open: bool) -> None:
        """Opens a page's instance and starts its runs, unless they are there already."""
        run = self._controller.solver.run
        comparison = self._controller.comparison.settings if self._mode.comparing else None
        is_whole = run is not None and run is self._run and not run.control.stopped_by_user
        is_current = (
            is_whole
            and not self._controller.outdated
            and (self._document_model.settings, comparison) == (page.settings, page.against)
        )
        if is_open and is_current and page.step is not None:
            self._mode.set_editing(False)
            self._playback.leave_the_inner_runs()
        else:
            self._controller.clear()
            if is_open:  # Then bookmarks stay, and no one has to be asked.
                self._document_model.set_settings(page.settings, remember=False)
            else:
                self._document_model.open_document(Document(page.instance, page.settings))
            if page.against:
                self._controller.compare(page.against)
            elif page.step is not None:
                self._controller.run()
        self._viewpoint_model.start_afresh()
        self._viewpoint_model.set(mode=Mode(page.view))

    def _look_for_the_step(self) -> None:
        """Goes to the page's step as soon as the run has made it."""
        playback = self._playback
        page = self.page
        if not self._is_waiting or page is None:
            return
        place = page.place_among(playback.run_history.steps, ended=not playback.growing)
        if place is None and playback.growing and self._controller.solver.run is self._run:
            return
        self._is_waiting = False
        if self._controller.solver.run is not self._run:
            return
        playback.go_to(playback.history.last if place is None else place)
        if place is None:
            self._messages.show_error(
                f"This page is about step '{page.step}', which the run lacks."
            )
        elif page.predict:
            playback.go_by(1)
