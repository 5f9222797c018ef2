"""Two packings as pairs of matched bins, and the items in which each pair differs."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

from packviz.packing.bin_matching import Content, match_bins
from packviz.packing.instance import Instance, Size
from packviz.packing.layout import STRIP, Bin, Placement
from packviz.packing.rules import rules_of
from packviz.solver.differences import LEFT, RIGHT, ComparedSide

Placements = Sequence[Placement]
Key = Callable[[Placement], Hashable]


class BinPair(NamedTuple):
    """A left bin and the right one that it is matched with. Either may be missing."""

    bins: tuple[Bin | None, Bin | None]
    shifted: Sequence[tuple[Placement, Placement]]
    """The items that both bins hold but in other places, as they lie on the left and the right."""
    unshared: tuple[Placements, Placements]
    """For each of the two bins, the items that the other does not hold."""
    is_equal: bool


def kinds_of(instance: Instance) -> list[int]:
    """A number for each row of items. Rows that could stand in for each other have the same."""
    has_values = rules_of(instance).chooses
    numbers: dict[Hashable, int] = {}
    kinds = []
    for row, item in enumerate(instance.items):
        value = instance.values[row] if has_values else None
        key = frozenset(instance.orientations(row)), item.colour, value
        kinds.append(numbers.setdefault(key, len(numbers)))
    return kinds


class _Packing:
    """One side's bins, with its lengths in the ticks that both sides have in common."""

    def __init__(self, side: ComparedSide, kinds: Sequence[int], scale: int) -> None:
        self._kinds = kinds
        self._factor = scale // side.instance.scale
        self._rules = rules_of(side.instance)
        self._extras: dict[int, set[Hashable]] = defaultdict(set)
        for extra in side.layout.extras:
            self._extras[extra.bin].add((self._scaled(extra.position), self._scaled(extra.size)))
        self.bins: list[Bin] = [
            bin
            for bin in side.layout.bins
            if bin.number != STRIP and (bin.placements or bin.number in self._extras)
        ]
        self.contents = [self._content(bin) for bin in self.bins]

    def _scaled(self, lengths: Size) -> Size:
        return lengths if self._factor == 1 else tuple(self._factor * ticks for ticks in lengths)

    def kind(self, placement: Placement) -> int:
        return self._kinds[placement.piece.item]

    def place(self, placement: Placement) -> tuple[int, Size, Size]:
        """An item's kind, position and size. In a stack, the order of the items means nothing."""
        position = () if self._rules.is_stacked else self._scaled(placement.position)
        return self.kind(placement), position, self._scaled(placement.size)

    def _content(self, bin: Bin) -> Content:
        places = sorted(map(self.place, bin.placements))
        stock = (self._scaled(bin.size), bin.type_row, bin.count) if self._rules.has_stock else ()
        extras = frozenset(self._extras.get(bin.number, ()))
        return Content(tuple(kind for kind, _, _ in places), tuple(places), (stock, extras))


def paired_bins(left: ComparedSide, right: ComparedSide) -> tuple[list[BinPair], bool]:
    """The pairs in the order of the left bins, and whether their matching is optimal.

    The bins that only the right side has come last.
    """
    kinds = kinds_of(left.instance)
    scale = math.lcm(left.instance.scale, right.instance.scale)
    ours, theirs = _Packing(left, kinds, scale), _Packing(right, kinds, scale)
    partners, is_optimal = match_bins(ours.contents, theirs.contents)
    pairs = []
    for index, bin in enumerate(ours.bins):
        partner = partners.get(index)
        if partner is None:
            pairs.append(BinPair((bin, None), (), (bin.placements, ()), is_equal=False))
        elif ours.contents[index] == theirs.contents[partner]:
            pairs.append(BinPair((bin, theirs.bins[partner]), (), ((), ()), is_equal=True))
        else:
            pairs.append(_unequal_pair(ours, theirs, bin, theirs.bins[partner]))
    taken = set(partners.values())
    pairs += [
        BinPair((None, bin), (), ((), bin.placements), is_equal=False)
        for index, bin in enumerate(theirs.bins)
        if index not in taken
    ]
    return pairs, is_optimal


def _unequal_pair(ours: _Packing, theirs: _Packing, left: Bin, right: Bin) -> BinPair:
    """Takes out the items in the same place, and pairs the others: by name first, then by kind."""
    rest: tuple[Placements, Placements] = left.placements, right.placements
    _, rest = _paired(
        rest, lambda p: (p.piece, ours.place(p)), lambda p: (p.piece, theirs.place(p))
    )
    _, rest = _paired(rest, ours.place, theirs.place)
    by_name, rest = _paired(rest, lambda p: p.piece, lambda p: p.piece)
    by_kind, rest = _paired(rest, ours.kind, theirs.kind)
    return BinPair((left, right), [*by_name, *by_kind], rest, is_equal=False)


def _paired(
    sides: tuple[Placements, Placements], left_key: Key, right_key: Key
) -> tuple[list[tuple[Placement, Placement]], tuple[Placements, Placements]]:
    """Pairs of a left and a right placement with the same key, and those left over on each side."""
    waiting: dict[Hashable, list[Placement]] = defaultdict(list)
    for placement in reversed(sides[RIGHT]):
        waiting[right_key(placement)].append(placement)
    pairs, unpaired = [], []
    for placement in sides[LEFT]:
        if alike := waiting.get(left_key(placement)):
            pairs.append((placement, alike.pop()))
        else:
            unpaired.append(placement)
    return pairs, (unpaired, sorted(each for alike in waiting.values() for each in alike))


def packed_only_on(side: int, pairs: Sequence[BinPair], kinds: Sequence[int]) -> set[Placement]:
    """Those unshared items of a side for which the other side has packed none of their kind."""
    theirs = [placement for pair in pairs for placement in pair.unshared[1 - side]]
    available = Counter(kinds[placement.piece.item] for placement in theirs)
    their_pieces = {placement.piece for placement in theirs}
    ours = [placement for pair in pairs for placement in pair.unshared[side]]
    surplus = set()
    # An item that the other side has under the same name is the last to count as missing there.
    for placement in sorted(ours, key=lambda each: each.piece not in their_pieces):
        kind = kinds[placement.piece.item]
        available[kind] -= 1
        if available[kind] < 0:
            surplus.add(placement)
    return surplus
