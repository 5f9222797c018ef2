"""Finds room for bins that are bars, in columns, and for the bars that wait."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QRectF

from packviz.drawing.plan import Anchor
from packviz.drawing.rectangles.arrangement import Arrangement
from packviz.drawing.rectangles.scene import extent_of
from packviz.drawing.tray import TRAY_TITLE, Queue, anchors_in_tray, in_rows, scale_of_tray

WIDEST_PITCH, TALLEST_WAITING = 68.0, 40.0
BAR = 0.76
"""Of the pitch from one bar to the next."""
BEFORE, AFTER = 0.085, 0.17
"""The room for a bar's number and for its note, in bar lengths."""
SLENDER = 11
"""A bar with its words should be so many pitches long."""
MOST_TRAY, KEPT_TRAY = 0.4, 0.26


class Rows(NamedTuple):
    columns: int
    rows: int
    length: float
    pitch: float

    @staticmethod
    def of(bins: int, width: float, height: float) -> "Rows":
        """With as few columns as keeps the bars high enough to be read."""

        def with_columns(columns: int) -> Rows:
            rows, cell = math.ceil(bins / columns), width / columns
            pitch = min(height / rows, WIDEST_PITCH, cell / 6)
            return Rows(columns, rows, cell / (1 + BEFORE + AFTER), pitch)

        tried = map(with_columns, range(1, math.isqrt(bins) + 2))
        return max(tried, key=lambda each: min(each.pitch, each.length / SLENDER, 30))


def arrange_bars(room: QRectF, capacity: int, places: Sequence[int], queue: Queue) -> Arrangement:
    bins = max(len(places), 1)
    split = _tray_height(room, capacity, bins, queue)
    above, below = room.adjusted(0, 0, 0, -split), room.adjusted(0, room.height() - split + 6, 0, 0)
    rows = Rows.of(bins, above.width(), max(above.height(), 1))
    scale, height = rows.length / capacity, BAR * rows.pitch
    top = above.center().y() - rows.rows * rows.pitch / 2 - (rows.pitch - height) / 2
    arrangement = Arrangement(min(32, 0.9 * rows.pitch), tray_room=below)
    for index, number in enumerate(places):
        column, row = divmod(index, rows.rows)
        left = above.left() + column * above.width() / rows.columns + BEFORE * rows.length
        arrangement.bins[number] = Anchor(left, top + (row + 1) * rows.pitch, scale, height / scale)
    stretch = min(max(height, 18), TALLEST_WAITING) / scale
    tray = queue.tray(lambda block: (extent_of(block)[0], stretch))
    anchors = anchors_in_tray(below, tray, scale_of_tray(below, tray.whole, scale))
    arrangement.tray = [anchor._replace(stretch=stretch) for anchor in anchors]
    return arrangement


def _tray_height(room: QRectF, capacity: int, bins: int, queue: Queue) -> float:
    """What it needs at the scale of the bins, up to a limit."""
    if queue.kept or not queue.whole:
        return KEPT_TRAY * room.height() * queue.kept
    rows = Rows.of(bins, room.width(), max((1 - MOST_TRAY) * room.height(), 1))
    sizes = [(extent_of(block)[0], 0) for block in queue.whole]
    lines = len(in_rows(sizes, rows.length / capacity, room.width(), 6))
    needed = TRAY_TITLE + 8 + lines * (min(BAR * rows.pitch, TALLEST_WAITING) + 6)
    return min(
        needed + 8 * lines, max(MOST_TRAY * room.height(), room.height() - bins * WIDEST_PITCH)
    )
