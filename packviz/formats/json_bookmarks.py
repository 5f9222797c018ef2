"""Reads and writes the bookmarks in PackViz's own files.

Their lengths are whole ticks, and the key `ticks` says how many make one unit.
"""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from packviz.common.roles import Role
from packviz.formats.json_text import JsonNumber, JsonObject
from packviz.formats.text import at_line
from packviz.packing.instance import Instance, Piece, Size
from packviz.packing.layout import STRIP, Bin, Layout, Placement, Shelf
from packviz.packing.marks import Arc, Cut, Ghost, Grid, Lit, Marks, Stage
from packviz.solver.bookmark import Bookmark
from packviz.solver.step import Line

Json = dict[str, Any]
LARGEST_NUMBER = 2**62
DEEPEST_INDENT = 20


def to_json(bookmark: Bookmark, instance: Json) -> Json:
    """A bookmark as JSON. `instance` is its instance, already as JSON."""
    layout = bookmark.layout
    stage = bookmark.stage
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
        "bins": [_bin_to_json(bin) for bin in layout.bins],
        "waiting": [{"piece": piece} for piece in layout.unplaced],
        "marks": _marks_to_json(bookmark.marks),
        "stage": {
            "places": stage.places,
            "strip": stage.strip and _bin_to_json(stage.strip),
            "queue": [{"items": _as_objects(block)} for block in stage.queue],
            "pool": stage.pool,
        },
    }


def _as_objects(things: Iterable[Placement | Shelf | Cut | Arc]) -> list[Json]:
    return [thing._asdict() for thing in things]


def _bin_to_json(bin: Bin) -> Json:
    parts = {
        "items": _as_objects(bin.placements),
        "shelves": _as_objects(bin.shelves),
        "axis": bin.axis,
    }
    times = {"count": bin.count} if bin.count != 1 else {}
    return {"number": bin.number, "size": bin.size, **parts, **times}


def _marks_to_json(marks: Marks) -> Json:
    return {
        "bins": [{"bin": bin, "role": role.name.lower()} for bin, role in marks.bins.items()],
        "items": [{"piece": p, "role": role.name.lower()} for p, role in marks.pieces.items()],
        "notes": [{"bin": bin, "text": text} for bin, text in marks.notes.items()],
        "notes_mean": marks.notes_mean,
        "outlines": [g._asdict() | {"role": g.role.name.lower()} for g in marks.ghosts],
        "cuts": _as_objects(marks.cuts),
        "fade": marks.fade,
        "sizes": marks.sizes,
        **({"arcs": _as_objects(marks.arcs)} if marks.arcs else {}),
        **({"grid": _grid_to_json(marks.grid)} if marks.grid else {}),
    }


def _grid_to_json(grid: Grid) -> Json:
    lit = [cell._asdict() | {"role": cell.role.name.lower()} for cell in grid.lit]
    return {"title": grid.title, "rows": [{"cells": row} for row in grid.cells], "lit": lit}


class BookmarkReader:
    """Reads one bookmark of `instance`, and refuses values that could not be drawn."""

    def __init__(self, node: JsonObject, instance: Instance) -> None:
        self.node = node
        ticks = _read_number(node, "ticks", least=1)
        with at_line(node.line):
            self.instance = replace(instance, ticks=ticks)
        if self.instance.scale != ticks:
            raise node.error(f"'ticks' must be a multiple of {instance.scale}, for these sizes")

    def read(self) -> Bookmark:
        node = self.node
        node.allow_only(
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
        bins = tuple(map(self._read_bin, node.objects("bins")))
        if len({bin.number for bin in bins}) < len(bins):
            raise node.error("two bins of this bookmark have the same number")
        return Bookmark(
            note=node.take("note", str, default=""),
            instance=self.instance,
            number=_read_number(node, "step"),
            layout=Layout(bins, tuple(map(self._read_piece, node.objects("waiting")))),
            sentence=node.take("sentence", str),
            marks=self._read_marks(node.take("marks", JsonObject)),
            stage=self._read_stage(node.take("stage", JsonObject)),
            bound=None if node.get("bound") is None else _read_number(node, "bound"),
            algorithm=node.take("algorithm", str),
            pseudocode=tuple(map(_read_line, node.objects("pseudocode"))),
            line=node.take("line", str),
        )

    def _read_piece(self, node: JsonObject) -> Piece:
        piece = Piece(*_read_numbers(node, "piece", length=2, least=0))
        if not self.instance.has(piece):
            raise node.error(f"the bookmark's instance has no piece {list(piece)}")
        return piece

    def _read_position_and_size(self, node: JsonObject, least: int) -> tuple[Size, Size]:
        sides = len(self.instance.bin)
        return _read_numbers(node, "position", sides, -LARGEST_NUMBER), _read_numbers(
            node, "size", sides, least
        )

    def _read_placements(self, node: JsonObject) -> tuple[Placement, ...]:
        return tuple(
            Placement(self._read_piece(n), *self._read_position_and_size(n, 1))
            for n in node.objects("items")
        )

    def _read_bin(self, node: JsonObject) -> Bin:
        sides = len(self.instance.bin)
        shelves = node.objects("shelves")
        return Bin(
            number=_read_number(node, "number", -LARGEST_NUMBER),
            size=_read_numbers(node, "size", sides, least=1),
            placements=self._read_placements(node),
            shelves=tuple(
                Shelf(_read_number(n, "level"), _read_number(n, "height")) for n in shelves
            ),
            axis=_read_number(node, "axis", least=0, most=max(sides - 1, 1)),
            diagonal=self.instance.is_diagonal,
            count=_read_count(node),
        )

    def _read_marks(self, node: JsonObject) -> Marks:
        return Marks(
            bins={_read_bin_number(n): _read_role(n) for n in node.objects("bins")},
            pieces={self._read_piece(n): _read_role(n) for n in node.objects("items")},
            notes={_read_bin_number(n): n.take("text", str) for n in node.objects("notes")},
            notes_mean=node.take("notes_mean", str),
            ghosts=tuple(map(self._read_ghost, node.objects("outlines"))),
            fade=node.take("fade", bool),
            cuts=tuple(map(self._read_cut, node.objects("cuts"))),
            sizes=node.take("sizes", bool),
            arcs=tuple(map(self._read_arc, node.objects("arcs"))) if "arcs" in node else (),
            grid=_read_grid(node.take("grid", JsonObject)) if "grid" in node else None,
        )

    def _read_ghost(self, node: JsonObject) -> Ghost:
        piece = self._read_piece(node)
        bin = _read_bin_number(node)
        position, size = self._read_position_and_size(node, least=0)
        return Ghost(piece, bin, position, size, _read_role(node), node.take("text", str))

    def _read_cut(self, node: JsonObject) -> Cut:
        number = _read_number(node, "number")
        bin = _read_bin_number(node)
        position, size = self._read_position_and_size(node, least=0)
        return Cut(number, bin, position, size)

    def _read_arc(self, node: JsonObject) -> Arc:
        tail = _read_number(node, "tail")
        piece = None if node.get("piece") is None else self._read_piece(node)
        head = _read_number(node, "head", tail + 1)
        return Arc(tail, head, piece, _read_number(node, "flow"), node.take("lit", bool))

    def _read_stage(self, node: JsonObject) -> Stage:
        strip = node.take("strip", JsonObject, default=None)
        places = _read_numbers(node, "places", len(node.take("places", list)), -LARGEST_NUMBER)
        queue = tuple(map(self._read_placements, node.objects("queue")))
        if STRIP in places or not all(queue):
            raise node.error("no place may be 0, and no entry of the queue may be empty")
        pool = node.take("pool", bool)
        return Stage(places, None if strip is None else self._read_bin(strip), queue, pool=pool)


def _read_bin_number(node: JsonObject) -> int:
    return _read_number(node, "bin", least=-LARGEST_NUMBER)


def _read_count(node: JsonObject) -> float:
    """How often a bin's pattern is cut, which may be a fraction."""
    given = node.take("count", int, JsonNumber, default=1)
    times = given if isinstance(given, int) else float(str(given))
    if not 0 <= times <= LARGEST_NUMBER:
        raise node.error(f"'count' cannot be {times}")
    return times


def _read_grid(node: JsonObject) -> Grid:
    cells = tuple(tuple(map(str, row.take("cells", list))) for row in node.objects("rows"))
    if len({*map(len, cells)}) != 1 or len(cells[0]) < 2:
        raise node.error("the rows of a table must be equally long, with at least two cells")
    last_row, last_column = len(cells) - 1, len(cells[0]) - 1
    lit = (
        Lit(
            _read_number(n, "row", 0, last_row),
            _read_number(n, "column", 0, last_column),
            _read_role(n),
        )
        for n in node.objects("lit")
    )
    return Grid(node.take("title", str), cells, tuple(lit))


def _read_number(node: JsonObject, key: str, least: int = 0, most: int = LARGEST_NUMBER) -> int:
    number: int = node.take(key, int)
    if not least <= number <= most:
        raise node.error(f"'{key}' cannot be {number}")
    return number


def _read_numbers(node: JsonObject, key: str, length: int, least: int) -> tuple[int, ...]:
    values = node.take(key, list)
    if len(values) != length or not all(
        type(v) is int and least <= v <= LARGEST_NUMBER for v in values
    ):
        least_words = f", each at least {least}" if least >= 0 else ""
        raise node.error(f"'{key}' must be {length} whole numbers{least_words}")
    return tuple(values)


def _read_role(node: JsonObject) -> Role:
    name = node.take("role", str)
    if name.upper() not in Role.__members__:
        raise node.error(f"there is no role '{name}'")
    return Role[name.upper()]


def _read_line(node: JsonObject) -> Line:
    return Line(
        node.take("key", str),
        _read_number(node, "depth", 0, DEEPEST_INDENT),
        node.take("text", str),
    )
