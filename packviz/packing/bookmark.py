"""A step that the user has kept."""

from dataclasses import dataclass

from packviz.packing.instance import Instance
from packviz.packing.layout import Layout
from packviz.packing.marks import Line, Marks, Stage


@dataclass(frozen=True)
class Bookmark:
    """All that a step showed. It holds no recipe, so no edit or later release changes it."""

    note: str
    instance: Instance
    number: int
    layout: Layout
    sentence: str
    marks: Marks
    stage: Stage
    bound: int | None
    algorithm: str
    """The algorithm's title."""
    pseudocode: tuple[Line, ...]
    line: str
    """The key of the line of pseudocode that is lit."""
