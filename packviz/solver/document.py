"""What a file holds for one instance."""

from dataclasses import dataclass
from typing import Any

from packviz.solver.bookmark import Bookmark
from packviz.solver.settings import Settings


@dataclass(frozen=True)
class Document:
    """What a file holds for one instance."""

    instance: Any
    settings: Settings | None = None
    layout: Any = None
    """A solution in the type of the instance's problem, if there is one."""
    pins: frozenset[Any] = frozenset()
    """The parts of the solution that solving again must leave as they are."""
    bookmarks: tuple[Bookmark, ...] = ()
