"""An order for cutting stock as the search needs it: piece by piece, and not in counts."""

from collections import Counter
from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import replace
from itertools import chain

from packviz.methods.patterns import Cutout, Pattern, in_a_row, laid_out
from packviz.packing.instance import Instance, Piece
from packviz.packing.kerf_adjusted import KerfAdjustedInstance
from packviz.packing.layout import Bin, Layout, type_of

MOST_PIECES = 2000
"""The most pieces of an order that is searched as a whole."""
PIECES_OF_A_RESIDUE = 500
"""Of a larger order, the search repacks bins with about so many pieces."""


def piece_by_piece(
    instance: Instance, copies: Sequence[int], supplies: Sequence[int | None]
) -> Instance:
    """The instance with these quantities and supplies, and with each copy among its `pieces`."""
    pinned = instance.taken if isinstance(instance, KerfAdjustedInstance) else ()
    first = Counter[int]()  # The copies in pinned bins keep their names.
    for piece, _, _ in chain.from_iterable(bin.placements for bin in pinned):
        first[piece.item] = max(first[piece.item], piece.copy + 1)
    pieces = (Piece(row, first[row] + n) for row, many in enumerate(copies) for n in range(many))
    types = zip(instance.bin_types, supplies, strict=True)
    task = copy(instance)
    vars(task).pop("piece_sizes", None)
    vars(task).update(
        copies=tuple(copies),
        pieces=tuple(pieces),
        bin_types=tuple(bin_type._replace(supply=supply) for bin_type, supply in types),
    )
    return task


def pattern_of(instance: Instance, bin: Bin) -> Pattern:
    """The pattern of a bin. Bins that are cut alike have equal patterns."""
    bin_type = type_of(instance, bin)
    assert bin_type is not None
    if len(bin.size) == 1:
        return in_a_row(instance.sizes, (p.piece.item for p in bin.placements), bin_type.row)
    cutouts = (Cutout(piece.item, position, size) for piece, position, size in bin.placements)
    return Pattern(tuple(sorted(cutouts)), bin_type.row)


class Order:
    """The part of an order that the search packs, as its `task`, and the patterns that are `held`.

    An order with too many pieces needs a cut list to `start` from, most of which is then held.
    """

    def __init__(self, instance: Instance, start: Layout | None) -> None:
        self.instance = instance
        bins = start.used_bins if start else []
        is_large = sum(instance.copies) > MOST_PIECES
        freed = _residue(bins) if is_large else [int(bin.count) for bin in bins]
        self.held = Counter[Pattern]()
        for bin, times in zip(bins, freed, strict=True):
            self.held[pattern_of(instance, bin)] += int(bin.count) - times
        self.held = +self.held
        self.held_cost = sum(instance.costs[each.stock] * n for each, n in self.held.items())
        self.task = piece_by_piece(instance, *self._left_over())
        self.start = self._one_by_one(zip(bins, freed, strict=True)) if start else None
        """The bins of the start that are not held, with the pieces of `task`."""

    def _left_over(self) -> tuple[list[int], list[int | None]]:
        """The copies and the supplies that the held patterns leave."""
        copies = list(self.instance.copies)
        supplies = [bin_type.supply for bin_type in self.instance.bin_types]
        for pattern, times in self.held.items():
            for cutout in pattern.cutouts:
                copies[cutout.row] = max(copies[cutout.row] - times, 0)
            if (supply := supplies[pattern.stock]) is not None:
                supplies[pattern.stock] = supply - times
        return copies, supplies

    def _one_by_one(self, patterns: Iterable[tuple[Bin, int]]) -> Layout:
        """A bin for each time that a pattern is cut, without the copies that nobody wants."""
        unused: dict[int, list[Piece]] = {}
        for piece in reversed(self.task.pieces):
            unused.setdefault(piece.item, []).append(piece)
        bins: list[Bin] = []
        for bin, times in patterns:
            for _ in range(min(times, len(self.task.pieces))):
                placements = tuple(
                    placement._replace(piece=unused[placement.piece.item].pop())
                    for placement in bin.placements
                    if unused.get(placement.piece.item)
                )
                bins.append(replace(bin, placements=placements, count=1))
        return Layout(tuple(bins)).renumbered()

    def cut_list(self, layout: Layout) -> Layout:
        """The whole order's patterns, from a layout of the task. The emptiest come last."""
        fullest_first = sorted(layout.used_bins, key=lambda bin: -bin.fill)
        found = Counter(pattern_of(self.instance, bin) for bin in fullest_first)
        return laid_out(self.instance, (self.held + found).items())


def _residue(bins: Sequence[Bin]) -> list[int]:
    """How many bins of each pattern to repack: in turn one of each, the emptiest first."""
    freed = [0] * len(bins)
    waiting = sorted(range(len(bins)), key=lambda index: bins[index].fill)
    pieces = 0
    while waiting and pieces < PIECES_OF_A_RESIDUE:
        index = waiting.pop(0)
        more = len(bins[index].placements)
        if pieces + more <= MOST_PIECES:
            pieces += more
            freed[index] += 1
            if freed[index] < bins[index].count:
                waiting.append(index)
    return freed
