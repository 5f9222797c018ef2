"""Reads the regular layouts that programs print, several times as fast as `solution_from_data`.

A trace may have 100,000 of them. Whatever needs a decision or a message is left to that reader.
"""

from functools import cached_property
from operator import add
from typing import Any

from packviz.packing.instance import Instance, Piece, Size
from packviz.packing.layout import Bin, Layout, Placement, top_of
from packviz.packing.rotation import UP
from packviz.packing.rules import rules_of
from packviz.packing.validity import MOST_PIECES

BIN_KEYS = frozenset(("number", "material", "size", "count", "items"))
ITEM_KEYS = frozenset(("item", "position", "size", "copy"))
LARGEST_TICKS = 10**9
NOISE = 1e-7
"""How far from a whole tick a float may be, in ticks."""


class _Irregular(Exception):
    """The layout has something that only the general reader can deal with."""


def regular_layout(instance: Instance, bins: list[Any]) -> Layout | None:
    """The layout of a list of bins as JSON gives it, or None if it is not regular.

    In a regular one, each item names one row, each bin is used once, and lengths are whole ticks.
    """
    if rules_of(instance).in_counts or len(bins) > MOST_PIECES:
        return None
    try:
        return _Reader(instance).layout(bins)
    except _Irregular:
        return None


class _Reader:
    """Reads one layout, and raises `_Irregular` as soon as it sees that it is not regular."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._rules = rules_of(instance)
        self._sizes = instance.sizes
        self._scale = instance.scale
        self._dimensions = instance.dimensions
        self._next_copies = [0] * len(instance.items)

    def layout(self, given: list[Any]) -> Layout:
        bins = tuple(self._bin(number, bin) for number, bin in enumerate(given, 1))
        placed = [placement.piece for bin in bins for placement in bin.placements]
        distinct = set(placed)
        waiting = tuple(piece for piece in self._instance.pieces if piece not in distinct)
        if len(placed) + len(waiting) != len(self._instance.pieces):  # A copy too many.
            raise _Irregular
        return Layout(bins, waiting)

    def _bin(self, number: int, given: Any) -> Bin:
        if type(given) is list:
            given = {"items": given}
        if type(given) is not dict or not BIN_KEYS.issuperset(given):
            raise _Irregular
        items, count = given.get("items"), given.get("count", 1)
        if type(items) is not list or type(count) is not int or count != 1:
            raise _Irregular
        placements: list[Placement] = []
        for item in items:
            placements.append(self._placement(item, placements))
        size = self._size(given["size"]) if "size" in given else self._usual_size(placements)
        return Bin(number, size, tuple(placements), diagonal=self._instance.is_diagonal)

    def _usual_size(self, placements: list[Placement]) -> Size:
        size = self._instance.bin_size
        if not self._rules.is_open:
            return size
        return size[0], self._instance.strip_height(max(top_of(placements), 0)) or size[UP]

    def _placement(self, given: Any, earlier: list[Placement]) -> Placement:
        if type(given) is not dict:
            given = {"item": given}
        if not ITEM_KEYS.issuperset(given):
            raise _Irregular
        row = name = given.get("item")
        if type(name) is str:
            row = self._rows_by_label.get(name)
        if type(row) is not int or not 0 <= row < len(self._sizes):
            raise _Irregular
        size = self._size(given["size"]) if "size" in given else self._sizes[row]
        if type(name) is str and sorted(size) != sorted(self._sizes[row]):
            raise _Irregular
        position = self._ticks(given["position"]) if "position" in given else self._behind(earlier)
        return Placement(self._piece(row, given.get("copy")), position, size)

    def _piece(self, row: int, copy: Any) -> Piece:
        if copy is None:
            copy = self._next_copies[row]
            self._next_copies[row] += 1
        elif type(copy) is not int:
            raise _Irregular
        return Piece(row, copy)

    @cached_property
    def _rows_by_label(self) -> dict[str, int | None]:
        """The row of each label, or None if several items have it."""
        rows: dict[str, int | None] = {}
        for row, item in enumerate(self._instance.items):
            if item.label:
                rows[item.label] = None if item.label in rows else row
        return rows

    def _behind(self, earlier: list[Placement]) -> Size:
        """The position of a length or a vector that follows the others in its bin."""
        if not self._rules.is_stacked:
            raise _Irregular
        if not earlier:
            return (self._instance.trim_ticks,) * self._dimensions
        ends = map(add, earlier[-1].position, earlier[-1].size)
        return tuple([end + self._instance.kerf_ticks for end in ends])

    def _size(self, given: Any) -> Size:
        size = self._ticks(given)
        if min(size) <= 0:
            raise _Irregular
        return size

    def _ticks(self, given: Any) -> Size:
        if type(given) is not list or len(given) != self._dimensions:
            raise _Irregular
        ticks = []
        for length in given:
            kind = type(length)
            if kind is not int and kind is not float:
                raise _Irregular
            exact = length * self._scale
            if not -LARGEST_TICKS < exact < LARGEST_TICKS:
                raise _Irregular
            if kind is float and abs(exact - round(exact)) > NOISE:
                raise _Irregular
            ticks.append(exact if kind is int else round(exact))
        return tuple(ticks)
