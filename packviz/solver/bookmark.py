"""A step that the user has kept."""

from dataclasses import dataclass
from typing import Any

from packviz.solver.evidence import Evidence
from packviz.solver.step import Line


@dataclass(frozen=True)
class Bookmark:
    """All that a step showed. It holds no recipe, so no edit or later release changes it.

    The instance, the layout, the marks and the stage are in the types of its problem.
    """

    note: str
    instance: Any
    number: int
    layout: Any
    sentence: str
    marks: Any
    stage: Any
    bound: int | None
    algorithm: str
    """The algorithm's title."""
    pseudocode: tuple[Line, ...]
    line: str
    """The key of the line of pseudocode that is lit."""
    evidence: Evidence | None = None
