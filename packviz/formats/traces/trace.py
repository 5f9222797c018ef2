"""A trace as a sequence of steps, each of which is made when it is asked for."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Any, NamedTuple, Protocol, overload

from packviz.common.errors import InputError
from packviz.common.roles import Role
from packviz.common.words import capital, count
from packviz.formats.traces.entry import WORKED_OUT, Entry, read_entry
from packviz.solver.fault import in_brief
from packviz.solver.judge import check, is_whole, objective, objective_now
from packviz.solver.problem_registry import problem_of
from packviz.solver.step import Milestone, Outcome, Script, Step, Story

STEPS_KEPT = 16
MOST_BAD_LINES_IN_A_ROW = 50
"""So far back a step looks for the layout before it."""
MOST_ERRORS_KEPT = 5
ABOUT = (
    "These steps come from another program. PackViz checks each of its solutions, and marks what"
    " has changed since the step before."
)


class TraceLines(Protocol):
    """Where the steps of a trace come from: a file, or a Python program."""

    def __len__(self) -> int: ...

    def line(self, position: int) -> str | Step:
        """The text of a step's line, or a step of one of our algorithms."""

    def name_of(self, position: int) -> str:
        """What a message calls a line, such as 'line 17'."""


class Figures(NamedTuple):
    """What the chart shows of a step, in the user's units."""

    number: int
    value: float | None
    best: float | None
    bound: float
    opening: bool = False


@dataclass(frozen=True, slots=True)
class TraceStory(Story):
    """The story of a line of a trace."""

    instance: Any
    """The trace's instance, in the ticks of this step's layout."""
    text: str
    """The line's own sentence."""
    shown: Any
    remark: str = ""
    """What the checker says against the layout."""

    def sentence(self) -> str:
        return f"{self.text} {self.remark}".strip()

    def marks(self) -> Any:
        return self.shown


class Trace(Sequence[Step]):
    """The steps of a trace. Any one can be had at once, from its line and the line before.

    The best solution and the bound depend on all earlier lines. A step has them once `survey_next`
    has come that far.
    """

    def __init__(self, instance: Any, title: str, lines: TraceLines) -> None:
        self.instance = instance
        """It gets finer ticks when a layout needs them."""
        self.script = Script(title, (), about=ABOUT)
        self.lines = lines
        self.is_complete = True
        """Whether no more lines will come."""
        self.figures: list[Figures] = []
        """The figures of each step that has been surveyed."""
        self.milestones: dict[int, Milestone] = {}
        self.errors: list[str] = []
        """The messages for the first lines that could not be read."""
        self.error_count = 0
        self.best_value: Fraction | None = None
        self._best_positions: list[int] = []
        self._claimed_bounds: list[tuple[int, Fraction]] = []
        """Each bound that is tighter than all before it, after its position."""
        self._entry = lru_cache(STEPS_KEPT)(self._read)
        self._step = lru_cache(STEPS_KEPT)(self._make_step)

    def __len__(self) -> int:
        return len(self.lines)

    @overload
    def __getitem__(self, position: int) -> Step: ...
    @overload
    def __getitem__(self, position: slice) -> list[Step]: ...
    def __getitem__(self, position: int | slice) -> Step | list[Step]:
        chosen = range(len(self))[position]
        if isinstance(chosen, range):
            return [self[each] for each in chosen]
        is_last = self.is_complete and chosen == len(self) - 1
        return self._step(chosen, chosen < self.surveyed, is_last)

    @property
    def surveyed(self) -> int:
        """How many steps have been surveyed."""
        return len(self.figures)

    @property
    def is_surveyed(self) -> bool:
        return self.surveyed == len(self)

    @property
    def best_position(self) -> int | None:
        """The position of the best whole and valid solution among the surveyed steps."""
        return self._best_positions[-1] if self._best_positions else None

    def entry(self, position: int) -> Entry:
        """What a line says; for one that cannot be read, the last layout before it."""
        for earlier in range(position, max(position - MOST_BAD_LINES_IN_A_ROW, -1), -1):
            entry = self._entry(earlier)
            if isinstance(entry, Entry):
                return entry
        return Entry(self.instance, problem_of(self.instance).empty_solution(self.instance))

    def error_at(self, position: int) -> str:
        """Why a line cannot be read, with its number; empty if it can."""
        entry = self._entry(position)
        return entry if isinstance(entry, str) else ""

    def _read(self, position: int) -> Entry | str:
        """A line's entry, or the message that says why it cannot be read."""
        try:
            line = self.lines.line(position)
            if isinstance(line, Step):
                return self._entry_of(line)
            entry = read_entry(line, self.instance)
        except InputError as error:
            return f"{self.lines.name_of(position)}: {error}"
        if entry.instance is not self.instance:
            self.instance = entry.instance
            self._entry.cache_clear()
        return entry

    def _entry_of(self, step: Step) -> Entry:
        bound = None if step.bound is None else Fraction(step.bound, self.instance.goal.scale)
        return Entry(self.instance, step.layout, bound=bound, own_step=step)

    # The survey

    def survey_next(self) -> None:
        """Reads the first line that is not surveyed, for the chart, the best and the bound."""
        position = self.surveyed
        entry = self._entry_or_note_the_error(position)
        value = None
        if entry is not None:
            value = objective_now(entry.instance, entry.layout) / entry.instance.goal.scale
            if milestones := self._note_the_news(position, entry):
                self.milestones[position] = milestones
        best = None if self.best_value is None else float(self.best_value)
        bound = float(self._bound_at(position, self.best_value))
        self.figures.append(Figures(position, value, best, bound))

    def find_the_best(self) -> None:
        """Reads all lines for the best solution alone. That needs no bound, and so no kernel."""
        for position in range(len(self)):
            if (entry := self._entry_or_note_the_error(position)) is not None:
                self._take_if_best(position, entry)

    def _entry_or_note_the_error(self, position: int) -> Entry | None:
        entry = self._entry(position)
        if isinstance(entry, Entry):
            return entry
        self.error_count += 1
        if len(self.errors) < MOST_ERRORS_KEPT:
            self.errors.append(entry)
        return None

    def error_lines(self) -> list[str]:
        """A message for each of the first lines that cannot be read, and one for all others."""
        others = self.error_count - len(self.errors)
        return [*self.errors, f"and {count(others, 'more line')}"] if others else self.errors

    def _note_the_news(self, position: int, entry: Entry) -> Milestone:
        """Takes the entry's solution and its bound if they are better, and gives its milestones."""
        milestones = Milestone.FLAGGED if entry.is_milestone else Milestone.NONE
        if entry.own_step is not None and not entry.own_step.opening:
            milestones = entry.own_step.milestones & ~WORKED_OUT
        if self._take_if_best(position, entry):
            milestones |= Milestone.NEW_BEST
        if entry.bound is not None:
            bound = self._rounded(entry.bound)
            if self._beats(self._bound_at(position, None), bound):
                self._claimed_bounds.append((position, bound))
                milestones |= Milestone.NEW_BOUND
        return milestones

    def _take_if_best(self, position: int, entry: Entry) -> bool:
        """Takes a solution that is whole, better and valid as the best, and says if it did."""
        instance = entry.instance
        if not is_whole(instance, entry.layout):
            return False
        value = Fraction(objective(instance, entry.layout), instance.goal.scale)
        if not self._beats(value, self.best_value) or check(instance, entry.layout):
            return False
        self.best_value = value
        self._best_positions.append(position)
        return True

    def _beats(self, figure: Fraction, other: Fraction | None) -> bool:
        if other is None:
            return True
        return figure > other if self.instance.goal.maximises else figure < other

    def _rounded(self, bound: Fraction) -> Fraction:
        """The tightest bound that follows from this one, since the objective is in whole ticks."""
        goal = self.instance.goal
        to_whole = math.floor if goal.maximises else math.ceil
        return Fraction(to_whole(bound * goal.scale), goal.scale)

    @cached_property
    def _own_bound(self) -> Fraction:
        instance = self.instance
        tightest = instance.goal.tightest(problem_of(instance).bounds(instance).values())
        return Fraction(tightest, instance.goal.scale)

    def _bound_at(self, position: int, best: Fraction | None) -> Fraction:
        """The trace's tightest bound so far; or our own, if it has none or `best` disproves it."""
        known = bisect_right(self._claimed_bounds, position, key=lambda claim: claim[0])
        if not known:
            return self._own_bound
        claimed = self._claimed_bounds[known - 1][1]
        is_disproved = best is not None and self._beats(best, claimed)
        return self._own_bound if is_disproved else claimed

    # Steps

    def _make_step(self, position: int, is_surveyed: bool, is_last: bool) -> Step:
        """Makes a step. It starts anew if one of the lines that it needs has finer ticks."""
        instance: Any = None
        while instance is not self.instance:
            instance = self.instance
            entry = self.entry(position)
            before = self.entry(position - 1) if position else None
            best = self._best_at(position) if is_surveyed else None
        step = entry.own_step or self._step_of_a_line(position, entry, before)
        if is_last:
            step = replace(step, outcome=Outcome.FINISHED)
        scale = self.instance.goal.scale
        best_value = None if best is None else Fraction(objective(self.instance, best), scale)
        return replace(
            step,
            number=position,
            best=step.layout if best is entry.layout else best,
            bound=round(self._bound_at(position, best_value) * scale),
            milestones=self.milestones.get(position, Milestone.NONE),
            figures={},
            opening=False,
        )

    def _best_at(self, position: int) -> Any:
        """The best layout up to a position, or None if there is none or its line has changed."""
        known = bisect_right(self._best_positions, position)
        entry = self._entry(self._best_positions[known - 1]) if known else None
        return entry.layout if isinstance(entry, Entry) else None

    def _step_of_a_line(self, position: int, entry: Entry, before: Entry | None) -> Step:
        """A step that marks what has changed since `before`, and the layout's faults."""
        instance = entry.instance
        problem = problem_of(instance)
        if error := self.error_at(position):
            text = f"{capital(error)}. This step is lost, so the picture stays as it was."
            story = TraceStory(instance, text, problem.marks({}))
            return Step(entry.layout, "", Outcome.FAILED, story, problem.bare_stage)
        change = problem.change_between(
            before=None if before is None else before.layout,
            after=entry.layout,
            names_hold=entry.names_its_parts,
        )
        faults = check(instance, change.layout, partial=True)
        roles = dict.fromkeys(entry.marked, Role.CHOSEN)
        roles |= {part: Role.INVALID for fault in faults for part in fault.pieces}
        remark = (
            f"This {problem.words.solution} is not valid: {in_brief(faults)}." if faults else ""
        )
        story = TraceStory(
            instance, entry.sentence, problem.with_roles(change.marks, roles), remark
        )
        outcome = change.outcome if position else Outcome.STARTED
        return Step(change.layout, "", outcome, story, change.stage, iteration=position)
