"""Reads PackViz's own JSON files. `resources/packviz.schema.json` describes them."""

import math
from collections import Counter
from dataclasses import replace
from typing import Any

from packviz.common.lengths import Length, positive_size
from packviz.formats.json_bookmarks import BookmarkReader
from packviz.formats.json_text import JsonNumber, JsonObject, parse_json, refuse_too_many_items
from packviz.formats.json_writer import VERSION
from packviz.formats.source import Format, Source, make_items
from packviz.formats.text import LineError, at_line
from packviz.packing.counts import with_the_rest
from packviz.packing.instance import Instance, Piece, Size
from packviz.packing.item import Item, kind_of_item
from packviz.packing.layout import Bin, Layout, Placement
from packviz.packing.rules import BIN_PACKING, PackingRules, rules_of, rules_with
from packviz.packing.stock import Stock
from packviz.packing.validity import MOST_COPIES, MOST_PIECES
from packviz.solver.document import Document
from packviz.solver.settings import DEFAULT_TIME_LIMIT, Settings

DOCUMENT_KEYS = ("instance", "settings", "layout", "unplaced", "bookmarks")


def parse(text: str, name: str) -> list[Source]:
    """Reads every document of a file. `name` is for an instance that has none of its own."""
    refuse_too_many_items(text)
    top = parse_json(text)
    if not isinstance(top, JsonObject) or top.get("format") != "packviz":
        raise LineError((1, 'not a PackViz file: it must have "format": "packviz"'))
    version = top.take("version", int)
    if not 1 <= version <= VERSION:
        raise top.error(
            f"the file has format version {version}, and this PackViz reads up to {VERSION}"
            + ("; update PackViz to open it" if version > VERSION else "")
        )
    if "documents" not in top:
        return [_read_document(top, name, ("$schema", "format", "version"))]
    top.allow_only("$schema", "format", "version", "documents")
    return [_read_document(node, name) for node in top.objects("documents")]


def _read_document(node: JsonObject, name: str, other_keys: tuple[str, ...] = ()) -> Source:
    """Reads an instance, with its settings, layout and bookmarks if it has them."""
    node.allow_only(*other_keys, *DOCUMENT_KEYS)
    instance_node = node.take("instance", JsonObject)
    instance = _read_instance(instance_node, name)
    layout = None
    pins: set[Piece] = set()
    if node.get("layout") is not None:
        with at_line(node.line):
            instance = _with_fine_enough_ticks(instance, node.objects("layout"))
        layout = _read_layout(node, instance, pins)
    settings = node.take("settings", JsonObject, default=None)
    bookmarks = tuple(
        BookmarkReader(bookmark, _read_instance(bookmark.take("instance", JsonObject), name)).read()
        for bookmark in (node.objects("bookmarks") if node.get("bookmarks") is not None else ())
    )
    document = Document(
        instance,
        None if settings is None else _read_settings(settings),
        layout,
        frozenset(pins),
        bookmarks,
    )
    return Source(document, [item.line for item in instance_node.objects("items")])


def _read_lengths(node: JsonObject, key: str, wanted: int | None = None) -> tuple[Length, ...]:
    values = node.take(key, list)
    if not all(type(value) in (int, JsonNumber, str) for value in values):
        raise node.error(f"'{key}' must be a list of lengths")
    if wanted is not None and len(values) != wanted:
        raise node.error(f"'{key}' must have {wanted} lengths, but has {len(values)}")
    with at_line(node.line):
        return tuple(map(Length.of, values))


def _read_instance(node: JsonObject, name: str) -> Instance:
    """Reads an instance, which is called `name` unless it has a name of its own."""
    node.allow_only(
        "name",
        "description",
        "problem",
        "bin",
        "bins",
        "rotate",
        "guillotine",
        "unit",
        "kerf",
        "trim",
        "items",
        "unlimited",
        "stock",
    )
    with at_line(node.line):
        stock = [*map(_read_stock, node.objects("stock"))] if node.get("stock") is not None else []
        bin = stock[0].size if stock else positive_size(_read_lengths(node, "bin"))
        problem = node.take("problem", str, default=BIN_PACKING)
        kind = rules_with(len(bin), problem)
        item_nodes = [(item.line, item) for item in node.objects("items")]
        return Instance(
            bin=bin,
            items=make_items(item_nodes, lambda item: _read_item(item, kind)),
            name=node.take("name", str, default=name),
            rotate=node.take("rotate", bool, str, default=False),
            guillotine=node.take("guillotine", bool, default=False),
            description=node.take("description", str, default=""),
            kerf=node.take("kerf", JsonNumber, int, str, default=0),
            trim=node.take("trim", JsonNumber, int, str, default=0),
            unit=node.take("unit", str, default=""),
            problem=problem,
            bins=node.take("bins", int, default=None),
            unlimited=node.take("unlimited", bool, default=False),
            stock=stock,
        )


def _read_stock(node: JsonObject) -> Stock:
    node.allow_only("size", "cost", "supply")
    cost = node.take("cost", JsonNumber, int, str, default=None)
    with at_line(node.line):
        return Stock(_read_lengths(node, "size"), cost, node.take("supply", int, default=None))


def _read_item(node: JsonObject, problem: PackingRules) -> Item:
    node.allow_only("size", "quantity", "label", "rotate", "colour", "value")
    size = _read_lengths(node, "size", problem.dimensions)
    return kind_of_item(size, problem)(
        size=size,
        quantity=node.take("quantity", int, default=1),
        label=node.take("label", str, default=""),
        rotate=node.take("rotate", bool, str, default=None),
        colour=node.take("colour", str, int, default=""),
        value=node.take("value", JsonNumber, int, str, default=None),
    )


def _read_settings(node: JsonObject) -> Settings:
    node.allow_only("algorithm", "parameters", "time_limit", "iterations", "seed")
    given = node.take("parameters", JsonObject, default=JsonObject())
    parameters = {
        key: _parameter_value(given.take(key, JsonNumber, int, bool, str)) for key in given
    }
    limit = node.take("time_limit", JsonNumber, int, default=None)
    with at_line(node.line):
        return Settings(
            algorithm=node.take("algorithm", str, default="auto"),
            parameters=parameters,
            time_limit=_seconds(limit) if "time_limit" in node else DEFAULT_TIME_LIMIT,
            iterations=node.take("iterations", int, default=None),
            seed=node.take("seed", int, default=0),
        )


def _parameter_value(value: Any) -> Any:
    return float(value) if isinstance(value, JsonNumber) else value


def _seconds(limit: JsonNumber | int | None) -> float | None:
    return None if limit is None else float(str(limit))


def _with_fine_enough_ticks(instance: Instance, bins: list[JsonObject]) -> Instance:
    """The instance with ticks in which every length of the layout is whole.

    A layout from elsewhere may put an item at 0.5 although all sizes are whole numbers.
    """
    placements = [item for bin in bins for item in bin.objects("items")]
    lengths = [side for node in (*bins, *placements) for side in _read_lengths(node, "size")]
    lengths += [along for node in placements for along in _read_lengths(node, "position")]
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
        return instance.in_ticks(_read_lengths(holder, key, len(instance.bin)))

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
        bin.allow_only("size", "count", "items")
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
            bins.append(
                Bin(len(bins) + 1, size, placements, diagonal=instance.is_diagonal, count=times)
            )
    unplaced = [
        _checked_row(node, row, instance) for row in node.take("unplaced", list, default=[])
    ]
    if problem.in_counts:
        return with_the_rest(instance, bins)
    return Layout(tuple(bins), tuple(map(next_copy, unplaced)))


def _checked_row(node: JsonObject, row: Any, instance: Instance) -> int:
    if type(row) is not int or not 0 <= row < len(instance.items):
        raise node.error(f"there is no item {row}; a layout counts the instance's items from 0")
    return row


FORMAT = Format(
    name="json",
    title="PackViz",
    parse=parse,
    resembles=lambda text: text.lstrip()[:1] in ("{", "["),
    suffix=".json",
    has_variant=True,
)
