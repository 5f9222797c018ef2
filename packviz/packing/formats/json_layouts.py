"""Reads and writes a packing in PackViz's own files, and in the line of `packviz solve --json`."""

import math
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from packviz.common.errors import TooManyDigits
from packviz.common.lengths import as_number
from packviz.formats.json_text import JsonObject
from packviz.formats.text import at_line
from packviz.packing.counts import still_left, with_the_rest
from packviz.packing.formats.json_instances import read_lengths
from packviz.packing.formats.solutions.layouts import document_of
from packviz.packing.formats.solutions.plain_data import packing_from_data
from packviz.packing.formats.solutions.waivers import waived_faults
from packviz.packing.formats.stock_rows import checked_stock_row, with_types
from packviz.packing.instance import Instance, Piece, Size
from packviz.packing.layout import Bin, Extra, Layout, Placement, row_to_save, times_cut
from packviz.packing.materials import material_of
from packviz.packing.offcuts import offcuts_of
from packviz.packing.rules import rules_of
from packviz.packing.validity import MOST_COPIES, MOST_PIECES
from packviz.solver.document import Document
from packviz.solver.field_types import Json, exact_json


def to_json(instance: Instance, layout: Layout, pins: frozenset[Piece]) -> Json:
    """A layout for a file, with exact lengths, and with the copy and the pin of each piece."""

    def length(ticks: int) -> Any:
        return exact_json(instance.show(ticks))

    def extra_fields(piece: Piece) -> Json:
        is_one = not piece.copy and instance.items[piece.item].quantity == 1
        copy: Json = {} if is_one else {"copy": piece.copy}
        return copy | ({"pinned": True} if piece in pins else {})

    body: Json = {
        "layout": [
            _bin_to_json(instance, bin, times_cut([bin]), length, extra_fields)
            for bin in layout.bins
        ],
        "unplaced": [piece.item for piece in layout.unplaced],
    }
    if layout.extras:
        places = {bin.number: place for place, bin in enumerate(layout.bins, 1)}
        body["extras"] = [
            {
                "name": name,
                "bin": places[bin],
                "position": list(map(length, position)),
                "size": list(map(length, size)),
            }
            for name, bin, position, size in layout.extras
        ]
    return body


def summary(instance: Instance, layout: Layout) -> Json:
    """A layout for other programs, with plain numbers, and with equal bins as one entry."""
    number = partial(as_number, scale=instance.scale)

    def entry(bins: list[Bin]) -> Json:
        offcuts = [
            {"position": list(map(number, position)), "size": list(map(number, size))}
            for position, size in offcuts_of(instance, bins[0])
        ]
        pattern = _bin_to_json(instance, bins[0], times_cut(bins), number)
        return pattern | {"offcuts": offcuts} if instance.min_offcut else pattern

    return {
        "unplaced": _unplaced_rows(instance, layout),
        "layout": list(map(entry, layout.patterns())),
    }


def _unplaced_rows(instance: Instance, layout: Layout) -> list[int]:
    """The item's row for each copy that is not placed.

    Unlimited copies are not listed, and if there are very many, each row is listed only once.
    """
    if not rules_of(instance).in_counts:
        return [piece.item for piece in layout.unplaced]
    left = [] if instance.unlimited else still_left(instance, layout.bins)
    most = MOST_PIECES if sum(left) <= MOST_PIECES else 1
    return [row for row, copies in enumerate(left) for _ in range(min(copies, most))]


def _bin_to_json(
    instance: Instance,
    bin: Bin,
    count: int,
    length: Callable[[int], Any],
    extra_fields: Callable[[Piece], Json] = lambda piece: {},
) -> Json:
    """A bin as JSON. `length` turns ticks into a JSON value; `extra_fields` adds to an item's."""

    def lengths(size: Size) -> list[Any]:
        return [length(ticks) for ticks in size]

    items = [
        {"item": piece.item, "position": lengths(position), "size": lengths(size)}
        | extra_fields(piece)
        for piece, position, size in bin.placements
    ]
    row = row_to_save(instance, bin)
    stock: Json = {} if row is None else {"stock": row}
    if material := material_of(instance, bin):  # It follows from the items, and is not read back.
        stock["material"] = material
    return {"size": lengths(bin.size), **stock, "count": count, "items": items}


def read(node: JsonObject, instance: Instance) -> Document:
    """The instance with the layout and the pins of a document's node, if that has a layout."""
    if node.get("layout") is None:
        return Document(instance)
    extras = node.objects("extras") if "extras" in node else []
    try:
        instance = _with_fine_enough_ticks(instance, node.objects("layout"), extras)
    except TooManyDigits:  # Another program has written floats such as 0.30000000000000004.
        return document_of(instance, packing_from_data(node))
    pins: set[Piece] = set()
    layout = _read_layout(node, instance, pins)
    layout = replace(layout, extras=tuple(_read_extra(each, instance, layout) for each in extras))
    layout = replace(layout, waived=waived_faults(instance))
    return Document(instance, layout=layout, pins=frozenset(pins))


def _with_fine_enough_ticks(
    instance: Instance, bins: list[JsonObject], extras: list[JsonObject]
) -> Instance:
    """The instance with ticks in which every length of the layout is whole.

    A layout from elsewhere may put an item at 0.5 although all sizes are whole numbers.
    """
    placements = [item for bin in bins for item in bin.objects("items")] + extras
    lengths = [side for node in (*bins, *placements) for side in read_lengths(node, "size")]
    lengths += [along for node in placements for along in read_lengths(node, "position")]
    return replace(instance, ticks=math.lcm(*{length.value.denominator for length in lengths}))


def _read_layout(node: JsonObject, instance: Instance, pins: set[Piece]) -> Layout:
    """Reads a document's layout, and adds its pinned pieces to `pins`."""
    copies: Counter[int] = Counter()
    taken: set[Piece] = set()

    def next_copy(row: int, wanted: int | None = None) -> Piece:
        """The copy that the file names, so that 3c stays 3c; and else the first that is free."""
        piece = Piece(row, copies[row] if wanted is None else wanted)
        while piece in taken or piece.copy < 0:
            piece = Piece(row, copies[row])
            copies[row] += 1
        taken.add(piece)
        return piece

    def ticks(holder: JsonObject, key: str) -> Size:
        return instance.in_ticks(read_lengths(holder, key, len(instance.bin)))

    def placement(item: JsonObject) -> Placement:
        item.allow_only("item", "position", "size", "copy", "pinned")
        row = _checked_row(item, item.take("item", int), instance)
        piece = next_copy(row, item.take("copy", int, default=None))
        if item.take("pinned", bool, default=False):
            pins.add(piece)
        return Placement(piece, ticks(item, "position"), ticks(item, "size"))

    bins: list[Bin] = []
    entries = 0
    problem = rules_of(instance)
    for bin in node.objects("layout"):
        bin.allow_only("size", "stock", "material", "count", "items", "offcuts")
        stock = bin.take("stock", int, default=None)
        with at_line(bin.line):
            checked_stock_row(instance, stock)
        count = bin.take("count", int, default=1)
        # A pattern of stock is one bin that is cut so often; any other bin is repeated.
        repeats = 1 if problem.has_stock else count
        times = count if problem.has_stock else 1
        entries += repeats * max(1, len(bin.objects("items")))
        if not 1 <= count <= MOST_COPIES * MOST_PIECES or entries > MOST_PIECES:
            raise bin.error(
                f"'count' must be at least 1, with at most {MOST_PIECES:,} items in all"
            )
        for _ in range(repeats):
            placements = tuple(map(placement, bin.objects("items")))
            size = ticks(bin, "size")
            read = Bin(len(bins) + 1, size, placements, diagonal=instance.is_diagonal, count=times)
            bins.append(replace(read, type_row=stock) if problem.has_stock else read)
    unplaced = [
        _checked_row(node, row, instance) for row in node.take("unplaced", list, default=[])
    ]
    if problem.in_counts:
        return with_the_rest(instance, with_types(instance, bins))
    return Layout(tuple(bins), tuple(map(next_copy, unplaced)))


def _read_extra(node: JsonObject, instance: Instance, layout: Layout) -> Extra:
    node.allow_only(*Extra._fields)
    bin = node.take("bin", int)
    if not 1 <= bin <= len(layout.bins):
        raise node.error(f"there is no bin {bin}; an extra counts the layout's bins from 1")
    position = instance.in_ticks(read_lengths(node, "position", len(instance.bin)))
    size = instance.in_ticks(read_lengths(node, "size", len(instance.bin)))
    return Extra(node.take("name", str, default=""), bin, position, size)


def _checked_row(node: JsonObject, row: Any, instance: Instance) -> int:
    if type(row) is not int or not 0 <= row < len(instance.items):
        raise node.error(f"there is no item {row}; a layout counts the instance's items from 0")
    return row
