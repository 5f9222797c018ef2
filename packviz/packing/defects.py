"""Flaws in a sheet, such as knots, which no item may cover."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from packviz.common.errors import InputError
from packviz.common.lengths import Length, LengthLike, format_size, positive_size

MOST_DEFECTS = 200
"""The most defects on one sheet."""


@dataclass(frozen=True, init=False)
class Defect:
    """A rectangle of a sheet that no item may cover. An item may touch it, and a cut may cross it.

    Args:
        position: Its corner that is nearest to the sheet's lower left one.
        size: Its width and its height.
    """

    position: tuple[Length, ...]
    size: tuple[Length, ...]

    def __init__(self, position: Iterable[LengthLike], size: Iterable[LengthLike]) -> None:
        corner, sides = tuple(map(Length.of, position)), positive_size(size)
        if len(corner) != 2 or len(sides) != 2:
            raise InputError("a defect has two coordinates and two sizes")
        vars(self).update(position=corner, size=sides)

    def __str__(self) -> str:
        x, y = self.position
        return f"{format_size(self.size)} at ({x}, {y})"

    def with_lengths(self, length: Callable[[Length], Length]) -> "Defect":
        """The same defect with every length converted, as into another unit."""
        return Defect(map(length, self.position), map(length, self.size))

    def reaches_into(self, sheet: Sequence[Length], trim: Fraction = Fraction(0)) -> bool:
        """Whether any of the defect lies on a sheet of this size, inside its trim."""
        axes = zip(self.position, self.size, sheet, strict=True)
        return all(
            low.value < room.value - trim and low.value + side.value > trim
            for low, side, room in axes
        )


@dataclass(frozen=True, init=False)
class KerfAdjustedDefect(Defect):
    """A defect as it stands in the way of items that have grown by the kerf.

    An item's kerf lies to its right and above it, and may cover the defect. So the defect starts a
    kerf later, and ends where it did. If it is thinner than the kerf, its size is negative; the
    usual test for an overlap still gives the right answer.
    """

    def __init__(self, real: Defect, kerf: Fraction, trim: Fraction) -> None:
        vars(self).update(
            position=tuple(Length.of(low.value - trim + kerf) for low in real.position),
            size=tuple(Length.of(side.value - kerf) for side in real.size),
        )


class DefectArea(NamedTuple):
    """A defect in ticks, as solvers and the checker use it."""

    position: tuple[int, ...]
    size: tuple[int, ...]

    def end(self, axis: int) -> int:
        return self.position[axis] + self.size[axis]

    def meets(self, axis: int, low: int, high: int) -> bool:
        """Whether the defect reaches into the stretch from `low` to `high` along an axis."""
        return self.position[axis] < high and low < self.end(axis)


def clean_place(
    size: Sequence[int], sheet: Sequence[int], defects: Sequence[DefectArea], trim: int = 0
) -> tuple[int, int] | None:
    """The leftmost place on a sheet at which an item covers no defect; None if there is none."""
    width, height = size
    upwards = sorted(defects, key=lambda defect: defect.position[1])
    for x in sorted({trim, *(max(defect.end(0), trim) for defect in defects)}):
        y = trim
        for defect in upwards:
            if defect.meets(0, x, x + width) and defect.meets(1, y, y + height):
                y = defect.end(1)
        if x + width <= sheet[0] - trim and y + height <= sheet[1] - trim:
            return x, y
    return None
