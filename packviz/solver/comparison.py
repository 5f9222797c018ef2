"""Two solutions of one task as two steps to draw side by side, with their differences in words."""

from typing import Any, NamedTuple

from packviz.common.roles import Role
from packviz.common.words import count
from packviz.solver.differences import LEFT, RIGHT, SIDE_NAMES, ComparedSide
from packviz.solver.draft import Draft
from packviz.solver.fault import Fault, in_brief
from packviz.solver.inspection import PartsTable
from packviz.solver.judge import check, described_in_full
from packviz.solver.problem_registry import problem_of
from packviz.solver.step import FixedStory, Outcome, Step


class NamedSolution(NamedTuple):
    """A solution with a name that says where it is from."""

    name: str
    draft: Draft
    must_be_whole: bool = False
    """Whether a missing part is a fault, as in a file's solution. A step may be half built."""

    def faults(self) -> list[Fault]:
        if self.must_be_whole and not self.draft.is_solved:
            return check(self.draft.instance, self.draft.layout)
        return self.draft.faults


class Comparison(NamedTuple):
    """Two solutions, the left one first. Each step's sentence says what its solution is worth."""

    solutions: tuple[NamedSolution, NamedSolution]
    steps: tuple[Step, Step]
    sentence: str
    table: PartsTable
    """The rows of `Differences.table`."""


def compare(left: NamedSolution, right: NamedSolution) -> Comparison:
    """Compares two solutions of the same task. Either may be half built or faulty."""
    drafts = left.draft, right.draft
    faults = left.faults(), right.faults()
    found = problem_of(left.draft.instance).differences(*map(_as_side, drafts, faults))

    def step_of(side: int) -> Step:
        story = FixedStory(_caption(drafts[side], faults[side]), found.marks[side])
        return Step(drafts[side].layout, "", Outcome.PREVIEW, story, found.stages[side])

    return Comparison(
        solutions=(left, right),
        steps=(step_of(LEFT), step_of(RIGHT)),
        sentence=f"{_objectives(drafts, faults)} {found.summary}",
        table=found.table,
    )


def _as_side(draft: Draft, faults: list[Fault]) -> ComparedSide:
    faulty: dict[Any, Role] = {part: Role.INVALID for fault in faults for part in fault.pieces}
    return ComparedSide(draft.instance, draft.layout, faulty)


def _caption(draft: Draft, faults: list[Fault]) -> str:
    if draft.is_solved:
        return described_in_full(draft.instance, draft.layout)
    if faults:
        return f"not valid: {in_brief(faults)}"
    return f"not whole: {in_brief(check(draft.instance, draft.layout))}"


def _objectives(drafts: tuple[Draft, Draft], faults: tuple[list[Fault], list[Fault]]) -> str:
    """A sentence with both objective values. Only valid solutions are ranked."""
    left, right = drafts
    left_worth, right_worth = map(_worth, drafts, faults)
    both = f"The left has {left_worth} and the right has {right_worth}"
    if not (left.is_solved and right.is_solved):
        return f"{both}."
    goal, other_goal = left.instance.goal, right.instance.goal
    # Either value may be in finer ticks, so both are brought to the product of the scales.
    values = left.value * other_goal.scale, right.value * goal.scale
    if values[LEFT] == values[RIGHT]:
        return f"Both have {left_worth}."
    better = LEFT if goal.beats(*values) else RIGHT
    return f"{both}, so the {SIDE_NAMES[better]} is better."


def _worth(draft: Draft, faults: list[Fault]) -> str:
    amount: str = draft.instance.goal.amount(draft.value)
    if faults:
        return f"{amount} with {count(len(faults), 'fault')}"
    return amount if draft.is_solved else f"{amount} (not whole)"
