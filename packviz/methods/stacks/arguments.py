"""What the lower bounds for lengths, coloured items and vectors share."""

import math
from abc import abstractmethod
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

from packviz.packing.instance import Instance
from packviz.packing.kerf_adjusted import with_losses
from packviz.packing.proof_figures import MOST_BARS, Bars, Shape, Stretch
from packviz.solver.proof import Argument

THICKNESS = 10
"""An item of one dimension is drawn this many times thinner than the bin is long."""


class StackArgument(Argument):
    """A bound for bins in which only sums count. Its proof draws the items as bars."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.show = instance.show
        self.capacity = instance.bin_size[0]
        self.frame = (self.capacity * THICKNESS, self.capacity)
        self.note = f"Sizes are given{with_losses(instance)}." if with_losses(instance) else ""

    @abstractmethod
    def value(self) -> int:
        """The bound at its best setting. It is asked for at every edit, so it must be quick."""

    @cached_property
    def copies(self) -> Counter[int]:
        return Counter(piece.item for piece in self.instance.pieces)

    def bars(self, rows: Iterable[int] | None = None, axis: int = 0) -> list[Shape]:
        """Items as they are drawn against `frame`: the longest first, each named by its size."""
        sizes: Counter[int] = Counter()
        for row in self.copies if rows is None else rows:
            sizes[self.instance.sizes[row][axis]] += self.copies[row]
        side = self.instance.bin_size[axis]
        return [
            Shape(self.show(size), (size * self.frame[0] // side, self.frame[1]), copies)
            for size, copies in sorted(sizes.items(), reverse=True)
        ]


def length_of(shape: Shape) -> int:
    """The real length of a bar along the first axis."""
    return shape.size[0] // THICKNESS


def total_of(shapes: Iterable[Shape]) -> int:
    return sum(length_of(shape) * shape.copies for shape in shapes)


def name_of(shape: Shape) -> str:
    return shape.name


def where(shapes: Sequence[Shape], belongs: Callable[[int], bool]) -> list[Shape]:
    """The bars whose lengths pass this test."""
    return [shape for shape in shapes if belongs(length_of(shape))]


def poured(bins: float, group: int) -> list[list[Stretch]]:
    """The rows of a figure in which one group fills so many bins, like a liquid."""
    return [[(min(1.0, bins - row), group)] for row in range(math.ceil(bins - 1e-12))]


def figure(rows: Sequence[Sequence[Stretch]], caption: str) -> Bars:
    return Bars(rows[-MOST_BARS:], caption, len(rows))
