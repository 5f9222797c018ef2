"""Marks the offcuts of sheets and rods: a dashed frame with the size in it."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from packviz.drawing.lettering import size_for, write
from packviz.drawing.packing.plan import Anchor
from packviz.drawing.palette import Palette
from packviz.packing.instance import Instance
from packviz.packing.layout import Bin
from packviz.packing.offcuts import offcuts_of

MEANING = "dashed green frames are offcuts to keep"
LARGEST_TEXT = 16


class OffcutShape(NamedTuple):
    """An offcut's pixels, and its size in words."""

    rect: QRectF
    size: str


def offcut_shapes(instance: Instance, bin: Bin, frame: QRectF) -> Iterator[OffcutShape]:
    """The offcuts of a bin that is drawn in `frame`."""
    scale = frame.width() / bin.size[0]
    stretch = frame.height() / scale if len(bin.size) == 1 else 1.0
    anchor = Anchor(frame.left(), frame.bottom(), scale, stretch)
    for position, size in offcuts_of(instance, bin):
        yield OffcutShape(anchor.rect(position, size), instance.show_size(size))


def paint_offcut(painter: QPainter, palette: Palette, shape: OffcutShape, least_text: int) -> None:
    """Paints an offcut with the longest of its titles that fits, upwards if only that does."""
    margin = min(2, shape.rect.width() / 4, shape.rect.height() / 4)
    rect = shape.rect.adjusted(margin, margin, -margin, -margin)
    painter.save()
    painter.fillRect(rect, palette.tint(palette.green, 0.1))
    painter.setPen(QPen(palette.green, 1, Qt.PenStyle.DashLine))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRect(rect)
    painter.setPen(palette.ink)
    painter.translate(rect.center())
    level = rect.translated(-rect.center())
    upright = QRectF(level.top(), level.left(), level.height(), level.width())
    for text, room in product((f"offcut {shape.size}", shape.size), (level, upright)):
        if pixels := size_for(text, room, LARGEST_TEXT, least=least_text):
            painter.rotate(0 if room is level else -90)
            write(painter, room, text, pixels)
            break
    painter.restore()
