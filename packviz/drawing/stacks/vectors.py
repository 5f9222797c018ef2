"""The picture of vectors: a bin is a square, with one need across and the other up."""

from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPen

from packviz.drawing.rectangles.arrangement import Arrangement, arrange
from packviz.drawing.rectangles.bin_painter import BinPainter
from packviz.drawing.rectangles.picture import RectanglePicture
from packviz.drawing.rectangles.scene import BinShape, Scene
from packviz.drawing.rectangles.scene_builder import SceneBuilder, extent_of
from packviz.packing.instance import Instance, Size
from packviz.packing.stacks import end_of


class VectorBuilder(SceneBuilder):
    """Makes a scene in which every bin is stretched to a square, and items show their sizes."""

    def arrange_bins(self, room: QRectF, cell: Size, places: list[int]) -> Arrangement:
        stretch = cell[0] / cell[1]
        tray = self.queue.tray(lambda block: (extent_of(block)[0], extent_of(block)[1] * stretch))
        arrangement = arrange(room, (cell[0], cell[0]), places, None, tray, self.least_text)
        arrangement.bins = {
            n: anchor._replace(stretch=stretch) for n, anchor in arrangement.bins.items()
        }
        arrangement.tray = [anchor._replace(stretch=stretch) for anchor in arrangement.tray]
        return arrangement

    def aspect(self) -> float:
        return 1.0

    def build(self) -> Scene:
        return replace(super().build(), marks=replace(self.marks, sizes=True))


class VectorPainter(BinPainter):
    """Paints bins of vectors, with what is still free of both needs."""

    def paint_bins(self) -> None:
        """Paints the bins, and in each the free corner beyond its last item."""
        super().paint_bins()
        for rect, _, bin, faded, plain in self.scene.bins:
            if bin and not plain and min(rect.width(), rect.height()) > 20:
                across, up = (end / side for end, side in zip(end_of(bin), bin.size, strict=True))
                corner = rect.bottomLeft() + QPointF(across * rect.width(), -up * rect.height())
                if max(across, up) < 1:
                    self.painter.setPen(
                        QPen(self.shade(self.palette.muted, faded), 1, Qt.PenStyle.DotLine)
                    )
                    self.painter.setBrush(self.palette.paper)
                    self.painter.drawRect(QRectF(corner, rect.topRight()).normalized())

    def usual_note(self, shape: BinShape) -> str:
        bin = shape.bin
        free = [side - end for side, end in zip(bin.size, end_of(bin), strict=True)] if bin else []
        return f"{self.instance.show_size(tuple(free))} free" if min(free, default=-1) >= 0 else ""


class VectorPicture(RectanglePicture):
    """A step of vector packing."""

    builder_class = VectorBuilder
    painter_class = VectorPainter
    meaning = "need 1 runs across, need 2 up"

    @staticmethod
    def height_for(instance: Instance, bins: int, width: float) -> float:
        return width / bins + 65
