"""A step with all that is needed to show it alone; and that as a bookmark, and back."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

from packviz.packing.bookmark import Bookmark
from packviz.packing.instance import Instance
from packviz.packing.marks import Marks
from packviz.solver.step import Outcome, Script, Step, Story

NO_SCRIPT = Script("", ())


class Slide(NamedTuple):
    instance: Instance
    script: Script
    step: Step
    note: str = ""


@dataclass(frozen=True, slots=True)
class BookmarkStory(Story):
    bookmark: Bookmark

    def sentence(self) -> str:
        return self.bookmark.sentence

    def marks(self) -> Marks:
        return self.bookmark.marks


def slide_of(instance: Instance, script: Script | None, step: Step) -> Slide:
    """A bookmark brings its own instance and pseudocode."""
    if isinstance(step.story, BookmarkStory):
        return as_slide(step.story.bookmark)._replace(step=step)
    return Slide(instance, script or NO_SCRIPT, step)


def as_slide(kept: Bookmark) -> Slide:
    step = Step(
        kept.layout, kept.line, Outcome.PREVIEW, BookmarkStory(kept), kept.stage, kept.number
    )
    script = Script(kept.algorithm, kept.pseudocode)
    return Slide(kept.instance, script, replace(step, bound=kept.bound), kept.note)


def as_bookmark(slide: Slide) -> Bookmark:
    instance, script, step, note = slide
    marks = step.story.marks()
    ghosts, cuts, arcs = tuple(marks.ghosts), tuple(marks.cuts), tuple(marks.arcs)
    marks = replace(marks, ghosts=ghosts, cuts=cuts, arcs=arcs)
    return Bookmark(
        note=note,
        instance=instance,
        number=step.number,
        layout=step.layout,
        sentence=step.sentence,
        marks=marks,
        stage=step.stage,
        bound=step.bound,
        algorithm=script.title,
        pseudocode=script.pseudocode,
        line=step.line,
    )


def shows(bookmark: Bookmark, instance: Instance, step: Step) -> bool:
    """Whether the bookmark is of this very step."""
    if isinstance(step.story, BookmarkStory):
        return step.story.bookmark == bookmark
    same = step.number == bookmark.number and step.layout == bookmark.layout
    return same and step.sentence == bookmark.sentence and instance == bookmark.instance


def with_its_note(slide: Slide, bookmarks: Iterable[Bookmark]) -> Slide:
    notes = (kept.note for kept in bookmarks if shows(kept, slide.instance, slide.step))
    return slide._replace(note=next(notes, slide.note))
