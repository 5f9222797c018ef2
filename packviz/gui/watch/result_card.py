"""The totals of a finished job, and what can be done with it."""

from collections.abc import Mapping

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QVBoxLayout, QWidget

from packviz.common.words import capital
from packviz.drawing.lettering import font
from packviz.gui.common.buttons import RoundedButton, shown_while_enabled
from packviz.gui.common.layouts import fill, row, with_paper_background
from packviz.gui.common.text import label
from packviz.gui.state.playback import Playback
from packviz.solver.judge import objective
from packviz.solver.problem_registry import problem_of
from packviz.solver.step import Outcome

TOTAL_PIXELS = 18


class ResultCard(QWidget):
    """Shows a result's totals over Print and Export. `refresh` hides it at any other step."""

    def __init__(self, playback: Playback, commands: Mapping[str, QAction]) -> None:
        super().__init__()
        self._playback = playback
        self.total = label(wrap=True)
        self.total.setFont(font(TOTAL_PIXELS, bold=True))
        self.details = label(wrap=True)
        self.buttons = {name: RoundedButton(commands[name]) for name in ("report", "export")}
        commands["report"].setIconText("Print…")
        commands["export"].setIconText("Export…")
        self.steps = RoundedButton()
        self.steps.setText("Play the steps")
        self.steps.clicked.connect(commands["play"].trigger)
        shown_while_enabled(self.steps, commands["first"])
        buttons = row(*self.buttons.values(), self.steps, None)
        parts = self.total, self.details, buttons
        fill(QVBoxLayout(with_paper_background(self)), *parts, spacing=8, margins=(10, 10))
        self.hide()

    def _is_at_a_result(self) -> bool:
        """Whether the picture has a run's last step with its best solution, or a saved solution."""
        playback = self._playback
        step = playback.step
        if step.best is None or playback.is_inside or playback.preview or playback.growing:
            return False
        history = playback.history
        is_last = step.outcome is Outcome.FINISHED and not history.has_next
        return (is_last or not history.steps) and bool(step.layout == step.best)

    def refresh(self) -> None:
        self.setVisible(self._is_at_a_result())
        if self.isHidden():
            return
        instance = self._playback.slide.instance
        step = self._playback.step
        words = problem_of(instance).words
        result = words.as_a_result(instance, words.result(instance, step.best))
        self.total.setText(capital(result))
        totals = ", ".join(filter(None, [words.size(instance), words.remark(instance, step.best)]))
        sentences = f"{capital(totals)}.", self._verdict(), words.by_products(instance, step.best)
        self.details.setText(" ".join(filter(None, sentences)))

    def _verdict(self) -> str:
        instance = self._playback.slide.instance
        step = self._playback.step
        if step.bound is None:
            return ""
        if objective(instance, step.best) == step.bound:
            return "This is optimal."
        return f"It is not proved optimal: {instance.goal.bound_words(step.bound)}."
