"""Two solutions of one task as two steps to draw side by side, with their differences in words."""

from typing import Any, NamedTuple

from packviz.common.roles import Role
from packviz.common.words import count
from packviz.solver.differences import LEFT, RIGHT, SIDE_NAMES, ComparedSide
from packviz.solver.draft import Draft
from packviz.solver.fault import in_brief
from packviz.solver.inspection import PartsTable
from packviz.solver.judge import check, described_in_full
from packviz.solver.problem_registry import problem_of
from packviz.solver.step import FixedStory, Outcome, Step


class NamedSolution(NamedTuple):
    """A solution with a name that says where it is from."""

    name: str
    draft: Draft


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
    found = problem_of(left.draft.instance).differences(*map(_as_side, drafts))

    def step_of(side: int) -> Step:
        story = FixedStory(_caption(drafts[side]), found.marks[side])
        return Step(drafts[side].layout, "", Outcome.PREVIEW, story, found.stages[side])

    return Comparison(
        solutions=(left, right),
        steps=(step_of(LEFT), step_of(RIGHT)),
        sentence=f"{_objectives(*drafts)} {found.summary}",
        table=found.table,
    )


def _as_side(draft: Draft) -> ComparedSide:
    faulty: dict[Any, Role] = {
        part: Role.INVALID for fault in draft.faults for part in fault.pieces
    }
    return ComparedSide(draft.instance, draft.layout, faulty)


def _caption(draft: Draft) -> str:
    if draft.is_solved:
        return described_in_full(draft.instance, draft.layout)
    faults = draft.faults or check(draft.instance, draft.layout)
    return f"not {'valid' if draft.faults else 'whole'}: {in_brief(faults)}"


def _objectives(left: Draft, right: Draft) -> str:
    """A sentence with both objective values. Only valid solutions are ranked."""
    both = f"The left has {_worth(left)} and the right has {_worth(right)}"
    if not (left.is_solved and right.is_solved):
        return f"{both}."
    goal, other_goal = left.instance.goal, right.instance.goal
    # Either value may be in finer ticks, so both are brought to the product of the scales.
    values = left.value * other_goal.scale, right.value * goal.scale
    if values[LEFT] == values[RIGHT]:
        return f"Both have {_worth(left)}."
    better = LEFT if goal.beats(*values) else RIGHT
    return f"{both}, so the {SIDE_NAMES[better]} is better."


def _worth(draft: Draft) -> str:
    amount: str = draft.instance.goal.amount(draft.value)
    if draft.faults:
        return f"{amount} with {count(len(draft.faults), 'fault')}"
    return amount if draft.is_solved else f"{amount} (not whole)"
