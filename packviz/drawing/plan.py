"""Flat views of a bin, and how lengths in them become pixels."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from packviz.packing.instance import Size


class Anchor(NamedTuple):
    """Where the point (0, 0) of a bin is in the picture. Its y runs up, the picture's down.

    Along y, the scale is `stretch` times as large. A length alone is one tick high.
    """

    x: float
    y: float
    scale: float
    stretch: float = 1.0

    def rect(self, position: Sequence[float], size: Sequence[float]) -> QRectF:
        x, y, scale, stretch = self
        low, height = (position[1], size[1]) if len(size) > 1 else (0, 1)
        top = y - (low + height) * scale * stretch
        return QRectF(x + position[0] * scale, top, size[0] * scale, height * scale * stretch)


class Sight(NamedTuple):
    """The axes that run across and up the picture, each with -1 if it runs the other way."""

    axes: tuple[int, ...] = (0, 1)
    signs: tuple[int, ...] = (1, 1)

    @staticmethod
    def of(size: Size) -> "Sight":
        """Of a bin that is flat anyway."""
        return Sight((0, 1)[: len(size)], (1, 1)[: len(size)])


class Slab(NamedTuple):
    """The stretch of the third axis that a plan of boxes shows. A cut has no thickness."""

    axis: int
    level: int
    thickness: int

    def meets(self, position: Size, size: Size) -> bool:
        low = position[self.axis]
        return low < self.level + max(self.thickness, 1) and self.level < low + size[self.axis]


class Plan(NamedTuple):
    """A bin of rectangles, or a layer or a cut of a bin of boxes. In the tray, `bin` is None."""

    bin: int | None
    frame: QRectF
    anchor: Anchor
    sight: Sight = Sight()
    slab: Slab | None = None

    @staticmethod
    def in_frame(bin: int, frame: QRectF, scale: float, sight: Sight, slab: Slab | None) -> "Plan":
        x = frame.left() if sight.signs[0] > 0 else frame.right()
        y = frame.bottom() if sight.signs[1] > 0 else frame.top()
        return Plan(bin, frame, Anchor(x, y, scale), sight, slab)

    def rect(self, position: Sequence[float], size: Sequence[float]) -> QRectF:
        axes, signs = self.sight
        seen = (
            [sign * part[axis] for axis, sign in zip(axes, signs, strict=True)]
            for part in (position, size)
        )
        return self.anchor.rect(*seen).normalized()

    def pixels(self, axis: int) -> float:
        """In one tick."""
        return self.anchor.scale * (1 if axis == self.sight.axes[0] else self.anchor.stretch)

    def measure(self, point: QPointF) -> dict[int, float]:
        """In ticks, for each axis that it shows."""
        away = point.x() - self.anchor.x, self.anchor.y - point.y()
        parts = zip(*self.sight, away, strict=False)
        return {axis: sign * far / self.pixels(axis) for axis, sign, far in parts}


def largest(fits: Callable[[float], bool], most: float) -> float:
    """Bisects on a logarithmic scale, since the answer may be thousands of times smaller."""
    low, high = most / 4096, most
    for _ in range(12):
        middle = math.sqrt(low * high)
        low, high = (middle, high) if fits(middle) else (low, middle)
    return low
