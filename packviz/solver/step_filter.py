"""Which steps of a long run are kept, so that memory stays bounded."""

from typing import Any

from packviz.solver.instance import ProblemInstance
from packviz.solver.problem_registry import problem_of
from packviz.solver.step import Milestone, Outcome, Step

MOST_STEPS = 10_000
# Large solutions may share little from step to step. So many decisions take about 150 MB.
MOST_DECISIONS = 1_000_000
# Each later milestone is this much further into the run, so their number grows as a logarithm.
SPACING = 1.005


class StepFilter:
    """Keeps every step at first; then new bests, the end, and ever sparser milestones."""

    def __init__(self, instance: ProblemInstance) -> None:
        self._problem = problem_of(instance)
        self._decisions = 0
        self._last: Any = None
        self._next_milestone = 0.0

    def keeps(self, step: Step) -> bool:
        """Whether to keep a step. It must be asked about every step, in order."""
        if step.number < MOST_STEPS and self._decisions < MOST_DECISIONS:
            self._decisions += self._problem.memory(step.layout, self._last)
            self._last = step.layout
            return True
        if Milestone.NEW_BEST in step.milestones or step.outcome is Outcome.FINISHED:
            return True
        if step.milestones and step.number >= self._next_milestone:
            self._next_milestone = step.number * SPACING
            return True
        return False
