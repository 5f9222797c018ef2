"""Steps for what no algorithm has made: an instance's task, or a solution from a file."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

from packviz.common.roles import Role
from packviz.solver.fault import in_brief
from packviz.solver.instance import ProblemInstance, plain_description
from packviz.solver.judge import check, described_in_full, worth
from packviz.solver.problem_registry import problem_of
from packviz.solver.step import FixedStory, Outcome, Step


def captioned(
    instance: ProblemInstance, layout: Any, text: str, roles: Mapping[Any, Role] | None = None
) -> Step:
    """A step that shows a solution over a sentence, and gives `roles` to some of its parts."""
    problem = problem_of(instance)
    story = FixedStory(text, problem.marks(roles or {}))
    return Step(layout, "", Outcome.PREVIEW, story, problem.bare_stage)


def finished(instance: ProblemInstance, layout: Any) -> Step:
    """A step that shows a result, with a caption to stand under it in a file."""
    step = static_step(instance, layout)
    if step.best is None:
        return step
    text = f"{instance.name}: {described_in_full(instance, layout)}."
    return replace(captioned(instance, layout, text), best=layout)


def static_step(
    instance: ProblemInstance,
    layout: Any = None,
    bound: int | None = None,
    pins: Collection[Any] = (),
) -> Step:
    """A step that shows a solution and says whether it is valid; with none, the task."""
    problem = problem_of(instance)
    noun = problem.words.solution
    if layout is None:
        text = f"The task: {problem.words.task(instance)}. {plain_description(instance)}".strip()
        return replace(captioned(instance, problem.task_layout(instance), text), bound=bound)
    if faults := check(instance, layout):
        roles = {part: Role.INVALID for fault in faults for part in fault.pieces}
        text = f"This {noun} is not valid: {in_brief(faults)}."
        return replace(captioned(instance, layout, text, roles), bound=bound)
    text = f"This {noun} has {worth(instance, layout)}."
    step = captioned(instance, layout, text, dict.fromkeys(pins, Role.PINNED))
    return replace(step, best=layout, bound=bound)
