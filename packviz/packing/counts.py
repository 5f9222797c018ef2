"""Layouts whose quantities stay counts: one piece waits for all copies that are left."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import count

from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Bin, Layout, bins_by_type, times_cut


def made_by(bins: Iterable[Bin]) -> dict[int, float]:
    """How many copies of each item these patterns make."""
    made: dict[int, float] = {}
    for bin in bins:
        for row, copies in Counter(p.piece.item for p in bin.placements).items():
            made[row] = made.get(row, 0) + copies * bin.count
    return made


def still_left(instance: Instance, bins: Iterable[Bin]) -> list[int]:
    """How many copies of each item are still wanted. An LP's rounding error leaves none."""
    made = made_by(bins)
    return [max(round(wanted - made.get(row, 0)), 0) for row, wanted in enumerate(instance.copies)]


def supplies_left(instance: Instance, bins: Iterable[Bin]) -> list[int | None]:
    """How many bins of each type these patterns leave; None for a type with no limit."""
    return [
        None if bin_type.supply is None else max(bin_type.supply - times_cut(patterns), 0)
        for bin_type, patterns in bins_by_type(instance, bins).items()
    ]


def with_the_rest(instance: Instance, bins: Sequence[Bin]) -> Layout:
    """A layout of these bins, in which one piece waits for each item that has copies left."""
    placed = {p.piece for bin in bins for p in bin.placements}
    waiting = (
        next(piece for copy in count() if (piece := Piece(row, copy)) not in placed)
        for row, left in enumerate(still_left(instance, bins))
        if left or instance.unlimited
    )
    return Layout(tuple(bins), tuple(waiting))
