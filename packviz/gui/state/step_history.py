"""The steps of one run, with an index of their milestones and the place that is shown."""

from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterable, Sequence
from itertools import chain
from typing import Any

from packviz.solver.step import Milestone, Script, Step


class StepHistory:
    """The kept steps of a run. Positions count these; `Step.number` counts all that were made."""

    def __init__(
        self, script: Script | None, steps: Iterable[Step] = (), caption: str = ""
    ) -> None:
        self.script = script
        self.caption = caption
        self._kept: list[Step] = []
        self.steps: Sequence[Step] = self._kept
        self.position = 0
        self.milestones: dict[Milestone, list[int]] = {kind: [] for kind in Milestone}
        self.thinned_from: int | None = None
        """The first position before which steps were left out."""
        self._stops: list[int] = []
        """The positions of the milestones that the user can jump to, outside the opening."""
        self.extend(steps)

    @property
    def last(self) -> int:
        return max(len(self.steps) - 1, 0)

    @property
    def step(self) -> Step | None:
        return self.steps[self.position] if self.steps else None

    @property
    def charted(self) -> Sequence[Any]:
        """What the chart and the timeline read their values from, from the first step on."""
        return self.steps

    @property
    def has_previous(self) -> bool:
        return self.position > 0

    @property
    def has_next(self) -> bool:
        return self.position < self.last

    def extend(self, steps: Iterable[Step]) -> None:
        for position, step in enumerate(steps, len(self.steps)):
            self._kept.append(step)
            if step.number > position and self.thinned_from is None:
                self.thinned_from = position
            if step.milestones:
                self._index(position, step.milestones, is_a_stop=not step.opening)

    def _index(self, position: int, milestones: Milestone, is_a_stop: bool) -> None:
        for kind in milestones:
            self.milestones[kind].append(position)
        if is_a_stop:
            self._stops.append(position)

    def next_milestone(self) -> int:
        index = bisect_right(self._stops, self.position)
        return self._stops[index] if index < len(self._stops) else self.last

    def previous_milestone(self) -> int:
        index = bisect_left(self._stops, self.position)
        return self._stops[index - 1] if index else 0

    def best(self) -> int | None:
        """The position of the step that found the best packing."""
        return next(reversed(self.milestones[Milestone.NEW_BEST]), None)

    def difference(self) -> int | None:
        """The position at which two compared runs first differ."""
        return next(iter(self.milestones[Milestone.DIFFERENCE]), None)

    def position_of(self, number: int) -> int | None:
        """The position of the step with this number, if that step was kept."""
        position = bisect_left(self.steps, number, key=lambda step: step.number)
        found = position < len(self.steps) and self.steps[position].number == number
        return position if found else None

    def next_at_lines(self, keys: Collection[str]) -> int | None:
        """The position of the next step at one of these lines; after the last, of the first."""
        after = min(self.position + 1, len(self.steps))
        for position in chain(range(after, len(self.steps)), range(after)):
            line = self.steps[position].line
            if line and line in keys:
                return position
        return None

    def after_opening(self) -> int | None:
        """The position after the routine opening steps, if these are at most two steps ahead."""
        ahead = range(self.position + 1, len(self.steps))
        first = next((position for position in ahead[:2] if self.steps[position].opening), None)
        if first is None:
            return None
        return next((p for p in ahead if p > first and not self.steps[p].opening), self.last)

    def chief_milestone(self, first: int, last: int) -> tuple[Milestone, int] | None:
        """The most important milestone from `first` to `last`, and its position."""
        for kind, positions in self.milestones.items():
            index = bisect_left(positions, first)
            if index < len(positions) and positions[index] <= last:
                return kind, positions[index]
        return None
