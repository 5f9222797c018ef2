"""Finds room for the bins, the strip and the waiting items, all as large as they can be."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from PySide6.QtCore import QRectF

from packviz.drawing.lettering import LEAST_TEXT
from packviz.drawing.packing.plan import Anchor, largest_scale
from packviz.drawing.packing.tray import Tray, anchors_in_tray, scale_of_tray
from packviz.drawing.picture import View
from packviz.packing.instance import Size
from packviz.packing.layout import STRIP, Bin
from packviz.packing.rotation import UP

TALLEST_CAPTION = 32.0
SHELF_NUMBERS_WIDTH = 20.0


class Column(NamedTuple):
    """The part of the strip from one level up to another; a long strip wraps between shelves.

    Of a strip that lies on its side it is a row, and the levels run from left to right.
    """

    bottom: int
    top: int


@dataclass
class Arrangement:
    """Where each bin, each column of the strip and each waiting block is drawn.

    `caption` is the height of a bin's caption, in pixels.
    """

    caption: float
    bins: dict[int, Anchor] = field(default_factory=dict)
    columns: dict[Column, Anchor] = field(default_factory=dict)
    tray: list[Anchor] = field(default_factory=list)
    tray_room: QRectF = field(default_factory=QRectF)
    strip_axis: int = UP

    def seen_in(self, view: View) -> "Arrangement":
        """The arrangement, zoomed and panned. Captions grow only up to `TALLEST_CAPTION`."""
        zoom, left, top = view.zoom, view.left, view.top

        def seen(anchor: Anchor) -> Anchor:
            x, y, scale, stretch = anchor
            return Anchor(left + x * zoom, top + y * zoom, scale * zoom, stretch)

        return Arrangement(
            min(self.caption * zoom, max(TALLEST_CAPTION, self.caption)),
            {number: seen(anchor) for number, anchor in self.bins.items()},
            {column: seen(anchor) for column, anchor in self.columns.items()},
            [seen(anchor) for anchor in self.tray],
            view.seen(self.tray_room),
            self.strip_axis,
        )

    def anchor(self, bin: int, position: Size) -> Anchor | None:
        """The anchor of a bin, or of the strip's column that holds `position`."""
        if bin != STRIP or not self.columns:
            return self.bins.get(bin)
        columns = list(self.columns)
        level = position[self.strip_axis]
        index = bisect_right(columns, level, key=lambda column: column.bottom) - 1
        return self.columns[columns[max(index, 0)]]


class Cell(NamedTuple):
    """A bin at some scale, with the room for its caption and the gap to the next."""

    width: float
    height: float
    caption: float
    gap: float

    @staticmethod
    def of(size: Size, scale: float, least_text: int = LEAST_TEXT) -> "Cell":
        width, height = size[0] * scale, size[1] * scale
        side = max(width, height)
        is_captioned = side >= 2 * least_text  # A smaller bin has no room for its number.
        least_caption = least_text + 6 if is_captioned else 0.1 * side
        caption = max(min(TALLEST_CAPTION, 0.138 * side), least_caption)
        gap = min(24, max(0.1 * side, min(9, 0.25 * side)))
        return Cell(width, height, caption, gap)

    def grid(self, bins: int, width: float) -> tuple[int, int]:
        """The numbers of columns and rows for so many bins, with the rows about equally long."""
        most = max(1, int((width + self.gap) / (self.width + self.gap)))
        rows = max(1, math.ceil(bins / most))
        return max(1, math.ceil(bins / rows)), rows

    def extent(self, bins: int, width: float) -> tuple[float, float]:
        """The width and height of the grid of so many bins."""
        columns, rows = self.grid(bins, width)
        across = self.width + self.gap
        down = self.height + self.caption + self.gap / 2
        return columns * across - self.gap, rows * down - self.gap / 2

    def fits_in(self, bins: int, width: float, height: float) -> bool:
        across, down = self.extent(bins, width)
        return across <= width and down <= height


def arrange(
    room: QRectF,
    bin_size: Size,
    places: Sequence[int],
    strip: Bin | None,
    tray: Tray,
    least_text: int,
) -> Arrangement:
    """Shares `room` out between the bins whose numbers are in `places`, the strip and the tray."""
    if strip is not None and strip.axis == UP:
        return _arrange_with_upright_strip(room, bin_size, places, strip, tray, least_text)
    if strip is not None:
        return _arrange_with_lying_strip(room, bin_size, places, strip, tray, least_text)
    share = _share_of_tray(bin_size, len(places), tray)
    split = room.height() * share
    above = room.adjusted(0, 0, 0, -split)
    below = room.adjusted(0, room.height() - split + 6, 0, 0)
    scale = scale_of_grid(above, bin_size, len(places), least_text)
    most = scale if places else _scale_to_fill(room, bin_size)
    if tray.may_grow:
        most = max(most, _scale_to_fill(below.adjusted(0, tray.title_height + 8, 0, 0), bin_size))
    tray_scale = scale_of_tray(below, tray, most)
    if len(places) == 1 and share > 0.4:  # Here a common scale costs little.
        scale = tray_scale
    arrangement = grid(above, bin_size, scale, places, least_text)
    arrangement.tray = anchors_in_tray(below, tray, tray_scale)
    arrangement.tray_room = below
    return arrangement


def _share_of_tray(bin_size: Size, bins: int, tray: Tray) -> float:
    """The share of the picture's height that the tray gets."""
    if tray.kept:  # Then the bins must stay where they are while items come and go.
        return 0.28
    if not tray.whole:
        return 0
    # Bins matter twice as much as what waits.
    queued = sum(map(math.prod, tray.whole))
    share = queued / (queued + 2 * bins * math.prod(bin_size))
    return min(0.75, max(0.25, share)) if bins else share


def _scale_to_fill(room: QRectF, size: Size) -> float:
    """The scale at which one bin just fits into the room."""
    return max(min(room.width() / size[0], room.height() / size[1]), 1e-30)


def scale_of_grid(room: QRectF, size: Size, cells: int, least_text: int = LEAST_TEXT) -> float:
    """The largest scale at which so many bins fit into the room, with captions and gaps."""
    width, height = room.width(), room.height()
    return largest_scale(
        lambda scale: Cell.of(size, scale, least_text).fits_in(cells, width, height),
        _scale_to_fill(room, size),
    )


def grid(
    room: QRectF, bin_size: Size, scale: float, places: Sequence[int], least_text: int = LEAST_TEXT
) -> Arrangement:
    """Arranges bins row by row, in the middle of the room."""
    cell = Cell.of(bin_size, scale, least_text)
    columns, _ = cell.grid(len(places), room.width())
    across, down = cell.extent(len(places), room.width())
    left, top = room.center().x() - across / 2, room.center().y() - down / 2
    arrangement = Arrangement(cell.caption)
    for index, number in enumerate(places):
        row, column = divmod(index, columns)
        bottom = top + (row + 1) * (cell.caption + cell.height) + row * cell.gap / 2
        arrangement.bins[number] = Anchor(left + column * (cell.width + cell.gap), bottom, scale)
    return arrangement


def _arrange_with_upright_strip(
    room: QRectF, bin_size: Size, places: Sequence[int], strip: Bin, tray: Tray, least_text: int
) -> Arrangement:
    """Puts the strip at the left. Beside it go the waiting items or, once none waits, the bins."""

    def parts(scale: float) -> tuple[Cell, list[Column], float]:
        cell = Cell.of(bin_size, scale, least_text)
        columns = _wrapped(strip, (room.height() - cell.caption) / scale)
        return cell, columns, cell.width + min(SHELF_NUMBERS_WIDTH, cell.width / 2) + cell.gap / 2

    def fits(scale: float) -> bool:
        cell, columns, pitch = parts(scale)
        return cell.fits_in(
            len(places), room.width() - len(columns) * pitch - cell.gap, room.height()
        )

    scale = largest_scale(fits, _scale_to_fill(room, bin_size))
    cell, columns, pitch = parts(scale)
    beside = room.adjusted(len(columns) * pitch + cell.gap, 0, 0, 0)
    arrangement = grid(beside, bin_size, scale, [] if tray.whole else places, least_text)
    for index, column in enumerate(columns, 1):
        left = room.left() + index * pitch - cell.width - cell.gap / 2
        arrangement.columns[column] = Anchor(left, room.bottom() + column.bottom * scale, scale)
    return _with_tray(arrangement, beside, tray, scale)


def _arrange_with_lying_strip(
    room: QRectF, bin_size: Size, places: Sequence[int], strip: Bin, tray: Tray, least_text: int
) -> Arrangement:
    """Puts the strip at the top, and the rest under it.

    Where the strip wraps, items may overhang the end of a row, so room is kept for them.
    """

    def parts(scale: float) -> tuple[Cell, list[Column], float]:
        cell = Cell.of(bin_size, scale, least_text)
        most = room.width() / scale
        rows = _wrapped(strip, most if strip.size[0] <= most else most - bin_size[0])
        return cell, rows, cell.height + cell.caption + cell.gap / 2

    def fits(scale: float) -> bool:
        cell, rows, pitch = parts(scale)
        below = room.height() - len(rows) * pitch
        return 2 * cell.width <= room.width() and cell.fits_in(len(places), room.width(), below)

    scale = largest_scale(fits, _scale_to_fill(room, bin_size))
    cell, rows, pitch = parts(scale)
    below = room.adjusted(0, len(rows) * pitch, 0, 0)
    arrangement = grid(below, bin_size, scale, [] if tray.whole else places, least_text)
    overhang = bin_size[0] if len(rows) > 1 else 0
    length = (rows[0].top + overhang) * scale
    for index, row in enumerate(rows, 1):
        left = room.center().x() - length / 2 - row.bottom * scale
        arrangement.columns[row] = Anchor(left, room.top() + index * pitch - cell.gap / 2, scale)
    arrangement.strip_axis = strip.axis
    return _with_tray(arrangement, below, tray, scale)


def _with_tray(arrangement: Arrangement, room: QRectF, tray: Tray, scale: float) -> Arrangement:
    """Adds the tray to an arrangement, at a scale of at most `scale`."""
    arrangement.tray = anchors_in_tray(room, tray, scale_of_tray(room, tray, scale))
    arrangement.tray_room = room
    return arrangement


def _wrapped(strip: Bin, most: float) -> list[Column]:
    """The strip, broken between its shelves into columns that are at most `most` ticks long."""
    columns: list[Column] = []
    for level, height in strip.shelves:
        top = level + height
        if columns and top - columns[-1].bottom <= most:
            columns[-1] = Column(columns[-1].bottom, top)
        else:
            columns.append(Column(level, top))
    return columns
