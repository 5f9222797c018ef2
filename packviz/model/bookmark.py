"""A step that the user has kept."""

from dataclasses import dataclass

from packviz.model.instance import Instance
from packviz.model.layout import Layout
from packviz.model.marks import Line, Marks, Stage


@dataclass(frozen=True)
class Bookmark:
    """It holds all that is shown, and no recipe: neither an edit nor a later release changes it."""

    note: str
    instance: Instance
    number: int
    layout: Layout
    sentence: str
    marks: Marks
    stage: Stage
    bound: int | None
    algorithm: str
    """Its title."""
    pseudocode: tuple[Line, ...]
    line: str
