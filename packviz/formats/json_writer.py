"""Writes PackViz's own JSON files, and the line that `packviz solve --json` prints."""

import json
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from packviz.common.lengths import as_number
from packviz.formats import json_bookmarks
from packviz.formats.json_text import readable_json
from packviz.formats.text import write_text
from packviz.packing.counts import still_left
from packviz.packing.instance import Instance, Piece, Size
from packviz.packing.item import Item
from packviz.packing.layout import Bin, Layout, times_cut
from packviz.packing.rules import rules_of
from packviz.packing.stock import Stock
from packviz.packing.validity import MOST_PIECES
from packviz.solver.document import Document
from packviz.solver.settings import Settings
from packviz.solver.solution import Solution

VERSION = 1

Json = dict[str, Any]


def to_text(documents: Sequence[Document]) -> str:
    """The text of a file with these documents."""
    bodies = [_document_to_json(document) for document in documents]
    body = bodies[0] if len(bodies) == 1 else {"documents": bodies}
    return readable_json({"format": "packviz", "version": VERSION, **body}) + "\n"


def write(path: Path, documents: Sequence[Document]) -> None:
    write_text(path, to_text(documents))


def summary(solution: Solution) -> Json:
    """A solution as the object that `packviz solve --json` prints."""
    instance = solution.instance
    settings = solution.settings

    number = partial(as_number, scale=instance.scale)
    return {
        "name": instance.name,
        "problem": rules_of(instance).name,
        "algorithm": settings.algorithm,
        "seed": settings.seed,
        "iterations": solution.iterations,
        "seconds": round(solution.seconds, 4),
        "status": solution.status,
        "objective": solution.objective,
        "bound": solution.bound,
        "unplaced": _unplaced_rows(instance, solution.layout),
        "layout": [
            _bin_to_json(bins[0], times_cut(bins), number) for bins in solution.layout.patterns()
        ],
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


def _document_to_json(document: Document) -> Json:
    """An instance as JSON, with its settings, layout and bookmarks if it has them."""
    instance = document.instance
    layout = document.layout
    body: Json = {"instance": _instance_to_json(instance)}
    if document.settings is not None:
        body["settings"] = _settings_to_json(document.settings)
    if layout is not None:

        def length(ticks: int) -> Any:
            return _exact_number(instance.show(ticks))

        def extra_fields(piece: Piece) -> Json:
            is_one = not piece.copy and instance.items[piece.item].quantity == 1
            copy: Json = {} if is_one else {"copy": piece.copy}
            return copy | ({"pinned": True} if piece in document.pins else {})

        body["layout"] = [
            _bin_to_json(bin, times_cut([bin]), length, extra_fields) for bin in layout.bins
        ]
        body["unplaced"] = [piece.item for piece in layout.unplaced]
    if document.bookmarks:
        body["bookmarks"] = [
            json_bookmarks.to_json(bookmark, _instance_to_json(bookmark.instance))
            for bookmark in document.bookmarks
        ]
    return body


def _exact_number(text: str) -> Any:
    """A JSON number if that gives back the same text, and else the text."""
    try:
        number = json.loads(text)
    except ValueError:
        return text
    return number if json.dumps(number) == text else text


def _instance_to_json(instance: Instance) -> Json:
    """An instance as JSON, without the keys that it has no use for."""
    problem = rules_of(instance)
    fields: Json = {"name": instance.name}
    if instance.description:
        fields["description"] = instance.description
    fields["problem"] = problem.name
    fields["bin"] = [_exact_number(side.text) for side in instance.bin[: len(problem.bin_sides)]]
    if instance.stock:
        fields["stock"] = [_stock_to_json(stock) for stock in instance.stock]
    if instance.unlimited:
        fields["unlimited"] = True
    if instance.bins is not None:
        fields["bins"] = instance.bins
    if problem.can_turn:
        fields["rotate"] = instance.rotate
        fields["guillotine"] = instance.guillotine
    if instance.unit:
        fields["unit"] = instance.unit
    if instance.kerf.value:
        fields["kerf"] = _exact_number(instance.kerf.text)
    if instance.trim.value:
        fields["trim"] = _exact_number(instance.trim.text)
    fields["items"] = [_item_to_json(item) for item in instance.items]
    return fields


def _stock_to_json(stock: Stock) -> Json:
    fields: Json = {"size": [_exact_number(side.text) for side in stock.size]}
    if stock.cost is not None:
        fields["cost"] = _exact_number(stock.cost.text)
    if stock.supply is not None:
        fields["supply"] = stock.supply
    return fields


def _item_to_json(item: Item) -> Json:
    fields: Json = {"size": [_exact_number(side.text) for side in item.size]}
    if item.quantity != 1:
        fields["quantity"] = item.quantity
    if item.colour:
        fields["colour"] = item.colour
    if item.value is not None:
        fields["value"] = _exact_number(item.value.text)
    if item.label:
        fields["label"] = item.label
    if item.rotate is not None:
        fields["rotate"] = item.rotate
    return fields


def _settings_to_json(settings: Settings) -> Json:
    return {
        "algorithm": settings.algorithm,
        "parameters": dict(settings.parameters),
        "time_limit": settings.time_limit,
        "iterations": settings.iterations,
        "seed": settings.seed,
    }


def _bin_to_json(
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
    return {"size": lengths(bin.size), "count": count, "items": items}
