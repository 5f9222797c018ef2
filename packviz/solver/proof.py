"""A lower bound as an argument that can be followed: its sets, its picture and its sum."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from packviz.packing.instance import Size

Setting = tuple[int, ...]
"""A value for each dial."""

MOST_TERMS = 7
MOST_BARS = 60


class Threshold(NamedTuple):
    """A threshold to slide, or with `is_choice` a few ways to pick from."""

    label: str
    values: Sequence[int]
    words: Callable[[int], str]
    is_choice: bool = False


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
"""The widths from and to, and the heights from and to."""


class Group(NamedTuple):
    """A set of the proof. One with no symbol holds what the proof leaves out."""

    symbol: str
    words: str
    shapes: Sequence[Shape]
    region: Region | None = None

    @property
    def copies(self) -> int:
        return sum(shape.copies for shape in self.shapes)


class SizeMap(NamedTuple):
    """Each shape is a dot at its width and height. `marks` are lengths to show along each axis."""

    marks: Sequence[dict[float, str]]


class Poured(NamedTuple):
    bins: float


class Graph(NamedTuple):
    """The first `stable` nodes have no edge between them; or, as a clique, every edge."""

    nodes: Sequence[str]
    edges: Sequence[tuple[int, int]]
    stable: int
    caption: str


class Curves(NamedTuple):
    """For each axis, points of a function from old to new lengths, both as shares of the bin."""

    points: Sequence[Sequence[tuple[float, float]]]
    names: Sequence[str]


Stretch = tuple[float, int]
"""A share of a bin's length, and the index of the group that takes it; -1 is lost room."""


class Bars(NamedTuple):
    """Bins of one dimension. Only the last `MOST_BARS` need be given, of so many `in_all`."""

    rows: Sequence[Sequence[Stretch]]
    caption: str
    in_all: int


class Proof(NamedTuple):
    value: int
    working: Sequence[str]
    groups: Sequence[Group] = ()
    figure: SizeMap | Poured | Graph | Curves | Bars | None = None
    frame: Size | None = None
    """The bin that the shapes are drawn against, if they are not in the instance's ticks."""


class Argument(ABC):
    name: str
    """Its key among the algorithm's bounds."""
    title: str
    idea: str
    is_pictured = True
    note = ""
    """How the shapes differ from the items, if they do."""

    def best(self) -> Setting:
        """Where the bound is highest."""
        return ()

    def dials(self, setting: Setting) -> list[Threshold]:
        return []

    @abstractmethod
    def proof(self, setting: Setting) -> Proof: ...


class Stated(Argument):
    """A bound that is given with its idea, and not worked out."""

    is_pictured = False

    def __init__(self, name: str, title: str, idea: str, value: int) -> None:
        self.name, self.title, self.idea, self.value = name, title, idea, value

    def proof(self, setting: Setting) -> Proof:
        return Proof(self.value, [f"{self.name} = {self.value:,}"])


class Worked(Argument):
    """A bound with nothing to set: its sum, and the sets of items that take part in it."""

    def __init__(self, name: str, title: str, idea: str, worked: Callable[[], Proof]) -> None:
        self.name, self.title, self.idea, self._worked = name, title, idea, worked

    def proof(self, setting: Setting) -> Proof:
        return self._worked()


def decimal(share: float) -> str:
    return f"{share:.3f}".rstrip("0").rstrip(".")


def added(
    shapes: Iterable[Shape], term: Callable[[Shape], str], total: str, sign: str = "="
) -> str:
    """'3 + 2 · 4 = 11'; of a long sum only its first terms."""
    shapes = list(shapes)
    terms = [(f"{s.copies} · " if s.copies > 1 else "") + term(s) for s in shapes[:MOST_TERMS]]
    written = " + ".join(terms + (["…"] if len(shapes) > MOST_TERMS else []))
    return total if written in ("", total) else f"{written} {sign} {total}"
