"""Which steps are handed out, and those steps as a table."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from packviz.classroom.pairing import LETTERS, sides_of
from packviz.classroom.slides import Slide
from packviz.classroom.trace_slides import TraceSlides
from packviz.common.errors import InputError
from packviz.formats.solution_tables import no_formula
from packviz.formats.traces.trace import Trace
from packviz.solver.judge import objective
from packviz.solver.problem_registry import problem_of
from packviz.solver.step import Outcome, Step

ALL, MILESTONES, BOOKMARKS = "all", "milestones", "bookmarks"


class Selection(NamedTuple):
    """A range of steps by their numbers, both ends included. With no `last`, it has no end."""

    first: int = 0
    last: int | None = None
    only_milestones: bool = False

    @staticmethod
    def of(text: str) -> "Selection":
        """Reads 'all', 'milestones', a number, or a range such as '3-20'."""
        if text in (ALL, MILESTONES):
            return Selection(only_milestones=text == MILESTONES)
        ends = re.fullmatch(r"\s*([0-9]{1,18})\s*(?:[-–]\s*([0-9]{1,18})\s*)?", text)
        if ends is None or int(ends[1]) > int(ends[2] or ends[1]):
            raise InputError(
                f"the steps must be {ALL}, {MILESTONES}, {BOOKMARKS} or a range such as 3-20,"
                f" not '{text}'"
            )
        return Selection(int(ends[1]), int(ends[2] or ends[1]))

    def pick(self, steps: Iterable[Step]) -> Iterator[Step]:
        """Yields the selected steps. A run's first and last step count as milestones."""
        for step in takewhile(lambda s: self.last is None or s.number <= self.last, steps):
            is_an_end = step.number == 0 or step.outcome is Outcome.FINISHED
            is_wanted = (
                not self.only_milestones or is_an_end or (step.milestones and not step.opening)
            )
            if is_wanted and step.number >= self.first:
                yield step

    def positions_in(self, trace: Trace) -> Sequence[int]:
        """The selected steps of a trace, without reading any. Milestones have to be surveyed."""
        end = len(trace) if self.last is None else min(self.last + 1, len(trace))
        in_range = range(self.first, end)
        if not self.only_milestones:
            return in_range
        return sorted(each for each in {0, len(trace) - 1, *trace.milestones} if each in in_range)


class TraceTable:
    """Writes steps as CSV: a row for each step, or two where two runs are compared."""

    def __init__(self, slides: Sequence[Slide]) -> None:
        if isinstance(slides, TraceSlides):  # They all have the same columns, and may be many.
            slides = slides[:1]
        steps = (step for slide in slides for step in sides_of(slide.step))
        self._figures = list(dict.fromkeys(key for step in steps for key in step.figures))
        self._paired = any(len(sides_of(slide.step)) > 1 for slide in slides)
        self._text = io.StringIO()
        self._writer = csv.writer(self._text)
        run_column = ["run"] if self._paired else []
        own = list(
            dict.fromkeys(key for slide in slides for key in _own_figures(slide, slide.step))
        )
        self._before_best, self._after_bound = own[:1], own[1:]
        self._writer.writerow(
            [
                *run_column,
                "step",
                "iteration",
                "outcome",
                "line",
                *self._before_best,
                "best",
                "bound",
                *self._after_bound,
                "milestones",
                *self._figures,
                "sentence",
                "note",
            ]
        )

    def add(self, slide: Slide) -> None:
        lines = {line.key: line.text for line in slide.script.pseudocode if line.key}
        number = slide.instance.goal.number
        for letter, step in zip(LETTERS, sides_of(slide.step), strict=False):
            if step.number != slide.step.number:
                continue
            own = _own_figures(slide, step)
            cells = (
                *([letter] if self._paired else []),
                step.number,
                step.iteration,
                _words(step.outcome.name),
                lines.get(step.line, step.line),
                *map(own.get, self._before_best),
                None if step.best is None else number(objective(slide.instance, step.best)),
                None if step.bound is None else number(step.bound),
                *map(own.get, self._after_bound),
                ", ".join(_words(kind.name or "") for kind in step.milestones),
                *(step.figures.get(key) for key in self._figures),
                step.sentence,
                slide.note,
            )
            self._writer.writerow(no_formula(c) if isinstance(c, str) else c for c in cells)

    def finish(self) -> bytes:
        return self._text.getvalue().encode("utf-8-sig", errors="replace")


def _own_figures(slide: Slide, step: Step) -> dict[str, object]:
    """The columns that the slide's problem has for a step, or else the objective value."""
    instance = slide.instance
    if own := problem_of(instance).words.trace_figures(instance, step):
        return own
    return {instance.goal.plural: instance.goal.number(objective(instance, step.layout))}


def _words(name: str) -> str:
    return name.lower().replace("_", " ")
