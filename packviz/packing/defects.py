"""Flaws in a sheet, such as knots, which no item may cover."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

from packviz.common.errors import InputError
from packviz.common.lengths import Length, LengthLike, positive_size


@dataclass(frozen=True, init=False)
class Defect:
    """A rectangle of a sheet that no item may cover. A cut may cross it.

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

    def with_lengths(self, length: Callable[[Length], Length]) -> "Defect":
        """The same defect with every length converted, as into another unit."""
        return Defect(map(length, self.position), map(length, self.size))


class DefectArea(NamedTuple):
    """A defect in ticks, as solvers and the checker use it."""

    position: tuple[int, ...]
    size: tuple[int, ...]
