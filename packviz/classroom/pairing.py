"""Pairs the steps of two runs, so that each pair shows where both stand after so many steps."""

from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from packviz.solver.run import Run
from packviz.solver.settings import Settings, Value
from packviz.solver.static_steps import static_step
from packviz.solver.step import Milestone, Script, Step, Story

LETTERS = "AB"


@dataclass(frozen=True, slots=True)
class Pair(Story):
    """The story of a paired step: the step of run A and that of run B, and the runs' titles."""

    sides: tuple[Step, ...]
    titles: tuple[str, ...]

    def sentence(self) -> str:
        return " ".join(f"{x}: {s.sentence}" for x, s in zip(LETTERS, self.sides, strict=True))

    def marks(self) -> Any:
        return self.sides[0].story.marks()


def sides_of(step: Step) -> tuple[Step, ...]:
    """The two steps of a pair, or else just the step itself."""
    return step.story.sides if isinstance(step.story, Pair) else (step,)


def side_of(step: Step, side: int) -> Step:
    """The step of run A (side 0) or B (side 1). A step that is no pair stands for both."""
    sides = sides_of(step)
    return sides[min(side, len(sides) - 1)]


class Pairing:
    """Takes the steps of two runs as they come, and pairs them once both have got that far."""

    def __init__(self, first: Run, second: Run) -> None:
        self.titles = f"A: {_title(first, second)}", f"B: {_title(second, first)}"
        self.script = Script(" against ".join(self.titles), ())
        self.steps: tuple[list[Step], list[Step]] = [], []
        self._problem = first.problem
        self._same_algorithm = first.algorithm is second.algorithm
        self._latest = [static_step(first.instance)] * 2
        self._waiting: tuple[deque[Step], ...] = deque(), deque()
        self._is_running = [True, True]
        self._have_diverged = False

    @property
    def now(self) -> Step:
        """The pair of the latest step of each run."""
        first, second = self._latest
        story = Pair((first, second), self.titles)
        return replace(first, story=story, opening=first.opening and second.opening)

    def add(self, side: int, steps: Iterable[Step], more: bool = True) -> list[Step]:
        """Adds steps of one run, and returns the new pairs. `more` is False once that run ends."""
        steps = list(steps)
        self.steps[side].extend(steps)
        self._waiting[side].extend(steps)
        self._is_running[side] = more
        return list(self._pairs())

    def _pairs(self) -> Iterator[Step]:
        """Yields pairs for as long as each run has a step waiting or has ended."""
        waiting = self._waiting
        while any(waiting) and all(waiting[side] or not self._is_running[side] for side in (0, 1)):
            number = min(queue[0].number for queue in waiting if queue)
            milestones = Milestone.NONE
            moving = [
                side for side in (0, 1) if waiting[side] and waiting[side][0].number == number
            ]
            for side in moving:
                self._latest[side] = waiting[side].popleft()
                milestones |= self._latest[side].milestones
            if not self._have_diverged and self._differ(moving):
                self._have_diverged = True
                milestones |= Milestone.DIFFERENCE
            yield replace(self.now, number=number, milestones=milestones)

    def _differ(self, moving: list[int]) -> bool:
        """Whether the runs differ, now that the sides in `moving` have made a step."""
        first, second = self._latest
        if len(moving) == 1:  # The other has ended, or has only left this step out.
            return not self._waiting[1 - moving[0]]
        other_line = self._same_algorithm and first.line != second.line
        decisions = self._problem.decisions
        return other_line or decisions(first.layout) != decisions(second.layout)


def _title(run: Run, other: Run) -> str:
    """A run's algorithm, with the settings in which it differs from the other run."""
    if run.algorithm is not other.algorithm:
        return run.algorithm.title
    ours, theirs = _values_of(run.settings), _values_of(other.settings)
    parts = [run.algorithm.title]
    for key, value in ours.items():
        if value != theirs[key]:
            parts.append(f"{key.replace('_', ' ')} {in_words(value)}")
    if run.steering:
        parts.append("steered by you")
        changed = dict(pair for each in run.steering for pair in each.parameters)
        parts += [f"then {key} {in_words(value)}" for key, value in changed.items()]
    return ", ".join(parts)


def _values_of(settings: Settings) -> dict[str, Value | None]:
    return {
        **settings.parameters,
        "seed": settings.seed,
        "time limit": settings.time_limit,
        "limit": settings.iterations,
    }


def in_words(value: Value | None) -> str:
    """A parameter's value as it is shown to the user."""
    if isinstance(value, bool):
        return "on" if value else "off"
    if value is None:
        return "none"
    return f"{value:g}" if isinstance(value, float) else str(value)
