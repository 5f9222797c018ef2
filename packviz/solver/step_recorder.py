"""Numbers an algorithm's steps, and keeps the best packing and the bound that go with them."""

from collections.abc import Mapping

from packviz.packing.judge import objective, worth
from packviz.packing.layout import Layout
from packviz.packing.marks import Marks, Stage
from packviz.packing.words import count
from packviz.solver.algorithm import Job
from packviz.solver.step import FixedStory, Milestone, Outcome, Step, Story


class StepRecorder:
    """What `offer` and `raise_bound` change is a milestone of the next step."""

    def __init__(self, job: Job) -> None:
        self.job, self.instance, self.control = job, job.instance, job.control
        self.goal, self.amount = job.instance.goal, job.instance.goal.amount
        self.number = self.iteration = 0
        self.best: Layout | None = None
        self.value: int | None = None
        self.bound, self.infeasible, self.stage = job.bound, False, Stage()
        self._flags = Milestone.NONE

    @property
    def is_settled(self) -> bool:
        return self.infeasible or not self.goal.beats(self.bound, self.value)

    def goes_on(self) -> bool:
        is_within = self.iteration != self.job.settings.iterations
        return not self.is_settled and is_within and self.control.may_go_on()

    def offer(self, layout: Layout) -> bool:
        """Whether this whole packing is a new best."""
        value = objective(self.instance, layout)
        if is_better := self.goal.beats(value, self.value):
            self.best, self.value = layout, value
            self._flags |= Milestone.NEW_BEST
        return is_better

    def raise_bound(self, bound: int) -> None:
        """Or lower it, where that makes it tighter."""
        if self.goal.beats(self.bound, bound):
            self.bound = bound
            self._flags |= Milestone.NEW_BOUND

    def step(
        self,
        layout: Layout,
        line: str,
        story: Story | str,
        outcome: Outcome = Outcome.DECIDED,
        flags: Milestone = Milestone.NONE,
        figures: Mapping[str, float] | None = None,
    ) -> Step:
        flags, self._flags = flags | self._flags, Milestone.NONE
        outcome = outcome if self.number or outcome is Outcome.FINISHED else Outcome.STARTED
        self.number += 1
        told = FixedStory(story) if isinstance(story, str) else story
        return Step(
            layout=layout,
            line=line,
            outcome=outcome,
            story=told,
            stage=self.stage,
            number=self.number - 1,
            iteration=self.iteration,
            best=self.best,
            bound=self.bound,
            milestones=flags,
            figures=figures or {},
            infeasible=self.infeasible,
        )

    def finished(self, why: str = "", marks: Marks | None = None) -> Step:
        """`why` says what ended the algorithm, unless a limit or the bound did."""
        self.stage = Stage()
        layout = self.best or Layout((), self.instance.pieces)
        return self.step(
            layout, "done", FixedStory(self._ending(why), marks or Marks()), Outcome.FINISHED
        )

    def _ending(self, why: str) -> str:
        if self.infeasible:
            given = count(bins, "bin") if (bins := self.instance.bins) else "the stock has"
            return f"No packing exists: the items need more than {given}."
        why = why if why and not self.control.halt[0] else why_ended(self.job)
        if self.best is None:
            return f"{why}: no packing was found, though there may be one."
        if self.is_settled:
            return (
                f"Done: {worth(self.instance, self.best)} is the"
                f" {self.goal.bound_name}, so optimal."
            )
        has = worth(self.instance, self.best)
        bound = f"{self.goal.bound_name} is {self.goal.show(self.bound)}"
        return f"{why}: the best packing has {has}, and the {bound}."


def why_ended(job: Job) -> str:
    if job.control.stopped_by_user:
        return "Stopped"
    return "Time is up" if job.control.halt[0] else "The iteration limit is reached"
