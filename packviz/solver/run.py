"""One run of an algorithm: checked input, a clock, and a checked result."""

import time
from collections.abc import Iterator, Sequence
from dataclasses import replace

from packviz.packing.draft import Draft
from packviz.packing.errors import InputError, SolverError
from packviz.packing.instance import Instance
from packviz.packing.judge import check, is_whole, objective, worth
from packviz.packing.layout import Bin, Layout
from packviz.packing.problem import problem_of
from packviz.packing.settings import Settings
from packviz.packing.solution import Solution
from packviz.solver.algorithm import Job
from packviz.solver.compiling.preparation import Preparation
from packviz.solver.control import Control
from packviz.solver.kerf_adjusted import kerf_adjusted, to_adjusted, to_real
from packviz.solver.real_sizes import in_real_sizes
from packviz.solver.registry import find_algorithm, problem_for
from packviz.solver.restart import Restart
from packviz.solver.step import FixedStory, Milestone, Outcome, Step, StepError

MOST_THREADS = 256
MANY_PIECES = 10_000


def completed(settings: Settings, instance: Instance) -> Settings:
    """The settings with the algorithm that `auto` stands for, and every parameter checked."""
    algorithm = find_algorithm(
        settings.algorithm, problem_of(instance), settings.parameters, instance
    )
    values = algorithm.values(settings.parameters)
    return replace(settings, algorithm=algorithm.name, parameters=values)


def refusal(instance: Instance, settings: Settings) -> str | None:
    """Why these completed settings cannot serve the instance, or None if they can."""
    algorithm = find_algorithm(settings.algorithm, problem_of(instance))
    if reason := algorithm.refusal(instance) or algorithm.conflict(settings.parameters):
        return f"{algorithm.title} cannot be used: {reason}"
    for parameter in algorithm.parameters():
        for choice in parameter.choices:
            chosen = choice.value == settings.parameters[parameter.key]
            if chosen and (reason := choice.refusal(instance)):
                return f"{choice.label} cannot be used: {reason}"
    return None


def bounds_of(instance: Instance) -> dict[str, int]:
    """The bounds on the optimum, by name, with the kerf and the trim counted."""
    return problem_for(instance).bounds(kerf_adjusted(instance))


def bound_of(instance: Instance) -> int:
    """The tightest of the bounds on the optimum."""
    return instance.goal.tightest(bounds_of(instance).values())


class Run:
    """One run of an algorithm on an instance. Iterating over it solves, and gives the steps.

    Another thread may read its state and use `control`. Without `explain`, steps may be left out.
    """

    def __init__(
        self,
        instance: Instance,
        settings: Settings,
        explain: bool = True,
        draft: Draft | None = None,
        threads: int = 1,
        afresh: bool = False,
    ) -> None:
        """With a `draft`, the run goes on from that layout and leaves pinned pieces in place.

        With `afresh` it keeps only the draft's pins, so that the result is the algorithm's own.
        """
        if not 1 <= threads <= MOST_THREADS:
            raise InputError(f"threads must be from 1 to {MOST_THREADS}, not {threads}")
        self.instance = instance
        self.threads = threads
        self.settings = completed(settings, instance)
        self.algorithm = find_algorithm(self.settings.algorithm, problem_of(instance))
        instance.refuse_misfits()
        if reason := refusal(instance, self.settings):
            raise InputError(reason)
        self.preparation = Preparation(
            needed=self.algorithm.kernels(instance, self.settings.parameters),
            optional=self.algorithm.optional_kernels(instance, self.settings.parameters),
            pieces=len(instance.pieces),
        )
        self.control = Control(settings.time_limit)
        self.explain = explain
        self.draft = draft
        self.restart: Restart | None = None
        if draft and draft.layout.used_bins:
            self.restart = Restart(draft, self.algorithm, afresh=afresh)
        self.best: Layout | None = None
        self.bound = 0
        self.infeasible = False
        self.iterations = 0
        self.found_after = 0.0
        """The seconds until there was a packing as good as the best."""

    @property
    def value(self) -> int | None:
        """The objective value of the best packing, if there is one."""
        best = self.best  # Read once, since the solver's thread may replace it.
        return None if best is None else objective(self.instance, best)

    @property
    def uncompiled_note(self) -> str:
        """A note for the user if time ran out after some was spent uncompiled; else empty."""
        seconds = self.preparation.uncompiled_seconds
        control = self.control
        is_out_of_time = control.halt[0] and not control.stopped_by_user
        if not seconds or not is_out_of_time or self.value == self.bound:
            return ""
        return (
            f"The solver was still being compiled for {seconds:.1f} s of the"
            f" {control.time_limit:g} s, and was far slower."
            " Solving again in a minute may do better."
        )

    def __iter__(self) -> Iterator[Step]:
        self.preparation.start()
        if self.preparation.has_to_wait:
            self._pack_quickly()
            self.preparation.wait(self.control)
            if self.control.stopped_by_user:
                yield from self._stopped_while_waiting()
                return
        self.algorithm.prepare()
        yield from self._on_the_clock()

    def _pack_quickly(self) -> None:
        """Finds a packing to show while the kernels compile.

        It is no step, so the steps are the same on a first start as on any other.
        """
        self.bound = bound_of(self.instance)
        task = kerf_adjusted(self.instance)
        if self.restart is None and (layout := problem_for(task).quick_packing(task)):
            self._accept(to_real(task, layout))
        elif self.draft and self.draft.is_a_packing:
            self._accept(self.draft.layout)

    def _stopped_while_waiting(self) -> Iterator[Step]:
        if self.best is not None:
            story = FixedStory(
                "Stopped before the solver was compiled, so the first packing stays, with"
                f" {worth(self.instance, self.best)}."
            )
            step = Step(self.best, "done", Outcome.FINISHED, story, milestones=Milestone.NEW_BEST)
            yield replace(step, best=self.best, bound=self.bound)

    def _on_the_clock(self) -> Iterator[Step]:
        """Runs the algorithm under the time limit, and checks each new best packing."""
        with self.control:
            self.bound = bound_of(self.instance)
            # A first guess, until one is checked. With many pieces the bounds take about as long
            # as a check, and the time may run out before there is any packing.
            many = min(1, len(self.instance.pieces) / MANY_PIECES)
            self.control.keep_back(self.control.seconds * (1 + many * self.algorithm.ending_costs))
            for step in self._steps():
                if step.best is not None and step.best is not self.best:
                    self._accept(step.best)
                self.iterations = step.iteration
                self.bound = self.instance.goal.tightest([self.bound, step.bound])
                self.infeasible |= step.infeasible
                self.preparation.note_the_time(self.control)
                yield step

    def _steps(self) -> Iterator[Step]:
        if self.restart:
            steps = self.restart.steps(self._solve, self.control, self.bound)
        else:
            steps = self._solve()
        step = None
        for step in steps:
            yield step
        pins = self.draft.pins if self.draft else ()
        if step and (touch := self.algorithm.last_touch(self.instance, step, pins)):
            yield touch

    def _solve(self, start: Layout | None = None, held: Sequence[Bin] = ()) -> Iterator[Step]:
        """Solves for all pieces, or just those of `start` while the others are `held` in bins."""
        task = kerf_adjusted(self.instance, start, held)
        bound = self.bound
        if start is not None:
            bound = task.goal.tightest(problem_for(task).bounds(task).values())
            start = to_adjusted(task, start) if is_whole(task, start) else None
        pins = self.draft.pins if self.draft and self.algorithm.holds_pins else ()
        job = Job(
            task,
            self.settings,
            bound,
            self.control,
            explain=self.explain,
            start=start,
            pins=pins,
            threads=self.threads,
        )
        return in_real_sizes(task, self._with_error_step(self.algorithm.steps(job)))

    def _with_error_step(self, steps: Iterator[Step]) -> Iterator[Step]:
        """Passes the steps on. If a user's algorithm fails, the step that shows that follows."""
        last = None
        try:
            for last in steps:
                yield last
        except StepError as error:
            if error.step is not None:
                number, best = (last.number + 1, last.best) if last else (0, None)
                yield replace(error.step, number=number, best=best, iteration=self.iterations)
            raise

    def _accept(self, layout: Layout) -> None:
        """Checks a packing and makes it the best. Raises `SolverError` if it is not valid."""
        if self.instance.goal.beats(objective(self.instance, layout), self.value):
            self.found_after = self.control.seconds
        began = time.thread_time()
        if faults := check(self.instance, layout):
            raise SolverError(f"{self.algorithm.name} gave an invalid packing: {faults[0].message}")
        self.control.keep_back(self.algorithm.ending_costs * (time.thread_time() - began))
        self.best = layout

    def tidied(self, layout: Layout) -> Layout:
        """A layout with its bins as 1, 2, 3 ..., and pinned ones back where the user had them."""
        return (self.restart.in_order(layout) if self.restart else layout).renumbered()

    def solution(self) -> Solution:
        """The best packing so far, with the run's settings and figures."""
        layout = Layout((), self.instance.pieces) if self.best is None else self.tidied(self.best)
        return Solution(
            self.instance,
            self.settings,
            layout,
            self.bound,
            self.iterations,
            self.control.seconds,
            self.infeasible,
        )
