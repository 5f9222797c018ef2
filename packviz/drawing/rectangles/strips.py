"""The picture of a strip: open at the top, with its height marked, and the tray beside it."""

from dataclasses import replace

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QPen

from packviz.drawing.lettering import LEFT, write
from packviz.drawing.plan import Anchor
from packviz.drawing.rectangles.arrangement import Arrangement
from packviz.drawing.rectangles.paint import ScenePainter
from packviz.drawing.rectangles.picture import RectanglePicture
from packviz.drawing.rectangles.scene import BinShape, Builder, Scene, extent_of
from packviz.drawing.tray import anchors_in_tray, scale_of_tray
from packviz.packing.instance import Instance, Size
from packviz.packing.layout import STRIP, Bin, top_of

LABEL, HEADROOM, EDITOR_HEADROOM = 64.0, 1.05, 1.3


class StripBuilder(Builder):
    def _frame(self) -> Size:
        """As high as the run will get. In the editor, there is room to put more on top."""
        instance, stage = self.instance, self.step.stage
        top = top_of(p for bin in self.step.layout.bins for p in bin.placements)
        if stage.strip is None and (stage.tray or not top):
            sizes = instance.piece_sizes
            poured = max(
                sizes.prod(axis=1).sum() // instance.bin_size[0], sizes[:, 1].max(initial=0)
            )
            likely = EDITOR_HEADROOM * (int(poured) or instance.bin_size[0] / 2)
            top = round(likely if top < 0.9 * likely else EDITOR_HEADROOM * top)
        top = max(top, stage.strip.size[1] if stage.strip else 1)
        return instance.bin_size[0], max(round(HEADROOM * top), top + 1)

    def arranged(self, room: QRectF, cell: Size, places: list[int]) -> Arrangement:
        (width, height), tray = self._frame(), self.queue.tray(extent_of)
        bin = next(iter(self.step.layout.bins), Bin(1, cell))
        self.bins = {1: replace(bin, number=1, size=(width, height))}
        has_tray = bool(tray.whole or tray.kept or self.step.stage.queue)
        own = room.adjusted(0, 6, -0.4 * room.width() * has_tray - LABEL, -2)
        scale = max(min(own.width() / width, own.height() / height), 1e-30)
        left = own.center().x() - width * scale / 2
        floor = own.center().y() + height * scale / 2
        beside = room.adjusted(left - room.left() + width * scale + LABEL + 6, 0, 0, 0)
        made = Arrangement(26, {1: Anchor(left, floor, scale)}, tray_room=beside)
        made.tray = anchors_in_tray(beside, tray, scale_of_tray(beside, tray.whole, scale))
        return made

    def build(self) -> Scene:
        """The shelves' own steps call the strip number 0."""
        ghosts = [g._replace(bin=1) if g.bin == STRIP else g for g in self.marks.ghosts]
        self.marks = self.scene.marks = replace(self.marks, ghosts=ghosts)
        return super().build()


class StripPainter(ScenePainter):
    def paint_holders(self) -> None:
        for shape in self.scene.bins:
            rect = shape.rect.adjusted(-1, 0, 1, 1)
            self.painter.fillRect(rect, self.palette.floor)
            self.painter.setPen(QPen(self.palette.muted, 1.5))
            self.painter.drawPolyline(
                [rect.topLeft(), rect.bottomLeft(), rect.bottomRight(), rect.topRight()]
            )

    def caption_of(self, shape: BinShape) -> None:
        if shape.bin and (top := top_of(shape.bin.placements)):
            rect, height = shape.rect, self.instance.strip_height(top)
            y = rect.bottom() - rect.height() * height / shape.bin.size[1]
            self.painter.setPen(QPen(self.palette.ink, 1, Qt.PenStyle.DotLine))
            self.painter.drawLine(QLineF(rect.left(), y, rect.right() + 8, y))
            room = QRectF(rect.right() + 12, y - 10, LABEL, 20)
            write(self.painter, room, self.instance.goal.show(height), 16, LEFT, bold=True)


class StripPicture(RectanglePicture):
    builder, painter = StripBuilder, StripPainter

    @staticmethod
    def height_for(instance: Instance, bins: int, width: float) -> float:
        return width
