"""The rods and sheets that cutting stock is cut from."""

from collections.abc import Iterable
from dataclasses import dataclass
from numbers import Integral

from packviz.common.errors import InputError
from packviz.common.lengths import Length, LengthLike, positive_size, price_of


@dataclass(frozen=True, init=False)
class Stock:
    """A size of rod or sheet.

    Args:
        size: One length for a rod, or two for a sheet.
        cost: The price of one. With None it costs its length or area.
        supply: How many there are. With None there are enough.
    """

    size: tuple[Length, ...]
    cost: Length | None
    supply: int | None

    def __init__(
        self, size: Iterable[LengthLike], cost: LengthLike | None = None, supply: int | None = None
    ) -> None:
        if supply is not None and not (isinstance(supply, Integral) and 0 <= supply <= 10**9):
            raise InputError(f"a supply must be a whole number from 0 to 10⁹, but {supply} is not")
        vars(self).update(size=positive_size(size), cost=price_of(cost, "cost"), supply=supply)


def largest_of(stock: tuple[Stock, ...]) -> tuple[Length, ...]:
    """The longest side that any of the stock has, along each axis."""
    if len({len(each.size) for each in stock}) > 1:
        raise InputError("the stock list has both rods and sheets")
    along = zip(*(each.size for each in stock), strict=True)
    return tuple(max(sides, key=lambda side: side.value) for sides in along)
