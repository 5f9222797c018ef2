"""Reads PackViz's own JSON files. `resources/packviz.schema.json` describes them."""

import math
from collections import Counter
from dataclasses import replace
from typing import Any

from packviz.formats.json_bookmarks import BookmarkReader
from packviz.formats.json_text import JsonNumber, JsonObject, parse_json, refuse_too_many_items
from packviz.formats.json_writer import VERSION
from packviz.formats.source import Format, Source, each
from packviz.formats.text import LineError, at_line
from packviz.packing.counts import with_the_rest
from packviz.packing.instance import Instance, Piece, Size
from packviz.packing.item import Item, kind_of_item
from packviz.packing.layout import Bin, Layout, Placement
from packviz.packing.lengths import Length, positive_size
from packviz.packing.problem import BIN_PACKING, Problem, problem_of, problem_with
from packviz.packing.settings import DEFAULT_TIME_LIMIT, Document, Settings
from packviz.packing.stock import Stock
from packviz.packing.validity import MOST_COPIES, MOST_PIECES

DOCUMENT_KEYS = ("instance", "settings", "layout", "unplaced", "bookmarks")


def parse(text: str, name: str) -> list[Source]:
    refuse_too_many_items(text)
    top = parse_json(text)
    if not isinstance(top, JsonObject) or top.get("format") != "packviz":
        raise LineError((1, 'not a PackViz file: it must have "format": "packviz"'))
    version = top.take("version", int)
    if not 1 <= version <= VERSION:
        raise top.fail(
            f"the file has format version {version}, and this PackViz reads up to {VERSION}"
            + ("; update PackViz to open it" if version > VERSION else "")
        )
    if "documents" not in top:
        return [_source(top, name, ("$schema", "format", "version"))]
    top.only("$schema", "format", "version", "documents")
    return [_source(node, name) for node in top.nodes("documents")]


def _source(node: JsonObject, name: str, other_keys: tuple[str, ...] = ()) -> Source:
    node.only(*other_keys, *DOCUMENT_KEYS)
    described = node.take("instance", JsonObject)
    instance, layout = _instance(described, name), None
    pins: set[Piece] = set()
    if node.get("layout") is not None:
        with at_line(node.line):
            instance = _fine_enough(instance, node.nodes("layout"))
        layout = _layout(node, instance, pins)
    settings = node.take("settings", JsonObject, default=None)
    bookmarks = tuple(
        BookmarkReader(kept, _instance(kept.take("instance", JsonObject), name)).read()
        for kept in (node.nodes("bookmarks") if node.get("bookmarks") is not None else ())
    )
    document = Document(
        instance,
        None if settings is None else _settings(settings),
        layout,
        frozenset(pins),
        bookmarks,
    )
    return Source(document, [item.line for item in described.nodes("items")])


def _lengths(node: JsonObject, key: str, wanted: int | None = None) -> tuple[Length, ...]:
    values = node.take(key, list)
    if not all(type(value) in (int, JsonNumber, str) for value in values):
        raise node.fail(f"'{key}' must be a list of lengths")
    if wanted is not None and len(values) != wanted:
        raise node.fail(f"'{key}' must have {wanted} lengths, but has {len(values)}")
    with at_line(node.line):
        return tuple(map(Length.of, values))


def _instance(node: JsonObject, name: str) -> Instance:
    node.only(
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
        stock = [*map(_stock, node.nodes("stock"))] if node.get("stock") is not None else []
        bin = stock[0].size if stock else positive_size(_lengths(node, "bin"))
        problem = node.take("problem", str, default=BIN_PACKING)
        kind = problem_with(len(bin), problem)
        return Instance(
            bin,
            each(((item.line, item) for item in node.nodes("items")), lambda n: _item(n, kind)),
            node.take("name", str, default=name),
            node.take("rotate", bool, str, default=False),
            node.take("guillotine", bool, default=False),
            node.take("description", str, default=""),
            kerf=node.take("kerf", JsonNumber, int, str, default=0),
            trim=node.take("trim", JsonNumber, int, str, default=0),
            unit=node.take("unit", str, default=""),
            problem=problem,
            bins=node.take("bins", int, default=None),
            unlimited=node.take("unlimited", bool, default=False),
            stock=stock,
        )


def _stock(node: JsonObject) -> Stock:
    node.only("size", "cost", "supply")
    cost = node.take("cost", JsonNumber, int, str, default=None)
    with at_line(node.line):
        return Stock(_lengths(node, "size"), cost, node.take("supply", int, default=None))


def _item(node: JsonObject, problem: Problem) -> Item:
    node.only("size", "quantity", "label", "rotate", "colour", "value")
    size = _lengths(node, "size", problem.dimensions)
    return kind_of_item(size, problem)(
        size,
        node.take("quantity", int, default=1),
        node.take("label", str, default=""),
        node.take("rotate", bool, str, default=None),
        node.take("colour", str, int, default=""),
        node.take("value", JsonNumber, int, str, default=None),
    )


def _settings(node: JsonObject) -> Settings:
    node.only("algorithm", "parameters", "time_limit", "iterations", "seed")
    given = node.take("parameters", JsonObject, default=JsonObject())
    parameters = {key: _plain(given.take(key, JsonNumber, int, bool, str)) for key in given}
    limit = node.take("time_limit", JsonNumber, int, default=None)
    with at_line(node.line):
        return Settings(
            node.take("algorithm", str, default="auto"),
            parameters,
            _seconds(limit) if "time_limit" in node else DEFAULT_TIME_LIMIT,
            node.take("iterations", int, default=None),
            node.take("seed", int, default=0),
        )


def _plain(value: Any) -> Any:
    return float(value) if isinstance(value, JsonNumber) else value


def _seconds(limit: JsonNumber | int | None) -> float | None:
    return None if limit is None else float(str(limit))


def _fine_enough(instance: Instance, bins: list[JsonObject]) -> Instance:
    """A layout from elsewhere may put an item at 0.5 although all sizes are whole numbers."""
    placements = [item for bin in bins for item in bin.nodes("items")]
    lengths = [side for node in (*bins, *placements) for side in _lengths(node, "size")]
    lengths += [along for node in placements for along in _lengths(node, "position")]
    return replace(instance, ticks=math.lcm(*{length.value.denominator for length in lengths}))


def _layout(node: JsonObject, instance: Instance, pins: set[Piece]) -> Layout:
    """Adds to `pins`."""
    copies: Counter[int] = Counter()
    taken: set[Piece] = set()

    def next_copy(row: int, wanted: int | None = None) -> Piece:
        """The copy that the file names, so that 3c stays 3c; and else the first that is free."""
        piece = Piece(row, copies[row] if wanted is None else wanted)
        while piece in taken or piece.copy < 0:
            piece, copies[row] = Piece(row, copies[row]), copies[row] + 1
        taken.add(piece)
        return piece

    def ticks(holder: JsonObject, key: str) -> Size:
        return instance.in_ticks(_lengths(holder, key, len(instance.bin)))

    def placement(item: JsonObject) -> Placement:
        item.only("item", "position", "size", "copy", "pinned")
        row = _row(item, item.take("item", int), instance)
        piece = next_copy(row, item.take("copy", int, default=None))
        if item.take("pinned", bool, default=False):
            pins.add(piece)
        return Placement(piece, ticks(item, "position"), ticks(item, "size"))

    bins: list[Bin] = []
    entries, problem = 0, problem_of(instance)
    for bin in node.nodes("layout"):
        bin.only("size", "count", "items")
        count = bin.take("count", int, default=1)
        listed, times = (1, count) if problem.has_stock else (count, 1)
        entries += listed * max(1, len(bin.nodes("items")))
        if not 1 <= count <= MOST_COPIES * MOST_PIECES or entries > MOST_PIECES:
            raise bin.fail(f"'count' must be at least 1, with at most {MOST_PIECES:,} items in all")
        for _ in range(listed):
            placements = tuple(map(placement, bin.nodes("items")))
            size, diagonal = ticks(bin, "size"), instance.is_diagonal
            bins.append(Bin(len(bins) + 1, size, placements, diagonal=diagonal, count=times))
    unplaced = [_row(node, row, instance) for row in node.take("unplaced", list, default=[])]
    if problem.in_counts:
        return with_the_rest(instance, bins)
    return Layout(tuple(bins), tuple(map(next_copy, unplaced)))


def _row(node: JsonObject, row: Any, instance: Instance) -> int:
    if type(row) is not int or not 0 <= row < len(instance.items):
        raise node.fail(f"there is no item {row}; a layout counts the instance's items from 0")
    return row


FORMAT = Format(
    "json",
    "PackViz",
    parse,
    lambda text: text.lstrip()[:1] in ("{", "["),
    ".json",
    has_variant=True,
)
