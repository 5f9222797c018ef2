"""Gives the playback the steps of a trace, and surveys them while the window is idle."""

import time
from dataclasses import replace

from PySide6.QtCore import QObject, QTimer, Signal

from packviz.formats.traces.trace import Trace
from packviz.gui.state.messages import Messages
from packviz.gui.state.playback import Playback
from packviz.gui.state.step_feeder import StepFeeder
from packviz.gui.state.trace_history import TraceHistory
from packviz.solver.document import Document
from packviz.solver.draft import Draft, draft_as_given, draft_of
from packviz.solver.instance import ProblemInstance
from packviz.solver.judge import looks_the_same
from packviz.solver.problem_registry import problem_of

SLICE_SECONDS = 0.01
"""The survey works so long at a time. A thread would take Python's lock from every repaint."""
FIRST_SLICE_SECONDS = 0.05
"""That is enough for a short trace, whose first picture then has the whole timeline."""
NEWS_SECONDS = 0.25
"""The timeline, the chart and the status follow the survey no more often than this."""
WAITING_MILLISECONDS = 50


class TracePlayer(QObject):
    """Owns the trace that is open, if there is one."""

    changed = Signal()
    """A trace has been opened or closed, or more of it is known."""

    def __init__(self, playback: Playback, messages: Messages, parent: QObject) -> None:
        super().__init__(parent)
        self._playback = playback
        self._messages = messages
        self._history: TraceHistory | None = None
        self._feeder: StepFeeder | None = None
        self._next_news = 0.0
        self._failure = ""
        self._errors_told = 0
        self._draft: tuple[int, ProblemInstance, Draft | None] | None = None
        self._timer = QTimer(self)
        self._timer.timeout.connect(lambda: self._work(SLICE_SECONDS))

    @property
    def trace(self) -> Trace | None:
        return None if self._history is None else self._history.trace

    def open(self, trace: Trace, feeder: StepFeeder | None = None) -> None:
        """Shows a trace from its first step. A `feeder` brings its lines, if they are to come."""
        self.close()
        self._history = TraceHistory(trace)
        self._feeder = feeder
        self._failure = ""
        self._errors_told = 0
        self._next_news = 0.0
        trace.is_complete = feeder is None
        self._playback.show_history(trace.instance, self._history)
        if feeder is not None:
            self._playback.set_growing(True)
            feeder.start()
        self._timer.start(0)
        self._work(FIRST_SLICE_SECONDS)

    def close(self) -> None:
        """Forgets the trace. The caller gives the playback something else to show."""
        if self._history is None:
            return
        self._timer.stop()
        if self._feeder is not None:
            self._feeder.stop()
        self._history = self._feeder = self._draft = None
        self.changed.emit()

    def draft_at(self, position: int | None, instance: ProblemInstance) -> Draft | None:
        """A step's solution with all its faults, as a draft of `instance` if it fits that."""
        if self.trace is None or position is None:
            return None
        if self._draft is None or self._draft[0] != position or self._draft[1] is not instance:
            self._draft = position, instance, _draft_of_a_step(self.trace, position, instance)
        return self._draft[2]

    def _work(self, seconds: float) -> None:
        """Takes the lines that have come, and surveys for a while."""
        assert self._history is not None
        trace = self._history.trace
        if self._feeder is not None:
            self._take_new_lines(self._feeder, self._history)
        until = time.perf_counter() + seconds
        while not trace.is_surveyed and time.perf_counter() < until:
            trace.survey_next()
        if trace.is_surveyed and trace.is_complete:
            self._timer.stop()
            self._tell_the_news(self._history)
            return
        self._timer.setInterval(WAITING_MILLISECONDS if trace.is_surveyed else 0)
        has_news = len(self._history.charted) < trace.surveyed or not self._next_news
        if has_news and time.perf_counter() >= self._next_news:
            self._tell_the_news(self._history)

    def _take_new_lines(self, feeder: StepFeeder, history: TraceHistory) -> None:
        feeder.stay_ahead_of(min(history.position, history.trace.surveyed))
        has_ended = not feeder.is_alive()  # Asked first, so that no line can come after the last.
        was_empty = not history.steps
        if feeder.steps.publish():
            self._playback.announce_new_steps(was_empty)
        if has_ended:
            self._feeder = None
            history.trace.is_complete = True
            self._playback.set_growing(False)
            if feeder.failure:
                self._failure = feeder.failure
                self._tell_what_is_lost(history.trace)

    def _tell_the_news(self, history: TraceHistory) -> None:
        trace = history.trace
        self._next_news = time.perf_counter() + NEWS_SECONDS
        has_reached_the_picture = len(history.charted) <= history.position < trace.surveyed
        history.take_in_the_survey()
        if has_reached_the_picture and self._playback.history is history:
            self._playback.shown.emit()  # The step now has its best and its bound.
        self._playback.changed.emit()
        self.changed.emit()
        is_first = not self._errors_told
        if trace.error_count > self._errors_told and (is_first or not self._timer.isActive()):
            self._errors_told = trace.error_count
            self._tell_what_is_lost(trace)

    def _tell_what_is_lost(self, trace: Trace) -> None:
        """Tells of a failure and of bad steps in one message, so that neither hides the other."""
        lines = [self._failure] if self._failure else []
        if trace.error_count:
            lines += ["Some steps are lost:", *trace.error_lines()]
        self._messages.show_error("\n".join(lines))


def _draft_of_a_step(trace: Trace, position: int, instance: ProblemInstance) -> Draft | None:
    entry = trace.entry(position)
    layout = problem_of(entry.instance).tidied(entry.layout)
    own = replace(entry.instance, name=instance.name)
    is_ours = entry.own_step is not None  # It may have items in a strip, which are not missing.
    draft = draft_of(own, layout) if is_ours else draft_as_given(Document(own, layout=layout))
    if looks_the_same(own, instance):
        return draft
    return draft.with_instance(instance) if draft.fits(instance) else None
