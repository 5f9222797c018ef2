"""The one sentence that says what a step did and why."""

from collections.abc import Mapping

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QAction, QFontMetrics, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QWidget

from packviz.classroom.pairing import side_of
from packviz.drawing.lettering import font, size_to_wrap
from packviz.gui.common.buttons import RoundedButton
from packviz.gui.common.keys import key_names
from packviz.gui.common.layouts import fill, row
from packviz.gui.common.text import LEAST_PIXELS, label, presented_pixels, tooltip
from packviz.gui.state.playback import Playback
from packviz.gui.state.run_controller import RunController
from packviz.gui.state.solver import Phase
from packviz.solver.judge import objective
from packviz.solver.problem_registry import problem_of

USUAL_LINES = 3
"""The sentence has room for so many lines of small type, or for fewer of larger type."""
NARROW = 600
"""Below this width in pixels, it gets a line more."""


class Sentence(QWidget):
    """Shows a step's sentence at a fixed height, so that the picture stays put.

    A long one gets smaller type.
    """

    def __init__(
        self,
        playback: Playback,
        controller: RunController,
        commands: Mapping[str, QAction],
        side: int = 0,
    ) -> None:
        super().__init__()
        self._playback = playback
        self._controller = controller
        self._side = side
        self._is_presenting = False
        self.label = label(wrap=True)
        self.label.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.offer = RoundedButton(commands["offer"])
        self.improve = RoundedButton(commands["improve"])
        self.compare = RoundedButton(commands["compare-solutions"])
        self._for_a_solution = row(self.improve, self.compare)
        self._for_a_solution.hide()
        commands["improve"].enabledChanged.connect(self._refresh)
        parts = self.label, self.offer, self._for_a_solution
        fill(QHBoxLayout(self), *parts, stretch=self.label, spacing=10, margins=(14, 0))
        self._sizes = (LEAST_PIXELS, LEAST_PIXELS)
        """The least and the greatest size of the type."""
        self._state: object = None
        playback.shown.connect(self._follow_the_steps)
        for model in (playback, controller):
            model.changed.connect(self._follow_the_solver)

    def _follow_the_steps(self) -> None:
        if self._side == 0 or self.isVisible():  # The second run's sentence is mostly out of view.
            self._refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _follow_the_solver(self) -> None:
        offered = self._controller.offer is not None
        if (state := (self._controller.phase, offered, self._waiting_words())) != self._state:
            self._state = state
            self.offer.setVisible(offered)
            self._refresh()

    def _waiting_words(self) -> str:
        runs = (
            each.run for each in self._controller.router.solvers if each.phase is Phase.PREPARING
        )
        return next((run.preparation.waiting_words for run in runs if run), "")

    @property
    def _shows_a_given_solution(self) -> bool:
        """Whether the picture has a solution that no run has made, and that may be improved."""
        is_idle = self._controller.phase is Phase.IDLE
        return is_idle and not self._playback.history.steps and self.improve.isEnabled()

    @property
    def _shows_the_end_of_a_trace(self) -> bool:
        is_last = not self._playback.history.has_next and not self._playback.growing
        return self._controller.has_a_trace and is_last and self.improve.isEnabled()

    def _what_can_be_done(self) -> str:
        """What follows the sentence about a given solution."""
        instance, step = self._playback.instance, self._playback.step
        if step.best is None:
            return " “Improve this” mends it."
        if step.bound is None:
            return ""
        if objective(instance, step.best) == step.bound:
            return " That is optimal."
        return f" The {instance.goal.bound_name} is {instance.goal.show(step.bound)}."

    def _invitation(self) -> str:
        """What to do with a task that is not solved yet."""
        instance = self._playback.instance
        if problem_of(instance).words.is_a_job(instance):
            return " Press Solve for a plan, or Space to see the steps."
        return " Press Space to play."

    def _refresh(self) -> None:
        playback = self._playback
        step = side_of(playback.step, self._side)
        text = playback.worded(step, step.sentence)
        is_given = self._shows_a_given_solution
        self._for_a_solution.setVisible(is_given or self._shows_the_end_of_a_trace)
        if is_given:
            text += self._what_can_be_done()
        elif self._controller.phase is Phase.PREPARING:
            text = f"{text} {self._waiting_words()}. Then the steps begin."
        elif not playback.history.steps and self._controller.phase is not Phase.IDLE:
            text = f"The solver is working on the first step. {key_names('Shift+F5')} stops it."
        elif not playback.history.steps and self._controller.has_a_trace:
            text += " No step has come yet."
        elif not playback.history.steps and self._controller.refusal is None:
            is_task = problem_of(playback.instance).is_empty(playback.step.layout)
            text += self._invitation() if is_task else ""
        self.label.setText(text)
        buttons = self.offer, self._for_a_solution
        beside = sum(each.sizeHint().width() + 10 for each in buttons if not each.isHidden())
        room = QRectF(0, 0, self.width() - 32 - beside, self.height())
        least, most = self._sizes
        fitting = size_to_wrap(text, room, most)
        self.label.setFont(font(max(least, fitting)))
        is_cut_off = fitting < least
        self.label.setToolTip(tooltip(text) if is_cut_off else "")
        vertical = Qt.AlignmentFlag.AlignTop if is_cut_off else Qt.AlignmentFlag.AlignVCenter
        self.label.setAlignment(Qt.AlignmentFlag.AlignHCenter | vertical)

    def set_presenting(self, presenting: bool) -> None:
        self._is_presenting = presenting
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _fit(self) -> None:
        tall = self.window().height()
        least = presented_pixels(self) if self._is_presenting else LEAST_PIXELS
        most = max(least, tall // (32 if self._is_presenting else 39))
        self._sizes = least, most
        is_cramped = self._is_presenting or self.width() < NARROW
        lines = USUAL_LINES + 1 if is_cramped else USUAL_LINES
        small = lines * QFontMetrics(font(max(least, tall // 52))).lineSpacing()
        self.setFixedHeight(small + 8)
        self._refresh()
