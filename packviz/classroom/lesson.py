"""A lesson: pages that each set an instance, a run and a step, and say what to look at."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from packviz.paths import RESOURCES
from packviz.solver.instance import ProblemInstance
from packviz.solver.settings import Settings, Value
from packviz.solver.step import Milestone, Step

ENDING = ".lesson"
# The steps that a page may name by a word, in place of a number.
LAST, BEST, DIFFERENCE = "last", "best", "difference"
MOST_SWEPT_VALUES = 20
COURSE = range(4, 14)
"""The numbers of the shipped lessons that form the course on tabu search."""
CLAIM = re.compile(r"\{([^{}=]*)=([^{}]*)\}")


class Claim(NamedTuple):
    """A statement in a page's text that can be checked against the run.

    `{bins=4}` reads as 4, and says that this is how many bins the page's step has.
    """

    line: int
    about: str
    value: str


class Paragraph(NamedTuple):
    """A paragraph of a page's text. A task is something for the student to do."""

    text: str
    is_a_task: bool


class Sweep(NamedTuple):
    """The key of a parameter, and the values of it that a page invites the student to compare."""

    parameter: str
    values: tuple[Value, ...]


@dataclass(frozen=True)
class Page:
    """One page of a lesson, which starts at `line` of its file.

    `against` is a second run to compare with. With no `step`, it shows the items before any run.
    """

    title: str
    line: int
    instance: ProblemInstance
    settings: Settings
    against: Settings | None = None
    step: int | str | None = None
    proof: str = ""
    view: str = "both"
    predict: bool = False
    lines: tuple[tuple[int, str], ...] = ()
    """The lines of the page's text, each with its number in the file."""
    sweep: Sweep | None = None

    @property
    def paragraphs(self) -> list[Paragraph]:
        return paragraphs_of([text for _, text in self.lines])

    @property
    def claims(self) -> Iterator[Claim]:
        for line, text in self.lines:
            yield from (Claim(line, a.strip(), v.strip()) for a, v in CLAIM.findall(text))

    def place_among(self, steps: Sequence[Step], ended: bool) -> int | None:
        """The index of the page's step; None if it has not come, or cannot be told yet.

        `ended` says whether the run is over, so that these are all its steps.
        """

        def first(kind: Milestone, places: Sequence[int]) -> int | None:
            return next((place for place in places if kind in steps[place].milestones), None)

        places = range(len(steps))
        if self.step == DIFFERENCE:
            return first(Milestone.DIFFERENCE, places)
        if self.step in (LAST, BEST):
            if not ended or not steps:
                return None
            best = first(Milestone.NEW_BEST, places[::-1]) if self.step == BEST else None
            return places[-1] if best is None else best
        return next((place for place in places if steps[place].number == self.step), None)

    def has_the_runs_of(self, other: "Page") -> bool:
        """Whether both pages have the same instance and settings, and so the same steps."""
        same = (self.settings, self.against) == (other.settings, other.against)
        return same and self.instance == other.instance

    def next_page(self, title: str, line: int) -> "Page":
        """An empty page that starts with this one's instance, settings and view."""
        return replace(Page(title, line, self.instance, self.settings), view=self.view)


class Lesson(NamedTuple):
    """A lesson as it was read from its file."""

    path: Path
    title: str
    pages: Sequence[Page]

    @property
    def place_in_the_course(self) -> str:
        """'lesson 3 of 10' for a lesson of the course on tabu search; empty for any other."""
        if self.path not in shipped_lessons():
            return ""
        number = int(self.path.name.partition("-")[0])
        return f"lesson {COURSE.index(number) + 1} of {len(COURSE)}" if number in COURSE else ""


def paragraphs_of(lines: Sequence[str]) -> list[Paragraph]:
    """The paragraphs of a page's text, with each claim replaced by its value.

    An empty line or a '- ' starts a new paragraph. One that starts with > is a task.
    """
    blocks = re.split(r"\n\s*\n|\n(?=- )", "\n".join(lines).strip())
    paragraphs = []
    for block in blocks:
        if block.strip():
            unquoted = re.sub(r"(?m)^\s*>", "", block)
            text = " ".join(CLAIM.sub(r"\2", unquoted).split())
            paragraphs.append(Paragraph(text, is_a_task=block.lstrip().startswith(">")))
    return paragraphs


def shipped_lessons() -> list[Path]:
    """The files of the lessons that come with PackViz, in the order of their numbers."""
    return sorted((RESOURCES / "lessons").glob(f"*{ENDING}"), key=lambda p: (p.name.find("-"), p))
