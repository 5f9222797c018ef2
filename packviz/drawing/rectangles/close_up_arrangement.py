"""Finds room for the large bins of a close-up: before and after a move, or just once."""

import math
from typing import NamedTuple

from PySide6.QtCore import QRectF

from packviz.drawing.lettering import line_height, width_of
from packviz.drawing.packing.close_up import USUAL_BINS

BEFORE, AFTER = "Before", "After"
GAP = 14.0
"""The least distance between two bins in a row, in pixels."""
ROW_GAP = 5.0
HEADING_MARGIN = 6
"""How much higher a heading is than its type, in pixels."""
TALLEST_BAR = 58.0
ROWS_BONUS = 1.25**2
"""Rows put each bin under its former self, so they win unless their bins' area is so much less."""
HEADING_LETTERS = 14
"""The width that a heading would like to have, in heights of its type."""


class BinGrid(NamedTuple):
    """Bins of `width` by `height` pixels in `columns`, each under a heading that is `heading` high.

    `pitch` is the distance from one column to the next.
    """

    columns: int
    width: float
    height: float
    heading: float
    pitch: float

    @staticmethod
    def largest_in(room: QRectF, bins: int, aspect: float | None, pixels: int) -> "BinGrid":
        """The grid with the largest bins. Those with no `aspect` are bars, of any shape."""
        heading = pixels + HEADING_MARGIN

        def with_columns(columns: int) -> BinGrid:
            rows = math.ceil(bins / columns)
            pitch = (room.width() + GAP) / columns
            width = max(pitch - GAP, 1)
            height = max(room.height() / rows - heading - ROW_GAP, 1)
            if aspect is None:
                height = min(height, TALLEST_BAR)
            else:
                height = min(height, width / aspect)
                width = height * aspect
            pitch = min(pitch, max(1.6 * width, HEADING_LETTERS * pixels))
            return BinGrid(columns, width, height, heading, pitch)

        # Of grids with bins of one size, that with the fewest rows comes first.
        return max(map(with_columns, range(bins, 0, -1)), key=lambda grid: grid.area)

    @property
    def area(self) -> int:
        return round(self.width * self.height)

    def extent(self, bins: int) -> tuple[float, float]:
        """The width and the height that so many bins take, with their headings."""
        across = (min(bins, self.columns) - 1) * self.pitch + self.width
        down = math.ceil(bins / self.columns) * (self.heading + self.height + ROW_GAP)
        return across, down

    def rects(self, left: float, top: float, bins: int) -> list[QRectF]:
        """Where so many bins are, if the first one's heading starts at `left` and `top`."""
        rects = []
        for index in range(bins):
            row, column = divmod(index, self.columns)
            y = top + self.heading + row * (self.heading + self.height + ROW_GAP)
            rects.append(QRectF(left + column * self.pitch, y, self.width, self.height))
        return rects


class Half(NamedTuple):
    """The places of the bins before a move, or after it, and the room for the word that says so."""

    title: QRectF
    bins: list[QRectF]


def arrange_once(
    room: QRectF, bins: int, slots: int, aspect: float | None, pixels: int
) -> tuple[BinGrid, list[QRectF]]:
    """Puts bins in the middle of the room, at a size at which there is room for `slots` of them."""
    grid = BinGrid.largest_in(room, slots, aspect, pixels)
    across, down = grid.extent(bins)
    return grid, grid.rects(room.center().x() - across / 2, room.center().y() - down / 2, bins)


def arrange_twice(
    room: QRectF, slots: int, aspect: float | None, pixels: int
) -> tuple[BinGrid, Half, Half]:
    """Puts 'after' under 'before' or beside it, whichever gives clearly larger bins."""
    in_rows = _in_rows(room, slots, aspect, pixels)
    side_by_side = _side_by_side(room, slots, aspect, pixels)
    return side_by_side if side_by_side[0].area > ROWS_BONUS * in_rows[0].area else in_rows


def divider_of(room: QRectF, before: Half, after: Half) -> QRectF:
    """The line across the room between the two halves, as a rectangle with no thickness."""
    if before.title.top() == after.title.top():
        top = before.title.top()
        return QRectF(room.center().x(), top, 0, before.bins[-1].bottom() - top)
    return QRectF(room.left(), room.center().y(), room.width(), 0)


def _in_rows(
    room: QRectF, slots: int, aspect: float | None, pixels: int
) -> tuple[BinGrid, Half, Half]:
    """The halves under each other, with their titles at the left.

    They start at the left, so that the first bin stays where it is however many follow. Only a
    search whose moves never need the usual room has them in the middle.
    """
    title_width = width_of(BEFORE, pixels, bold=True) + 1.5 * GAP
    upper = room.adjusted(title_width, 0, 0, -room.height() / 2)
    grid = BinGrid.largest_in(upper, slots, aspect, pixels)
    across, down = grid.extent(slots)
    indent = max(upper.width() - across - title_width, 0) / 2 if slots < USUAL_BINS else 0

    def half(top: float) -> Half:
        title = QRectF(room.left() + indent, top + grid.heading, title_width, down - grid.heading)
        return Half(title, grid.rects(upper.left() + indent, top, slots))

    apart = min(upper.height() - down, GAP)
    return grid, half(upper.bottom() - down - apart), half(upper.bottom() + apart + 1)


def _side_by_side(
    room: QRectF, slots: int, aspect: float | None, pixels: int
) -> tuple[BinGrid, Half, Half]:
    """The halves beside each other, with their titles above."""
    title_height = line_height(pixels)
    left = room.adjusted(0, title_height, -room.width() / 2 - 1.5 * GAP, 0)
    grid = BinGrid.largest_in(left, slots, aspect, pixels)
    across, down = grid.extent(slots)
    top = left.center().y() - down / 2

    def half(start: float) -> Half:
        x = start + (left.width() - across - _overhang(grid)) / 2
        return Half(QRectF(x, top - title_height, across, title_height), grid.rects(x, top, slots))

    return grid, half(left.left()), half(room.right() - left.width())


def _overhang(grid: BinGrid) -> float:
    """How far the last heading of a row may reach beyond its bin."""
    return grid.pitch - GAP - grid.width
