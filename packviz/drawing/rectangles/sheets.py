"""The picture of one sheet, with its cut tree beside it unless a table is there."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from packviz.drawing.palette import Palette
from packviz.drawing.picture import NOTHING, Pointed
from packviz.drawing.rectangles.cut_tree import TreePainter
from packviz.drawing.rectangles.picture import RectanglePicture
from packviz.drawing.rectangles.scene import Builder

MOST_PIECES = 2000
"""With more, finding the tree would hold up the picture."""


class SheetBuilder(Builder):
    def parted(self, room: QRectF) -> tuple[QRectF, QRectF | None]:
        pieces = sum(len(bin.placements) for bin in self.step.layout.bins)
        if self.marks.grid or self.step.stage.tray or not 0 < pieces <= MOST_PIECES:
            return super().parted(room)
        half = room.width() / 2
        return room.adjusted(0, 0, -half - 8, 0), room.adjusted(half + 8, 0, 0, 0)


class SheetPicture(RectanglePicture):
    builder = SheetBuilder

    def paint(self, painter: QPainter, palette: Palette, pointed: Pointed = NOTHING) -> None:
        super().paint(painter, palette, pointed)
        if self.inset and not self.scene.marks.grid:
            tree = TreePainter(painter, palette, self.instance, self.inset)
            tree.paint(self.step.layout.used_bins[0])
