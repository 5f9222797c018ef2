"""A lesson: pages that each set an instance, a run and a step, and say what to look at."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from packviz.packing.instance import Instance
from packviz.packing.settings import Settings
from packviz.paths import RESOURCES
from packviz.solver.step import Milestone, Step

ENDING = ".lesson"
LAST, BEST, DIFFERENCE = "last", "best", "difference"
CLAIM = re.compile(r"\{([^{}=]*)=([^{}]*)\}")


class Claim(NamedTuple):
    """`{bins=4}` reads as 4, and says that this is how many bins the page's step has."""

    line: int
    about: str
    value: str


class Paragraph(NamedTuple):
    text: str
    is_a_task: bool


@dataclass(frozen=True)
class Page:
    """With no `step`, it shows the items before any run."""

    title: str
    line: int
    instance: Instance
    settings: Settings
    against: Settings | None = None
    step: int | str | None = None
    proof: str = ""
    view: str = "both"
    predict: bool = False
    lines: tuple[tuple[int, str], ...] = ()
    """Of its text, each with its number."""

    @property
    def paragraphs(self) -> list[Paragraph]:
        return paragraphs_of([text for _, text in self.lines])

    @property
    def claims(self) -> Iterator[Claim]:
        for line, text in self.lines:
            yield from (Claim(line, a.strip(), v.strip()) for a, v in CLAIM.findall(text))

    def place_among(self, steps: Sequence[Step], ended: bool) -> int | None:
        """Where its step is; None if it has not come, or cannot be told yet."""

        def first(kind: Milestone, places: Sequence[int]) -> int | None:
            return next((place for place in places if kind in steps[place].milestones), None)

        places = range(len(steps))
        if self.step == DIFFERENCE:
            return first(Milestone.DIFFERENCE, places)
        if self.step in (LAST, BEST):
            best = first(Milestone.NEW_BEST, places[::-1]) if ended and self.step == BEST else None
            return None if not ended or not steps else places[-1] if best is None else best
        return next((place for place in places if steps[place].number == self.step), None)

    def has_the_runs_of(self, other: "Page") -> bool:
        same = (self.settings, self.against) == (other.settings, other.against)
        return same and self.instance == other.instance

    def turned(self, title: str, line: int) -> "Page":
        """The next page starts with the same instance and algorithm."""
        return replace(Page(title, line, self.instance, self.settings), view=self.view)


class Lesson(NamedTuple):
    path: Path
    title: str
    pages: Sequence[Page]


def paragraphs_of(lines: Sequence[str]) -> list[Paragraph]:
    """An empty line parts them, and one that starts with > is a task."""
    blocks = re.split(r"\n\s*\n|\n(?=- )", "\n".join(lines).strip())
    return [
        Paragraph(
            " ".join(CLAIM.sub(r"\2", re.sub(r"(?m)^\s*>", "", block)).split()),
            block.lstrip().startswith(">"),
        )
        for block in blocks
        if block.strip()
    ]


def shipped_lessons() -> list[Path]:
    return sorted((RESOURCES / "lessons").glob(f"*{ENDING}"), key=lambda p: (p.name.find("-"), p))
