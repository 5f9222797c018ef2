"""What a problem tells the user who inspects one of its solutions, besides the faults."""

from collections.abc import Sequence
from typing import Any, NamedTuple


class PartsRow(NamedTuple):
    """A row of a list, with the parts of the solution that a click on it points out."""

    cells: tuple[str, ...]
    parts: frozenset[Any]
    sort_keys: tuple[float, ...] = ()
    """A number for each cell, if the user may sort the list by its columns."""


class PartsTable(NamedTuple):
    """A list about a solution, such as the figures of its bins."""

    title: str
    columns: tuple[str, ...]
    rows: Sequence[PartsRow]


class Match(NamedTuple):
    """An item that a search by name has found."""

    row: int
    """Its row in the table of items."""
    part: Any = None
    """The one copy that was asked for, or None for all of them."""
