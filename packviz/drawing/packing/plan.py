"""Flat views of a bin, and how lengths in them become pixels."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from packviz.packing.instance import Size


class Anchor(NamedTuple):
    """Where the point (0, 0) of a bin is in the picture, and the pixels per tick.

    A bin's y runs up and the picture's down. Along y, the scale is `stretch` times as large.
    """

    x: float
    y: float
    scale: float
    stretch: float = 1.0

    def rect(self, position: Sequence[float], size: Sequence[float]) -> QRectF:
        """The pixels that an item covers. An item of one dimension is one tick high."""
        x, y, scale, stretch = self
        low, height = (position[1], size[1]) if len(size) > 1 else (0, 1)
        top = y - (low + height) * scale * stretch
        return QRectF(x + position[0] * scale, top, size[0] * scale, height * scale * stretch)


class ViewAxes(NamedTuple):
    """The axes that run across and up the picture, each with -1 if it runs the other way."""

    axes: tuple[int, ...] = (0, 1)
    signs: tuple[int, ...] = (1, 1)

    @staticmethod
    def of(size: Size) -> "ViewAxes":
        """The axes for a bin of one or two dimensions, which is seen as it is."""
        return ViewAxes((0, 1)[: len(size)], (1, 1)[: len(size)])


class Slab(NamedTuple):
    """The stretch of the third axis that a plan of boxes shows. A cut has no thickness."""

    axis: int
    level: int
    thickness: int

    def meets(self, position: Size, size: Size) -> bool:
        """Whether a part of a box lies in the slab."""
        low = position[self.axis]
        return low < self.level + max(self.thickness, 1) and self.level < low + size[self.axis]


class Plan(NamedTuple):
    """A flat view of a bin of rectangles, or of a layer or a cut of a bin of boxes.

    `bin` is the bin's number, or None for an item in the tray.
    """

    bin: int | None
    frame: QRectF
    anchor: Anchor
    sight: ViewAxes = ViewAxes()
    slab: Slab | None = None

    @staticmethod
    def in_frame(
        bin: int, frame: QRectF, scale: float, sight: ViewAxes, slab: Slab | None
    ) -> "Plan":
        """The plan that fills `frame`, with its origin at the corner from which its axes run."""
        x = frame.left() if sight.signs[0] > 0 else frame.right()
        y = frame.bottom() if sight.signs[1] > 0 else frame.top()
        return Plan(bin, frame, Anchor(x, y, scale), sight, slab)

    def rect(self, position: Sequence[float], size: Sequence[float]) -> QRectF:
        """The pixels that an item covers in this plan."""
        axes, signs = self.sight
        seen_position = [sign * position[axis] for axis, sign in zip(axes, signs, strict=True)]
        seen_size = [sign * size[axis] for axis, sign in zip(axes, signs, strict=True)]
        return self.anchor.rect(seen_position, seen_size).normalized()

    def pixels(self, axis: int) -> float:
        """The pixels per tick along one of the bin's axes."""
        return self.anchor.scale * (1 if axis == self.sight.axes[0] else self.anchor.stretch)

    def measure(self, point: QPointF) -> dict[int, float]:
        """The coordinates of a point in the bin, in ticks, for each axis that the plan shows."""
        offsets = point.x() - self.anchor.x, self.anchor.y - point.y()
        parts = zip(*self.sight, offsets, strict=False)
        return {axis: sign * offset / self.pixels(axis) for axis, sign, offset in parts}


def largest_scale(fits: Callable[[float], bool], most: float) -> float:
    """The largest scale up to `most` that fits, or `most` / 4096 if none does.

    It bisects logarithmically, since the answer may be thousands of times smaller than `most`.
    """
    low, high = most / 4096, most
    for _ in range(12):
        middle = math.sqrt(low * high)
        if fits(middle):
            low = middle
        else:
            high = middle
    return low
