"""A line on what the solver is doing, or on what it has found."""

from collections.abc import Iterator

from PySide6.QtCore import Qt

from packviz.classroom.pairing import LETTERS
from packviz.common.words import count
from packviz.formats.traces.trace import Trace
from packviz.gui.common.elided_label import ElidedLabel
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.mode_model import ModeModel
from packviz.gui.state.run_controller import RunController
from packviz.gui.state.solver import Phase
from packviz.solver.instance import ProblemInstance
from packviz.solver.judge import is_the_same_task
from packviz.solver.problem_registry import problem_of
from packviz.solver.run import Run


class SolverStatus(ElidedLabel):
    """The status of the run, or of both runs of a comparison."""

    def __init__(
        self, document_model: DocumentModel, mode: ModeModel, controller: RunController
    ) -> None:
        super().__init__()
        self._document_model = document_model
        self._mode = mode
        self._controller = controller
        self.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        for model in (document_model, mode, controller):
            model.changed.connect(self._refresh)

    def _refresh(self) -> None:
        first, second = (
            self._state_of(solver.run, solver.phase) for solver in self._controller.router.solvers
        )
        if (trace := self._controller.trace_player.trace) is not None:
            self.show_text(state_of_trace(trace))
        elif self._mode.comparing:
            self.show_text(f"{LETTERS[0]}: {first} {LETTERS[1]}: {second}")
        else:
            self.show_text(" ".join([first, *self._remarks()]))

    def _state_of(self, run: Run | None, phase: Phase) -> str:
        own = self._document_model.draft
        if run is not None:
            return state_of(run, phase, own.instance)
        noun = self._document_model.problem.words.solution
        if not own.is_empty and own.faults:
            return f"Your own or saved {noun} is not valid."
        if own.is_empty or not own.is_solved:
            return "Not solved yet."
        return f"Your own or saved {noun}."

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


def state_of_trace(trace: Trace) -> str:
    """A trace's status in words: how much of it is checked, and its best solution."""
    words = f"A trace of {count(len(trace), 'step')}{'' if trace.is_complete else ' so far'}"
    if not trace.is_surveyed:
        words += f", {100 * trace.surveyed // len(trace)}% checked"
    if trace.error_count:
        words += f", {trace.error_count:,} lost"
    if trace.best_value is None:
        yet = "" if trace.is_surveyed and trace.is_complete else " yet"
        return f"{words}. No {problem_of(trace.instance).words.solution} is whole and valid{yet}."
    goal = trace.instance.goal
    return f"{words}. Best: {goal.amount(round(trace.best_value * goal.scale))}."


def state_of(run: Run, phase: Phase, instance: ProblemInstance) -> str:
    """A run's status in words. It has no figures unless the run is of `instance`."""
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
        return f"{clock}. No {words.solution} exists: {words.why_infeasible(run.instance)}."
    if (value := run.value) is None:
        return f"{clock}, with no {words.solution} {'found' if phase is Phase.IDLE else 'yet'}."
    verdict = goal.verdict(value, run.bound)
    rounds = f", {count(run.iterations, run.algorithm.counts)}" if run.algorithm.searches else ""
    best = words.as_a_result(run.instance, goal.amount(value))
    return f"{clock}{rounds}. Best: {best}, {verdict}."
