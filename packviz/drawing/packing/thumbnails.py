"""The strip of thumbnails above a close-up: where each bin is in it, its frame and its number."""

import math
from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter

from packviz.common.roles import Role
from packviz.drawing.lettering import CENTRE, LEAST_TEXT, RIGHT, SMALLEST, width_of, write
from packviz.drawing.palette import Palette
from packviz.packing.layout import bin_name

NUMBER_HEIGHT = 13.0
NUMBER_SIZE = 11
SMALLEST_NUMBERED = 12.0
"""Thumbnails whose longer side would be shorter than this go without numbers."""
WIDE_GAP = 36.0
"""The gap between few thumbnails. Their numbers go there, which leaves them all the height."""


def thumbnails_height(room: QRectF) -> float:
    """The height of the strip in a picture's room. It does not depend on the number of bins."""
    return min(max(0.11 * room.height(), 40.0), 90.0)


def arrange_thumbnails(room: QRectF, aspect: float, numbers: Sequence[int]) -> dict[int, QRectF]:
    """A rectangle for each bin, `aspect` times as wide as high, in as many rows as suit it best."""
    if len(numbers) * (room.height() * aspect + WIDE_GAP) <= room.width():
        return _far_apart(room.adjusted(0, 0, 0, -4), aspect, numbers)

    def height_in(rows: int, below: float) -> float:
        pitch = room.width() / math.ceil(len(numbers) / rows)
        return min(room.height() / rows - below, (pitch - _gap(pitch)) / aspect)

    tallness = max(room.height() * aspect / max(room.width(), 1), 1)
    tried = range(1, math.isqrt(round(len(numbers) * tallness)) + 2)
    below = NUMBER_HEIGHT
    if max(height_in(rows, below) for rows in tried) * max(aspect, 1) < SMALLEST_NUMBERED:
        below = 2.0
    rows = max(tried, key=lambda rows: height_in(rows, below))
    height = max(height_in(rows, below), 0.5)
    width = height * aspect
    columns = math.ceil(len(numbers) / rows)
    pitch = min(room.width() / columns, max(width + 10, 24))
    left = room.center().x() - (columns * pitch - (pitch - width)) / 2
    top = room.center().y() - rows * (height + below) / 2
    rects = {}
    for index, number in enumerate(numbers):
        row, column = divmod(index, columns)
        rects[number] = QRectF(left + column * pitch, top + row * (height + below), width, height)
    return rects


def _far_apart(room: QRectF, aspect: float, numbers: Sequence[int]) -> dict[int, QRectF]:
    """A single row of thumbnails that are as high as the room."""
    width = room.height() * aspect
    pitch = width + WIDE_GAP
    left = room.center().x() - (len(numbers) * pitch - WIDE_GAP) / 2
    return {
        number: QRectF(left + index * pitch, room.top(), width, room.height())
        for index, number in enumerate(numbers)
    }


def _gap(pitch: float) -> float:
    return min(0.18 * pitch, 8.0)


def paint_thumbnail_frames(
    painter: QPainter,
    palette: Palette,
    rects: Mapping[int, QRectF],
    roles: Mapping[int, Role],
    large: Collection[int],
    unnumbered: Collection[int] = (),
) -> None:
    """Frames the bins that have a role or are drawn `large`, and numbers all where there is room.

    This comes after the bins' contents, which each picture paints in its own way.
    """
    framed = {**dict.fromkeys(large, Role.REPACKED), **roles}
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for number, role in framed.items():
        if rect := rects.get(number):
            painter.setPen(palette.pen(role, 2.5 if number in large else 1.5))
            painter.drawRect(rect.adjusted(-1.5, -1.5, 1.5, 1.5))
    if rects:
        _write_numbers(painter, palette, rects, framed, large, unnumbered)


def _write_numbers(
    painter: QPainter,
    palette: Palette,
    rects: Mapping[int, QRectF],
    framed: Mapping[int, Role],
    large: Collection[int],
    unnumbered: Collection[int],
) -> None:
    """Writes each thumbnail's number beside it or else under it, if there is room for all."""
    first = next(iter(rects.values()))
    in_a_row = [b.left() - a.left() for a, b in pairwise(rects.values()) if a.top() == b.top()]
    pitch = min(in_a_row, default=math.inf)
    is_beside = pitch - first.width() >= WIDE_GAP - 1
    sizes = (LEAST_TEXT,) if is_beside else (NUMBER_SIZE, SMALLEST)
    pixels = next((size for size in sizes if width_of(bin_name(max(rects)), size) < pitch), None)
    if pixels is None or max(first.width(), first.height()) < SMALLEST_NUMBERED:
        return
    for number, rect in rects.items():
        if number in unnumbered:
            continue
        painter.setPen(palette.colour(framed[number]) if number in framed else palette.muted)
        if is_beside:
            room, align = rect.translated(-rect.width() - 6, 0), RIGHT
        else:
            room = QRectF(rect.left(), rect.bottom() + 2, rect.width(), NUMBER_HEIGHT - 2)
            align = CENTRE
        write(painter, room, bin_name(number), pixels, align, bold=number in large)
