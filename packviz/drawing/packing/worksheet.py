"""The parts of a worksheet that know bins: the items, and squared bins, empty or with the answer.

All is black and grey, for a photocopier.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from packviz.drawing.lettering import LEFT, RIGHT, write
from packviz.drawing.page_writer import LINE_HEIGHT, TEXT_SIZE, PageWriter
from packviz.drawing.ruled_table import write_ruled_table
from packviz.packing.instance import Instance, Size
from packviz.packing.layout import Bin, Layout, Placement
from packviz.packing.rotation import SIDES, UP
from packviz.packing.rules import rules_of
from packviz.packing.sheet_room import (
    PLANS_OF_A_BIN,
    bins_on_the_sheet,
    levels_of,
    strip_on_the_sheet,
)

BLACK = QColor("black")
GRID_LINE = QColor("#a8a8a8")
SHADES = QColor("#e4e4e4"), QColor("#f6f6f6"), QColor("#c4c4c4")
"""The fills of an item's front, and of a box's top and side."""
GAP = 8
SMALL_TEXT = 8
AXIS_ROOM = 14
"""The room beside and under a grid for the numbers on its axes."""
LARGEST_CELL = 19
SMALLEST_CELL = 5
ITEM_CELL = 9
SLANT = 0.45
"""How far a unit of depth goes to the right and up in the drawing of a box, in cells."""
SCRATCH_CELL = 16
LEAST_SCRATCH_WIDTH = 200


class Grid(NamedTuple):
    """A squared drawing of a bin or of one of its levels, with any items in it, in cells."""

    caption: str
    columns: int
    rows: int
    items: Sequence[tuple[str, QRectF]] = ()
    counts_down: bool = False
    """Whether the rows are numbered from the top, as the depth is in a view from above."""


def write_items(pages: PageWriter, instance: Instance, with_blanks: bool) -> None:
    """Draws the items to scale, and lists them; `with_blanks`, with rows for their places."""
    left = 1.0
    cell = ITEM_CELL
    height = cell * max(_outline(size)[1] for size in instance.sizes)
    for piece in instance.pieces:
        size = instance.sizes[piece.item]
        width = cell * _outline(size)[0]
        if left + width > pages.pdf.width():
            left = 1.0
            pages.y += height + GAP
        _paint_item(
            pages.painter, QPointF(left, pages.y + height), size, instance.piece_name(piece)
        )
        left += width + 2 * GAP
    pages.y += height + GAP
    _write_table(pages, instance, Layout() if with_blanks else None)


def write_room(pages: PageWriter, instance: Instance) -> None:
    """Draws empty bins, and fills the room beside or under them with squared paper."""
    bins = [Bin(number, instance.bin_size) for number in range(1, bins_on_the_sheet(instance) + 1)]
    top = pages.y
    right = _write_grids(pages, instance, bins[:1] if rules_of(instance).is_open else bins)
    room = QRectF(1, pages.y, pages.pdf.width() - 2, pages.room_left)
    if room.right() - right >= LEAST_SCRATCH_WIDTH:
        room.setTopLeft(QPointF(right + 2 * GAP, top))
    _paint_scratch_paper(pages.painter, room)


def write_answer(pages: PageWriter, instance: Instance, layout: Layout) -> None:
    """Writes the sheet's table and its bins, filled in with a packing."""
    _write_table(pages, instance, layout)
    pages.y += GAP
    _write_grids(pages, instance, layout.used_bins)


def _outline(size: Size) -> tuple[float, float]:
    """The width and the height of an item's drawing, in cells."""
    if len(size) == 1:
        return size[0], 1.6
    slant = SLANT * size[2] if len(size) == 3 else 0
    return size[0] + slant, size[1] + slant


def _paint_item(painter: QPainter, corner: QPointF, size: Size, name: str) -> None:
    """Paints an item with its lower left corner at a point. A box shows its top and its side."""
    height = ITEM_CELL * (_outline(size)[1] if len(size) == 1 else size[1])
    front = QRectF(corner.x(), corner.y() - height, ITEM_CELL * size[0], height)
    painter.setPen(QPen(BLACK, 0.9))
    if len(size) == 3:
        back = QPointF(1, -1) * (ITEM_CELL * SLANT * size[2])
        edges = (front.topLeft(), front.topRight()), (front.topRight(), front.bottomRight())
        for (start, end), shade in zip(edges, SHADES[1:], strict=True):
            painter.setBrush(shade)
            painter.drawPolygon(QPolygonF([start, end, end + back, start + back]))
    painter.setBrush(SHADES[0])
    painter.drawRect(front)
    write(painter, front, name, min(TEXT_SIZE, round(height)), bold=True)


def _write_table(pages: PageWriter, instance: Instance, layout: Layout | None) -> None:
    """A column for each item: its sides, and with a layout its place, or blanks for one."""
    sides = ["Length"] if len(instance.bin_size) == 1 else [side.capitalize() for side in SIDES]
    axes = range(len(instance.bin_size))
    rows = [["Item", *map(instance.piece_name, instance.pieces)]]
    rows += [[sides[axis], *(str(size[axis]) for size in instance.sizes)] for axis in axes]
    if layout is not None:
        places = [layout.find(piece) for piece in instance.pieces]
        if not rules_of(instance).is_open:
            rows.append(["Bin", *(str(place[0].number) if place else "" for place in places)])
        for axis in axes if len(axes) > 1 else ():
            cells = (str(place[1].position[axis]) if place else "" for place in places)
            rows.append(["xyz"[axis], *cells])
    items = len(instance.pieces)
    write_ruled_table(pages, rows, [0.1, *[0.9 / items] * items])


def _grids_of(instance: Instance, bin: Bin) -> list[Grid]:
    """The drawings of a bin: one, or for boxes one for each level."""

    def flat(placement: Placement, axis: int) -> tuple[str, QRectF]:
        """The item as it is seen with this axis as the drawing's second."""
        piece, position, size = placement
        low, high = (position[axis], size[axis]) if axis < len(size) else (0, 1)
        return instance.piece_name(piece), QRectF(position[0], low, size[0], high)

    size = instance.bin_size
    if len(size) == 3:
        levels = levels_of(bin)
        captions = [f"y = {level}" for level in levels] or ["y ="] * PLANS_OF_A_BIN
        grids = []
        for index, caption in enumerate(captions):
            standing = [flat(p, 2) for p in bin.placements if p.position[UP] == levels[index]]
            caption = f"Bin {bin.number}, {caption}"
            grids.append(Grid(caption, size[0], size[2], standing, counts_down=True))
        return grids
    items = [flat(placement, UP) for placement in bin.placements]
    if rules_of(instance).is_open:
        return [Grid("The strip", size[0], strip_on_the_sheet(instance), items)]
    return [Grid(f"Bin {bin.number}", size[0], size[1] if len(size) > 1 else 1, items)]


def _write_grids(pages: PageWriter, instance: Instance, bins: Sequence[Bin]) -> float:
    """Draws the bins in rows, as large as the page allows. Returns where the first row ends."""
    grids = [grid for bin in bins for grid in _grids_of(instance, bin)]
    cell, in_a_row = _arrangement(grids, pages.pdf.width(), pages.room_left)
    width, height = _room_of(grids[0], cell)
    for index, grid in enumerate(grids):
        row, column = divmod(index, in_a_row)
        _paint_grid(pages.painter, QPointF(column * width, pages.y + row * height), grid, cell)
    pages.y += math.ceil(len(grids) / in_a_row) * height
    return min(in_a_row, len(grids)) * width


def _room_of(grid: Grid, cell: float) -> tuple[float, float]:
    """The width and the height that a grid takes, with its caption, its numbers and a gap."""
    least_width = 80 if grid.counts_down else 0  # For the caption.
    width = max(grid.columns * cell + AXIS_ROOM + GAP, least_width)
    return width, grid.rows * cell + LINE_HEIGHT + AXIS_ROOM + 2


def _arrangement(grids: Sequence[Grid], width: float, height: float) -> tuple[float, int]:
    """The largest cell with which the grids fit into this room, and how many are in a row then."""
    for cell in range(LARGEST_CELL, SMALLEST_CELL - 1, -1):
        across, down = _room_of(grids[0], cell)
        in_a_row = int(width // across)
        if grids[0].counts_down:  # A row has whole bins.
            in_a_row -= in_a_row % PLANS_OF_A_BIN
        if in_a_row and math.ceil(len(grids) / in_a_row) * down <= height:
            break
    return cell, in_a_row


def _paint_grid(painter: QPainter, corner: QPointF, grid: Grid, cell: float) -> None:
    """Paints a grid, whose room has its top left corner at this point."""
    top_left = corner + QPointF(AXIS_ROOM, LINE_HEIGHT)
    frame = QRectF(top_left.x(), top_left.y(), grid.columns * cell, grid.rows * cell)

    def y_of(row: float) -> float:
        return frame.top() + row * cell if grid.counts_down else frame.bottom() - row * cell

    _paint_squares(painter, frame, cell)
    painter.setPen(QPen(BLACK, 1))
    painter.setBrush(SHADES[0])
    for name, item in grid.items:
        top = min(y_of(item.top()), y_of(item.bottom()))
        rect = QRectF(
            frame.left() + item.x() * cell, top, item.width() * cell, item.height() * cell
        )
        painter.drawRect(rect)
        write(painter, rect, name, TEXT_SIZE, bold=True)
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRect(frame)
    caption = QRectF(frame.left() - 4, corner.y(), frame.width(), LINE_HEIGHT - 2)
    write(painter, caption, grid.caption, 9, LEFT, bold=True)
    every = 1 if cell > SMALL_TEXT + 3 else 2
    for column in range(0, grid.columns + 1, every):
        room = QRectF(frame.left() + column * cell, frame.bottom() + 1, 0, SMALL_TEXT + 2)
        write(painter, room, str(column), SMALL_TEXT)
    for row in range(0, grid.rows + 1, every) if grid.rows > 1 else ():
        write(painter, QRectF(frame.left() - 3, y_of(row), 0, 0), str(row), SMALL_TEXT, RIGHT)


def _paint_squares(painter: QPainter, frame: QRectF, cell: float) -> None:
    painter.setPen(QPen(GRID_LINE, 0.5))
    for column in range(round(frame.width() / cell) + 1):
        x = frame.left() + column * cell
        painter.drawLine(QLineF(x, frame.top(), x, frame.bottom()))
    for row in range(round(frame.height() / cell) + 1):
        y = frame.top() + row * cell
        painter.drawLine(QLineF(frame.left(), y, frame.right(), y))


def _paint_scratch_paper(painter: QPainter, room: QRectF) -> None:
    """Fills a room with squares under a caption, unless it is too low to be of use."""
    columns = int(room.width() // SCRATCH_CELL)
    rows = int((room.height() - LINE_HEIGHT - 1) // SCRATCH_CELL)
    if rows < 3:
        return
    painter.setPen(BLACK)
    caption = QRectF(room.left(), room.top(), room.width(), LINE_HEIGHT - 2)
    write(painter, caption, "For your working", 9, LEFT, bold=True)
    top = room.top() + LINE_HEIGHT
    frame = QRectF(room.left(), top, columns * SCRATCH_CELL, rows * SCRATCH_CELL)
    _paint_squares(painter, frame, SCRATCH_CELL)
