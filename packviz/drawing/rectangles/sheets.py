"""The picture of one sheet, with its cut tree beside it unless a table is there."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from packviz.drawing.palette import Palette
from packviz.drawing.picture import NOTHING, Pointed
from packviz.drawing.rectangles.cut_tree import CutTreePainter
from packviz.drawing.rectangles.picture import RectanglePicture
from packviz.drawing.rectangles.scene_builder import SceneBuilder

MOST_PIECES = 2000
"""The most pieces for which the cut tree is drawn; finding a larger one would take too long."""
LONG_SHEET = 6
"""A sheet that is so many times as wide as high gets the whole width, below its tree or table."""


class SheetBuilder(SceneBuilder):
    """Sets half of the room aside for the cut tree."""

    def split_room(self, room: QRectF) -> tuple[QRectF, QRectF | None]:
        pieces = sum(len(bin.placements) for bin in self.step.layout.bins)
        has_a_tree = not self.step.stage.tray and 0 < pieces <= MOST_PIECES
        width, height = self.instance.bin_size
        if (self.marks.grid or has_a_tree) and width > LONG_SHEET * height:
            half = room.height() / 2
            return room.adjusted(0, half + 8, 0, 0), room.adjusted(0, 0, 0, -half)
        if self.marks.grid or not has_a_tree:
            return super().split_room(room)
        half = room.width() / 2
        return room.adjusted(0, 0, -half - 8, 0), room.adjusted(half + 8, 0, 0, 0)


class SheetPicture(RectanglePicture):
    """One sheet and its cut tree."""

    builder_class = SheetBuilder

    def paint(self, painter: QPainter, palette: Palette, pointed: Pointed = NOTHING) -> None:
        super().paint(painter, palette, pointed)
        if self.inset and not self.scene.marks.grid:
            tree = CutTreePainter(painter, palette, self.instance, self.inset, self.view.least_text)
            tree.paint(self.step.layout.used_bins[0])
