"""Paints bins of boxes as the plans and side views of their layers."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QBrush, QPainter, QPen, QPolygonF

from packviz.common.roles import Role
from packviz.drawing.boxes.layers import LayerFrame, LayerScene, SideViewBox
from packviz.drawing.lettering import LEFT, first_that_fits, size_for, width_of, write
from packviz.drawing.palette import ON_ITEMS, ROLE_STYLES, Palette, item_colour
from packviz.drawing.picture import Pointed
from packviz.drawing.rectangles.bin_painter import NO_BRUSH, BinPainter
from packviz.drawing.rectangles.scene import ItemShape
from packviz.packing.instance import Instance

MOST_NAMED_FROM_THE_SIDE = 80


class LayerPainter(BinPainter):
    """Paints a scene of layers. The boxes in a plan are painted as rectangles are."""

    def __init__(
        self, painter: QPainter, palette: Palette, instance: Instance, scene: LayerScene
    ) -> None:
        super().__init__(painter, palette, instance, scene)
        self.layers = scene

    def paint(self, pointed: Pointed) -> None:
        super().paint(pointed)
        profiles = {p.box.piece: p.rect for side in self.layers.profiles for p in side}
        for piece in pointed.among(profiles):
            self.paint_halo(QPolygonF(profiles[piece]), selected=False)

    def paint_bins(self) -> None:
        """Paints each bin's panel, and the frames, side views and floors of its layers."""
        painter = self.painter
        palette = self.palette
        for shape in self.layers.bins:
            painter.setPen(
                QPen(palette.line, 1, Qt.PenStyle.DotLine) if shape.bin is None else palette.panel
            )
            painter.setBrush(palette.panel if shape.bin else NO_BRUSH)
            painter.drawRect(shape.rect)
            if shape.bin and shape.plain:
                empty = shape.rect.height() * (1 - shape.bin.fill)
                painter.fillRect(shape.rect.adjusted(0, empty, 0, 0), palette.blue)
        for frame in self.layers.frames:
            self._paint_frame(frame)
        for rect, piece in self.layers.obstacles:
            painter.setPen(QPen(palette.muted, 1, Qt.PenStyle.DotLine))
            painter.setBrush(palette.tint(item_colour(piece), 0.3))
            painter.drawRect(rect)
        for side in self.layers.profiles:
            self._paint_side_view(side)
        painter.setPen(QPen(palette.ink, 1, Qt.PenStyle.DashLine))
        painter.drawLines(self.layers.floors)
        painter.setPen(QPen(palette.red, 2))
        painter.drawLines(self.layers.cut_lines)

    def _paint_frame(self, frame: LayerFrame) -> None:
        """Paints the frame of a plan or a side view, with the longest title that fits."""
        painter = self.painter
        rect = frame.rect
        faded = frame.holder.faded
        line = Qt.PenStyle.DotLine if frame.spare else Qt.PenStyle.SolidLine
        painter.setPen(QPen(self.shade(self.palette.muted, faded), 1, line))
        floor = self.palette.floor if frame.holder.layer_name else self.palette.paper
        painter.setBrush(NO_BRUSH if frame.spare else floor)
        painter.drawRect(rect.adjusted(-1, -1, 1, 1))
        pixels = self.least_text
        if frame.title_height > pixels:
            title = first_that_fits(frame.titles, rect.width() + 6, pixels)
            above = QRectF(rect.left(), rect.top() - 2, rect.width(), -1.2 * pixels).normalized()
            painter.setPen(self.palette.ink if frame.holder.layer_name else self.palette.muted)
            write(painter, above, title, pixels, LEFT)

    def _paint_side_view(self, profiles: list[SideViewBox]) -> None:
        """Paints boxes as seen from the side, and hatches the room that is lost above them."""
        # Under the boxes, or a tall one behind a short one would look marked.
        for _, _, holder, lost in profiles:
            if lost is not None:
                ink = self.shade(self.palette.colour(Role.LOST), holder.faded)
                self.painter.fillRect(lost, QBrush(ink, ROLE_STYLES[Role.LOST].hatching))
        for rect, box, holder, _ in profiles:
            self.paint_item(box.piece, ItemShape(rect, box, holder.bin.number, holder.faded))
        for rect, box, _, _ in profiles:
            role = self.marks.pieces.get(box.piece)
            if role and box.piece not in self.layers.homes:  # The cut does not show it.
                self.mark_item(rect, role)
        if len(profiles) <= MOST_NAMED_FROM_THE_SIDE:
            for index, profile in enumerate(profiles):
                self._name_if_seen(profile, [nearer.rect for nearer in profiles[index + 1 :]])

    def _name_if_seen(self, profile: SideViewBox, nearer: list[QRectF]) -> None:
        """Writes a box's number in its middle or else at its top, unless nearer boxes hide both."""
        rect = profile.rect
        name = self.instance.piece_name(profile.box.piece)
        if pixels := size_for(name, rect, self.least_text, least=self.least_text):
            label = QRectF(0, 0, width_of(name, pixels), pixels)
            label.moveCenter(rect.center())
            for spot in (label, label.translated(0, rect.top() + 2 - label.top())):
                if not any(spot.intersects(other) for other in nearer):
                    self.painter.setPen(self.faded_ink if profile.holder.faded else ON_ITEMS)
                    backing = self.colour_of(profile.box.piece, profile.holder.faded)
                    write(self.painter, spot, name, pixels, backing=backing)
                    return
