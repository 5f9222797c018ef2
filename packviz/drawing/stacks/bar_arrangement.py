"""Finds room for bins that are bars, in columns, and for the bars that wait."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QRectF

from packviz.drawing.packing.plan import Anchor
from packviz.drawing.packing.tray import (
    WaitingBlocks,
    anchors_in_tray,
    in_rows,
    scale_of_tray,
)
from packviz.drawing.rectangles.arrangement import Arrangement
from packviz.drawing.rectangles.scene_builder import extent_of

WIDEST_PITCH = 68.0
"""The greatest distance from one bar to the next, in pixels."""
TALLEST_WAITING = 40.0
"""The greatest height of an item in the tray, in pixels."""
BAR_SHARE = 0.76
"""A bar's height, as a share of the distance from one bar to the next."""
ROOM_BEFORE, ROOM_AFTER = 0.085, 0.17
"""The room for a bar's number and for its note, in bar lengths."""
PITCHES_PER_BAR = 11
"""The length that a bar should have at least, in distances from one bar to the next."""
MOST_TRAY_SHARE = 0.4
"""The share of the height that the tray may take from bars that need it."""
KEPT_TRAY_SHARE = 0.26
"""The share of the height for a tray that keeps its room while it is empty."""


class BarGrid(NamedTuple):
    """Columns and rows of bars. Each bar is `length` pixels long, and `pitch` below the last."""

    columns: int
    rows: int
    length: float
    pitch: float

    @staticmethod
    def of(bins: int, width: float, height: float) -> "BarGrid":
        """The grid with the fewest columns that keeps the bars high enough to be read."""

        def with_columns(columns: int) -> BarGrid:
            rows = math.ceil(bins / columns)
            cell = width / columns
            pitch = min(height / rows, WIDEST_PITCH, cell / 6)
            return BarGrid(columns, rows, cell / (1 + ROOM_BEFORE + ROOM_AFTER), pitch)

        tried = map(with_columns, range(1, math.isqrt(bins) + 2))
        return max(tried, key=lambda each: min(each.pitch, each.length / PITCHES_PER_BAR, 30))


def arrange_bars(
    room: QRectF, capacity: int, places: Sequence[int], queue: WaitingBlocks, least_text: int
) -> Arrangement:
    """Puts the bins in `places` in columns of bars, above the tray."""
    bins = max(len(places), 1)
    split = _tray_height(room, capacity, bins, queue)
    if split and not places:  # With no bins, the tray can have their room.
        split = room.height()
    above = room.adjusted(0, 0, 0, -split)
    below = room.adjusted(0, room.height() - split + 6, 0, 0)
    rows = BarGrid.of(bins, above.width(), max(above.height(), 1))
    scale = rows.length / capacity
    height = BAR_SHARE * rows.pitch
    top = above.center().y() - rows.rows * rows.pitch / 2 - (rows.pitch - height) / 2
    arrangement = Arrangement(min(32, 0.9 * rows.pitch), tray_room=below)
    for index, number in enumerate(places):
        column, row = divmod(index, rows.rows)
        left = above.left() + column * above.width() / rows.columns + ROOM_BEFORE * rows.length
        arrangement.bins[number] = Anchor(left, top + (row + 1) * rows.pitch, scale, height / scale)
    stretch = min(max(height, least_text + 4), TALLEST_WAITING) / scale
    tray = queue.tray(lambda block: (extent_of(block)[0], stretch))
    anchors = anchors_in_tray(below, tray, scale_of_tray(below, tray, scale))
    arrangement.tray = [anchor._replace(stretch=stretch) for anchor in anchors]
    return arrangement


def _tray_height(room: QRectF, capacity: int, bins: int, queue: WaitingBlocks) -> float:
    """The height that the tray needs at the scale of the bins, up to a limit."""
    if queue.kept:
        return KEPT_TRAY_SHARE * room.height()
    if not queue.whole:
        return 0.0
    rows = BarGrid.of(bins, room.width(), max((1 - MOST_TRAY_SHARE) * room.height(), 1))
    sizes = [(extent_of(block)[0], 0) for block in queue.whole]
    lines = len(in_rows(sizes, rows.length / capacity, room.width(), 6))
    needed = queue.title_height + 8 + lines * (min(BAR_SHARE * rows.pitch, TALLEST_WAITING) + 6)
    return min(
        needed + 8 * lines,
        max(MOST_TRAY_SHARE * room.height(), room.height() - bins * WIDEST_PITCH),
    )
