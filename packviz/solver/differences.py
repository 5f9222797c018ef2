"""What a problem is given, and what it answers, when two of its solutions are compared."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from packviz.common.roles import Role
from packviz.solver.inspection import PartsTable

LEFT, RIGHT = 0, 1
SIDE_NAMES = ("left", "right")


class ComparedSide(NamedTuple):
    """One of two solutions of a task. Their instances may differ in how fine their ticks are."""

    instance: Any
    layout: Any
    faulty: Mapping[Any, Role]
    """The roles of the parts that the checker objects to. They go before any other role."""


class Differences(NamedTuple):
    """How two solutions differ. The marks and the stages are the left one's and the right one's."""

    marks: tuple[Any, Any]
    stages: tuple[Any, Any]
    summary: str
    """The differences in a sentence or two, without the objective values."""
    table: PartsTable
    """A row for each difference. Each of its `parts` is a pair of a side and a part on it."""
