"""Where the items are. Layouts are immutable, so steps share the bins that did not change."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from packviz.common.words import letters, named
from packviz.packing.defects import DefectArea
from packviz.packing.instance import Instance, Piece, Size, share_of
from packviz.packing.rotation import UP
from packviz.packing.rules import rules_of
from packviz.packing.stock import BinType

STRIP = 0
"""The number of the open-ended strip that two-phase algorithms fill first. Bins count from 1."""


def bin_name(number: int) -> str:
    """A bin's number as text. In a run, pinned bins have negative numbers, and go by letters."""
    return str(number) if number >= 0 else letters(-number - 1).upper()


def strip_layer_name(index: int) -> str:
    """The letter of a layer that is in no bin yet. In a bin, layers count from 1."""
    return letters(index).upper()


class Placement(NamedTuple):
    """A piece with its lower left corner and its size as placed, in ticks."""

    piece: Piece
    position: Size
    size: Size


class Extra(NamedTuple):
    """Something that a solution from elsewhere has placed, but that is no item of the instance."""

    name: str
    bin: int
    position: Size
    size: Size


class Shelf(NamedTuple):
    """A shelf of rectangles, or a layer of boxes."""

    level: int
    height: int


@dataclass(frozen=True, slots=True)
class Bin:
    """One bin with its items; for cutting stock, a pattern that is cut `count` times."""

    number: int
    size: Size
    placements: tuple[Placement, ...] = ()
    shelves: tuple[Shelf, ...] = ()
    axis: int = UP
    """The axis along which the shelves follow each other."""
    diagonal: bool = field(default=False, compare=False)
    """Whether its items go corner to corner. Then it is as full as its axes are on average."""
    count: float = 1
    """How often this pattern is cut. Only a linear programme cuts one in part."""
    type_row: int | None = None
    """The row of its `BinType`, in a problem that has stock. Read it through `type_of`."""

    @property
    def load(self) -> int:
        """The area or the volume that its items take."""
        return sum(math.prod(placement.size) for placement in self.placements)

    @property
    def fill(self) -> float:
        if self.diagonal:
            return sum(share_of(p.size, self.size, True) for p in self.placements)
        return self.load / math.prod(self.size)


def type_of(instance: Instance, bin: Bin) -> BinType | None:
    """The type of a bin, or None if the instance has no such bin.

    A bin may name no type, or one of another size: it was read from a version 1 file, made by a
    user's program, or packed for another stock list. Then it has the first type of its size,
    of its items' material if there is one.
    """
    types = instance.bin_types
    row = bin.type_row
    if row is not None and 0 <= row < len(types) and types[row].size == bin.size:
        return types[row]
    alike = [bin_type for bin_type in types if bin_type.size == bin.size]
    return next(iter(types_for(instance, bin.placements, alike)), None)


def types_for(
    instance: Instance, placements: Sequence[Placement], types: Sequence[BinType]
) -> Sequence[BinType]:
    """Those of some types that are of the material of the first piece; all of them if none is."""
    if len(types) < 2 or not placements or not instance.has(placements[0].piece):
        return types
    material = instance.items[placements[0].piece.item].material
    return [each for each in types if instance.stocks[each.row].serves(material)] or types


def defects_of(instance: Instance, bin: Bin) -> tuple[DefectArea, ...]:
    """The defects that a bin has by its type."""
    bin_type = type_of(instance, bin) if instance.has_defects else None
    return bin_type.defects if bin_type else ()


def with_type(bin: Bin, bin_type: BinType) -> Bin:
    """The same placements in a bin of this type."""
    return replace(bin, size=bin_type.size, type_row=bin_type.row)


def with_known_type(instance: Instance, bin: Bin) -> Bin:
    """A bin from a file, with its type if the problem has stock."""
    bin_type = type_of(instance, bin) if rules_of(instance).has_stock else None
    return bin if bin_type is None else with_type(bin, bin_type)


def row_to_save(instance: Instance, bin: Bin) -> int | None:
    """The row of a bin's type, if its size does not tell which row it is."""
    bin_type = type_of(instance, bin)
    is_ambiguous = instance.stock_sizes.count(bin.size) > 1
    return bin_type.row if bin_type and is_ambiguous else None


def bins_by_type(instance: Instance, bins: Iterable[Bin]) -> dict[BinType, list[Bin]]:
    """Every type of the instance, in the order of the stock list, with those bins that have it."""
    groups: dict[BinType, list[Bin]] = {bin_type: [] for bin_type in instance.bin_types}
    for bin in bins:
        if (bin_type := type_of(instance, bin)) is not None:
            groups[bin_type].append(bin)
    return groups


def with_floors(bin: Bin) -> Bin:
    """The bin with a shelf at each level where items start, as high as the tallest of them."""
    heights: dict[int, int] = {}
    for _, position, size in bin.placements:
        heights[position[bin.axis]] = max(heights.get(position[bin.axis], 0), size[bin.axis])
    return replace(bin, shelves=tuple(Shelf(*pair) for pair in sorted(heights.items())))


def times_cut(bins: Iterable[Bin]) -> int:
    """How many rods, sheets or bins these patterns take."""
    return round(sum(bin.count for bin in bins))


def top_of(placements: Iterable[Placement]) -> int:
    return max((p.position[UP] + p.size[UP] for p in placements), default=0)


def bins_named(bins: Iterable[Bin]) -> str:
    return named("bin", (bin_name(bin.number) for bin in bins))


@dataclass(frozen=True, slots=True)
class Layout:
    """A packing, whole or half built. Its lengths are the user's units times `Instance.scale`.

    Attributes:
        bins: The bins, each with its `number`, `size` and `placements`.
        unplaced: The pieces that are in no bin.
        extras: What lies in the bins and is no item of the instance. Each is a fault.
        eased_rules: Words for each rule that its file has made easier than the instance has it.
            Each is a fault.
        waived: The kinds of fault that are none, as its source has an easier problem than PackViz.
        scale: Its ticks in a unit, if it was built from lengths that need finer ones than the
            instance has. Otherwise it is None.
    """

    bins: tuple[Bin, ...] = ()
    unplaced: tuple[Piece, ...] = ()
    extras: tuple[Extra, ...] = ()
    eased_rules: tuple[str, ...] = field(default=(), repr=False)
    waived: frozenset[str] = field(default=frozenset(), repr=False, compare=False)
    scale: int | None = field(default=None, repr=False)

    @staticmethod
    def from_dict(instance: Instance, data: Any) -> "Layout":
        """Builds a layout from what `Result.to_dict()` gives, or from its "layout".

        Faults are kept, for `check` to find. Lengths are in the instance's units, and one that is
        less than a millionth away from a multiple of the instance's finest step is taken for it.

        Args:
            instance: The instance that the layout should solve.
            data: A list of bins, or a dictionary that has one as its "layout". A bin has "items",
                and may have "size" and "count". An item has "item", which is a row from 0 or a
                label, and "position"; it may have "size", as placed, or "turned".

        Raises:
            InputError: The data do not have this shape.
        """
        from packviz.packing.formats.solutions import plain_data  # It imports this module.

        return plain_data.layout_of(instance, plain_data.packing_from_data(data))

    @staticmethod
    def from_placements(instance: Instance, placements: Iterable[Any]) -> "Layout":
        """Builds a layout from plain coordinates, with the tolerance of `from_dict`.

        Args:
            instance: The instance that the layout should solve.
            placements: Each is `(item, bin, position)`, `(item, bin, position, size)` or a
                dictionary with these keys. An item is a row from 0, a label, or None to go by the
                size. A bin is any number or name.

        Raises:
            InputError: A placement does not have this shape.
        """
        from packviz.packing.formats.solutions import plain_data  # It imports this module.

        return plain_data.layout_of(instance, plain_data.packing_from_placements(placements))

    @property
    def used_bins(self) -> list[Bin]:
        return [bin for bin in self.bins if bin.placements and bin.number != STRIP]

    @property
    def bin_count(self) -> int:
        return len(self.used_bins)

    @property
    def open_bins(self) -> int:
        """The number of bins, also those that a heuristic has opened and not yet used."""
        return sum(bin.number != STRIP for bin in self.bins)

    @property
    def fill(self) -> float:
        """The share of the used bins that items cover."""
        bins = self.used_bins
        weights = [bin.count * math.prod(bin.size) for bin in bins]
        filled = sum(bin.fill * weight for bin, weight in zip(bins, weights, strict=True))
        return filled / sum(weights) if any(weights) else 0.0

    def find(self, piece: Piece) -> tuple[Bin, Placement] | None:
        """The bin and the placement of a piece, or None if it is not placed."""
        places = ((bin, p) for bin in self.bins for p in bin.placements if p.piece == piece)
        return next(places, None)

    def patterns(self) -> list[list[Bin]]:
        """The used bins, grouped: those of one type with the same items in the same places."""
        groups: dict[object, list[Bin]] = {}
        for bin in self.used_bins:
            content = sorted((p.position, p.size, p.piece.item) for p in bin.placements)
            groups.setdefault((bin.type_row, bin.size, *content), []).append(bin)
        return list(groups.values())

    def with_bin_numbers(self, numbers: Mapping[int, int]) -> "Layout":
        """The layout with a new number for each bin, by its old one."""
        bins = tuple(replace(bin, number=numbers[bin.number]) for bin in self.bins)
        extras = tuple(extra._replace(bin=numbers[extra.bin]) for extra in self.extras)
        return replace(self, bins=bins, extras=extras)

    def renumbered(self) -> "Layout":
        """The used bins as 1, 2, 3 ... without the gaps that a search leaves."""
        bins = enumerate(self.used_bins, 1)
        numbered = (bin if bin.number == n else replace(bin, number=n) for n, bin in bins)
        return Layout(tuple(numbered), self.unplaced, scale=self.scale)


def with_ticks_of(instance: Instance, layout: Layout) -> Instance:
    """The instance in the ticks of a layout that has finer ones."""
    if layout.scale is None or layout.scale == instance.scale:
        return instance
    return replace(instance, ticks=layout.scale)
