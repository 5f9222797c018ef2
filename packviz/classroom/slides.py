"""Slides, which are steps that can be shown without their run, and their bookmarks."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from packviz.formats.traces.trace import TraceStory
from packviz.solver.bookmark import Bookmark
from packviz.solver.control import Control
from packviz.solver.evidence import Evidence
from packviz.solver.instance import ProblemInstance
from packviz.solver.problem_registry import problem_of
from packviz.solver.step import Outcome, Script, Step, Story

NO_SCRIPT = Script("", ())


class Slide(NamedTuple):
    """A step with its instance, its algorithm's pseudocode and the user's note."""

    instance: ProblemInstance
    script: Script
    step: Step
    note: str = ""


@dataclass(frozen=True, slots=True)
class BookmarkStory(Story):
    """The story of a step that was restored from a bookmark."""

    bookmark: Bookmark

    def sentence(self) -> str:
        return self.bookmark.sentence

    def marks(self) -> Any:
        return self.bookmark.marks

    def evidence(self, control: Control) -> Evidence | None:
        return self.bookmark.evidence


def slide_of(instance: ProblemInstance, script: Script | None, step: Step) -> Slide:
    """A step as a slide. One from a bookmark or a trace brings its own instance."""
    if isinstance(step.story, BookmarkStory):
        return as_slide(step.story.bookmark)._replace(step=step)
    if isinstance(step.story, TraceStory):
        instance = step.story.instance
    return Slide(instance, script or NO_SCRIPT, step)


def as_slide(bookmark: Bookmark) -> Slide:
    """The slide that a bookmark holds."""
    step = Step(
        layout=bookmark.layout,
        line=bookmark.line,
        outcome=Outcome.PREVIEW,
        story=BookmarkStory(bookmark),
        stage=bookmark.stage,
        number=bookmark.number,
        bound=bookmark.bound,
    )
    script = Script(bookmark.algorithm, bookmark.pseudocode)
    return Slide(bookmark.instance, script, step, bookmark.note)


def as_bookmark(slide: Slide) -> Bookmark:
    """A slide as a bookmark, which holds its sentence, marks and evidence in place of its story."""
    instance, script, step, note = slide
    return Bookmark(
        note=note,
        instance=instance,
        number=step.number,
        layout=step.layout,
        sentence=step.sentence,
        marks=problem_of(instance).kept_marks(step.story.marks()),
        stage=step.stage,
        bound=step.bound,
        algorithm=script.title,
        pseudocode=script.pseudocode,
        line=step.line,
        evidence=_kept(step.story.evidence(Control())),
    )


def _kept(evidence: Evidence | None) -> Evidence | None:
    """The evidence as a bookmark keeps it. A bookmark has no tables, so its cards have no rows."""
    if evidence is None:
        return None
    return evidence._replace(cards=tuple(card._replace(row=None) for card in evidence.cards))


def shows(bookmark: Bookmark, instance: ProblemInstance, step: Step) -> bool:
    """Whether the bookmark is of this very step."""
    if isinstance(step.story, BookmarkStory):
        return step.story.bookmark == bookmark
    same = step.number == bookmark.number and step.layout == bookmark.layout
    return same and step.sentence == bookmark.sentence and instance == bookmark.instance


def with_its_note(slide: Slide, bookmarks: Iterable[Bookmark]) -> Slide:
    """The slide with the note of the first bookmark that is of its step, if there is one."""
    notes = (bookmark.note for bookmark in bookmarks if shows(bookmark, slide.instance, slide.step))
    return slide._replace(note=next(notes, slide.note))
