"""A row of an instance."""

from collections.abc import Iterable
from dataclasses import dataclass
from numbers import Integral

from packviz.common.errors import InputError
from packviz.common.lengths import Length, LengthLike, positive_size, price_of
from packviz.packing.rotation import Rotation, rotation_of
from packviz.packing.rules import PackingRules


@dataclass(frozen=True, init=False)
class Item:
    """A row of an instance: one size, in so many copies.

    Args:
        size: One to three lengths. Each is exact, and may be text such as "7 1/8".
        quantity: The number of copies.
        label: A name to show beside the item's number.
        rotate: True lets it turn and False fixes it, whatever the instance says; None follows the
            instance. A box may also be "upright", or list its ways: "whd dhw hwd".
        colour: Any name, for colour fragmentation alone.
        value: Its worth in a knapsack. With None it is worth its length or area.
        material: Any name. Items of different materials never share a bin.
        grain: Whether its first side has to lie along the first side of the sheet.
    """

    size: tuple[Length, ...]
    quantity: int
    label: str
    rotate: Rotation | None
    colour: str
    value: Length | None
    material: str
    grain: bool

    def __init__(
        self,
        size: Iterable[LengthLike],
        quantity: int = 1,
        label: str = "",
        rotate: Rotation | None = None,
        colour: str | int = "",
        value: LengthLike | None = None,
        material: str = "",
        grain: bool = False,
    ) -> None:
        if not isinstance(quantity, Integral) or isinstance(quantity, bool) or quantity < 1:
            raise InputError(f"a quantity must be a whole number from 1, but {quantity} is not")
        sides = self._checked(size)
        rule = None if rotate is None else rotation_of(rotate, len(sides))
        vars(self).update(
            size=sides, quantity=int(quantity), label=label, rotate=rule, colour=str(colour).strip()
        )
        vars(self).update(value=price_of(value, "value"), material=material.strip(), grain=grain)

    @staticmethod
    def _checked(size: Iterable[LengthLike]) -> tuple[Length, ...]:
        return positive_size(size)


class VectorItem(Item):
    """A vector that has no use for one of the two resources, so that this need is 0."""

    @staticmethod
    def _checked(size: Iterable[LengthLike]) -> tuple[Length, ...]:
        needs = tuple(map(Length.of, size))
        positive_size([need for need in needs if need.value] or needs)
        return needs


def kind_of_item(size: Iterable[LengthLike], rules: PackingRules) -> type[Item]:
    """The class for an item of this size. Only a vector may have a size of 0."""
    has_a_zero = rules.allows_zero_sizes and any(Length.of(need).value == 0 for need in size)
    return VectorItem if has_a_zero else Item
