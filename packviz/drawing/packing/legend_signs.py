"""Small pictures, for the legend, of the signs that a close-up adds to the outlines."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from packviz.drawing.packing.annotations import Annotator
from packviz.drawing.palette import Palette
from packviz.packing.marks import Marks


def paint_sample_arrow(painter: QPainter, palette: Palette, room: QRectF) -> None:
    middle = room.center().y()
    start, end = QRectF(room.left(), middle, 1, 1), QRectF(room.right() - 1, middle, 1, 1)
    Annotator(painter, palette, Marks(), caption=0).paint_move_arrows([(start, end)])


def paint_sample_tag(painter: QPainter, palette: Palette, room: QRectF) -> None:
    item = room.adjusted(-50, -50, 50, 50)  # A tag lies on its item only if that is large.
    Annotator(painter, palette, Marks(), caption=0).paint_name_tag(item, "7", room, [])
