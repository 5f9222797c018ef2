"""Improving a given solution: a run that mends it, goes on from it and never ends worse."""

from dataclasses import replace

from packviz.solver.draft import Draft
from packviz.solver.fault import in_brief
from packviz.solver.judge import check
from packviz.solver.run import Run
from packviz.solver.settings import Settings
from packviz.solver.solution import Solution


class ImprovingRun(Run):
    """A run from a `start`, which may be faulty, and what has come of it.

    An algorithm that cannot go on from a solution solves anew, and the better of the two counts.
    """

    def __init__(
        self, start: Draft, settings: Settings, explain: bool = True, threads: int = 1
    ) -> None:
        super().__init__(start.instance, settings, explain=explain, draft=start, threads=threads)
        self.start = start
        self._faults = check(start.instance, start.layout)

    @property
    def mending_note(self) -> str:
        """A sentence on the faults that are mended before the search; empty if there are none."""
        if not self._faults:
            return ""
        noun = self.problem.words.solution
        remedy = "mended first" if self.plan.has_a_start else "solved anew"
        return f"The {noun} is not valid, so it is {remedy}: {in_brief(self._faults)}."

    @property
    def has_fallen_short(self) -> bool:
        """Whether the start is valid, and the run has nothing as good."""
        return not self._faults and self.instance.goal.beats(self.start.value, self.value)

    @property
    def has_gained(self) -> bool:
        """Whether the run has a solution, and the start is worse or not valid."""
        value = self.value
        if value is None:
            return False
        return bool(self._faults or self.instance.goal.beats(value, self.start.value))

    def solution(self) -> Solution:
        """The run's best solution if that is a gain, and else the start as it was given."""
        solution = super().solution()
        if self._faults or self.has_gained:
            return solution
        return replace(solution, layout=self.start.layout)

    @property
    def report(self) -> str:
        """What was mended, and what has come of the run."""
        return f"{self.mending_note} {self._outcome()}".strip()

    def _outcome(self) -> str:
        """A sentence that sets the result against the start."""
        goal = self.instance.goal
        noun = self.problem.words.solution
        before = goal.amount(self.start.value)
        value = self.value
        if value is not None and self.has_gained:
            if self._faults:
                return f"It had {before}. The result is valid, and has {goal.amount(value)}."
            return f"Improved from {before} to {goal.amount(value)}."
        if self._faults:
            return f"No valid {noun} was found."
        if self.start.value == self.bound:
            return f"With {before}, the {noun} was optimal already."
        return f"Nothing better than {before} was found."
