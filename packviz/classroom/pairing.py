"""Two runs as one: each of its steps shows where both stand after so many steps."""

from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from packviz.packing.layout import Layout
from packviz.packing.marks import Marks
from packviz.packing.settings import Value
from packviz.solver.run import Run
from packviz.solver.step import Milestone, Script, Step, Story
from packviz.solver.still import still

LETTERS = "AB"


@dataclass(frozen=True, slots=True)
class Pair(Story):
    sides: tuple[Step, ...]
    titles: tuple[str, ...]

    def sentence(self) -> str:
        return " ".join(f"{x}: {s.sentence}" for x, s in zip(LETTERS, self.sides, strict=True))

    def marks(self) -> Marks:
        return self.sides[0].story.marks()


def sides_of(step: Step) -> tuple[Step, ...]:
    """Both steps of a pair, and else just the one."""
    return step.story.sides if isinstance(step.story, Pair) else (step,)


def side_of(step: Step, side: int) -> Step:
    sides = sides_of(step)
    return sides[min(side, len(sides) - 1)]


class Pairing:
    """Steps are added as they come, and a pair is made once both runs have got that far."""

    def __init__(self, first: Run, second: Run) -> None:
        self.titles = f"A: {_title(first, second)}", f"B: {_title(second, first)}"
        self.script = Script(" against ".join(self.titles), ())
        self.steps: tuple[list[Step], list[Step]] = [], []
        self._same_rules = first.algorithm is second.algorithm
        self._now = [still(first.instance)] * 2
        self._waiting: tuple[deque[Step], ...] = deque(), deque()
        self._open, self._parted = [True, True], False

    @property
    def now(self) -> Step:
        first, second = self._now
        story = Pair((first, second), self.titles)
        return replace(first, story=story, opening=first.opening and second.opening)

    def add(self, side: int, steps: Iterable[Step], more: bool = True) -> list[Step]:
        """Gives the pairs that are new."""
        steps = list(steps)
        self.steps[side].extend(steps)
        self._waiting[side].extend(steps)
        self._open[side] = more
        return list(self._pairs())

    def _pairs(self) -> Iterator[Step]:
        waiting = self._waiting
        while any(waiting) and all(waiting[side] or not self._open[side] for side in (0, 1)):
            number, flags = min(queue[0].number for queue in waiting if queue), Milestone.NONE
            moving = [
                side for side in (0, 1) if waiting[side] and waiting[side][0].number == number
            ]
            for side in moving:
                self._now[side] = waiting[side].popleft()
                flags |= self._now[side].milestones
            if not self._parted and self._differ(moving):
                self._parted, flags = True, flags | Milestone.DIFFERENCE
            yield replace(self.now, number=number, milestones=flags)

    def _differ(self, moving: list[int]) -> bool:
        first, second = self._now
        if len(moving) == 1:  # The other has ended, or has only left this step out.
            return not self._waiting[1 - moving[0]]
        other_rule = self._same_rules and first.line != second.line
        return other_rule or _places(first.layout) != _places(second.layout)


def _places(layout: Layout) -> set[object]:
    return {(bin.number, placement) for bin in layout.bins for placement in bin.placements}


def _title(run: Run, other: Run) -> str:
    """With what tells it from the other."""
    if run.algorithm is not other.algorithm:
        return run.algorithm.title
    ours, theirs = (
        {
            **each.parameters,
            "seed": each.seed,
            "time limit": each.time_limit,
            "limit": each.iterations,
        }
        for each in (run.settings, other.settings)
    )
    own = (f"{key.replace('_', ' ')} {in_words(v)}" for key, v in ours.items() if v != theirs[key])
    return ", ".join([run.algorithm.title, *own])


def in_words(value: Value | None) -> str:
    if isinstance(value, bool):
        return "on" if value else "off"
    return "none" if value is None else f"{value:g}" if isinstance(value, float) else str(value)
