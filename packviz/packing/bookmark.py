"""A step that the user has kept."""

from dataclasses import dataclass

from packviz.packing.instance import Instance
from packviz.packing.layout import Layout
from packviz.packing.marks import Line, Marks, Stage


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
