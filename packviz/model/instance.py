"""What is to be packed: the bin, the items and the rules."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import chain
from numbers import Integral
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from packviz.model.bulk import in_bulk
from packviz.model.errors import InputError
from packviz.model.lengths import UNITS, Length, LengthLike, format_length
from packviz.model.problem import BIN_PACKING, problem_of
from packviz.model.rotation import Rotation, Way, rotation_of, turned, ways_of
from packviz.model.words import count, letters

Size = tuple[int, ...]
"""Lengths along x, y (up) and, for boxes, z, in ticks: the user's units times `Instance.scale`."""

MOST_PIECES = 100_000
# Kernels add up volumes in 64-bit integers. This leaves room for the sums in the bounds.
MOST_TOTAL_VOLUME = 2**60


class Piece(NamedTuple):
    """One copy of an item; both count from 0."""

    item: int
    copy: int = 0


def share_of(size: Size, bin: Size, diagonal: bool) -> float:
    """Of the volume; or corner to corner, the mean of the shares along the axes."""
    if diagonal:
        return sum(side / room for side, room in zip(size, bin, strict=True)) / len(bin)
    return math.prod(size) / math.prod(bin)


def positive_size(sides: Iterable[LengthLike]) -> tuple[Length, ...]:
    size = tuple(Length.of(side) for side in sides)
    for side in size:
        if side.value <= 0:
            raise InputError(f"a size must be above zero, but {side} is not")
    return size


@dataclass(frozen=True, init=False)
class Item:
    """A row of the instance. `rotate=None` follows the instance; any other rule overrules it.

    True is free and False fixed. A box may also be "upright", or list its ways: "whd dhw hwd".
    `colour` is any name, and is for colour fragmentation alone.
    """

    size: tuple[Length, ...]
    quantity: int
    label: str
    rotate: Rotation | None
    colour: str

    def __init__(
        self,
        size: Iterable[LengthLike],
        quantity: int = 1,
        label: str = "",
        rotate: Rotation | None = None,
        colour: str | int = "",
    ) -> None:
        if not isinstance(quantity, Integral) or isinstance(quantity, bool) or quantity < 1:
            raise InputError(f"a quantity must be a whole number from 1, but {quantity} is not")
        sides = positive_size(size)
        rule = None if rotate is None else rotation_of(rotate, len(sides))
        vars(self).update(
            size=sides, quantity=int(quantity), label=label, rotate=rule, colour=str(colour).strip()
        )


@dataclass(frozen=True, init=False)
class Instance:
    """A bin size, and the items to go into such bins.

    There are as many bins as needed, or in colour fragmentation as many as `bins` says.

    `kerf` is the width of a cut, lost between items but not at the rim. `trim` is lost along every
    edge of a bin. `unit` only names what the numbers mean.
    `ticks` asks for a finer grid than the sizes need, for a layout with positions between them.
    """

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

    def __init__(
        self,
        bin: Iterable[LengthLike],
        items: Iterable[Item | Iterable[LengthLike]],
        name: str = "untitled",
        rotate: Rotation = False,
        guillotine: bool = False,
        description: str = "",
        kerf: LengthLike = 0,
        trim: LengthLike = 0,
        unit: str = "",
        ticks: int = 1,
        problem: str = BIN_PACKING,
        bins: int | None = None,
    ) -> None:
        sides = positive_size(bin)
        vars(self).update(
            bin=sides,
            items=tuple(item if isinstance(item, Item) else Item(item) for item in items),
            name=name,
            rotate=rotation_of(rotate or False, len(sides)),
            guillotine=guillotine,
            description=description,
            kerf=Length.of(kerf),
            trim=Length.of(trim),
            unit=unit,
            ticks=ticks,
            problem=problem,
            bins=bins,
        )
        self._check_the_rules()
        self._check_limits()

    def _check_the_rules(self) -> None:
        problem = problem_of(self)
        things = problem.things
        if self.guillotine and not problem.can_be_sawn:
            raise InputError(
                f"guillotine cuts are for rectangles; {things} are packed without them"
            )
        if not problem.can_turn and (self.rotate or any(item.rotate for item in self.items)):
            raise InputError(f"{things} cannot be rotated")
        if not problem.has_losses and (self.kerf.value or self.trim.value):
            raise InputError(f"{things} have no kerf and no trim")
        for row, item in enumerate(self.items, 1):
            if bool(item.colour) != problem.has_colours:
                has = f"a colour, but {things} have none" if item.colour else "no colour"
                raise InputError(f"item {row} has {has}")
        if (self.bins is not None) != problem.has_colours:
            raise InputError(
                f"{things} need a number of bins (--bins)"
                if self.bins is None
                else f"{things} get as many bins as they need; a number is for coloured items"
            )
        if self.bins is not None and not (
            isinstance(self.bins, Integral) and 1 <= self.bins <= MOST_PIECES
        ):
            raise InputError(
                f"the number of bins must be from 1 to {MOST_PIECES:,}, not {self.bins}"
            )

    def _check_limits(self) -> None:
        for row, item in enumerate(self.items, 1):
            if len(item.size) != len(self.bin):
                raise InputError(
                    f"item {row} has {len(item.size)} sizes, but the bin has {len(self.bin)}"
                )
        if self.unit and self.unit not in UNITS:
            raise InputError(f"the unit must be one of {', '.join(UNITS)}, not '{self.unit}'")
        if min(self.kerf.value, self.trim.value) < 0:
            raise InputError("the kerf and the trim cannot be negative")
        if 2 * self.trim.value >= min((side.value for side in self.bin), default=1):
            raise InputError(f"a trim of {self.trim} along each edge leaves nothing of the bin")
        pieces = sum(item.quantity for item in self.items)
        if pieces > MOST_PIECES:
            raise InputError(f"{pieces:,} items are too many; the limit is {MOST_PIECES:,}")
        with_kerf = math.prod(side + self.kerf_ticks for side in self.bin_size)
        if with_kerf * max(pieces, 1) > MOST_TOTAL_VOLUME:
            raise InputError(
                "the sizes have too many digits to be packed exactly; round them to fewer decimals"
                " or use a larger unit"
            )

    @cached_property
    def _lengths(self) -> list[Length]:
        return [
            *self.bin,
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
    def bin_volume(self) -> int:
        return math.prod(self.bin_size)

    @cached_property
    def is_diagonal(self) -> bool:
        """Whether items go corner to corner."""
        return problem_of(self).is_stacked and len(self.bin) > 1

    @cached_property
    def colours(self) -> dict[str, int]:
        """Each with its index, in the order in which they first come up."""
        names = dict.fromkeys(item.colour for item in self.items if item.colour)
        return {name: index for index, name in enumerate(names)}

    def share(self, size: Size) -> float:
        """How much of a bin something of this size takes."""
        return share_of(size, self.bin_size, self.is_diagonal)

    @cached_property
    @in_bulk()
    def sizes(self) -> tuple[Size, ...]:
        sides = iter(self.in_ticks(side for item in self.items for side in item.size))
        return tuple(zip(*[sides] * len(self.bin), strict=True))

    @cached_property
    @in_bulk()
    def pieces(self) -> tuple[Piece, ...]:
        rows = enumerate(self.items)
        return tuple([Piece(row, copy) for row, item in rows for copy in range(item.quantity)])

    @cached_property
    def piece_sizes(self) -> NDArray[np.int64]:
        """A row for each of `pieces`."""
        rows = np.fromiter(chain.from_iterable(self.sizes), np.int64).reshape(-1, len(self.bin))
        return rows[[piece.item for piece in self.pieces]]

    def in_ticks(self, size: Iterable[Length]) -> Size:
        scale, ratios = self.scale, [side.value.as_integer_ratio() for side in size]
        return tuple([above * scale // below for above, below in ratios])

    def rotation(self, row: int) -> Rotation:
        own = self.items[row].rotate
        return self.rotate if own is None else own

    def may_rotate(self, row: int) -> bool:
        return bool(self.rotation(row))

    def ways(self, row: int) -> tuple[Way, ...]:
        return ways_of(self.rotation(row), len(self.bin))

    def orientations(self, row: int) -> tuple[Size, ...]:
        """The sizes that an item may be placed in, its own first."""
        return self._orientations[row]

    def fitting_orientations(self, row: int) -> tuple[Size, ...]:
        return self._fitting_orientations[row]

    @cached_property
    def _orientations(self) -> list[tuple[Size, ...]]:
        return [
            tuple(dict.fromkeys([turned(size, way) for way in self.ways(row)]))
            for row, size in enumerate(self.sizes)
        ]

    @cached_property
    def _fitting_orientations(self) -> list[tuple[Size, ...]]:
        shortest = min(self.bin_size) - 2 * self.trim_ticks
        return [
            sizes if max(sizes[0]) <= shortest else tuple(filter(self._holds, sizes))
            for sizes in self._orientations
        ]

    def _holds(self, size: Size, trimmed: bool = True) -> bool:
        lost = 2 * self.trim_ticks if trimmed else 0
        return all(side <= room - lost for side, room in zip(size, self.bin_size, strict=True))

    @cached_property
    def rotates(self) -> bool:
        """Whether any item may be turned."""
        return any(self.may_rotate(row) for row in range(len(self.items)))

    def misfits(self) -> dict[int, str]:
        """For each item that no bin can hold, a message that says so."""
        if max(map(max, self.sizes), default=0) <= min(self.bin_size) - 2 * self.trim_ticks:
            return {}
        return {
            row: f"item {self.item_title(row)} is {self.size_words(item.size)}, larger than the bin"
            f" ({self.size_words(self.bin)})" + self._why_not(row)
            for row, item in enumerate(self.items)
            if not self.fitting_orientations(row)
        }

    def refuse_misfits(self) -> None:
        if misfits := self.misfits():
            raise InputError.listing(list(misfits.values()))

    def _why_not(self, row: int) -> str:
        if any(self._holds(size, trimmed=False) for size in self.orientations(row)):
            return f" once the trim of {self.trim} is taken off each edge"
        ways = ways_of(problem_of(self).can_turn, len(self.bin))
        if any(self._holds(turned(self.sizes[row], way)) for way in ways):
            return "; it would fit if it could rotate" + " freely" * self.may_rotate(row)
        return ""

    @property
    def bin_title(self) -> str:
        """'2800 × 2070 mm'."""
        return f"{self.size_words(self.bin)} {self.unit}".strip()

    @property
    def bins_title(self) -> str:
        """'bins of 10 × 8', or '4 bins of 6'."""
        return f"{'bins' if self.bins is None else count(self.bins, 'bin')} of {self.bin_title}"

    def size_words(self, size: Iterable[object]) -> str:
        return problem_of(self).size_words(size)

    def item_title(self, row: int) -> str:
        label = self.items[row].label
        return f"{row + 1} ({label})" if label else str(row + 1)

    def piece_name(self, piece: Piece) -> str:
        """'7' for the only copy of the seventh item; '7a' ... '7z', '7aa' for one of several."""
        if piece.copy == 0 and self.items[piece.item].quantity == 1:
            return str(piece.item + 1)
        return f"{piece.item + 1}{letters(piece.copy)}"

    @cached_property
    def _typed_in_fractions(self) -> bool:
        return any("/" in side.text for side in self._lengths)

    def show(self, ticks: int, power: int = 1) -> str:
        """A length, or with `power=2` an area, in the user's units and notation."""
        return format_length(Fraction(ticks, self.scale**power), self._typed_in_fractions)

    def show_side(self, ticks: int) -> str:
        """The side of an item, or of the room for one."""
        return self.show(ticks)

    def show_size(self, size: Size) -> str:
        return self.size_words(map(self.show_side, size))

    def show_along(self, ticks: int) -> str:
        """Where an item starts along an axis."""
        return self.show(ticks)

    def show_end(self, ticks: int) -> str:
        return self.show(ticks)

    def show_position(self, position: Size) -> str:
        text = ", ".join(map(self.show_along, position))
        return f"({text})" if position[1:] else text
