"""Fits a new stock list to its instance: the unit of its sizes, and the warnings on it."""

import math
from collections.abc import Iterator, Sequence

from packviz.common.lengths import format_length, format_size
from packviz.packing.instance import Instance
from packviz.packing.stock import ListedStock, Stock, warnings_of_files
from packviz.solver.instance import WARNING, with_warnings

_BLANK_COST = "some stock has a cost and some has none: "
"""The start of the warning, by which it is found again when the list changes."""
_MEASURES = ("length", "area", "volume")


def values_for_stock(instance: Instance, stock: Sequence[Stock], unit: str) -> dict[str, object]:
    """The instance's values with this stock list, and with lengths in `unit`.

    Where that is "", the instance takes the unit that a stock file names.
    """
    listed = [each for each in stock if isinstance(each, ListedStock)]
    unit = unit or next((each.unit for each in listed if each.unit), "")
    rows = [each.in_unit(unit) if isinstance(each, ListedStock) else each for each in stock]
    of_files = warnings_of_files(stock)
    warnings = [*(w for w in of_files if w not in instance.warnings), *_blank_costs(rows)]
    description = instance.description
    if WARNING + _BLANK_COST in description:
        lines = description.splitlines()
        description = "\n".join(x for x in lines if not x.startswith(WARNING + _BLANK_COST))
    return {"stock": tuple(rows), "unit": unit, "description": with_warnings(description, warnings)}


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
