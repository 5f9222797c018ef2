"""A packing on a line of a trace. It is that of `to_dict()`, but a bin may have a `number`."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from packviz.common.errors import InputError
from packviz.packing.formats import json_layouts
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import STRIP, Layout, times_cut
from packviz.solver.field_types import Json

LARGEST_BIN_NUMBER = 10**9


def to_json(instance: Instance, layout: Layout) -> Json:
    """A layout with its bins' numbers and its pieces' copies, so that sentences can name them.

    A line cannot hold a strip that is no bin yet, or a pattern that a linear programme cuts less
    than once. Their items count as waiting.
    """
    bins = tuple(bin for bin in layout.bins if bin.number != STRIP and times_cut([bin]))
    body = json_layouts.to_json(instance, Layout(bins, extras=layout.extras), frozenset())
    del body["unplaced"]
    numbered = zip(bins, body["layout"], strict=True)
    return body | {"layout": [{"number": bin.number} | entry for bin, entry in numbered]}


def bins_in(data: Json) -> list[Any]:
    bins = data.get("layout")
    if not isinstance(bins, list):
        raise InputError("'layout' is missing" if bins is None else "'layout' must be a list")
    return bins


def numbers_in(data: Json) -> list[int]:
    """The numbers of a line's bins, or none if it gives none."""
    numbers = [bin.get("number") if isinstance(bin, dict) else None for bin in bins_in(data)]
    if all(number is None for number in numbers):
        return []
    checked = [n for n in numbers if type(n) is int and 0 < abs(n) <= LARGEST_BIN_NUMBER]
    if len(set(checked)) < len(numbers):
        raise InputError("if one bin has a 'number', each needs a whole number of its own, from 1")
    return checked


def without_numbers(data: Json) -> Json:
    """The keys of a line that hold its layout, as `to_dict()` would have them."""
    bins = [
        {key: bin[key] for key in bin if key != "number"} if isinstance(bin, dict) else bin
        for bin in bins_in(data)
    ]
    return {"layout": bins} | ({"extras": data["extras"]} if "extras" in data else {})


def with_numbers(layout: Layout, numbers: Sequence[int]) -> Layout:
    """A line's layout with the bins' own numbers, if it has any, and without its empty bins."""
    if numbers:
        if len(numbers) != len(layout.bins):
            raise InputError("a bin with a 'number' is one bin, so its 'count' must be 1")
        layout = layout.with_bin_numbers(dict(enumerate(numbers, 1)))
    with_extras = {extra.bin for extra in layout.extras}
    used = (bin for bin in layout.bins if bin.placements or bin.number in with_extras)
    return replace(layout, bins=tuple(used))


def marked_pieces(instance: Instance, layout: Layout, names: Sequence[Any]) -> Iterator[Piece]:
    """Every copy of the items that are named, each by its row from 0 or by its label."""
    rows: set[int] = set()
    for name in names:
        if type(name) is int and 0 <= name < len(instance.items):
            rows.add(name)
        elif named := [row for row, item in enumerate(instance.items) if item.label == name]:
            rows.update(named)
        else:
            raise InputError(f"'marked' has {str(name)[:40]}, which is no item's row or label")
    if rows:
        placed = (placement.piece for bin in layout.bins for placement in bin.placements)
        yield from (piece for piece in (*placed, *layout.unplaced) if piece.item in rows)
