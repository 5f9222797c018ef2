"""Shares out the editor's picture of boxes. No edit moves the solid or the tray."""

import math
from collections import Counter
from typing import NamedTuple

from PySide6.QtCore import QRectF, QSizeF

from packviz.drawing.boxes.solids import FIXED_CAMERA, scale_to_fit
from packviz.drawing.lettering import line_height
from packviz.drawing.packing.tray import MOST_WAITING
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Layout, Placement

SOLID_SHARE = 0.5
GAP = 12
ONE_ROW_SHARE = 0.2
MORE_ROWS_SHARE = 0.3
"""The share of the column for the small bins, in one row or in more."""
MOST_IN_ONE_ROW = 10
TRAY_SHARE = 0.33
MOST_FIXED_CELLS = 32
"""With at most so many boxes, or kinds of box, each has its own cell in the tray for good."""


class EditorRoom(NamedTuple):
    """The solid, and in a column beside it all bins, the plan if there is one, and the tray."""

    solid: QRectF
    bins: QRectF
    plan: QRectF | None
    tray: QRectF


def editor_room(room: QRectF, bins: int, has_plan: bool) -> EditorRoom:
    width = SOLID_SHARE * room.width()
    solid = QRectF(room.topLeft(), QSizeF(width, room.height()))
    column = room.adjusted(width + GAP, 0, 0, 0)
    height = column.height()
    tray = column.adjusted(0, (1 - TRAY_SHARE) * height, 0, 0)
    above = column.adjusted(0, 0, 0, -TRAY_SHARE * height - GAP / 2)
    if not has_plan:
        return EditorRoom(solid, above, None, tray)
    share = ONE_ROW_SHARE if bins <= MOST_IN_ONE_ROW else MORE_ROWS_SHARE
    top = QRectF(column.topLeft(), QSizeF(column.width(), share * height))
    return EditorRoom(solid, top, above.adjusted(0, top.height() + GAP / 2, 0, 0), tray)


def _with_spare_cells(needed: int) -> int:
    """A number of cells that seldom changes as more are needed: 18, 32, 50 and so on."""
    return 2 * max(math.ceil(math.sqrt(needed / 2)), 3) ** 2


def cells_for_bins(bins: int) -> int:
    """How many cells the grid of small bins has."""
    return MOST_IN_ONE_ROW if bins <= MOST_IN_ONE_ROW else _with_spare_cells(bins)


class TrayCell(NamedTuple):
    """A waiting box in its `cell`, drawn in `rect`, with its `text` under it in `line`.

    It stands for so many `copies` of its item.
    """

    box: Placement
    cell: QRectF
    rect: QRectF
    line: QRectF
    text: str
    copies: int


def tray_cells(instance: Instance, layout: Layout, room: QRectF, least_text: int) -> list[TrayCell]:
    """The waiting boxes in a grid. Among many boxes, the copies of an item share a cell."""
    waiting, places = _places_in_tray(instance, layout)
    cells = _grid(room, _with_spare_cells(places))
    line = line_height(least_text) - 3 if cells[0].height() > 2.2 * least_text else 0
    inside = cells[0].adjusted(2, 2, -2, -line)
    origin = (0, 0, 0)
    extents = {size: FIXED_CAMERA.extent(size) for size in set(instance.sizes)}
    common = min((scale_to_fit(inside, extent) for extent in extents.values()), default=1)
    result = []
    for place, (piece, copies) in waiting.items():
        cell = cells[place]
        size = instance.sizes[piece.item]
        # Smaller boxes look smaller, but not so much that they are hard to see.
        scale = math.sqrt(common * scale_to_fit(inside, extents[size]))
        width, height = (scale * side for side in extents[size])
        rect = QRectF(cell.center().x() - width / 2, cell.bottom() - line - height, width, height)
        under = QRectF(cell.left(), cell.bottom() - line, cell.width(), line)
        text = f"{piece.item + 1} ({copies:,})" if copies > 1 else instance.piece_name(piece)
        result.append(TrayCell(Placement(piece, origin, size), cell, rect, under, text, copies))
    return result


def _places_in_tray(instance: Instance, layout: Layout) -> tuple[dict[int, tuple[Piece, int]], int]:
    """For each cell in use a piece and how many it stands for; and the number of cells."""
    if len(instance.pieces) <= MOST_FIXED_CELLS:
        unplaced = set(layout.unplaced)
        cells = {at: (piece, 1) for at, piece in enumerate(instance.pieces) if piece in unplaced}
        return cells, len(instance.pieces)
    copies = Counter(piece.item for piece in layout.unplaced)
    firsts = {piece.item: piece for piece in reversed(layout.unplaced)}
    if len(instance.items) <= MOST_FIXED_CELLS:
        return {row: (firsts[row], copies[row]) for row in sorted(copies)}, len(instance.items)
    rows = sorted(copies)[:MOST_WAITING]
    return {at: (firsts[row], copies[row]) for at, row in enumerate(rows)}, len(rows)


def _grid(room: QRectF, count: int) -> list[QRectF]:
    """At least `count` cells that fill the room row by row, as nearly square as can be."""

    def size_with(rows: int) -> QSizeF:
        return QSizeF(room.width() / math.ceil(count / rows), room.height() / rows)

    rows = max(range(1, count + 1), key=lambda rows: min(size_with(rows).toTuple()))
    size = size_with(rows)
    first = QRectF(room.topLeft(), size)
    places = (divmod(index, math.ceil(count / rows)) for index in range(count))
    return [first.translated(column * size.width(), row * size.height()) for row, column in places]
