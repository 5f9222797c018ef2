"""Run, pause and stop, and a line on what the solver is doing."""

from collections.abc import Iterator, Mapping

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QSizePolicy, QVBoxLayout, QWidget

from packviz.common.words import count
from packviz.gui.common.layouts import button, fill, row
from packviz.gui.common.text import WARNING, label
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.mode_model import ModeModel
from packviz.gui.state.run_controller import RunController
from packviz.gui.state.solver import Phase, Solver
from packviz.solver.instance import ProblemInstance
from packviz.solver.judge import is_the_same_task

OUTDATED = "The steps shown are from {}. Run or Play starts afresh."


class RunBox(QWidget):
    """The solver's buttons and status, and a warning if its steps are outdated."""

    def __init__(
        self,
        document_model: DocumentModel,
        mode: ModeModel,
        controller: RunController,
        commands: Mapping[str, QAction],
    ) -> None:
        super().__init__()
        self._document_model = document_model
        self._mode = mode
        self._controller = controller
        self.buttons = {name: button(commands[name]) for name in ("run", "hold", "stop")}
        for each in self.buttons.values():
            each.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.status = label(wrap=True)
        self.status.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.status.setMinimumHeight(2 * self.fontMetrics().lineSpacing() + 2)
        self.warning = label(ink=WARNING, wrap=True)
        buttons = row(*self.buttons.values(), spacing=4)
        self.best = button(commands["best-packing"])
        self.best.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        fill(QVBoxLayout(self), self.warning, buttons, self.best, self.status, spacing=4)
        for model in (document_model, mode, controller):
            model.changed.connect(self._refresh)

    def _refresh(self) -> None:
        refusal = self._controller.refusal
        has_changed = self._controller.has_other_task
        other = "before your changes" if has_changed else "other settings"
        self.warning.setText(f"{refusal}." if refusal else OUTDATED.format(other))
        self.warning.setVisible(
            refusal is not None or (self._controller.outdated and not self._mode.editing)
        )
        state = state_of(self._controller.solver, self._document_model.instance)
        self.status.setText(" ".join([state, *self._remarks()]))

    def _remarks(self) -> Iterator[str]:
        """The sentences that follow the status, such as on the user's own packing and pins."""
        run = self._controller.solver.run
        own = self._document_model.draft
        if (
            run is not None
            and self._controller.phase is Phase.IDLE
            and not self._controller.has_other_instance
        ):
            if run.uncompiled_note:
                yield run.uncompiled_note
            goal = own.instance.goal
            if not own.is_empty and goal.beats(own.value, run.value) and own.is_solved:
                yield f"Yours has {goal.amount(own.value)}."
        if own.pins:
            yield f"A run keeps your {count(len(own.pins), 'pin')}."


def state_of(solver: Solver, instance: ProblemInstance) -> str:
    """A solver's status in words. It has no figures unless the run is of `instance`."""
    run = solver.run
    phase = solver.phase
    if run is None:
        return "Not solved yet."
    if not is_the_same_task(run.instance, instance):
        if phase is Phase.IDLE:
            return "Not solved since your changes."
        return "The run that is going on is from before your changes."
    if phase is Phase.PREPARING:
        return f"{run.preparation.waiting_words}."
    ended = "Stopped after" if run.control.stopped_by_user else "Finished in"
    word = {Phase.SOLVING: "Solving for", Phase.PAUSED: "Paused after"}.get(phase, ended)
    seconds = run.control.seconds
    clock = f"{word} {seconds:.1f} s" if seconds >= 0.1 else f"{word} {1000 * seconds:.0f} ms"
    goal = run.instance.goal
    words = run.problem.words
    if run.infeasible:
        return f"{clock}.\nNo {words.solution} exists: {words.why_infeasible(run.instance)}."
    if (value := run.value) is None:
        return f"{clock}, with no {words.solution} {'found' if phase is Phase.IDLE else 'yet'}."
    verdict = goal.verdict(value, run.bound)
    rounds = f", {count(run.iterations, run.algorithm.counts)}" if run.algorithm.searches else ""
    return f"{clock}{rounds}.\nBest: {goal.amount(value)}, {verdict}."
