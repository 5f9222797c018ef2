"""The grid that the editor's drags snap to, as lines in the bins."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import count

from PySide6.QtCore import QLineF, QRectF

from packviz.common.lengths import format_length
from packviz.drawing.packing.plan import Plan
from packviz.packing.instance import Instance

LEAST_PIXELS = 8
"""The least distance between two lines. Closer ones would only make the bin grey."""


class SnapGrid:
    """The multiples of `step` in each plan; of a grid that is too fine, every 2nd, 5th or 10th."""

    def __init__(
        self, instance: Instance, step: Fraction, plans: Sequence[Plan], visible: QRectF
    ) -> None:
        self._instance = instance
        self._step = step
        self._visible = visible
        pixels = [plan.pixels(axis) for plan in plans[:1] for axis in plan.sight.axes]
        a_step = float(step * instance.scale) * min(pixels, default=math.inf)
        self.spacing = step * next(n for n in _round_numbers() if n * a_step >= LEAST_PIXELS)
        """The distance between the lines that are drawn, in the user's units."""
        self.lines = [line for plan in plans for line in self._lines_in(plan)]

    @property
    def words(self) -> str:
        """What the legend says of the grid, as in 'grid 1 mm, with a line every 5 mm'."""
        grid = f"grid {self._length(self._step)}"
        if self.spacing == self._step:
            return grid
        if not self.lines:
            return f"{grid}; zoom in to see it"
        return f"{grid}, with a line every {self._length(self.spacing)}"

    def _length(self, length: Fraction) -> str:
        return f"{format_length(length)} {self._instance.unit}".strip()

    def _lines_in(self, plan: Plan) -> Iterator[QLineF]:
        """The lines in the part of a plan that is in view. A bar has only upright ones."""
        seen = plan.frame & self._visible
        if seen.isEmpty():
            return
        ticks = float(self.spacing * self._instance.scale)
        x, y = plan.anchor.x, plan.anchor.y
        for offset in _multiples(ticks * plan.pixels(0), seen.left() - x, seen.right() - x):
            yield QLineF(x + offset, seen.top(), x + offset, seen.bottom())
        if len(plan.sight.axes) > 1:
            for offset in _multiples(ticks * plan.pixels(1), y - seen.bottom(), y - seen.top()):
                yield QLineF(seen.left(), y - offset, seen.right(), y - offset)


def _round_numbers() -> Iterator[int]:
    """1, 2, 5, 10, 20, 50 and so on."""
    for power in count():
        yield from (digit * 10**power for digit in (1, 2, 5))


def _multiples(step: float, low: float, high: float) -> list[float]:
    """The multiples of `step` between `low` and `high`, but for any that falls on one of these."""
    first = math.floor((low + 0.5) / step) + 1
    return [index * step for index in range(first, math.ceil((high - 0.5) / step))]
