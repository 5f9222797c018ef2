"""One run of an algorithm: checked input, a clock, and a checked result."""

import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from packviz.common.errors import InputError, SolverError
from packviz.solver.compiling.preparation import Preparation
from packviz.solver.control import Control
from packviz.solver.draft import Draft
from packviz.solver.instance import ProblemInstance
from packviz.solver.job import Job
from packviz.solver.judge import check, objective, worth
from packviz.solver.problem_registry import problem_of
from packviz.solver.registry import find_algorithm
from packviz.solver.settings import Settings
from packviz.solver.solution import Solution
from packviz.solver.static_steps import captioned
from packviz.solver.steering import Intervention
from packviz.solver.step import Milestone, Outcome, Step

MOST_THREADS = 256
LARGE_SIZE = 10_000
"""From this size of instance on, the bounds take about as long as a check."""


def completed(settings: Settings, instance: ProblemInstance) -> Settings:
    """The settings with the algorithm that `auto` stands for, and every parameter checked."""
    algorithm = find_algorithm(
        settings.algorithm, problem_of(instance), settings.parameters, instance
    )
    values = algorithm.values(settings.parameters)
    return replace(settings, algorithm=algorithm.name, parameters=values)


def refusal(instance: ProblemInstance, settings: Settings) -> str | None:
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


def bounds_of(instance: ProblemInstance) -> dict[str, int]:
    """The bounds on the optimum, by name."""
    return problem_of(instance).bounds(instance)


def bound_of(instance: ProblemInstance) -> int:
    """The tightest of the bounds on the optimum."""
    return instance.goal.tightest(bounds_of(instance).values())


class Run:
    """One run of an algorithm on an instance. Iterating over it solves, and gives the steps.

    Another thread may read its state and use `control`. Without `explain`, steps may be left out.
    """

    def __init__(
        self,
        instance: Any,
        settings: Settings,
        explain: bool = True,
        draft: Draft | None = None,
        threads: int = 1,
        afresh: bool = False,
        steering: Sequence[Intervention] = (),
    ) -> None:
        """With a `draft`, the run goes on from that solution and leaves its pins in place.

        With `afresh` it keeps only the draft's pins, so that the result is the algorithm's own.
        """
        if not 1 <= threads <= MOST_THREADS:
            raise InputError(f"threads must be from 1 to {MOST_THREADS}, not {threads}")
        self.instance = instance
        self.problem = problem_of(instance)
        self.threads = threads
        self.steering = tuple(steering)
        self.settings = completed(settings, instance)
        self.algorithm = find_algorithm(self.settings.algorithm, self.problem)
        self.problem.refuse_unsuitable(instance)
        if reason := refusal(instance, self.settings):
            raise InputError(reason)
        self.preparation = Preparation(
            needed=self.algorithm.kernels(instance, self.settings.parameters),
            optional=self.algorithm.optional_kernels(instance, self.settings.parameters),
            size=self.problem.size(instance),
        )
        self.control = Control(settings.time_limit)
        self.explain = explain
        self.draft = draft
        self._afresh = afresh
        self.plan = self.algorithm.run_plan(instance, draft, afresh)
        if self.steering and not self.plan.can_be_steered:
            raise InputError("this run is made of several searches, and cannot be steered")
        self.best: Any = None
        self.bound = 0
        self.infeasible = False
        self.iterations = 0
        self.found_after = 0.0
        """The seconds until there was a solution as good as the best."""
        self.found_in_iteration = 0
        """The iteration that brought that solution."""

    def steered(self, steering: Sequence[Intervention]) -> "Run":
        """A new run that repeats this one, but for these changes to its search."""
        return Run(
            self.instance,
            self.settings,
            explain=self.explain,
            draft=self.draft,
            threads=self.threads,
            afresh=self._afresh,
            steering=steering,
        )

    @property
    def value(self) -> int | None:
        """The objective value of the best solution, if there is one."""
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
            self._solve_quickly()
            self.preparation.wait(self.control)
            if self.control.stopped_by_user:
                yield from self._stopped_while_waiting()
                return
        self.algorithm.prepare()
        yield from self._on_the_clock()

    def _solve_quickly(self) -> None:
        """Finds a solution to show while the kernels compile.

        It is no step, so the steps are the same on a first start as on any other.
        """
        self.bound = bound_of(self.instance)
        if (layout := self.plan.quick_solution()) is not None:
            self._accept(layout)

    def _stopped_while_waiting(self) -> Iterator[Step]:
        if self.best is not None:
            text = (
                "Stopped before the solver was compiled, so the first"
                f" {self.problem.words.solution} stays, with {worth(self.instance, self.best)}."
            )
            yield replace(
                captioned(self.instance, self.best, text),
                line="done",
                outcome=Outcome.FINISHED,
                milestones=Milestone.NEW_BEST,
                best=self.best,
                bound=self.bound,
            )

    def _on_the_clock(self) -> Iterator[Step]:
        """Runs the algorithm under the time limit, and checks each new best solution."""
        with self.control:
            self.bound = bound_of(self.instance)
            # A first guess, until one is checked. With a large instance the time
            # may run out before there is any solution.
            many = min(1, self.problem.size(self.instance) / LARGE_SIZE)
            self.control.keep_back(self.control.seconds * (1 + many * self.algorithm.ending_costs))
            job: Job[Any, Any] = Job(
                instance=self.instance,
                settings=self.settings,
                bound=self.bound,
                control=self.control,
                explain=self.explain,
                threads=self.threads,
                steering=self.steering,
            )
            for step in self.plan.steps(job):
                self.iterations = step.iteration
                if step.best is not None and step.best is not self.best:
                    self._accept(step.best)
                self.bound = self.instance.goal.tightest([self.bound, step.bound])
                self.infeasible |= step.infeasible
                self.preparation.note_the_time(self.control)
                yield step

    def _accept(self, layout: Any) -> None:
        """Checks a solution and makes it the best. Raises `SolverError` if it is not valid."""
        if self.instance.goal.beats(objective(self.instance, layout), self.value):
            self.found_after = self.control.seconds
            self.found_in_iteration = self.iterations
        began = time.thread_time()
        if faults := check(self.instance, layout):
            noun = self.problem.words.solution
            raise SolverError(f"{self.algorithm.name} gave an invalid {noun}: {faults[0].message}")
        self.control.keep_back(self.algorithm.ending_costs * (time.thread_time() - began))
        self.best = layout

    def tidied(self, layout: Any) -> Any:
        """A solution of this run as it is saved, with pinned parts back where the user had them."""
        return self.problem.tidied(self.plan.in_order(layout))

    def solution(self) -> Solution:
        """The best solution so far, with the run's settings and figures."""
        if self.best is None:
            layout = self.problem.empty_solution(self.instance)
        else:
            layout = self.tidied(self.best)
        return Solution(
            self.instance,
            self.settings,
            layout,
            self.bound,
            self.iterations,
            self.control.seconds,
            self.infeasible,
        )
