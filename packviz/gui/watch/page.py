"""The middle of the window while watching: one run or two, and the ways through their steps."""

from collections.abc import Mapping

from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from packviz.classroom.pairing import Pair
from packviz.gui.classroom.classroom import Classroom
from packviz.gui.classroom.presenter import PresentPanel
from packviz.gui.classroom.quiz_bar import QuizBar
from packviz.gui.common.layouts import Divider, fill
from packviz.gui.common.text import LEAST_PIXELS, LEAST_PRESENTED_PIXELS
from packviz.gui.common.theme import Theme
from packviz.gui.state.step_history import StepHistory
from packviz.gui.state.window_state import WindowState
from packviz.gui.watch.canvas import Canvas
from packviz.gui.watch.stage import Stage, make_canvas
from packviz.gui.watch.time_axis import TimeAxis
from packviz.gui.watch.timeline import Timeline
from packviz.gui.watch.transport import Transport
from packviz.gui.watch.view_controls import ViewControls


class WatchPage(QWidget):
    """One `Stage` or two, above the playback's buttons and the timeline."""

    def __init__(
        self,
        state: WindowState,
        classroom: Classroom,
        canvas: Canvas,
        axis: TimeAxis,
        theme: Theme,
        commands: Mapping[str, QAction],
    ) -> None:
        super().__init__()
        self._classroom = classroom
        self._presenter = classroom.presenter
        self._playback = state.playback
        self._mode = state.mode
        self._history_with_evidence: StepHistory | None = None
        self.panes = (
            Stage(state, canvas, theme, commands, side=0),
            Stage(state, make_canvas(state, theme, side=1), theme, commands, side=1),
        )
        self.view_controls = ViewControls(state.viewpoint_model, state.playback, canvas, commands)
        self.panes[0].header.add_controls(self.view_controls)
        self.quiz_bar = QuizBar(classroom.quiz, commands)
        self.timeline = Timeline(axis, theme, classroom.bookmarks)
        self.transport = Transport(state.playback, state.mode, self.timeline, commands)
        self._divider = Divider()
        self.stages = QWidget()
        both = QHBoxLayout(self.stages)
        fill(both, self.panes[0], self._divider, self.panes[1])
        for pane in self.panes:
            both.setStretchFactor(pane, 1)
            pane.evidence.changed.connect(self._show_the_evidence)
        fill(QVBoxLayout(self), self.stages, self.quiz_bar, self.transport, stretch=self.stages)
        canvas.clicked.connect(lambda point: classroom.quiz.answer_at(canvas.picture, point))
        for changed in (self._playback.shown, state.document_model.changed):
            changed.connect(self._show_the_titles)
        for changed in (self._mode.changed, self._presenter.changed, self._presenter.chosen):
            changed.connect(self._arrange)
        classroom.quiz.changed.connect(lambda: self.transport.hide_the_future(classroom.quiz.on))
        self._arrange()

    def _arrange(self) -> None:
        """Shows the parts that belong to the mode, and in a presentation those that are chosen."""
        comparing = self._mode.comparing
        presenting = self._presenter.on
        for part in (self._divider, self.panes[1]):
            part.setVisible(comparing)
        self.view_controls.setVisible(not presenting)
        self.transport.setVisible(not presenting or self._presenter.shows(PresentPanel.TIMELINE))
        self.transport.set_presenting(presenting)
        self.quiz_bar.set_presenting(presenting)
        for pane in self.panes:
            pane.show_settings(comparing and not presenting)
            pane.set_presenting(presenting)
            pane.evidence.set_parts(self._presenter.parts)
        self._show_the_titles()
        self._show_the_evidence()

    def _show_the_evidence(self) -> None:
        """Makes room for the evidence of two runs. Once there, it stays, so no picture jumps."""
        history = self._playback.run_history
        if any(pane.evidence.has_evidence for pane in self.panes):
            self._history_with_evidence = history
        is_wanted = not self._presenter.on or self._presenter.shows(PresentPanel.EXPLANATION)
        has_some = self._history_with_evidence is history and bool(self._presenter.parts)
        for pane in self.panes:
            pane.evidence.setVisible(self._mode.comparing and is_wanted and has_some)

    def _show_the_titles(self) -> None:
        """Shows a bookmark's note, or the names of two runs."""
        story = self._playback.step.story
        bookmarks = self._classroom.bookmarks
        bookmark = bookmarks.current
        note = bookmark.note if bookmark else ""
        titles = story.titles if isinstance(story, Pair) else (note, "")
        width = self.width() / 2 if self._mode.comparing else self.width()
        presenting = self._presenter.on
        least = LEAST_PRESENTED_PIXELS if presenting else LEAST_PIXELS
        pixels = max(least, self.window().height() // (32 if presenting else 44))
        for pane, title in zip(self.panes, titles, strict=True):
            pane.set_title(title, pixels, least, width)
            if presenting:  # The room stays between bookmarks, so that the picture does too.
                pane.title.setVisible(bool(title or bookmarks.all))
            else:
                pane.title.setVisible(bool(title) and not self._mode.comparing)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._show_the_titles()
