"""Paints the boxes that are being dragged or drawn over the picture of those that stay put."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPen, QRegion

from packviz.common.roles import Role
from packviz.drawing.boxes.occlusion import hides, stacking
from packviz.drawing.boxes.rays import Projector
from packviz.drawing.boxes.solid_painter import MOST_SEEN_THROUGH, SolidPainter
from packviz.drawing.boxes.solids import Corners, SolidPane, as_points, outline_of
from packviz.drawing.lettering import write
from packviz.drawing.palette import ON_ITEMS
from packviz.packing.instance import Piece
from packviz.solver.compiled import Floats

SEEN_THROUGH_OPACITY = 0.4


class DraggedBoxes(NamedTuple):
    """Boxes with their corners as `projector` draws them, and the solid they are in, if any."""

    pieces: Sequence[Piece]
    low: Floats
    high: Floats
    projector: Projector
    pane: SolidPane | None = None


class DragPainter(SolidPainter):
    """Paints dragged boxes. Where others hide them, they show through faintly."""

    def paint_dragged(self, boxes: DraggedBoxes, faulty: Collection[Piece]) -> None:
        """Paints the boxes, and marks the `faulty` pieces among them and in their solid."""
        camera = boxes.projector.camera
        count = len(boxes.pieces)
        others_low, others_high = _others(boxes)
        low = np.concatenate([boxes.low, others_low])
        high = np.concatenate([boxes.high, others_high])
        hiding = hides(camera, low, high)
        corners = as_points(
            camera.corners(low, high) * boxes.projector.scale + boxes.projector.offset
        )
        for index in stacking(hiding[:count, :count]).order:
            in_front = [corners[count + other] for other in np.flatnonzero(hiding[count:, index])]
            self._paint_behind(boxes.pieces[index], corners[index], in_front, boxes.projector)
        for solid in boxes.pane.solids if boxes.pane else ():
            if solid.box.piece in faulty and solid.box.piece not in boxes.pieces:
                self._paint_mark(solid.corners, Role.INVALID, 2)
        for index, piece in enumerate(boxes.pieces):
            if piece in faulty:
                self._paint_mark(corners[index], Role.INVALID, 3)
            elif index < MOST_SEEN_THROUGH:
                self.paint_halo(outline_of(corners[index]), selected=False)
        for piece, points in zip(boxes.pieces[:MOST_SEEN_THROUGH], corners, strict=False):
            self._write_on(
                outline_of(points).boundingRect().center(), self.instance.piece_name(piece)
            )

    def paint_sizes(self, sizes: Mapping[str, QPointF]) -> None:
        """Writes each text at its point."""
        for text, point in sizes.items():
            self._write_on(point, text)

    def _write_on(self, point: QPointF, text: str) -> None:
        self.painter.setPen(self.palette.ink)
        write(self.painter, QRectF(point, point), text, self.least_text, backing=self.palette.paper)

    def _paint_behind(
        self, piece: Piece, corners: Corners, in_front: Sequence[Corners], projector: Projector
    ) -> None:
        painter = self.painter
        look = corners, self.colour_of(piece), projector.camera, QPen(ON_ITEMS, 1)
        painter.save()
        if in_front:
            painter.setOpacity(SEEN_THROUGH_OPACITY)
            self.paint_box(*look)
            painter.setOpacity(1)
            seen = QRegion(painter.window())
            for other in in_front:
                seen -= QRegion(outline_of(other).toPolygon())
            painter.setClipRegion(seen, Qt.ClipOperation.IntersectClip)
        self.paint_box(*look)
        painter.restore()


def _others(boxes: DraggedBoxes) -> tuple[Floats, Floats]:
    """The corners of the boxes that stay put, as far as they are drawn near the dragged ones."""
    if boxes.pane is None:
        return np.empty((0, 3)), np.empty((0, 3))
    staying = [solid.box for solid in boxes.pane.solids if solid.box.piece not in boxes.pieces]
    low, high = boxes.pane.explosion.bounds([(box.position, box.size) for box in staying])
    camera = boxes.projector.camera
    middle, half = camera.bands(low, high)
    own_middle, own_half = camera.bands(boxes.low.min(axis=0), boxes.high.max(axis=0))
    is_near = (np.abs(middle - own_middle) < half + own_half).all(axis=1)
    return low[is_near], high[is_near]
