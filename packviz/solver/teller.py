"""Numbers an algorithm's steps, and keeps the best packing and the bound that go with them."""

from collections.abc import Mapping

from packviz.model.judge import objective, worth
from packviz.model.layout import Layout
from packviz.model.marks import Stage
from packviz.model.problem import problem_of
from packviz.model.words import count
from packviz.solver.algorithm import Job
from packviz.solver.search.words import why_ended
from packviz.solver.step import Milestone, Outcome, Step, Story, Told


class Teller:
    """What `offer` and `raise_bound` change is a milestone of the next step."""

    def __init__(self, job: Job) -> None:
        self.job, self.instance, self.control = job, job.instance, job.control
        self.amount = problem_of(job.instance).amount
        self.number = self.iteration = 0
        self.best: Layout | None = None
        self.value: int | None = None
        self.bound, self.infeasible, self.stage = job.bound, False, Stage()
        self._flags = Milestone.NONE

    @property
    def is_settled(self) -> bool:
        return self.infeasible or (self.value is not None and self.value <= self.bound)

    def goes_on(self) -> bool:
        is_within = self.iteration != self.job.settings.iterations
        return not self.is_settled and is_within and self.control.may_go_on()

    def offer(self, layout: Layout) -> bool:
        """Whether this whole packing is a new best."""
        value = objective(self.instance, layout)
        if is_better := self.value is None or value < self.value:
            self.best, self.value = layout, value
            self._flags |= Milestone.NEW_BEST
        return is_better

    def raise_bound(self, bound: int) -> None:
        if bound > self.bound:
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
        told = Told(story) if isinstance(story, str) else story
        return Step(
            *(layout, line, outcome, told, self.stage, self.number - 1, self.iteration),
            best=self.best,
            bound=self.bound,
            milestones=flags,
            figures=figures or {},
            infeasible=self.infeasible,
        )

    def finished(self, why: str = "") -> Step:
        """`why` says what ended the algorithm, unless a limit or the bound did."""
        self.stage = Stage()
        layout = self.best or Layout((), self.instance.pieces)
        return self.step(layout, "done", self._ending(why), Outcome.FINISHED)

    def _ending(self, why: str) -> str:
        if self.infeasible:
            given = count(self.instance.bins or 0, "bin")
            return f"No packing exists: the items need more than {given}."
        why = why if why and not self.control.halt[0] else why_ended(self.job)
        if self.best is None:
            return f"{why}: no packing was found, though there may be one."
        if self.is_settled:
            return f"Done: {worth(self.instance, self.best)} is the lower bound, so optimal."
        has = worth(self.instance, self.best)
        return f"{why}: the best packing has {has}, and the lower bound is {self.bound:,}."
