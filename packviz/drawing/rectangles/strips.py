"""The picture of a strip: open at the top, with its height marked, and the tray beside it."""

from dataclasses import replace

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QPen

from packviz.drawing.lettering import LEFT, write
from packviz.drawing.packing.plan import Anchor
from packviz.drawing.packing.tray import anchors_in_tray, scale_of_tray
from packviz.drawing.rectangles.arrangement import Arrangement
from packviz.drawing.rectangles.bin_painter import BinPainter
from packviz.drawing.rectangles.picture import RectanglePicture
from packviz.drawing.rectangles.scene import BinShape, Scene
from packviz.drawing.rectangles.scene_builder import SceneBuilder, extent_of
from packviz.packing.instance import Instance, Size
from packviz.packing.layout import STRIP, Bin, top_of

LABEL_WIDTH = 64.0
# The frame is so many times as high as the packing.
HEADROOM = 1.05
EMPTY_HEADROOM = 1.3
"""An empty strip is so many times as high as its items need at least."""


class StripBuilder(SceneBuilder):
    """Makes the scene of a strip, which it treats as bin 1 with a height that suits the run."""

    def _frame_size(self) -> Size:
        """The strip's size in the picture: as high as the run will get, or as the editor asks."""
        instance = self.instance
        stage = self.step.stage
        if stage.tray and stage.strip:
            return instance.bin_size[0], stage.strip.size[1]
        top = top_of(p for bin in self.step.layout.bins for p in bin.placements)
        if stage.strip is None and not top:
            sizes = instance.piece_sizes
            poured = max(
                sizes.prod(axis=1).sum() // instance.bin_size[0], sizes[:, 1].max(initial=0)
            )
            top = round(EMPTY_HEADROOM * (int(poured) or instance.bin_size[0] / 2))
        top = max(top, stage.strip.size[1] if stage.strip else 1)
        return instance.bin_size[0], max(round(HEADROOM * top), top + 1)

    def arrange_bins(self, room: QRectF, cell: Size, places: list[int]) -> Arrangement:
        width, height = self._frame_size()
        tray = self.queue.tray(extent_of)
        bin = next(iter(self.step.layout.bins), Bin(1, cell))
        self.bins = {1: replace(bin, number=1, size=(width, height))}
        has_tray = bool(tray.whole or tray.kept or self.step.stage.queue)
        tray_width = 0.4 * room.width() if has_tray else 0
        strip_room = room.adjusted(0, 6, -tray_width - LABEL_WIDTH, -2)
        scale = max(min(strip_room.width() / width, strip_room.height() / height), 1e-30)
        left = strip_room.center().x() - width * scale / 2
        floor = strip_room.center().y() + height * scale / 2
        beside = room.adjusted(left - room.left() + width * scale + LABEL_WIDTH + 6, 0, 0, 0)
        arrangement = Arrangement(26, {1: Anchor(left, floor, scale)}, tray_room=beside)
        arrangement.tray = anchors_in_tray(beside, tray, scale_of_tray(beside, tray, scale))
        return arrangement

    def build(self) -> Scene:
        """Makes the scene. Ghosts that the shelf algorithms put in `STRIP` are moved to bin 1."""
        ghosts = [g._replace(bin=1) if g.bin == STRIP else g for g in self.marks.ghosts]
        self.marks = self.scene.marks = replace(self.marks, ghosts=ghosts)
        return super().build()


class StripPainter(BinPainter):
    """Paints a strip as a bin that is open at the top."""

    def paint_bins(self) -> None:
        for shape in self.scene.bins:
            rect = shape.rect.adjusted(-1, 0, 1, 1)
            self.painter.fillRect(rect, self.palette.floor)
            self.painter.setPen(QPen(self.palette.muted, 1.5))
            self.painter.drawPolyline(
                [rect.topLeft(), rect.bottomLeft(), rect.bottomRight(), rect.topRight()]
            )

    def paint_caption(self, shape: BinShape) -> None:
        """Marks the height of the packing with a line and its number, in place of a caption."""
        if shape.bin and (top := top_of(shape.bin.placements)):
            rect = shape.rect
            height = self.instance.strip_height(top)
            y = rect.bottom() - rect.height() * height / shape.bin.size[1]
            self.painter.setPen(QPen(self.palette.ink, 1, Qt.PenStyle.DotLine))
            self.painter.drawLine(QLineF(rect.left(), y, rect.right() + 8, y))
            pixels = max(16, self.least_text)
            room = QRectF(rect.right() + 12, y - 10, LABEL_WIDTH, 20)
            write(self.painter, room, self.instance.goal.show(height), pixels, LEFT, bold=True)


class StripPicture(RectanglePicture):
    """A step of strip packing."""

    builder_class = StripBuilder
    allows_close_up = False
    painter_class = StripPainter

    @staticmethod
    def height_for(instance: Instance, bins: int, width: float) -> float:
        return width
