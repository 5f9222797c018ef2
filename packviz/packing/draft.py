"""An instance with a layout made by hand, and every edit of them. Each edit gives a new draft.

A draft may be invalid or half packed, but each piece is in it exactly once, at its true size. Only
a faulty layout from a file is kept as it was given, until its first edit.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, field, fields, replace
from fractions import Fraction
from functools import cache, cached_property, partial
from itertools import groupby
from operator import attrgetter

from packviz.common.bulk import in_bulk
from packviz.common.lengths import Length, LengthLike
from packviz.packing.checker import faults_inside, strangers
from packviz.packing.counts import with_the_rest
from packviz.packing.instance import Instance, Piece, Size
from packviz.packing.item import Item
from packviz.packing.layout import (
    STRIP,
    Bin,
    Layout,
    Placement,
    top_of,
    type_of,
    types_for,
    with_type,
)
from packviz.packing.listing_order import in_order
from packviz.packing.materials import material_of
from packviz.packing.rotation import UP, Way, turned, ways_of
from packviz.packing.rules import Containers, rules_of
from packviz.packing.spots import Point, Spot, placed_in_ticks, ticks_for
from packviz.packing.stacks import pieces_of, stack
from packviz.packing.stock import BinType
from packviz.solver.draft import Draft
from packviz.solver.fault import Fault
from packviz.solver.instance import ProblemInstance
from packviz.solver.judge import check
from packviz.solver.problem_registry import problem_of

FIRST_COLOUR = "red"
MENDED_BY_AN_EDIT = ("count", "extra", "size", "bin", "rules")
"""The kinds of fault that a draft cannot have once it is edited."""


@dataclass(frozen=True)
class PackingDraft(Draft):
    """An instance with a layout and the pieces that are pinned in it."""

    instance: Instance
    layout: Layout
    pins: frozenset[Piece] = frozenset()
    sound_bins: tuple[Bin, ...] = field(default=(), compare=False, repr=False)
    """Bins that the checker has passed under these rules, and need not see again."""
    is_as_given: bool = field(default=False, compare=False, repr=False)
    """Whether the layout is a faulty one from a file, which no edit has put in order yet."""
    former_numbers: tuple[int, ...] = field(default=(), compare=False, repr=False)
    """The number that each bin had before the last edit closed them up."""

    @classmethod
    def of(
        cls, instance: Instance, layout: Layout | None = None, pins: Iterable[Piece] = ()
    ) -> "PackingDraft":
        """The draft of any layout. What is in a strip, or missing, becomes unplaced."""
        given = PackingDraft(instance, layout or Layout(), frozenset(pins))
        if given._has_true_placements():
            return given._changed(instance, {})
        return given._rebuilt(instance, given.spots)

    @classmethod
    def as_given(
        cls, instance: Instance, layout: Layout | None = None, pins: Iterable[Piece] = ()
    ) -> "PackingDraft":
        if layout is not None and layout.waived and not check(instance, layout):
            return PackingDraft(instance, layout, frozenset(pins))  # An edit ends the waiver.
        if layout is not None and (faults := check(instance, layout, partial=True)):
            is_drawable = not strangers(instance, layout)
            if is_drawable and any(fault.kind in MENDED_BY_AN_EDIT for fault in faults):
                return PackingDraft(instance, layout, frozenset(pins), is_as_given=True)
        return cls.of(instance, layout, pins)

    def put_in_order(self) -> "PackingDraft":
        """The draft with each piece once and at its true size, and with nothing else."""
        return PackingDraft.of(self.instance, self.layout, self.pins) if self.is_as_given else self

    def _has_true_placements(self) -> bool:
        """Whether no piece is placed twice, or in a size that is not its own."""
        placements = [placement for bin in self.layout.bins for placement in bin.placements]
        sizes = self.instance.sizes
        return len({piece for piece, _, _ in placements}) == len(placements) and all(
            size == sizes[piece.item] or sorted(size) == sorted(sizes[piece.item])
            for piece, _, size in placements
        )

    @cached_property
    def spots(self) -> dict[Piece, Spot]:
        return self.spots_of(None)

    @in_bulk()
    def spots_of(self, pieces: Set[Piece] | None) -> dict[Piece, Spot]:
        """The spots of those of `pieces` that are placed; with None, of all."""
        # Fractions are slow to make, and most coordinates come up many times.
        in_units = cache(partial(Fraction, denominator=self.instance.scale))
        return {
            piece: Spot(bin.number, tuple(map(in_units, position)), self._way_to(size, piece.item))
            for bin in self.layout.bins
            if bin.number != STRIP
            for piece, position, size in bin.placements
            if pieces is None or piece in pieces
        }

    def _way_to(self, size: Size, row: int) -> Way:
        """The way round that gives this size. If equal sides leave a choice, an allowed one."""
        if size == self.instance.sizes[row]:
            return ()
        ways = ((), *self.instance.ways(row), *ways_of(True, len(size)))
        return next((way for way in ways if turned(self.instance.sizes[row], way) == size), ())

    @cached_property
    def unsupported(self) -> list[Fault]:
        return problem_of(self.instance).cautions(self.instance, self.layout)

    @cached_property
    def faults(self) -> list[Fault]:
        if not self.sound_bins or not _is_checked_bin_by_bin(self.instance):
            return check(self.instance, self.layout, partial=True)
        sound = {bin.number: bin for bin in self.sound_bins}
        changed = (bin for bin in self.layout.bins if sound.get(bin.number) != bin)
        return [fault for bin in changed for fault in faults_inside(self.instance, bin)]

    def _passing_on_the_checks(self, edited: "PackingDraft") -> "PackingDraft":
        """The edited draft, told which bins are sound. The edit changed no rule or old item."""
        if edited.instance.scale != self.instance.scale or self.is_as_given:
            return edited
        return replace(edited, sound_bins=self.sound_bins if self.faults else self.layout.bins)

    def as_checked(self) -> "PackingDraft":
        return replace(self, sound_bins=self.layout.bins)

    def fits(self, instance: ProblemInstance) -> bool:
        """Whether the other instance has the same items and bins, whatever its rules."""
        own = self.instance
        if not isinstance(instance, Instance):
            return False
        return (own.items, own.bin, own.stock) == (instance.items, instance.bin, instance.stock)

    def differs_from(self, other: "PackingDraft") -> bool:
        # Equal layouts in other ticks are other layouts.
        return self != other or self.instance.scale != other.instance.scale

    def has_work_beyond(self, saved: Draft) -> bool:
        """Rotation and guillotine cuts do not count, since a class changes them all the time."""
        if not isinstance(saved, PackingDraft) or not self.fits(saved.instance):
            return True
        if self.instance.scale == saved.instance.scale:
            has_moved = self.layout != saved.layout
        else:  # Layouts are in ticks, and spots in the user's units.
            has_moved = self.spots != saved.spots
        if has_moved or self.pins != saved.pins:
            return True
        ours, theirs = (
            {each.name: getattr(instance, each.name) for each in fields(Instance) if each.compare}
            for instance in (self.instance, saved.instance)
        )
        return any(ours[name] != theirs[name] for name in ours.keys() - {"rotate", "guillotine"})

    @cached_property
    def pieces(self) -> Sequence[Piece]:
        """All pieces, placed or waiting."""
        if rules_of(self.instance).in_counts:
            return sorted([*self.spots, *self.layout.unplaced])
        return self.instance.pieces

    def with_pattern(self, number: int, count: int, bin_type: BinType) -> "PackingDraft":
        """The draft with this pattern cut `count` times, from stock of this type."""
        bins = list(self.layout.bins)
        bins[number - 1] = replace(with_type(bins[number - 1], bin_type), count=count)
        return PackingDraft.of(self.instance, Layout(tuple(bins)), self.pins)

    def way_of(self, piece: Piece) -> Way:
        """The way round that a piece lies, or would be put in."""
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

    def moved(self, spots: Mapping[Piece, Spot | None]) -> "PackingDraft":
        """The draft with these pieces at new spots. A spot of None unpacks its piece."""
        return self._passing_on_the_checks(self._changed(self.instance, spots))

    def nudged(
        self, pieces: Collection[Piece], direction: Sequence[int], step: Fraction
    ) -> "PackingDraft":
        """The draft with these pieces a step further; in a stack, past the next item."""
        spots = {piece: self.spots[piece] for piece in pieces}
        if rules_of(self.instance).is_stacked:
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

    def pinned(self, pieces: Iterable[Piece], pin: bool) -> "PackingDraft":
        placed = self.spots_of(set(pieces)).keys()
        pins = self.pins.union(placed) if pin else self.pins.difference(placed)
        return self._passing_on_the_checks(replace(self, pins=pins))

    def moves_pins_of(self, other: "PackingDraft") -> bool:
        """Whether a piece that is pinned in `other` lies elsewhere here, or is missing.

        The bins may have other numbers, but pinned pieces must share a bin just as they did. In
        a stack only the bin counts.
        """
        is_stacked = rules_of(self.instance).is_stacked
        bins = set()
        for pin in other.pins:
            ours, theirs = self.spots.get(pin), other.spots[pin]
            if ours is None or self.size_of(pin) != other.size_of(pin):
                return True
            if ours.position != theirs.position and not is_stacked:
                return True
            bins.add((ours.bin, theirs.bin))
        return not len(dict(bins)) == len(bins) == len({theirs for _, theirs in bins})

    def with_instance(self, instance: Instance) -> "PackingDraft":
        """The same layout for a changed instance, whose rows still mean the same items."""
        instance.refuse_misfits()
        return self if instance is self.instance else self._changed(instance, {})

    def with_items(self, changed: Mapping[int, Item], added: Sequence[Item] = ()) -> "PackingDraft":
        items = [changed.get(row, item) for row, item in enumerate(self.instance.items)]
        edited = self.with_instance(replace(self.instance, items=(*items, *added), ticks=1))
        return edited if changed else self._passing_on_the_checks(edited)

    def new_item(self, size: Iterable[LengthLike], bin: int | None = None) -> Item:
        """An item of this size, with the colour of the last.

        It has the material of the bin that it is drawn in, and else that of the last item.
        """
        items = self.instance.items
        if not rules_of(self.instance).has_colours:
            homes = (each for each in self.layout.used_bins if each.number == bin)
            last = items[-1].material if items else ""
            material = next((material_of(self.instance, home) for home in homes), last)
            return Item(size, material=material)
        return Item(size, colour=items[-1].colour if items else FIRST_COLOUR)

    def scaled(self, length: Callable[[Length], Length], unit: str) -> "PackingDraft":
        """The draft with every length in another unit."""
        old = self.instance
        items = [replace(item, size=map(length, item.size)) for item in old.items]  # type: ignore[arg-type]
        bin, kerf, trim = tuple(map(length, old.bin)), length(old.kerf), length(old.trim)
        stock = [
            replace(
                each,
                size=tuple(map(length, each.size)),
                defects=tuple(defect.with_lengths(length) for defect in each.defects),
            )
            for each in old.stock
        ]
        instance = replace(
            old,
            bin=bin,
            stock=tuple(stock),
            items=tuple(items),
            kerf=kerf,
            trim=trim,
            min_offcut=tuple(map(length, old.min_offcut)),
            defects=tuple(defect.with_lengths(length) for defect in old.defects),
            unit=unit,
            ticks=1,
        )
        spots = {
            piece: spot._replace(position=tuple(length(Length.of(x)).value for x in spot.position))
            for piece, spot in self.spots.items()
        }
        return self._rebuilt(instance, spots)

    @in_bulk()
    def without(self, pieces: Collection[Piece]) -> "PackingDraft":
        """The draft with these pieces deleted.

        A row goes with its last copy, and later rows close up. A count goes as a whole.
        """
        if rules_of(self.instance).in_counts:
            return self._without_rows({piece.item for piece in pieces})
        gone = set(pieces)
        items: list[Item] = []
        names: dict[Piece, Piece] = {}
        kept = (piece for piece in self.instance.pieces if piece not in gone)
        for row, copies in groupby(kept, key=attrgetter("item")):
            for copy, piece in enumerate(copies):
                names[piece] = Piece(len(items), copy)
            item, quantity = self.instance.items[row], copy + 1
            items.append(item if quantity == item.quantity else replace(item, quantity=quantity))
        return self._renamed(items, names)

    def _without_rows(self, gone: set[int]) -> "PackingDraft":
        kept = [row for row in range(len(self.instance.items)) if row not in gone]
        rows = {old: new for new, old in enumerate(kept)}
        names = {p: Piece(rows[p.item], p.copy) for p in self.spots if p.item in rows}
        return self._renamed([self.instance.items[row] for row in kept], names)

    def _renamed(self, items: list[Item], names: Mapping[Piece, Piece]) -> "PackingDraft":
        instance = replace(self.instance, items=tuple(items), ticks=1)
        renamed = replace(self, pins=frozenset(names[pin] for pin in self.pins if pin in names))
        if instance.scale != self.instance.scale or self.is_as_given:
            spots = {names[piece]: spot for piece, spot in self.spots.items() if piece in names}
            return renamed._rebuilt(instance, spots)
        placed = [
            (bin.number, Placement(names[piece], position, size))
            for bin in self.layout.bins
            for piece, position, size in bin.placements
            if piece in names
        ]
        return renamed._assembled(instance, placed)

    @in_bulk()
    def _changed(self, instance: Instance, spots: Mapping[Piece, Spot | None]) -> "PackingDraft":
        """The pieces of `spots` move, and the others stay.

        While a tick and the old sizes stay the same, those others keep their placements, which is
        far quicker than to work them out again.
        """
        if self.is_as_given:
            return self.put_in_order()._changed(instance, spots)
        old, new = self.instance, {piece: spot for piece, spot in spots.items() if spot}
        same_ticks = instance.scale == old.scale and instance.scale % ticks_for(new) == 0
        if not same_ticks or instance.sizes[: len(old.sizes)] != old.sizes:
            staying = {piece: spot for piece, spot in self.spots.items() if piece not in spots}
            return self._rebuilt(instance, staying | new)
        placed = [
            (bin.number, placement)
            for bin in self.layout.bins
            if bin.number != STRIP
            for placement in bin.placements
            if placement.piece not in spots and instance.has(placement.piece)
        ]
        return self._assembled(instance, placed + placed_in_ticks(instance, new))

    @in_bulk()
    def _rebuilt(self, instance: Instance, spots: Mapping[Piece, Spot]) -> "PackingDraft":
        """Only the pieces of `spots` are placed. The ticks get finer if those need it."""
        ticks = ticks_for({piece: spot for piece, spot in spots.items() if instance.has(piece)})
        if instance.scale % ticks:
            instance = replace(instance, ticks=ticks)
        return self._assembled(instance, placed_in_ticks(instance, spots))

    def _assembled(self, instance: Instance, placed: list[tuple[int, Placement]]) -> "PackingDraft":
        """A draft of these placements. Bins keep their order, and count from 1 with no gap."""
        rules = rules_of(instance)
        has_one_bin = rules.has_one_bin
        contents: dict[int, list[Placement]] = defaultdict(list)
        for number, placement in placed:
            contents[1 if has_one_bin else number].append(placement)
        olds = {bin.number: bin for bin in self.layout.bins}
        bins = tuple(
            self._bin(instance, number, in_order(instance, sorted(contents[old])), olds.get(old))
            for number, old in enumerate(sorted(contents), 1)
        )
        pieces = {placement.piece for _, placement in placed}
        unplaced = tuple(piece for piece in instance.pieces if piece not in pieces)
        layout = with_the_rest(instance, bins) if rules.in_counts else Layout(bins, unplaced)
        former = tuple(sorted(contents))
        return PackingDraft(instance, layout, self.pins & pieces, former_numbers=former)

    def _bin(self, instance: Instance, number: int, held: list[Placement], old: Bin | None) -> Bin:
        """A bin of these placements. In a stack they only give the order, and items close up."""
        rules = rules_of(instance)
        bin = Bin(number, instance.bin_size, tuple(held), axis=old.axis if old else UP)
        if rules.is_stacked:
            bin = stack(instance, number, (placement.piece for placement in held))
        if rules.is_open:
            return replace(bin, size=(bin.size[0], max(instance.strip_height(top_of(held)), 1)))
        if rules.has_stock:
            times = max(math.ceil(old.count - 1e-6), 1) if old else 1
            bin_type = self._type_after_the_edit(old, instance, held)
            return replace(with_type(bin, bin_type), count=times)
        return bin

    def _type_after_the_edit(
        self, bin: Bin | None, edited: Instance, held: Sequence[Placement]
    ) -> BinType:
        """The type that a pattern of this draft has in the edited instance.

        A new pattern gets the largest of the material that it holds.
        """
        old_type = type_of(self.instance, bin) if bin else None
        row = None if old_type is None else _row_after_the_edit(self.instance, edited, old_type.row)
        if row is None:
            types = types_for(edited, held, edited.bin_types)
            return max(types, key=lambda bin_type: math.prod(bin_type.size))
        return edited.bin_types[row]


def _row_after_the_edit(before: Instance, after: Instance, row: int) -> int | None:
    """Where a row of the stock list is after an edit of the list, or None if it was deleted."""
    old = before.stocks[row]
    if before.unit == after.unit:
        alike = [index for index, stock in enumerate(after.stocks) if stock.size == old.size]
        if alike:  # An unchanged entry is the best match, and then one in the same row.
            return max(alike, key=lambda index: (after.stocks[index] == old, index == row))
    return row if len(after.stocks) == len(before.stocks) else None


def _is_checked_bin_by_bin(instance: Instance) -> bool:
    """Whether a layout that has each piece once can have faults only inside its bins."""
    rules = rules_of(instance)
    return rules.containers is Containers.IDENTICAL and not rules.is_stacked


def _passed(instance: Instance, bin: Bin, pieces: Collection[Piece], way: int) -> Bin:
    """The stack with these pieces moved past their neighbours, in the direction of `way`."""
    if way == 0:
        return bin
    order = pieces_of(bin)[::-way]
    for at in range(1, len(order)):
        if order[at] in pieces and order[at - 1] not in pieces:
            order[at - 1], order[at] = order[at], order[at - 1]
    return replace(bin, placements=stack(instance, bin.number, order[::-way]).placements)
