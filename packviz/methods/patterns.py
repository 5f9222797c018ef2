"""Patterns: what one rod or sheet is cut into, with no names for the copies."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from packviz.methods.defect_shelves import DefectShelves
from packviz.packing.counts import with_the_rest
from packviz.packing.instance import Instance, Piece, Size
from packviz.packing.kerf_adjusted import KerfAdjustedInstance
from packviz.packing.layout import Bin, Layout, Placement
from packviz.packing.rules import rules_of
from packviz.packing.saw_rules import VERTICAL, shelving_for
from packviz.solver.compiled import Ints


class Cutout(NamedTuple):
    """A copy of the item in this row of the instance, at its place in a pattern."""

    row: int
    position: Size
    size: Size


class Pattern(NamedTuple):
    """The cutouts of one rod or sheet, and the row of its `BinType`."""

    cutouts: tuple[Cutout, ...]
    stock: int = 0

    def counts(self, items: int) -> Ints:
        """The number of copies of each of so many items."""
        return np.bincount([cutout.row for cutout in self.cutouts], minlength=items)


def in_a_row(sizes: Sequence[Size], rows: Iterable[int], stock: int = 0) -> Pattern:
    """The pattern of a rod with these items, longest first so that equal choices look equal."""
    cutouts = []
    end = 0
    for row in sorted(rows, key=lambda row: (-sizes[row][0], row)):
        cutouts.append(Cutout(row, (end,), sizes[row]))
        end += sizes[row][0]
    return Pattern(tuple(cutouts), stock)


def laid_out(
    instance: Instance, runs: Iterable[tuple[Pattern, float]], before: Sequence[Bin] = ()
) -> Layout:
    """A layout of patterns, each with how often it is cut, after the bins from `before`."""
    copies = [0] * len(instance.items)
    bins = list(before)
    has_stock = rules_of(instance).has_stock
    pinned = instance.taken if isinstance(instance, KerfAdjustedInstance) else ()
    for bin in (*before, *pinned):
        for piece, _, _ in bin.placements:  # Their copies keep their names.
            copies[piece.item] = max(copies[piece.item], piece.copy + 1)
    for (cutouts, stock), times in runs:
        placements = []
        for row, position, size in cutouts:
            placements.append(Placement(Piece(row, copies[row]), position, size))
            copies[row] += 1
        size = instance.bin_types[stock].size
        type_row = stock if has_stock else None
        bins.append(Bin(len(bins) + 1, size, tuple(placements), count=times, type_row=type_row))
    return with_the_rest(instance, bins)


def _as_rectangle(size: Size) -> Size:
    """A length as a rectangle that is one tick high; a rectangle as it is."""
    return (size[0], 1) if len(size) == 1 else (size[0], size[1])


class Shapes:
    """Each item in each way round that fits. A length is one tick high.

    Where the saw rules make shelves stand upright, `widths` and `heights` are swapped.
    """

    def __init__(self, instance: Instance) -> None:
        rows = range(len(instance.items))
        self.ways = [(row, size) for row in rows for size in instance.fitting_orientations(row)]
        self._shelving = shelving_for(instance)
        self._types = instance.bin_types
        self.ways.sort(key=lambda way: self._levelled(way[1])[::-1], reverse=True)
        table = np.array([(row, *self._levelled(size)) for row, size in self.ways], np.int64)
        self.rows, self.widths, self.heights = table.reshape(-1, 3).T

    def _levelled(self, size: Size) -> Size:
        """A size or a place with the axes swapped if the shelves stand upright; and the reverse."""
        return size[::-1] if self._shelving.axis == VERTICAL else _as_rectangle(size)

    def on_shelves(self, room: Size, wanted: Ints, stock: int = 0) -> Pattern:
        """A pattern by first fit, tallest and then widest first, of at most the copies `wanted`."""
        if defects := self._types[stock].defects:
            shelves = DefectShelves(room, defects, self._shelving)
            return Pattern(tuple(self._around_defects(shelves, wanted.copy())), stock)
        width, height = self._levelled(room)
        left = wanted.copy()
        cutouts: list[Cutout] = []
        y = 0
        while (first := self._next(left, width, height - y)) is not None:
            x = 0
            shelf = int(self.heights[first])
            while (index := self._next(left, width - x, shelf)) is not None:
                row, size = self.ways[index]
                step = width if self._shelving.is_single else int(self.widths[index])
                for _ in range(min(int(left[row]), (width - x) // step)):
                    cutouts.append(Cutout(row, self._levelled((x, y))[: len(room)], size))
                    x += step
                    left[row] -= 1
            y += shelf
        return Pattern(tuple(cutouts), stock)

    def _around_defects(self, shelves: DefectShelves, left: Ints) -> Iterator[Cutout]:
        """The same on a sheet with defects. It takes the copies off those that are `left`."""
        for first, (first_row, first_size) in enumerate(self.ways):
            while left[first_row] and (place := shelves.add_on_a_new_shelf(first_size)):
                left[first_row] -= 1
                yield Cutout(first_row, place, first_size)
                for row, size in self.ways[first:]:
                    while left[row] and (place := shelves.add_to_the_shelf(size)):
                        left[row] -= 1
                        yield Cutout(row, place, size)

    def _next(self, left: Ints, width: int, height: int) -> int | None:
        """The index of the first way that fits and has a copy left, if any."""
        fits = (self.widths <= width) & (self.heights <= height) & (left[self.rows] > 0)
        return int(fits.argmax()) if fits.any() else None
