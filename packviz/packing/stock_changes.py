"""Fits a new stock list to its instance: the unit of its sizes, and the warnings on it."""

import math
from collections.abc import Iterator, Sequence

from packviz.common.lengths import format_length, format_size
from packviz.common.words import listed
from packviz.packing.instance import Instance
from packviz.packing.stock import ListedStock, Stock, warnings_of_files
from packviz.solver.instance import WARNING, with_warnings

_BLANK_COST = "some stock has a cost and some has none: "
_OTHER_MATERIAL = "some stock cannot be used: "
_OWN_WARNINGS = (WARNING + _BLANK_COST, WARNING + _OTHER_MATERIAL)
"""The starts of the warnings, by which they are found again when the list changes."""
_MEASURES = ("length", "area", "volume")


def values_for_stock(instance: Instance, stock: Sequence[Stock], unit: str) -> dict[str, object]:
    """The instance's values with this stock list, and with lengths in `unit`.

    Where that is "", the instance takes the unit that a stock file names.
    """
    from_files = [each for each in stock if isinstance(each, ListedStock)]
    unit = unit or next((each.unit for each in from_files if each.unit), "")
    rows = [each.in_unit(unit) if isinstance(each, ListedStock) else each for each in stock]
    of_files = warnings_of_files(stock)
    warnings = [*(w for w in of_files if w not in instance.warnings), *_blank_costs(rows)]
    warnings.extend(_other_materials(instance, rows))
    description = instance.description
    if any(start in description for start in _OWN_WARNINGS):
        lines = description.splitlines()
        description = "\n".join(x for x in lines if not x.startswith(_OWN_WARNINGS))
    return {"stock": tuple(rows), "unit": unit, "description": with_warnings(description, warnings)}


def _other_materials(instance: Instance, stock: Sequence[Stock]) -> Iterator[str]:
    """A warning if stock names a material that no item has, and may mean one that they have.

    A workshop's list has materials for other jobs too, so it passes if it names all of this job's.
    """
    named = [each for each in stock if each.material]
    unused = [each.material for each in named if not any(map(each.serves, instance.materials))]
    unnamed = [
        f"'{material}'"
        for material in instance.materials
        if material and not any(each.serves(material) for each in named)
    ]
    if unused and unnamed:
        names = listed(f"'{material}'" for material in dict.fromkeys(unused))
        yield f"{_OTHER_MATERIAL}it is of {names}, but the items are of {listed(unnamed)}"


def _blank_costs(stock: Sequence[Stock]) -> Iterator[str]:
    """A warning if a size has to stand in for a price. Beside free offcuts that does no harm."""
    blank = [each for each in stock if each.cost is None]
    if blank and any(each.cost is not None and each.cost.value for each in stock):
        size = blank[0].size
        cost = format_length(math.prod((side.value for side in size[1:]), start=size[0].value))
        others = f", and likewise for {len(blank) - 1:,} more" if len(blank) > 1 else ""
        yield (
            f"{_BLANK_COST}for {format_size(size)} the blank cost is {cost}, its"
            f" {_MEASURES[len(size) - 1]}{others}; give 0 for stock that is paid for"
        )
