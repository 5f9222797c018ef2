"""The sets of items and the figures with which a bound on a packing explains itself."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from packviz.packing.instance import Size

MOST_TERMS = 7
MOST_BARS = 60


class Shape(NamedTuple):
    """An item, or a part of one. A proof may let it count as another size."""

    name: str
    size: Size
    copies: int = 1
    counts_as: tuple[float, ...] | None = None

    @property
    def volume(self) -> int:
        return math.prod(self.size)


Region = tuple[float, float, float, float]
"""A rectangle of a `SizeMap`: the widths from and to, and the heights from and to."""


class Group(NamedTuple):
    """A set of items in a proof. The group with no symbol holds what the proof leaves out."""

    symbol: str
    words: str
    shapes: Sequence[Shape]
    region: Region | None = None

    @property
    def copies(self) -> int:
        return sum(shape.copies for shape in self.shapes)


class SizeMap(NamedTuple):
    """A figure with a dot for each shape at its width and height, and `marks` on each axis."""

    marks: Sequence[dict[float, str]]


class Poured(NamedTuple):
    """A figure in which the items are poured into bins like a liquid, and fill so many."""

    bins: float


class Graph(NamedTuple):
    """A figure of a graph whose first `stable` nodes are a stable set, or else a clique."""

    nodes: Sequence[str]
    edges: Sequence[tuple[int, int]]
    stable: int
    caption: str


class Curves(NamedTuple):
    """A figure with a function for each axis from old to new lengths, in shares of the bin."""

    points: Sequence[Sequence[tuple[float, float]]]
    names: Sequence[str]


Stretch = tuple[float, int]
"""A share of a bin's length, and the index of the group that takes it; -1 is lost room."""


class Bars(NamedTuple):
    """A figure of bins of one dimension. It needs only the last `MOST_BARS`, of `in_all`."""

    rows: Sequence[Sequence[Stretch]]
    caption: str
    in_all: int


def decimal(share: float) -> str:
    """A number with up to three decimals, and no zeros at its end."""
    return f"{share:.3f}".rstrip("0").rstrip(".")


def added(
    shapes: Iterable[Shape], term: Callable[[Shape], str], total: str, sign: str = "="
) -> str:
    """A sum written out, as in '3 + 2 · 4 = 11'; of a long sum only the first terms."""
    shapes = list(shapes)
    terms = [(f"{s.copies} · " if s.copies > 1 else "") + term(s) for s in shapes[:MOST_TERMS]]
    if len(shapes) > MOST_TERMS:
        terms.append("…")
    written = " + ".join(terms)
    return total if written in ("", total) else f"{written} {sign} {total}"
