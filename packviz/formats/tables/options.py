"""What the user may say about how a table is to be read."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class TableOptions:
    """A field that is None is for PackViz to find out.

    Attributes:
        columns: The role of each column, in order.
        decimal: The decimal mark, as a key of `numbers.MARKS`.
        encoding: The encoding of a text file.
        items_only: Whether to take just the items from a table that holds a solution.
        ignore_materials: Whether items may be packed together whatever they are made of.
    """

    columns: Sequence[str] | None = None
    decimal: str | None = None
    encoding: str | None = None
    items_only: bool = False
    ignore_materials: bool = False
