"""Lists the next job's stock: what a layout leaves of the old stock, and its offcuts."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from packviz.common.errors import InputError
from packviz.common.lengths import Length
from packviz.formats.codec import Cell
from packviz.packing.counts import supplies_left
from packviz.packing.fields import STOCK_DEFECTS
from packviz.packing.instance import Instance
from packviz.packing.layout import Layout
from packviz.packing.offcuts import all_offcuts
from packviz.packing.rules import rules_of
from packviz.packing.stock import Stock
from packviz.packing.validity import MOST_COPIES, MOST_STOCKS

SIDE_NAMES = ("length", "width")
"""The headings of a row's sides. A reader lays a length along x."""


def next_stock(instance: Instance, layout: Layout) -> list[Stock]:
    """The rows that are not used up, and then the offcuts. These are paid for, so they cost 0.

    Raises `InputError` if there is no row, or too many for a stock list.
    """
    supplies = supplies_left(instance, layout.used_bins)
    if rules_of(instance).has_one_bin:
        supplies = [0]
    old = zip(instance.stocks, supplies, strict=True)
    stock = [replace(each, supply=left) for each, left in old if left != 0]
    for (material, size), times in all_offcuts(instance, layout).items():
        stock.append(
            Stock(
                size=[Fraction(side, instance.scale) for side in size],
                cost=0,
                supply=min(times, MOST_COPIES),
                material=material,
                name=f"offcut of {instance.name}",
            )
        )
    if not stock:
        raise InputError("no stock is left, and there is no offcut")
    if len(stock) > MOST_STOCKS:
        raise InputError(
            f"there are {len(stock):,} sizes, but a stock list has at most {MOST_STOCKS:,};"
            " keep only larger offcuts (--min-offcut)"
        )
    return stock


def rows_of(instance: Instance, stock: Sequence[Stock]) -> list[list[Cell]]:
    """A header and a row for each stock, as `stock_table.py` reads them."""
    unit = f" ({instance.unit})" if instance.unit else ""
    sides = [name + unit for name in SIDE_NAMES[: instance.dimensions]]
    has_defects = any(each.defects for each in stock)
    rows: list[list[Cell]] = [["name", *sides, "cost", "supply", "material"]]
    if has_defects:
        rows[0].append(STOCK_DEFECTS.key)
    for each in stock:
        supply: Cell = "" if each.supply is None else each.supply
        rows.append([each.name, *map(_cell, each.size), _cell(each.cost), supply, each.material])
        if has_defects:
            rows[-1].append(STOCK_DEFECTS.show(each.defects))
    return rows


def _cell(number: Length | None) -> Cell:
    """A number as a spreadsheet's number if that is exact, and else as text, such as 10 1/3."""
    if number is None:
        return ""
    if number.value.denominator == 1:
        return int(number.value)
    decimal = float(number.value)
    if Fraction(repr(decimal)) != number.value:
        return number.text
    # With three decimals, a reader could not tell the point from a thousands mark.
    return f"{decimal}0" if len(repr(decimal).partition(".")[2]) == 3 else decimal
