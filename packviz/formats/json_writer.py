"""Writes PackViz's own JSON files, and the line that `packviz solve --json` prints."""

import json
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from packviz.formats import json_bookmarks
from packviz.formats.json_text import readable_json
from packviz.formats.text import write_text
from packviz.packing.counts import still_left
from packviz.packing.instance import Instance, Piece, Size
from packviz.packing.item import Item
from packviz.packing.layout import Bin, Layout, times_cut
from packviz.packing.lengths import as_number
from packviz.packing.problem import problem_of
from packviz.packing.settings import Document, Settings
from packviz.packing.solution import Solution
from packviz.packing.stock import Stock
from packviz.packing.validity import MOST_PIECES

VERSION = 1

Json = dict[str, Any]


def to_text(documents: Sequence[Document]) -> str:
    bodies = [_document(document) for document in documents]
    body = bodies[0] if len(bodies) == 1 else {"documents": bodies}
    return readable_json({"format": "packviz", "version": VERSION, **body}) + "\n"


def write(path: Path, documents: Sequence[Document]) -> None:
    write_text(path, to_text(documents))


def summary(solution: Solution) -> Json:
    instance, settings = solution.instance, solution.settings

    number = partial(as_number, scale=instance.scale)
    return {
        "name": instance.name,
        "problem": problem_of(instance).name,
        "algorithm": settings.algorithm,
        "seed": settings.seed,
        "iterations": solution.iterations,
        "seconds": round(solution.seconds, 4),
        "status": solution.status,
        "objective": solution.objective,
        "bound": solution.bound,
        "unplaced": _unplaced(instance, solution.layout),
        "layout": [_bin(bins[0], times_cut(bins), number) for bins in solution.layout.patterns()],
    }


def _unplaced(instance: Instance, layout: Layout) -> list[int]:
    """A row for each copy; of endless copies none, and of very many just one."""
    if not problem_of(instance).in_counts:
        return [piece.item for piece in layout.unplaced]
    left = [] if instance.unlimited else still_left(instance, layout.bins)
    most = MOST_PIECES if sum(left) <= MOST_PIECES else 1
    return [row for row, copies in enumerate(left) for _ in range(min(copies, most))]


def _document(document: Document) -> Json:
    instance, layout = document.instance, document.layout
    body: Json = {"instance": _instance(instance)}
    if document.settings is not None:
        body["settings"] = _settings(document.settings)
    if layout is not None:

        def length(ticks: int) -> Any:
            return _exact(instance.show(ticks))

        def more(piece: Piece) -> Json:
            is_one = not piece.copy and instance.items[piece.item].quantity == 1
            copy: Json = {} if is_one else {"copy": piece.copy}
            return copy | ({"pinned": True} if piece in document.pins else {})

        body["layout"] = [_bin(bin, times_cut([bin]), length, more) for bin in layout.bins]
        body["unplaced"] = [piece.item for piece in layout.unplaced]
    if kept := document.bookmarks:
        body["bookmarks"] = [json_bookmarks.to_json(b, _instance(b.instance)) for b in kept]
    return body


def _exact(text: str) -> Any:
    """A JSON number if that gives back the same text, and else the text."""
    try:
        number = json.loads(text)
    except ValueError:
        return text
    return number if json.dumps(number) == text else text


def _instance(instance: Instance) -> Json:
    problem = problem_of(instance)
    variant = {"rotate": instance.rotate, "guillotine": instance.guillotine}
    return {
        "name": instance.name,
        **({"description": instance.description} if instance.description else {}),
        "problem": problem_of(instance).name,
        "bin": [_exact(side.text) for side in instance.bin[: len(problem.bin_sides)]],
        **({"stock": [*map(_stock, instance.stock)]} if instance.stock else {}),
        **({"unlimited": True} if instance.unlimited else {}),
        **({"bins": instance.bins} if instance.bins is not None else {}),
        **(variant if problem_of(instance).can_turn else {}),
        **({"unit": instance.unit} if instance.unit else {}),
        **({"kerf": _exact(instance.kerf.text)} if instance.kerf.value else {}),
        **({"trim": _exact(instance.trim.text)} if instance.trim.value else {}),
        "items": [_item(item) for item in instance.items],
    }


def _stock(stock: Stock) -> Json:
    return {
        "size": [_exact(side.text) for side in stock.size],
        **({"cost": _exact(stock.cost.text)} if stock.cost is not None else {}),
        **({"supply": stock.supply} if stock.supply is not None else {}),
    }


def _item(item: Item) -> Json:
    return {
        "size": [_exact(side.text) for side in item.size],
        **({"quantity": item.quantity} if item.quantity != 1 else {}),
        **({"colour": item.colour} if item.colour else {}),
        **({"value": _exact(item.value.text)} if item.value is not None else {}),
        **({"label": item.label} if item.label else {}),
        **({"rotate": item.rotate} if item.rotate is not None else {}),
    }


def _settings(settings: Settings) -> Json:
    return {
        "algorithm": settings.algorithm,
        "parameters": dict(settings.parameters),
        "time_limit": settings.time_limit,
        "iterations": settings.iterations,
        "seed": settings.seed,
    }


def _bin(
    bin: Bin,
    count: int,
    length: Callable[[int], Any],
    more: Callable[[Piece], Json] = lambda piece: {},
) -> Json:
    def lengths(size: Size) -> list[Any]:
        return [length(ticks) for ticks in size]

    items = [
        {"item": piece.item, "position": lengths(position), "size": lengths(size)} | more(piece)
        for piece, position, size in bin.placements
    ]
    return {"size": lengths(bin.size), "count": count, "items": items}
