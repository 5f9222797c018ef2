"""An instance's fields, and the whole numbers that solvers derive from them."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, cached_property
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from packviz.common.bulk import in_bulk
from packviz.common.lengths import Length
from packviz.packing.defects import Defect, DefectArea, clean_place
from packviz.packing.item import Item
from packviz.packing.rotation import Rotation, Way, turned, ways_of
from packviz.packing.rules import rules_of
from packviz.packing.stock import BinType, Stock
from packviz.solver.goal import Goal
from packviz.solver.instance import ProblemInstance

Size = tuple[int, ...]
"""Lengths along x, y (up) and, for boxes, z, in ticks: the user's units times `Instance.scale`."""


class Piece(NamedTuple):
    """One copy of an item. Both the item's row and the copy count from 0."""

    item: int
    copy: int = 0


def share_of(size: Size, bin: Size, diagonal: bool) -> float:
    """The share of a bin's volume that a size takes; if `diagonal`, the mean along the axes."""
    if diagonal:
        return sum(side / room for side, room in zip(size, bin, strict=True)) / len(bin)
    return math.prod(size) / math.prod(bin)


def is_at_least(size: Size, least: Size) -> bool:
    """Whether something of the size `least` fits into this size, either way round."""
    return all(side >= need for side, need in zip(sorted(size), sorted(least), strict=True))


@dataclass(frozen=True, init=False)
class InstanceData(ProblemInstance):
    """The numbers of an `Instance`, whose docstring describes the fields."""

    bin: tuple[Length, ...]
    items: tuple[Item, ...]
    name: str
    rotate: Rotation
    guillotine: bool
    description: str
    kerf: Length
    trim: Length
    unit: str
    ticks: int = field(compare=False)
    problem: str
    bins: int | None
    unlimited: bool
    stock: tuple[Stock, ...]
    stages: int | None
    first_cut: str
    defects: tuple[Defect, ...]
    min_offcut: tuple[Length, ...]

    @property
    def has_saw_rules(self) -> bool:
        """Whether the stages of cuts are limited, or the first has a direction."""
        return self.stages is not None or bool(self.first_cut)

    @property
    def dimensions(self) -> int:
        return len(self.bin)

    @cached_property
    def _lengths(self) -> list[Length]:
        return [
            *(side for stock in self.stocks for side in stock.size),
            *(n for stock in self.stocks for d in stock.defects for n in (*d.position, *d.size)),
            self.kerf,
            self.trim,
            *(side for item in self.items for side in item.size),
        ]

    @cached_property
    def scale(self) -> int:
        """Ticks in one of the user's units: the least that makes every length a whole number."""
        return math.lcm(self.ticks, *{side.value.denominator for side in self._lengths})

    @cached_property
    def bin_size(self) -> Size:
        return self.in_ticks(self.bin)

    @cached_property
    def kerf_ticks(self) -> int:
        return self.in_ticks([self.kerf])[0]

    @cached_property
    def trim_ticks(self) -> int:
        return self.in_ticks([self.trim])[0]

    @cached_property
    def least_offcut(self) -> Size | None:
        """The `min_offcut` in ticks, with a length for each side; None if there is none."""
        sides = tuple(math.ceil(side.value * self.scale) for side in self.min_offcut)
        return sides * (self.dimensions // len(sides)) if sides else None

    @cached_property
    def bin_volume(self) -> int:
        return math.prod(self.bin_size)

    @cached_property
    def is_diagonal(self) -> bool:
        """Whether items go corner to corner."""
        return rules_of(self).is_stacked and len(self.bin) > 1

    @cached_property
    def colours(self) -> dict[str, int]:
        """The index of each colour, in the order in which they first come up."""
        names = dict.fromkeys(item.colour for item in self.items if item.colour)
        return {name: index for index, name in enumerate(names)}

    @cached_property
    def materials(self) -> tuple[str, ...]:
        """The items' materials in the order in which they first come up; "" stands for none."""
        return tuple(dict.fromkeys(item.material for item in self.items)) or ("",)

    @cached_property
    def derived(self) -> dict[str, object]:
        """A cache for what other modules work out from this instance, by a name of their own."""
        return {}

    def share(self, size: Size) -> float:
        """How much of a bin something of this size takes."""
        return share_of(size, self.bin_size, self.is_diagonal)

    @cached_property
    @in_bulk()
    def sizes(self) -> tuple[Size, ...]:
        """The size of each item, in ticks."""
        sides = iter(self.in_ticks(side for item in self.items for side in item.size))
        return tuple(zip(*[sides] * len(self.bin), strict=True))

    @cached_property
    @in_bulk()
    def pieces(self) -> tuple[Piece, ...]:
        """The pieces to place: every copy, or one for each item where quantities stay counts."""
        rows = enumerate(self.items)
        if rules_of(self).in_counts:
            return tuple(Piece(row) for row, _ in rows)
        return tuple([Piece(row, index) for row, item in rows for index in range(item.quantity)])

    def has(self, piece: Piece) -> bool:
        """Whether the piece belongs to this instance. Patterns may cut more copies than wanted."""
        if not 0 <= piece.item < len(self.items):
            return False
        is_endless = self.unlimited or rules_of(self).has_stock
        return is_endless or piece.copy < self.items[piece.item].quantity

    @cached_property
    def copies(self) -> tuple[int, ...]:
        """How many copies of each item are wanted, or are on offer."""
        if self.unlimited:
            return tuple(map(self.most_in_a_bin, range(len(self.items))))
        return tuple(item.quantity for item in self.items)

    def most_in_a_bin(self, row: int) -> int:
        """A limit on the copies of an item in one bin; by area alone if the item may turn."""
        kerf = self.kerf_ticks
        ways = self.fitting_orientations(row)
        room = [side + kerf - 2 * self.trim_ticks for side in self.bin_size]
        size = [side + kerf for side in (ways or [self.sizes[row]])[0]]
        if len(ways) > 1:
            return math.prod(room) // math.prod(size)
        return math.prod(whole // side for whole, side in zip(room, size, strict=True))

    @cached_property
    def stocks(self) -> tuple[Stock, ...]:
        """The sizes to pack into: the stock list, or else the one bin."""
        return self.stock or (Stock(self.bin, defects=self.defects),)

    @cached_property
    def stock_sizes(self) -> tuple[Size, ...]:
        return tuple(self.in_ticks(stock.size) for stock in self.stocks)

    @cached_property
    def bin_types(self) -> tuple[BinType, ...]:
        """The kinds of bin that a layout may use, one for each of `stocks`."""
        return tuple(
            BinType(
                row=row,
                size=self.stock_sizes[row],
                cost=self.costs[row],
                supply=stock.supply,
                material=stock.material,
                defects=tuple(map(self._area_of, stock.defects)),
            )
            for row, stock in enumerate(self.stocks)
        )

    def _area_of(self, defect: Defect) -> DefectArea:
        return DefectArea(self.in_ticks(defect.position), self.in_ticks(defect.size))

    @cached_property
    def _prices(self) -> list[Fraction]:
        """The figures that the objective adds up: the items' values, or the stock's costs."""
        if rules_of(self).chooses:
            pairs = [(item.value, item.size) for item in self.items]
        elif len(self.stock) > 1 or self.stocks[0].cost is not None:
            pairs = [(stock.cost, stock.size) for stock in self.stock]
        else:
            return []
        return [
            Fraction(math.prod(side.value for side in size)) if price is None else price.value
            for price, size in pairs
        ]

    @cached_property
    def goal(self) -> Goal:
        rules = rules_of(self)
        if rules.is_open:
            in_fractions = self._typed_in_fractions
            return Goal("height", is_count=False, scale=self.scale, in_fractions=in_fractions)
        scale = math.lcm(*{price.denominator for price in self._prices})
        if rules.chooses:
            return Goal("value", is_count=False, maximises=True, scale=scale)
        if self._prices:
            return Goal("cost", is_count=False, scale=scale)
        return Goal(rules.counts)

    @cached_property
    def values(self) -> tuple[int, ...]:
        """The value of each item of a knapsack, as a whole number of the goal."""
        return tuple(int(price * self.goal.scale) for price in self._prices)

    @cached_property
    def costs(self) -> tuple[int, ...]:
        """The cost of each of `stocks`, as a whole number of the goal; 1 with no prices."""
        return self.values if self.stock and self._prices else (1,)

    def strip_height(self, top: int) -> int:
        """The height of a strip whose items reach up to `top`."""
        return top + self.trim_ticks

    @cached_property
    def piece_sizes(self) -> NDArray[np.int64]:
        """The sizes in ticks as an array, with a row for each of `pieces`."""
        rows = np.fromiter(chain.from_iterable(self.sizes), np.int64).reshape(-1, len(self.bin))
        return rows[[piece.item for piece in self.pieces]]

    def in_ticks(self, size: Iterable[Length]) -> Size:
        scale, ratios = self.scale, [side.value.as_integer_ratio() for side in size]
        return tuple([above * scale // below for above, below in ratios])

    def rotation(self, row: int) -> Rotation:
        """The rule by which an item may turn: none with a grain, its own, or the instance's."""
        item = self.items[row]
        if item.grain:
            return False
        return self.rotate if item.rotate is None else item.rotate

    def may_rotate(self, row: int) -> bool:
        return bool(self.rotation(row))

    def ways(self, row: int) -> tuple[Way, ...]:
        return ways_of(self.rotation(row), len(self.bin))

    def orientations(self, row: int) -> tuple[Size, ...]:
        """The sizes that an item may be placed in, its own first."""
        return self._orientations[row]

    def fitting_orientations(self, row: int) -> tuple[Size, ...]:
        """Those of an item's `orientations` that fit into an empty bin."""
        return self._fitting_orientations[row]

    @cached_property
    def _orientations(self) -> list[tuple[Size, ...]]:
        return [
            tuple(dict.fromkeys([turned(size, way) for way in self.ways(row)]))
            for row, size in enumerate(self.sizes)
        ]

    @cached_property
    def _fitting_orientations(self) -> list[tuple[Size, ...]]:
        if self.has_defects:
            fits = cache(self._fits_between_defects)
            return [tuple(filter(fits, sizes)) for sizes in self._orientations]
        shortest = min(self.bin_size) - 2 * self.trim_ticks
        return [
            sizes if max(sizes[0]) <= shortest else tuple(filter(self._holds, sizes))
            for sizes in self._orientations
        ]

    @cached_property
    def has_defects(self) -> bool:
        return any(stock.defects for stock in self.stocks)

    def _fits_between_defects(self, size: Size) -> bool:
        trim = self.trim_ticks
        return any(clean_place(size, each.size, each.defects, trim) for each in self.bin_types)

    def _holds(self, size: Size, trimmed: bool = True) -> bool:
        lost = 2 * self.trim_ticks if trimmed else 0
        return all(side <= room - lost for side, room in zip(size, self.bin_size, strict=True))

    @cached_property
    def rotates(self) -> bool:
        """Whether any item may be turned."""
        return any(self.may_rotate(row) for row in range(len(self.items)))

    @property
    def item_count(self) -> int:
        return sum(item.quantity for item in self.items)

    @cached_property
    def _typed_in_fractions(self) -> bool:
        return any("/" in side.text for side in self._lengths)
