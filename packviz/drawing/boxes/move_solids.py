"""Projects the bins of a move's close-up, with their layers lifted apart, all to one scale."""

from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF

from packviz.drawing.boxes.camera import FACES, camera_at
from packviz.drawing.boxes.move_scene import MoveCell
from packviz.drawing.boxes.solids import (
    Corners,
    Explosion,
    Solid,
    SolidPane,
    as_points,
    pane_of,
    scale_to_fit,
)
from packviz.drawing.viewpoint import Angle, Viewpoint
from packviz.packing.instance import Instance, Piece
from packviz.packing.rotation import UP

LEAST_EXPLOSION = 0.6
"""How far apart the layers are while the user's own setting is at zero."""


class LiftedLayer(NamedTuple):
    """The floor of a layer, and the boxes that are painted after it.

    The floor of a layer along the width or the depth is a wall. Such a layer also has the `ground`
    under it, which shows which way is up.
    """

    number: int
    floor: Corners
    ground: Corners
    solids: list[Solid]


class LiftedBin(NamedTuple):
    """A cell's bin as a solid. Its `layers` are in the order of painting."""

    cell: MoveCell
    room: QRectF
    pane: SolidPane
    layers: list[LiftedLayer]


def lifted_bins(
    instance: Instance, cells: Sequence[MoveCell], viewpoint: Viewpoint
) -> list[LiftedBin]:
    """The solids of those cells that have room for one. Each stands at the bottom of its room."""
    amount = LEAST_EXPLOSION + (1 - LEAST_EXPLOSION) * viewpoint.explode
    viewpoint = viewpoint._replace(explode=amount)
    camera = camera_at(viewpoint.angle)
    rooms = [(cell, cell.solid_room.adjusted(0, 2, 0, -2)) for cell in cells if cell.solid_room]
    explosions = [Explosion.of(cell.holder, amount) for cell, _ in rooms]
    sizes = [e.grown(cell.holder.bin.size) for e, (cell, _) in zip(explosions, rooms, strict=True)]
    # The usual angle has a say, so that the solids do not swell and shrink while they are turned.
    scales = [
        scale_to_fit(room, seen.extent(size))
        for (_, room), size in zip(rooms, sizes, strict=True)
        for seen in (camera, camera_at(Angle()))
    ]
    scale = min(scales, default=1.0)
    tallest = scale * max((camera.extent(size)[1] for size in sizes), default=0.0)
    bins = []
    for (cell, room), explosion, size in zip(rooms, explosions, sizes, strict=True):
        height = scale * camera.extent(size)[1]
        bottom = min(room.center().y() + tallest / 2, room.bottom())
        own = QRectF(room.left(), bottom - height, room.width(), height)
        pane = pane_of(instance, cell.holder, own, viewpoint, scale)
        bins.append(LiftedBin(cell, room, pane, _lifted_layers(cell, pane, explosion, scale)))
    return bins


def on_their_way(
    bins: Sequence[LiftedBin], moving: Collection[Piece], progress: float
) -> list[LiftedBin]:
    """The bins while the boxes that move glide from their places before to those after."""
    before = (solid for bin in bins if not bin.cell.is_after for solid in bin.pane.solids)
    origins = {solid.box.piece: solid for solid in before if solid.box.piece in moving}

    def gliding(solid: Solid) -> Solid:
        origin = origins.get(solid.box.piece)
        return solid.on_the_way_from(origin, progress) if origin else solid

    return [
        bin._replace(pane=bin.pane._replace(solids=list(map(gliding, bin.pane.solids))))
        for bin in bins
    ]


def _lifted_layers(
    cell: MoveCell, pane: SolidPane, explosion: Explosion, scale: float
) -> list[LiftedLayer]:
    """The layers from back to front. Layers that reach into each other get no floors."""
    if not cell.layers:
        return []
    bin = cell.holder.bin
    axis = bin.axis
    slabs = [layer.slab for layer in cell.layers]
    if any(low.level + low.thickness > high.level for low, high in pairwise(slabs)):
        return [LiftedLayer(0, [], [], pane.solids)]
    middle = np.array(explosion.grown(bin.size)) / 2 @ pane.camera.edges
    centre = pane.room.center()

    def sheets(flat_axis: int) -> list[Corners]:
        """For each layer, the lower of its two faces that are square to this axis."""
        starts = [tuple(s.level if along == axis else 0 for along in range(3)) for s in slabs]
        sizes = [(*bin.size[:axis], s.thickness, *bin.size[axis + 1 :]) for s in slabs]
        low, high = explosion.bounds(list(zip(starts, sizes, strict=True)))
        high[:, flat_axis] = low[:, flat_axis]
        corners = pane.camera.corners(low, high)[:, FACES[flat_axis]]
        return as_points((corners - middle) * scale + (centre.x(), centre.y()))

    layers = []
    for layer, floor, ground in zip(cell.layers, sheets(axis), sheets(UP), strict=True):
        pieces = {box.piece for box in layer.boxes}
        solids = [solid for solid in pane.solids if solid.box.piece in pieces]
        layers.append(LiftedLayer(layer.number, floor, [] if axis == UP else ground, solids))
    return layers if pane.camera.toward[axis] >= 0 else layers[::-1]
