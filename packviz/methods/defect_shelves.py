"""Shelves on a sheet with defects: an item slides along its shelf until it covers none."""

from collections.abc import Sequence

from packviz.packing.defects import DefectArea
from packviz.packing.instance import Size
from packviz.packing.saw_rules import Shelving


class DefectShelves:
    """One sheet that is filled by next fit. Any item that fits between its defects can be first."""

    def __init__(self, size: Size, defects: Sequence[DefectArea], shelving: Shelving) -> None:
        self._size = size
        self._is_single = shelving.is_single
        self._up = shelving.axis
        self._along = 1 - shelving.axis
        self._defects = sorted(defects, key=lambda defect: defect.position[self._along])
        self._level = self._top = self._end = 0
        """Where the last shelf starts and ends, and how far along it the items reach."""

    def add_to_the_shelf(self, size: Size) -> Size | None:
        """Puts an item on the last shelf and returns its place; None if it does not fit there."""
        if self._is_single or self._level + size[self._up] > self._top:
            return None
        return self._add(size, self._end, self._level)

    def add_on_a_new_shelf(self, size: Size) -> Size | None:
        """Opens the lowest shelf that takes an item and returns its place; None if none does."""
        ends = (max(defect.end(self._up), self._top) for defect in self._defects)
        for level in sorted({self._top, *ends}):
            top = level + size[self._up]
            if top <= self._size[self._up] and (place := self._add(size, 0, level)):
                self._level, self._top = level, top
                return place
        return None

    def _add(self, size: Size, start: int, level: int) -> Size | None:
        length, top = size[self._along], level + size[self._up]
        for defect in self._defects:
            is_level = defect.meets(self._up, level, top)
            if is_level and defect.meets(self._along, start, start + length):
                start = defect.end(self._along)
        if start + length > self._size[self._along]:
            return None
        self._end = start + length
        return (start, level) if self._along == 0 else (level, start)
