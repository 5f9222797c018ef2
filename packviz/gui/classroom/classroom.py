"""The parts of the classroom together, and the dialogs that they open."""

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QDialog, QWidget

from packviz.common.errors import InputError
from packviz.gui.classroom.bookmark_dialog import BookmarkDialog, ask_for_note
from packviz.gui.classroom.bookmarks import Bookmarks
from packviz.gui.classroom.challenge import Challenge
from packviz.gui.classroom.lesson_player import LessonPlayer
from packviz.gui.classroom.marking.dialog import MarkingDialog
from packviz.gui.classroom.marking.opener import SubmissionOpener
from packviz.gui.classroom.own_heuristics import OwnHeuristics
from packviz.gui.classroom.presenter import Presenter
from packviz.gui.classroom.quiz import Quiz
from packviz.gui.classroom.ranking_dialog import RankingDialog
from packviz.gui.classroom.steer_dialog import SteerDialog
from packviz.gui.classroom.sweep_dialog import SweepDialog
from packviz.gui.classroom.worksheet_dialog import WorksheetDialog
from packviz.gui.common.theme import Theme
from packviz.gui.files import Files
from packviz.gui.state.window_state import WindowState
from packviz.methods.plugins.plugin import close_plugin_workers


class Classroom:
    """Owns the quiz, the game, the bookmarks, the presenter and the lesson player."""

    def __init__(
        self,
        state: WindowState,
        files: Files,
        theme: Theme,
        preferences: QSettings,
        window: QWidget,
    ) -> None:
        self._state = state
        self._files = files
        self._theme = theme
        self._window = window
        self.quiz = Quiz(state.playback, state)
        self.challenge = Challenge(
            state.document_model,
            state.playback,
            state.mode,
            state.messages,
            state.controller,
            state,
        )
        self.bookmarks = Bookmarks(state.document_model, state.playback, state.mode, state)
        self.presenter = Presenter(state.mode, preferences, window)
        self.lesson_player = LessonPlayer(state, files, self.quiz)
        self.own_heuristics = OwnHeuristics(state.document_model, state.messages, files)
        self.submission_opener = SubmissionOpener(
            state.document_model, state.controller, state.playback, files
        )
        state.controller.trace_player.changed.connect(self._follow_the_trace)
        state.mode.changed.connect(
            lambda: self.quiz.switch(self.quiz.on and not state.mode.comparing)
        )

    def _follow_the_trace(self) -> None:
        if self._state.controller.has_a_trace:
            self.quiz.switch(False)

    def page_by(self, by: int) -> None:
        """Goes on (`by` 1) or back (-1): by a page if a lesson is open, and else by a step."""
        if self.lesson_player.lesson:
            self.lesson_player.turn(by)
        elif by > 0:
            self._state.controller.forward()
        else:
            self._state.playback.go_by(-1)

    def predict(self) -> None:
        """Switches the quiz on or off. On, it makes sure that there are steps ahead."""
        if self._state.mode.comparing:
            raise InputError("Predict asks about one run, so it does not work in a comparison.")
        if self._state.controller.has_a_trace and not self.quiz.on:
            raise InputError("A trace has no questions, so Predict does not work on it.")
        self.quiz.switch(not self.quiz.on)
        if self.quiz.on:
            self._state.mode.set_editing(False)
            if self._state.controller.solver.run is None or self._state.controller.outdated:
                self._state.controller.run()
            elif not self._state.playback.history.has_next:
                self._state.playback.go_to(0)

    def ask_and_bookmark(self) -> None:
        self._state.playback.pause()
        old = self.bookmarks.current
        if (note := ask_for_note(self._window, old.note if old else "")) is not None:
            self.bookmarks.keep(note)

    def list_bookmarks(self) -> None:
        self._close(BookmarkDialog)
        BookmarkDialog(self.bookmarks, self._window).show()

    def steer(self, at_every_step: bool = False) -> None:
        """Asks for the move of the step in the picture, or for every move from there on."""
        state = self._state
        state.playback.show_preview(None)
        decision = state.steering.decision()
        if decision is None:
            raise InputError("The search makes no more moves here; go back to an earlier step.")
        self._close(SteerDialog)
        SteerDialog(
            state.steering,
            decision,
            at_every_step,
            state.playback,
            state.messages,
            self._theme,
            self._window,
        ).open()

    def run_all(self) -> None:
        """Opens the ranking of all algorithms, or brings back the one that was hidden."""
        state = self._state
        dialog = self._window.findChild(RankingDialog) or RankingDialog(
            state.document_model,
            state.playback,
            state.mode,
            state.messages,
            state.controller,
            self._window,
        )
        dialog.show()
        dialog.activateWindow()

    def sweep(self) -> None:
        """Opens the sweep's dialog. If the lesson's page names a sweep, that one is started."""
        self._close(SweepDialog)
        state = self._state
        dialog = SweepDialog(
            state.document_model, state.messages, self._files, self._theme, self._window
        )
        dialog.show()
        page = self.lesson_player.page
        if page is not None and page.sweep is not None:
            dialog.carry_out(page.sweep)

    def make_worksheets(self) -> None:
        self._close(WorksheetDialog)
        state = self._state
        WorksheetDialog(state.document_model, state.messages, self._files, self._window).open()

    def mark_submissions(self) -> None:
        """Opens the dialog for marking, or brings it back with its marks."""
        dialog = self._window.findChild(MarkingDialog)
        if dialog is None:
            dialog = MarkingDialog(self.submission_opener, self._files, self._window)
        dialog.show()
        dialog.activateWindow()

    def close(self) -> None:
        self.presenter.switch(False)
        for kind in (RankingDialog, SweepDialog, SteerDialog):
            self._close(kind)
        self._close(WorksheetDialog)
        close_plugin_workers()
        for dialog in self._window.findChildren(MarkingDialog):
            dialog.marking.close()
            dialog.reject()

    def _close(self, kind: type[QDialog]) -> None:
        for dialog in self._window.findChildren(kind):
            dialog.reject()
