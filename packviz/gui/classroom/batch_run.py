"""Runs several settings on one instance, one after the other, so that each has the same clock."""

from collections import deque
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from packviz.common.errors import InputError
from packviz.gui.state.document_model import DocumentModel
from packviz.gui.state.solver import Solver
from packviz.methods.plugins.plugin import plugins_used_by
from packviz.solver.draft import Draft, draft_of
from packviz.solver.goal import Goal
from packviz.solver.instance import ProblemInstance
from packviz.solver.pinned_run import fresh_run
from packviz.solver.run import Run
from packviz.solver.settings import Settings


class BatchResult(NamedTuple):
    """What one run of a batch reached. `value` is None with no packing; `error` may say why."""

    settings: Settings
    title: str
    value: int | None
    bound: int
    found_after: float
    seconds: float
    again: Settings
    """The settings that give the same steps again, however long it takes to explain them."""
    error: str = ""
    freezes_pins: bool = False
    """Whether the algorithm could not pack around the pins, and left their whole bins alone."""
    found_in_iteration: int = 0

    @staticmethod
    def of(run: Run, error: str) -> "BatchResult":
        """The result of a run that has ended, with `error` if it failed."""
        again = run.settings
        value = None if error else run.value
        if run.infeasible and not error:
            error = f"no {run.problem.words.solution} exists"
        if run.algorithm.searches and again.time_limit:
            iterations = run.iterations if run.control.halt[0] else again.iterations
            again = replace(again, iterations=iterations, time_limit=4 * again.time_limit + 5)
        return BatchResult(
            settings=run.settings,
            title=run.algorithm.title,
            value=value,
            bound=run.bound,
            found_after=run.found_after,
            seconds=run.control.seconds,
            again=again,
            error=error,
            freezes_pins=bool(run.plan.pin_limit),
            found_in_iteration=run.found_in_iteration,
        )


def ranked(results: Iterable[BatchResult], goal: Goal) -> list[BatchResult]:
    """The results from the best value to the worst, and equal ones by when they were found."""
    return sorted(
        results, key=lambda each: (each.value is None, goal.rank(each.value or 0), each.found_after)
    )


class BatchRun(QObject):
    """A queue of runs with a solver of its own, which collects their results."""

    changed = Signal()

    def __init__(self, document_model: DocumentModel, parent: QObject) -> None:
        super().__init__(parent)
        self._document_model = document_model
        self.solver = Solver(self)
        self.results: list[BatchResult] = []
        self.total = 0
        self._waiting: deque[Run] = deque()
        self._error = ""
        self.solver.failed.connect(self._failed)
        self.solver.ended.connect(self._ended)

    @property
    def running(self) -> Run | None:
        return self.solver.run

    def start(
        self,
        instance: ProblemInstance,
        all_settings: Iterable[Settings],
        draft: Draft | None = None,
    ) -> None:
        """Starts a run for each of the settings. With a `draft`, every run holds its pins."""
        draft = draft or draft_of(instance)
        runs = [fresh_run(draft, settings, explain=False) for settings in all_settings]
        self.results = []
        self.total = len(runs)
        self._waiting = deque()
        for run in runs:
            try:
                self._document_model.reload_plugins(run.settings)
                self._waiting.append(fresh_run(draft, run.settings, explain=False))
            except InputError as error:  # One student's broken file must not hold up the rest.
                self.results.append(BatchResult.of(run, str(error)))
        self._start_the_next()

    def stop(self) -> None:
        """Drops the current run and those that wait. The results so far stay."""
        self._waiting.clear()
        self._start_the_next()

    def _failed(self, error: Exception) -> None:
        own = "" if isinstance(error, InputError) else f"{type(error).__name__}: "
        self._error = f"{own}{error}".partition("\n")[0]

    def _ended(self) -> None:
        if self.solver.run is not None:
            self.results.append(BatchResult.of(self.solver.run, self._error))
        self._start_the_next()

    def _start_the_next(self) -> None:
        self._error = ""
        if self.solver.run is not None:  # What a heuristic has left running must not slow the next.
            for plugin in plugins_used_by(self.solver.run.settings):
                plugin.worker_pool.close()
        if self._waiting:
            self.solver.start(self._waiting.popleft())
        else:
            self.solver.discard()
        self.changed.emit()
