"""Numbers an algorithm's steps, and keeps the best solution and the bound that go with them."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, Generic

from packviz.solver.instance import AnyInstance, AnySolution
from packviz.solver.job import Job
from packviz.solver.judge import objective, worth
from packviz.solver.problem_registry import problem_of
from packviz.solver.step import FixedStory, Milestone, Outcome, Step, Story


class StepSequence(Generic[AnySolution]):
    """Makes numbered steps, and gives each the present stage, iteration, best and bound.

    It needs no job, so it also serves the runs that a user steps into.
    """

    def __init__(self, stage: Any) -> None:
        self.stage = stage
        self.number = 0
        """The number that the next step will get."""
        self.iteration = 0
        """The iterations so far; the algorithm counts them."""
        self.best: AnySolution | None = None
        self.bound: int | None = None
        self.infeasible = False
        self._pending_milestones = Milestone.NONE

    @staticmethod
    def after(last: Step) -> "StepSequence[Any]":
        """The sequence that goes on from the last step of another."""
        sequence = StepSequence[Any](last.stage)
        sequence.number = last.number + 1
        sequence.iteration = last.iteration
        sequence.best = last.best
        sequence.bound = last.bound
        return sequence

    def set_best(self, layout: AnySolution) -> None:
        """Takes a whole solution as the best, which is a milestone of the next step."""
        self.best = layout
        self._pending_milestones |= Milestone.NEW_BEST

    def step(
        self,
        layout: AnySolution,
        line: str,
        story: Story,
        outcome: Outcome = Outcome.DECIDED,
        flags: Milestone = Milestone.NONE,
        figures: Mapping[str, float] | None = None,
    ) -> Step:
        """Records a step. The first step is always a start, unless it is also the last."""
        if self.number == 0 and outcome is not Outcome.FINISHED:
            outcome = Outcome.STARTED
        return self.record(layout, line, story, outcome, flags, figures)

    def record(
        self,
        layout: AnySolution,
        line: str,
        story: Story,
        outcome: Outcome,
        flags: Milestone = Milestone.NONE,
        figures: Mapping[str, float] | None = None,
        opening: bool = False,
    ) -> Step:
        """Makes the next step exactly as given, and adds its number, the best and the bound."""
        if self._pending_milestones:  # Few steps have any, and joining flags is slow.
            flags |= self._pending_milestones
            self._pending_milestones = Milestone.NONE
        step = Step(
            layout=layout,
            line=line,
            outcome=outcome,
            story=story,
            stage=self.stage,
            number=self.number,
            iteration=self.iteration,
            best=self.best,
            bound=self.bound,
            milestones=flags,
            figures=figures or {},
            opening=opening,
            infeasible=self.infeasible,
        )
        self.number += 1
        return step


class StepRecorder(StepSequence[AnySolution], Generic[AnyInstance, AnySolution]):
    """The sequence of steps of one job, which also knows the goal and the limits.

    A new best solution or a tighter bound becomes a milestone of the next step.
    """

    def __init__(self, job: Job[AnyInstance, AnySolution]) -> None:
        self.problem = problem_of(job.instance)
        super().__init__(self.problem.bare_stage)
        self.job = job
        self.instance = job.instance
        self.control = job.control
        self.goal = job.instance.goal
        self.amount = job.instance.goal.amount
        self.value: int | None = None
        """The objective value of `best`."""
        self.best_step = 0
        """The number of the step that brought `best`."""
        self.bound: int = job.bound

    @property
    def is_settled(self) -> bool:
        """Whether the best solution meets the bound, or it is proved that there is no solution."""
        return self.infeasible or not self.goal.beats(self.bound, self.value)

    def goes_on(self) -> bool:
        """Whether the run is neither settled nor at a limit. The call waits out a pause."""
        is_within = self.iteration != self.job.settings.iterations
        return not self.is_settled and is_within and self.control.may_go_on()

    def offer(self, layout: AnySolution) -> bool:
        """Takes a whole solution as the best if it beats the best so far, and says if it did."""
        is_better = self.goal.beats(objective(self.instance, layout), self.value)
        if is_better:
            self.set_best(layout)
        return is_better

    def set_best(self, layout: AnySolution) -> None:
        """Takes a whole solution as the best, for a search that decides that by itself."""
        super().set_best(layout)
        self.value = objective(self.instance, layout)
        self.best_step = self.number

    def tighten_bound(self, bound: int) -> None:
        """Takes the bound if it is tighter: higher when minimising, lower when maximising."""
        if self.goal.beats(self.bound, bound):
            self.bound = bound
            self._pending_milestones |= Milestone.NEW_BOUND

    def step(
        self,
        layout: AnySolution,
        line: str,
        story: Story | str,
        outcome: Outcome = Outcome.DECIDED,
        flags: Milestone = Milestone.NONE,
        figures: Mapping[str, float] | None = None,
    ) -> Step:
        """Records a step. Its story may be a plain sentence; the first step is always a start."""
        if isinstance(story, str):
            story = FixedStory(story, self.problem.marks({}))
        return super().step(layout, line, story, outcome, flags, figures)

    def finished(self, why: str = "", marks: Any = None) -> Step:
        """The last step. `why` says what ended the algorithm, unless a limit or the bound did."""
        self.stage = self.problem.bare_stage
        layout = self.problem.empty_solution(self.instance) if self.best is None else self.best
        return self.step(
            layout,
            "done",
            FixedStory(self._ending(why), marks or self.problem.marks({})),
            Outcome.FINISHED,
        )

    def _ending(self, why: str) -> str:
        words = self.problem.words
        if self.infeasible:
            return f"No {words.solution} exists: {words.why_infeasible(self.instance)}."
        if not why or self.control.halt[0]:
            why = why_ended(self.job)
        if self.best is None:
            return f"{why}: no {words.solution} was found, though there may be one."
        if self.is_settled:
            return (
                f"Done: {worth(self.instance, self.best)} is the"
                f" {self.goal.bound_name}, so optimal."
            )
        has = worth(self.instance, self.best)
        bound = f"{self.goal.bound_name} is {self.goal.show(self.bound)}"
        return f"{why}: the best {words.solution} has {has}, and the {bound}."


def numbered(steps: Iterable[Step]) -> list[Step]:
    """Steps that were made one by one, such as previews, as a run that counts from 0."""
    return [replace(step, number=number) for number, step in enumerate(steps)]


def why_ended(job: Job[Any, Any]) -> str:
    """The words for the limit that ended a run: Stop, the time or the iterations."""
    if job.control.stopped_by_user:
        return "Stopped"
    return "Time is up" if job.control.halt[0] else "The iteration limit is reached"
