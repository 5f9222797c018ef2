"""Keeps track of the places on a drawing that are taken, so that no text covers another."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator

from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF

CELL = 32
LEADER_LENGTHS = (16, 22, 30, 40, 52, 66, 82)
DIRECTIONS = tuple(
    math.radians(degrees) for degrees in (*range(45, 360, 90), *range(0, 360, 20), 90, 270)
)
"""The directions of leaders. Slanted ones come first, as they cannot be taken for an edge."""


class Boxes:
    """Rectangles, filed by the cells of a grid so that a look-up meets only those nearby."""

    def __init__(self, bounds: QRectF, boxes: Iterable[QRectF] = ()) -> None:
        self._bounds = bounds
        self._cells: defaultdict[tuple[int, int], list[QRectF]] = defaultdict(list)
        for box in boxes:
            self.add(box)

    def add(self, box: QRectF) -> None:
        for cell in self._cells_of(box):
            self._cells[cell].append(box)

    def meet(self, box: QRectF, but_for: QRectF | None = None) -> bool:
        """Whether any of the rectangles, other than `but_for`, overlaps the box."""
        near = (other for cell in self._cells_of(box) for other in self._cells.get(cell, ()))
        return any(other is not but_for and other.intersects(box) for other in near)

    def _cells_of(self, box: QRectF) -> Iterator[tuple[int, int]]:
        box = box.intersected(self._bounds)  # An invalid packing may have a part of any size.
        for x in range(int(box.left() // CELL), int(box.right() // CELL) + 1):
            for y in range(int(box.top() // CELL), int(box.bottom() // CELL) + 1):
                yield x, y


class FreeRoom:
    """The room for text within `bounds`. No text may cover the boxes in `kept_clear`."""

    def __init__(self, bounds: QRectF, kept_clear: Iterable[QRectF]) -> None:
        self._bounds = bounds
        self._kept_clear = Boxes(bounds, kept_clear)
        self._texts = Boxes(bounds)

    def has_text_in(self, box: QRectF) -> bool:
        return self._texts.meet(box)

    def is_free(self, box: QRectF) -> bool:
        """Whether a text can be put there, with a pixel to spare."""
        wider = box.adjusted(-1, -1, 1, 1)
        is_covering = self._texts.meet(wider) or self._kept_clear.meet(box)
        return self._bounds.contains(box) and not is_covering

    def take(self, box: QRectF) -> None:
        self._texts.add(box)

    def take_beside(self, targets: list[QPointF], size: QSizeF) -> tuple[QRectF, QLineF] | None:
        """Takes a box near one of the targets, with a leader to it that crosses no text."""
        for length in LEADER_LENGTHS:
            for target in targets:
                for angle in DIRECTIONS:
                    middle = target + QPointF(math.cos(angle), -math.sin(angle)) * length
                    box = centred(middle, size)
                    if not self.is_free(box):
                        continue
                    leader = QLineF(target, middle)
                    dots = _dots_along(leader)
                    if not any(map(self._texts.meet, dots)):
                        self.take(box)
                        for dot in dots:
                            self._kept_clear.add(dot)
                        return box, leader
        return None


def centred(middle: QPointF, size: QSizeF) -> QRectF:
    return QRectF(middle - QPointF(size.width(), size.height()) / 2, size)


def _dots_along(line: QLineF) -> list[QRectF]:
    """Small squares that cover a line."""
    steps = math.ceil(line.length() / 2)
    return [centred(line.pointAt(step / steps), QSizeF(2, 2)) for step in range(steps + 1)]
