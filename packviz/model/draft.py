"""An instance with a layout made by hand, and every edit of them. Each edit gives a new draft.

A draft may be invalid or half packed, but each piece is in it exactly once, at its true size.
"""

import math
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from packviz.model.checker import Fault
from packviz.model.instance import Instance, Item, Piece, Size
from packviz.model.judge import check, in_order, objective, unsupported
from packviz.model.layout import STRIP, Bin, Layout, Placement
from packviz.model.lengths import Length, LengthLike
from packviz.model.problem import problem_of
from packviz.model.rotation import UP, Way, turned, ways_of
from packviz.model.settings import Document, Settings
from packviz.model.stacks import pieces_of, stack

FIRST_COLOUR = "red"
Point = tuple[Fraction, ...]
"""In the user's units, since an edit may change what a tick is."""


class Spot(NamedTuple):
    bin: int
    position: Point
    way: Way = ()


@dataclass(frozen=True)
class Draft:
    instance: Instance
    layout: Layout
    pins: frozenset[Piece] = frozenset()

    @staticmethod
    def of(instance: Instance, layout: Layout | None = None, pins: Iterable[Piece] = ()) -> "Draft":
        """From any layout: what is in a strip, or missing, becomes unplaced."""
        given = Draft(instance, layout or Layout(), frozenset(pins))
        return given._rebuilt(instance, given.spots)

    @cached_property
    def spots(self) -> dict[Piece, Spot]:
        scale = self.instance.scale
        return {
            piece: Spot(
                bin.number,
                tuple(Fraction(along, scale) for along in position),
                self._way_to(size, piece.item),
            )
            for bin in self.layout.bins
            if bin.number != STRIP
            for piece, position, size in bin.placements
        }

    def _way_to(self, size: Size, row: int) -> Way:
        """With equal sides several ways give a size, and then an allowed one is meant."""
        ways = ((), *self.instance.ways(row), *ways_of(True, len(size)))
        return next((way for way in ways if turned(self.instance.sizes[row], way) == size), ())

    @cached_property
    def unsupported(self) -> list[Fault]:
        return unsupported(self.instance, self.layout)

    @cached_property
    def faults(self) -> list[Fault]:
        return check(self.instance, self.layout, partial=True)

    @property
    def value(self) -> int:
        return objective(self.instance, self.layout)

    @property
    def is_a_packing(self) -> bool:
        return not self.layout.unplaced and not self.faults

    def as_document(self, settings: Settings) -> Document:
        layout = self.layout if self.layout.bins else None
        return Document(self.instance, settings, layout, self.pins)

    def way_of(self, piece: Piece) -> Way:
        """The way round that it lies, or would be put in."""
        return self.spots[piece].way if piece in self.spots else self.instance.ways(piece.item)[0]

    def next_way(self, piece: Piece) -> Way:
        """The allowed way after its present one that gives another shape, if there is one."""
        own, ways = self.instance.sizes[piece.item], self.instance.ways(piece.item)
        shapes = {turned(own, way): way for way in ways}
        now, order = turned(own, self.way_of(piece)), list(shapes)
        return shapes[order[(order.index(now) + 1) % len(order) if now in shapes else 0]]

    def size_of(self, piece: Piece) -> Point:
        size = [side.value for side in self.instance.items[piece.item].size]
        return turned(size, self.way_of(piece))

    def moved(self, spots: Mapping[Piece, Spot | None]) -> "Draft":
        """None is the tray."""
        merged = {**self.spots, **spots}
        return self._rebuilt(self.instance, {p: spot for p, spot in merged.items() if spot})

    def nudged(
        self, pieces: Collection[Piece], direction: Sequence[int], step: Fraction
    ) -> "Draft":
        """By one step along each axis; in a stack, past the next item."""
        spots = {piece: self.spots[piece] for piece in pieces}
        if problem_of(self.instance).is_stacked:
            bins = {spot.bin for spot in spots.values()}
            passed = (
                _passed(self.instance, bin, pieces, sum(direction)) if bin.number in bins else bin
                for bin in self.layout.bins
            )
            return replace(self, layout=replace(self.layout, bins=tuple(passed)))
        for piece, spot in spots.items():
            axes = zip(spot.position, direction, strict=True)
            spots[piece] = spot._replace(position=tuple(x + step * by for x, by in axes))
        return self.moved(spots)

    def pinned(self, pieces: Iterable[Piece], pin: bool) -> "Draft":
        placed = self.spots.keys() & pieces
        return replace(self, pins=self.pins | placed if pin else self.pins - placed)

    def with_instance(self, instance: Instance) -> "Draft":
        """For an instance whose rows still mean the same items."""
        instance.refuse_misfits()
        return self._rebuilt(instance, self.spots)

    def with_items(self, changed: Mapping[int, Item], added: Sequence[Item] = ()) -> "Draft":
        items = [changed.get(row, item) for row, item in enumerate(self.instance.items)]
        return self.with_instance(replace(self.instance, items=(*items, *added), ticks=1))

    def new_item(self, size: Iterable[LengthLike]) -> Item:
        """Where items have colours, it has that of the last."""
        items, coloured = self.instance.items, problem_of(self.instance).has_colours
        return Item(size, colour=items[-1].colour if items else FIRST_COLOUR * coloured)

    def scaled(self, length: Callable[[Length], Length], unit: str) -> "Draft":
        """Every length in another unit."""
        old = self.instance
        items = [replace(item, size=map(length, item.size)) for item in old.items]  # type: ignore[arg-type]
        bin, kerf, trim = tuple(map(length, old.bin)), length(old.kerf), length(old.trim)
        instance = replace(
            old, bin=bin, items=tuple(items), kerf=kerf, trim=trim, unit=unit, ticks=1
        )
        spots = {
            piece: spot._replace(position=tuple(length(Length.of(x)).value for x in spot.position))
            for piece, spot in self.spots.items()
        }
        return self._rebuilt(instance, spots)

    def without(self, pieces: Collection[Piece]) -> "Draft":
        """A row goes with its last copy; the others close up."""
        gone = set(pieces)
        items: list[Item] = []
        left = Counter(piece.item for piece in self.instance.pieces if piece not in gone)
        names: dict[Piece, Piece] = {}
        for row, quantity in left.items():
            item = self.instance.items[row]
            copies = (Piece(row, copy) for copy in range(item.quantity))
            kept = (piece for piece in copies if piece not in gone)
            names |= {piece: Piece(len(items), copy) for copy, piece in enumerate(kept)}
            items.append(replace(item, quantity=quantity))
        spots = {names[piece]: spot for piece, spot in self.spots.items() if piece in names}
        renamed = replace(self, pins=frozenset(names[pin] for pin in self.pins if pin in names))
        return renamed._rebuilt(replace(self.instance, items=tuple(items), ticks=1), spots)

    def _rebuilt(self, instance: Instance, spots: Mapping[Piece, Spot]) -> "Draft":
        """Bins keep their order, close up where one is empty, and count from 1."""
        spots = {piece: spots[piece] for piece in instance.pieces if piece in spots}
        ticks = math.lcm(*{x.denominator for spot in spots.values() for x in spot.position})
        if instance.scale % ticks:
            instance = replace(instance, ticks=ticks)
        contents: dict[int, list[Placement]] = {}
        for piece, (bin, position, way) in spots.items():
            size = turned(instance.sizes[piece.item], way)
            corner = tuple(x.numerator * instance.scale // x.denominator for x in position)
            contents.setdefault(bin, []).append(Placement(piece, corner, size))
        axes = {bin.number: bin.axis for bin in self.layout.bins}
        bins = tuple(
            _bin(instance, number, in_order(instance, contents[old]), axes.get(old, UP))
            for number, old in enumerate(sorted(contents), 1)
        )
        unplaced = tuple(piece for piece in instance.pieces if piece not in spots)
        return Draft(instance, Layout(bins, unplaced), self.pins.intersection(spots))


def _bin(instance: Instance, number: int, placements: Sequence[Placement], axis: int) -> Bin:
    """In a stack, places only give the order, and the items close up."""
    if problem_of(instance).is_stacked:
        return stack(instance, number, (placement.piece for placement in placements))
    return Bin(number, instance.bin_size, tuple(placements), axis=axis)


def _passed(instance: Instance, bin: Bin, pieces: Collection[Piece], way: int) -> Bin:
    order = pieces_of(bin)[:: -way or 1]
    for at in range(1, len(order) if way else 0):
        if order[at] in pieces and order[at - 1] not in pieces:
            order[at - 1], order[at] = order[at], order[at - 1]
    return stack(instance, bin.number, order[:: -way or 1])
