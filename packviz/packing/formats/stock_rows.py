"""Tells which row of the stock list each bin of a file is cut from."""

from collections import Counter
from collections.abc import Sequence

from packviz.common.errors import InputError
from packviz.packing.instance import Instance, Size
from packviz.packing.layout import Bin, times_cut, with_type
from packviz.packing.materials import material_of
from packviz.packing.rules import rules_of
from packviz.packing.stock import BinType


def checked_stock_row(instance: Instance, row: int | None) -> int | None:
    """The row that a file gives for a bin, if any. Raises `InputError` if there is no such row."""
    if row is not None and not 0 <= row < len(instance.stocks):
        raise InputError(f"there is no stock {row}; a layout counts the stock list's rows from 0")
    return row


def with_types(instance: Instance, bins: Sequence[Bin]) -> list[Bin]:
    """The bins, each with a type of its size, if the problem has stock.

    A bin that names such a type keeps it. Any other gets the cheapest that is of its material and
    is not used up. The bins that are cut most often choose first, since they are hardest to supply.
    """
    if not rules_of(instance).has_stock:
        return list(bins)
    of_size: dict[Size, dict[int | None, BinType]] = {}
    for bin_type in instance.bin_types:
        of_size.setdefault(bin_type.size, {})[bin_type.row] = bin_type

    def turn(index: int) -> tuple[bool, float]:
        bin = bins[index]
        return bin.type_row not in of_size.get(bin.size, {}), -bin.count

    typed = list(bins)
    used = Counter[int]()
    for index in sorted(range(len(bins)), key=turn):
        bin = bins[index]
        if types := of_size.get(bin.size):
            chosen = types.get(bin.type_row) or min(
                types.values(), key=lambda each: _drawbacks(instance, bin, each, used[each.row])
            )
            used[chosen.row] += times_cut([bin])
            typed[index] = with_type(bin, chosen)
    return typed


def _drawbacks(instance: Instance, bin: Bin, bin_type: BinType, used: int) -> tuple[int, ...]:
    is_other_material = not instance.stocks[bin_type.row].serves(material_of(instance, bin))
    is_used_up = bin_type.supply is not None and used + times_cut([bin]) > bin_type.supply
    return is_other_material, is_used_up, bin_type.cost
