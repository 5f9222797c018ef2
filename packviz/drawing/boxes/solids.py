"""Projects a bin and its boxes to solids, in pixels."""

from collections.abc import Collection, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPolygonF, Qt

from packviz.drawing.boxes.camera import OUTLINE, Camera, camera_at
from packviz.drawing.boxes.holders import Holder
from packviz.drawing.boxes.occlusion import Stacking, hides, label_spots, stacking
from packviz.drawing.boxes.rays import Projector
from packviz.drawing.viewpoint import Angle, Viewpoint
from packviz.packing.instance import Instance, Piece, Size
from packviz.packing.layout import Placement
from packviz.packing.marks import Ghost
from packviz.packing.rotation import UP
from packviz.packing.support import loading_order
from packviz.solver.compiled import Floats

# Every pair of boxes is looked at, so a bin with more only shows how full it is.
MOST_BOXES = 2000
# Fully exploded, the gaps add up to this share of the bin's side, but none is more than half of it.
WIDEST_GAPS = 1.5
FIXED_CAMERA = camera_at(Angle())
"""The camera of the tray and the small solids, which do not turn so that they stay easy to read."""

Corners = list[QPointF]


def outline_of(corners: Corners) -> QPolygonF:
    return QPolygonF([corners[corner] for corner in OUTLINE])


class Solid(NamedTuple):
    """A box in the picture. Its number goes at `spot`, in type of up to `type_size`.

    `around` holds the outlines of boxes that hide it although they are painted before it.
    """

    box: Placement
    corners: Corners
    spot: QPointF
    type_size: float
    around: Sequence[QPolygonF] = ()

    def shows_at(self, point: QPointF) -> bool:
        """Whether a point is inside the box's outline, and inside none of those `around`."""
        rule = Qt.FillRule.OddEvenFill
        if not outline_of(self.corners).containsPoint(point, rule):
            return False
        return not any(outline.containsPoint(point, rule) for outline in self.around)

    def on_the_way_from(self, old: "Solid", progress: float) -> "Solid":
        pairs = zip((*old.corners, old.spot), (*self.corners, self.spot), strict=True)
        *corners, spot = (start + (end - start) * progress for start, end in pairs)
        return self._replace(corners=corners, spot=spot, around=())


class SolidPane(NamedTuple):
    """A holder as a solid, with its boxes in the order of painting.

    `front` and `back` are the corners of its walls. If it has too many boxes to draw, `level` is a
    block of their volume.
    """

    room: QRectF
    holder: Holder
    camera: Camera
    front: Corners
    back: Corners
    solids: list[Solid]
    ghosts: list[tuple[Corners, Ghost]]
    projector: Projector
    explosion: "Explosion"
    level: Corners | None = None
    grid_lines: Sequence[QLineF] = ()


class Projection(NamedTuple):
    """The part of the picture of a bin's boxes that does not depend on the scale."""

    corners: Floats
    stacking: Stacking
    spots: Floats
    type_sizes: Floats


def bounds_of(boxes: Sequence[tuple[Size, Size]]) -> tuple[Floats, Floats]:
    """The low and the high corners, from positions and sizes."""
    low, size = np.array(boxes, float).reshape(-1, 2, 3).transpose(1, 0, 2)
    return low, low + size


def as_points(corners: Floats) -> list[Corners]:
    """For each box, its corners as Qt's points."""
    points = list(map(QPointF, corners[..., 0].ravel().tolist(), corners[..., 1].ravel().tolist()))
    each = corners.shape[1]
    return [points[first : first + each] for first in range(0, len(points), each)]


@lru_cache(maxsize=1000)
def _projected(
    boxes: tuple[Placement, ...], letters: tuple[int, ...], angle: Angle, explosion: "Explosion"
) -> Projection:
    """The boxes, projected. It is cached, since most bins stay the same from step to step.

    `letters` has the length of each box's name.
    """
    camera = camera_at(angle)
    low, high = explosion.bounds([(box.position, box.size) for box in boxes])
    hiding = hides(camera, low, high)
    shapes = np.array([(0.33 * length + 0.08, 0.45) for length in letters]).reshape(-1, 2)
    spots = label_spots(camera, low, high, hiding, shapes)
    return Projection(camera.corners(low, high), stacking(hiding), *spots)


class Explosion(NamedTuple):
    """How layers are lifted apart: the boxes that start at the n-th level rise by n gaps."""

    axis: int = UP
    levels: tuple[int, ...] = ()
    gap: float = 0.0

    @staticmethod
    def of(holder: Holder, amount: float) -> "Explosion":
        bin = holder.bin
        axis = bin.axis if bin.shelves else UP
        levels = tuple(sorted({box.position[axis] for box in bin.placements})) if amount else ()
        if len(levels) < 2:
            return Explosion()
        return Explosion(
            axis, levels, amount * bin.size[axis] * min(WIDEST_GAPS / (len(levels) - 1), 0.5)
        )

    def bounds(self, boxes: Sequence[tuple[Size, Size]]) -> tuple[Floats, Floats]:
        """The low and the high corners of boxes, once they are lifted."""
        low, high = bounds_of(boxes)
        lift = np.zeros_like(low)
        lift[:, self.axis] = self.lift(low[:, self.axis])
        return low + lift, high + lift

    def lift(self, starts: Floats) -> Floats:
        """How far the boxes that start at these levels are lifted."""
        return np.asarray(self.gap * np.searchsorted(self.levels[1:], starts, side="right"))

    def grown(self, size: Size) -> tuple[float, ...]:
        """The size of a bin with all the gaps added."""
        more = self.gap * (len(self.levels) - 1)
        return tuple(side + more if axis == self.axis else side for axis, side in enumerate(size))


def scale_to_fit(room: QRectF, extent: tuple[float, float]) -> float:
    return max(min(room.width() / extent[0], room.height() / extent[1]), 1e-30)


def pane_of(
    instance: Instance,
    holder: Holder,
    room: QRectF,
    viewpoint: Viewpoint,
    scale: float | None = None,
    plain: bool = False,
    without: Collection[Piece] = (),
) -> SolidPane:
    """A holder as a solid in the middle of `room`; if `plain`, without its boxes.

    With no `scale`, it is as large as fits from every side. The pieces `without` are left out, and
    all else stays where it is.
    """
    camera = camera_at(viewpoint.angle)
    explosion = Explosion.of(holder, viewpoint.explode)
    bin = holder.bin
    whole = explosion.grown(bin.size)
    scale = scale or scale_to_fit(room, camera.extent(whole, any_yaw=True))
    middle = (np.array(whole) / 2 + holder.origin) @ camera.edges
    offset = (room.center().x(), room.center().y()) - scale * middle

    def seen(corners: Floats) -> list[Corners]:
        return as_points(corners * scale + offset)

    walls = bounds_of([(holder.origin, bin.size)])
    front, back = seen(np.concatenate([camera.corners(*walls), camera.back_corners(*walls)]))
    pane = SolidPane(
        room, holder, camera, front, back, [], [], Projector(camera, scale, offset), explosion
    )
    if holder.ghosts:
        places = explosion.bounds([(ghost.position, ghost.size) for ghost in holder.ghosts])
        pane.ghosts.extend(zip(seen(camera.corners(*places)), holder.ghosts, strict=True))
    boxes = _peeled(bin.placements, viewpoint.peel)
    if without:
        boxes = tuple(box for box in boxes if box.piece not in without)
    if boxes and (plain or len(boxes) > MOST_BOXES):
        low, high = walls
        high[:, UP] = low[:, UP] + bin.fill * bin.size[UP]
        return pane._replace(level=seen(camera.corners(low, high))[0])
    if boxes:
        letters = tuple(len(instance.piece_name(box.piece)) for box in boxes)
        projection = _projected(boxes, letters, viewpoint.angle, explosion)
        corners = seen(projection.corners)
        (spots,) = seen(projection.spots[None])
        sizes = (projection.type_sizes * scale).tolist()
        outlines = {
            index: [outline_of(corners[other]) for other in others]
            for index, others in projection.stacking.around.items()
        }
        for index in projection.stacking.order:
            around = outlines.get(index, ())
            pane.solids.append(
                Solid(boxes[index], corners[index], spots[index], sizes[index], around)
            )
    return pane


def _peeled(boxes: tuple[Placement, ...], share: float) -> tuple[Placement, ...]:
    """The boxes without the `share` of them that would be loaded last."""
    return tuple(loading_order(boxes)[: round(len(boxes) * (1 - share))]) if share else boxes
