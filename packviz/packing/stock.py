"""What bins are made of: a `Stock` as the user gives it, and a `BinType` as solvers use it."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from numbers import Integral
from typing import NamedTuple

from packviz.common.errors import InputError
from packviz.common.lengths import Length, LengthLike, converted, positive_size, price_of
from packviz.packing.defects import Defect, DefectArea


@dataclass(frozen=True, init=False)
class Stock:
    """A size of rod, sheet or carton.

    Args:
        size: One length for a rod, two for a sheet, or three for a carton.
        cost: The price of one. With None it costs its length, area or volume.
        supply: How many there are. With None there are enough.
        material: The items' material that it is of. With "" it is on offer for each material.
        defects: The flaws that each such sheet has.
        name: What the user calls it, such as a supplier's code or an offcut's shelf.
    """

    size: tuple[Length, ...]
    cost: Length | None
    supply: int | None
    material: str
    defects: tuple[Defect, ...]
    name: str

    def __init__(
        self,
        size: Iterable[LengthLike],
        cost: LengthLike | None = None,
        supply: int | None = None,
        material: str = "",
        defects: Iterable[Defect] = (),
        name: str = "",
    ) -> None:
        if supply is not None and not (isinstance(supply, Integral) and 0 <= supply <= 10**9):
            raise InputError(f"a supply must be a whole number from 0 to 10⁹, but {supply} is not")
        vars(self).update(size=positive_size(size), cost=price_of(cost, "cost"), supply=supply)
        vars(self).update(material=material.strip(), defects=tuple(defects), name=name.strip())

    def serves(self, material: str) -> bool:
        """Whether items of this material may be cut from it. Capitals do not count."""
        return not self.material or self.material.casefold() == material.casefold()


class ListedStock(Stock):
    """A row of a stock file, before it meets the instance that it is for.

    Attributes:
        unit: The unit of its lengths, or "" if they are in the instance's.
        warnings: The reasons to doubt how its file was read.
    """

    unit: str
    warnings: tuple[str, ...]

    @staticmethod
    def of(stock: Stock, unit: str, warnings: Iterable[str] = ()) -> "ListedStock":
        listed = ListedStock(**vars(stock))
        vars(listed).update(unit=unit, warnings=tuple(warnings))
        return listed

    def in_unit(self, unit: str) -> Stock:
        """The row as an instance with this unit has it."""
        length = partial(converted, unit=self.unit or unit, to_unit=unit)
        defects = (defect.with_lengths(length) for defect in self.defects)
        size = map(length, self.size)
        return Stock(size, self.cost, self.supply, self.material, defects, self.name)


class BinType(NamedTuple):
    """A row of the stock list in whole numbers. An instance without a list has one: its bin.

    Attributes:
        row: Its index in `Instance.bin_types`, which is what a `Bin` keeps.
        size: Its sides in ticks.
        cost: What one such bin adds to the objective, as a whole number of the goal.
        supply: How many there are. With None there are enough.
        material: The material that it is of, or "" for any.
        defects: Where no item may lie.
    """

    row: int
    size: tuple[int, ...]
    cost: int
    supply: int | None
    material: str = ""
    defects: tuple[DefectArea, ...] = ()


def largest_of(stock: tuple[Stock, ...]) -> tuple[Length, ...]:
    """The longest side that any of the stock has, along each axis."""
    if len({len(each.size) for each in stock}) > 1:
        raise InputError("the stock list mixes rods, sheets and cartons, by its numbers of sizes")
    along = zip(*(each.size for each in stock), strict=True)
    return tuple(max(sides, key=lambda side: side.value) for sides in along)


def warnings_of_files(stock: Iterable[Stock]) -> list[str]:
    """The warnings on the files that these rows are from, each once."""
    listed = (each for each in stock if isinstance(each, ListedStock))
    return list(dict.fromkeys(warning for each in listed for warning in each.warnings))
