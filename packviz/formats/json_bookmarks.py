"""Bookmarks in PackViz's own files. Their lengths are whole ticks, `ticks` to one unit."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from packviz.formats.json_text import JsonNumber, JsonObject
from packviz.formats.text import at_line
from packviz.packing.bookmark import Bookmark
from packviz.packing.instance import Instance, Piece, Size
from packviz.packing.layout import STRIP, Bin, Layout, Placement, Shelf
from packviz.packing.marks import Arc, Cut, Ghost, Grid, Line, Lit, Marks, Role, Stage

Json = dict[str, Any]
LARGEST, DEEPEST = 2**62, 20


def to_json(bookmark: Bookmark, instance: Json) -> Json:
    layout, stage = bookmark.layout, bookmark.stage
    return {
        "note": bookmark.note,
        "step": bookmark.number,
        "sentence": bookmark.sentence,
        "bound": bookmark.bound,
        "algorithm": bookmark.algorithm,
        "pseudocode": [line._asdict() for line in bookmark.pseudocode],
        "line": bookmark.line,
        "instance": instance,
        "ticks": bookmark.instance.scale,
        "bins": [_bin(bin) for bin in layout.bins],
        "waiting": [{"piece": piece} for piece in layout.unplaced],
        "marks": _marks(bookmark.marks),
        "stage": {
            "places": stage.places,
            "strip": stage.strip and _bin(stage.strip),
            "queue": [{"items": _each(block)} for block in stage.queue],
            "pool": stage.pool,
        },
    }


def _each(things: Iterable[Placement | Shelf | Cut | Arc]) -> list[Json]:
    return [thing._asdict() for thing in things]


def _bin(bin: Bin) -> Json:
    parts = {"items": _each(bin.placements), "shelves": _each(bin.shelves), "axis": bin.axis}
    times = {"count": bin.count} if bin.count != 1 else {}
    return {"number": bin.number, "size": bin.size, **parts, **times}


def _marks(marks: Marks) -> Json:
    return {
        "bins": [{"bin": bin, "role": role.name.lower()} for bin, role in marks.bins.items()],
        "items": [{"piece": p, "role": role.name.lower()} for p, role in marks.pieces.items()],
        "notes": [{"bin": bin, "text": text} for bin, text in marks.notes.items()],
        "notes_mean": marks.notes_mean,
        "outlines": [g._asdict() | {"role": g.role.name.lower()} for g in marks.ghosts],
        "cuts": _each(marks.cuts),
        "fade": marks.fade,
        "sizes": marks.sizes,
        **({"arcs": _each(marks.arcs)} if marks.arcs else {}),
        **({"grid": _grid(marks.grid)} if marks.grid else {}),
    }


def _grid(grid: Grid) -> Json:
    lit = [cell._asdict() | {"role": cell.role.name.lower()} for cell in grid.lit]
    return {"title": grid.title, "rows": [{"cells": row} for row in grid.cells], "lit": lit}


class BookmarkReader:
    def __init__(self, node: JsonObject, instance: Instance) -> None:
        ticks = _number(node, "ticks", 1)
        with at_line(node.line):
            self.node, self.instance = node, replace(instance, ticks=ticks)
        if self.instance.scale != ticks:
            raise node.fail(f"'ticks' must be a multiple of {instance.scale}, for these sizes")

    def read(self) -> Bookmark:
        node = self.node
        node.only(
            "note",
            "step",
            "sentence",
            "bound",
            "algorithm",
            "pseudocode",
            "line",
            "instance",
            "ticks",
            "bins",
            "waiting",
            "marks",
            "stage",
        )
        bins = tuple(map(self._bin, node.nodes("bins")))
        if len({bin.number for bin in bins}) < len(bins):
            raise node.fail("two bins of this bookmark have the same number")
        return Bookmark(
            node.take("note", str, default=""),
            self.instance,
            _number(node, "step"),
            Layout(bins, tuple(map(self._piece, node.nodes("waiting")))),
            node.take("sentence", str),
            self._marks(node.take("marks", JsonObject)),
            self._stage(node.take("stage", JsonObject)),
            None if node.get("bound") is None else _number(node, "bound"),
            node.take("algorithm", str),
            tuple(map(_line, node.nodes("pseudocode"))),
            node.take("line", str),
        )

    def _piece(self, node: JsonObject) -> Piece:
        if not self.instance.has(piece := Piece(*_numbers(node, "piece", 2, 0))):
            raise node.fail(f"the bookmark's instance has no piece {list(piece)}")
        return piece

    def _place(self, node: JsonObject, least: int) -> tuple[Size, Size]:
        sides = len(self.instance.bin)
        return _numbers(node, "position", sides, -LARGEST), _numbers(node, "size", sides, least)

    def _placements(self, node: JsonObject) -> tuple[Placement, ...]:
        return tuple(Placement(self._piece(n), *self._place(n, 1)) for n in node.nodes("items"))

    def _bin(self, node: JsonObject) -> Bin:
        sides, shelves = len(self.instance.bin), node.nodes("shelves")
        return Bin(
            _number(node, "number", -LARGEST),
            _numbers(node, "size", sides, 1),
            self._placements(node),
            tuple(Shelf(_number(n, "level"), _number(n, "height")) for n in shelves),
            _number(node, "axis", 0, max(sides - 1, 1)),
            self.instance.is_diagonal,
            _times(node),
        )

    def _marks(self, node: JsonObject) -> Marks:
        def bin(holder: JsonObject) -> int:
            return _number(holder, "bin", -LARGEST)

        return Marks(
            {bin(n): _role(n) for n in node.nodes("bins")},
            {self._piece(n): _role(n) for n in node.nodes("items")},
            {bin(n): n.take("text", str) for n in node.nodes("notes")},
            node.take("notes_mean", str),
            tuple(
                Ghost(self._piece(n), bin(n), *self._place(n, 0), _role(n), n.take("text", str))
                for n in node.nodes("outlines")
            ),
            node.take("fade", bool),
            tuple(
                Cut(_number(n, "number"), bin(n), *self._place(n, 0)) for n in node.nodes("cuts")
            ),
            node.take("sizes", bool),
            tuple(map(self._arc, node.nodes("arcs") if "arcs" in node else ())),
            _read_grid(node.take("grid", JsonObject)) if "grid" in node else None,
        )

    def _arc(self, node: JsonObject) -> Arc:
        tail, piece = (
            _number(node, "tail"),
            None if node.get("piece") is None else self._piece(node),
        )
        head = _number(node, "head", tail + 1)
        return Arc(tail, head, piece, _number(node, "flow"), node.take("lit", bool))

    def _stage(self, node: JsonObject) -> Stage:
        strip = node.take("strip", JsonObject, default=None)
        places = _numbers(node, "places", len(node.take("places", list)), -LARGEST)
        queue = tuple(map(self._placements, node.nodes("queue")))
        if STRIP in places or not all(queue):
            raise node.fail("no place may be 0, and no entry of the queue may be empty")
        pool = node.take("pool", bool)
        return Stage(places, None if strip is None else self._bin(strip), queue, pool=pool)


def _times(node: JsonObject) -> float:
    given = node.take("count", int, JsonNumber, default=1)
    times = given if isinstance(given, int) else float(str(given))
    if not 0 <= times <= LARGEST:
        raise node.fail(f"'count' cannot be {times}")
    return times


def _read_grid(node: JsonObject) -> Grid:
    cells = tuple(tuple(map(str, row.take("cells", list))) for row in node.nodes("rows"))
    if len({*map(len, cells)}) != 1 or len(cells[0]) < 2:
        raise node.fail("the rows of a table must be equally long, with at least two cells")
    last_row, last_column = len(cells) - 1, len(cells[0]) - 1
    lit = (
        Lit(_number(n, "row", 0, last_row), _number(n, "column", 0, last_column), _role(n))
        for n in node.nodes("lit")
    )
    return Grid(node.take("title", str), cells, tuple(lit))


def _number(node: JsonObject, key: str, least: int = 0, most: int = LARGEST) -> int:
    number: int = node.take(key, int)
    if not least <= number <= most:
        raise node.fail(f"'{key}' cannot be {number}")
    return number


def _numbers(node: JsonObject, key: str, length: int, least: int) -> tuple[int, ...]:
    values = node.take(key, list)
    if len(values) != length or not all(type(v) is int and least <= v <= LARGEST for v in values):
        least_words = f", each at least {least}" if least >= 0 else ""
        raise node.fail(f"'{key}' must be {length} whole numbers{least_words}")
    return tuple(values)


def _role(node: JsonObject) -> Role:
    if (name := node.take("role", str)).upper() not in Role.__members__:
        raise node.fail(f"there is no role '{name}'")
    return Role[name.upper()]


def _line(node: JsonObject) -> Line:
    return Line(node.take("key", str), _number(node, "depth", 0, DEEPEST), node.take("text", str))
