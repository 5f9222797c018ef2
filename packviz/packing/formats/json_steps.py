"""Reads and writes the layout, marks and stage of a bookmark of a packing problem.

Their lengths are whole ticks, and the key `ticks` says how many make one unit.
"""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from packviz.formats.codec import StepContent
from packviz.formats.json_text import LARGEST_NUMBER, JsonNumber, JsonObject
from packviz.packing.instance import Instance, Piece, Size
from packviz.packing.layout import (
    STRIP,
    Bin,
    Layout,
    Placement,
    Shelf,
    row_to_save,
    with_known_type,
)
from packviz.packing.marks import Arc, Cut, Ghost, Grid, Lit, Marks, Stage
from packviz.solver.bookmark import Bookmark
from packviz.solver.field_types import Json

OPTIONAL_TEXTS = ("workings", "notes_before", "workings_before")
"""The fields of `Marks` with a text for each bin that format version 1 does not have."""


def to_json(bookmark: Bookmark) -> Json:
    layout = bookmark.layout
    stage = bookmark.stage
    return {
        "ticks": bookmark.instance.scale,
        "bins": [_bin_to_json(bin) | _stock_row(bookmark.instance, bin) for bin in layout.bins],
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


def _stock_row(instance: Instance, bin: Bin) -> Json:
    row = row_to_save(instance, bin)
    return {} if row is None else {"stock": row}


def _marks_to_json(marks: Marks) -> Json:
    return {
        "bins": [{"bin": bin, "role": role.name.lower()} for bin, role in marks.bins.items()],
        "items": [{"piece": p, "role": role.name.lower()} for p, role in marks.pieces.items()],
        "notes": _texts_to_json(marks.notes),
        "notes_mean": marks.notes_mean,
        "outlines": [g._asdict() | {"role": g.role.name.lower()} for g in marks.ghosts],
        "cuts": _as_objects(marks.cuts),
        "fade": marks.fade,
        "sizes": marks.sizes,
        **({"arcs": _as_objects(marks.arcs)} if marks.arcs else {}),
        **({"grid": _grid_to_json(marks.grid)} if marks.grid else {}),
        **({"before": [_bin_to_json(bin) for bin in marks.before]} if marks.before else {}),
        **{key: _texts_to_json(texts) for key, texts in optional_texts(marks).items()},
    }


def optional_texts(marks: Marks) -> dict[str, Mapping[int, str]]:
    """Those of `OPTIONAL_TEXTS` that the marks have, by key."""
    return {key: getattr(marks, key) for key in OPTIONAL_TEXTS if getattr(marks, key)}


def _texts_to_json(texts: Mapping[int, str]) -> list[Json]:
    return [{"bin": bin, "text": text} for bin, text in texts.items()]


def _grid_to_json(grid: Grid) -> Json:
    lit = [cell._asdict() | {"role": cell.role.name.lower()} for cell in grid.lit]
    return {"title": grid.title, "rows": [{"cells": row} for row in grid.cells], "lit": lit}


class StepReader:
    """Reads one bookmark of `instance`, and refuses values that could not be drawn."""

    def __init__(self, node: JsonObject, instance: Instance) -> None:
        self.node = node
        ticks = node.number("ticks", least=1)
        self.instance = replace(instance, ticks=ticks)
        if self.instance.scale != ticks:
            raise node.error(f"'ticks' must be a multiple of {instance.scale}, for these sizes")

    def read(self) -> StepContent:
        node = self.node
        bins = self._read_bins(node, "bins")
        return StepContent(
            instance=self.instance,
            layout=Layout(bins, tuple(map(self._read_piece, node.objects("waiting")))),
            marks=self._read_marks(node.take("marks", JsonObject)),
            stage=self._read_stage(node.take("stage", JsonObject)),
        )

    def _read_piece(self, node: JsonObject) -> Piece:
        piece = Piece(*node.numbers("piece", length=2, least=0))
        if not self.instance.has(piece):
            raise node.error(f"the bookmark's instance has no piece {list(piece)}")
        return piece

    def _read_position_and_size(self, node: JsonObject, least: int) -> tuple[Size, Size]:
        sides = len(self.instance.bin)
        return node.numbers("position", sides, -LARGEST_NUMBER), node.numbers("size", sides, least)

    def _read_placements(self, node: JsonObject) -> tuple[Placement, ...]:
        return tuple(
            Placement(self._read_piece(n), *self._read_position_and_size(n, 1))
            for n in node.objects("items")
        )

    def _read_bins(self, node: JsonObject, key: str) -> tuple[Bin, ...]:
        bins = tuple(map(self._read_bin, node.objects(key)))
        if len({bin.number for bin in bins}) < len(bins):
            raise node.error("two bins of this bookmark have the same number")
        return bins

    def _read_bin(self, node: JsonObject) -> Bin:
        sides = len(self.instance.bin)
        shelves = node.objects("shelves")
        bin = Bin(
            number=node.number("number", -LARGEST_NUMBER),
            size=node.numbers("size", sides, least=1),
            placements=self._read_placements(node),
            shelves=tuple(Shelf(n.number("level"), n.number("height")) for n in shelves),
            axis=node.number("axis", least=0, most=max(sides - 1, 1)),
            diagonal=self.instance.is_diagonal,
            count=_read_count(node),
            type_row=node.take("stock", int, default=None),
        )
        return with_known_type(self.instance, bin)

    def _read_marks(self, node: JsonObject) -> Marks:
        texts = {key: _read_texts(node, key) if key in node else {} for key in OPTIONAL_TEXTS}
        return Marks(
            bins={_read_bin_number(n): n.role() for n in node.objects("bins")},
            pieces={self._read_piece(n): n.role() for n in node.objects("items")},
            notes=_read_texts(node, "notes"),
            notes_mean=node.take("notes_mean", str),
            ghosts=tuple(map(self._read_ghost, node.objects("outlines"))),
            fade=node.take("fade", bool),
            cuts=tuple(map(self._read_cut, node.objects("cuts"))),
            sizes=node.take("sizes", bool),
            arcs=tuple(map(self._read_arc, node.objects("arcs"))) if "arcs" in node else (),
            grid=_read_grid(node.take("grid", JsonObject)) if "grid" in node else None,
            before=self._read_bins(node, "before") if "before" in node else (),
            workings=texts["workings"],
            notes_before=texts["notes_before"],
            workings_before=texts["workings_before"],
        )

    def _read_ghost(self, node: JsonObject) -> Ghost:
        piece = self._read_piece(node)
        bin = _read_bin_number(node)
        position, size = self._read_position_and_size(node, least=0)
        return Ghost(piece, bin, position, size, node.role(), node.take("text", str))

    def _read_cut(self, node: JsonObject) -> Cut:
        number = node.number("number")
        bin = _read_bin_number(node)
        position, size = self._read_position_and_size(node, least=0)
        return Cut(number, bin, position, size)

    def _read_arc(self, node: JsonObject) -> Arc:
        tail = node.number("tail")
        piece = None if node.get("piece") is None else self._read_piece(node)
        head = node.number("head", tail + 1)
        return Arc(tail, head, piece, node.number("flow"), node.take("lit", bool))

    def _read_stage(self, node: JsonObject) -> Stage:
        strip = node.take("strip", JsonObject, default=None)
        places = node.numbers("places", len(node.take("places", list)), -LARGEST_NUMBER)
        queue = tuple(map(self._read_placements, node.objects("queue")))
        if STRIP in places or not all(queue):
            raise node.error("no place may be 0, and no entry of the queue may be empty")
        pool = node.take("pool", bool)
        return Stage(places, None if strip is None else self._read_bin(strip), queue, pool=pool)


def _read_bin_number(node: JsonObject) -> int:
    return node.number("bin", least=-LARGEST_NUMBER)


def _read_texts(node: JsonObject, key: str) -> dict[int, str]:
    return {_read_bin_number(n): n.take("text", str) for n in node.objects(key)}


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
            n.number("row", 0, last_row),
            n.number("column", 0, last_column),
            n.role(),
        )
        for n in node.objects("lit")
    )
    return Grid(node.take("title", str), cells, tuple(lit))
