"""Which box hides which, in what order to paint them, and where their numbers can be seen.

No sorting by distance is right for boxes of different sizes, and three boxes can even hide each
other in a ring. So we work out every pair, and paint a box after all that it hides. Where a ring
leaves no such order, one box may go early, and the one behind it is painted around it.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from packviz.drawing.boxes.camera import Camera
from packviz.solver.compiled import Floats

Pairs = NDArray[np.bool_]

# Where on a face a number may stand, from its middle; its edges are at 1.
_SPOTS = ((0, 0), (0.55, 0.55), (-0.55, 0.55), (0.55, -0.55), (-0.55, -0.55))
_ON_FACES = np.array([np.insert(spot, face, 1) for face in range(3) for spot in _SPOTS])
_FACE = np.repeat(np.arange(3), len(_SPOTS))
# A number may reach this much over its face's edges, and the middle of a face is preferred.
_LEEWAY = 1.2
_OFF_CENTRE = np.tile([1, 0.7, 0.7, 0.7, 0.7], 3)


class Stacking(NamedTuple):
    """The order in which to paint boxes, from back to front.

    `around` has, for each box that is painted too late, the boxes that it must leave uncovered.
    """

    order: list[int]
    around: dict[int, list[int]]


def hides(camera: Camera, low: Floats, high: Floats) -> Pairs:
    """A matrix in which [a, b] says whether box a hides a part of box b.

    It does if their outlines overlap, and a is on the camera's side of a plane between them.
    """
    middle, half = camera.bands(low, high)
    slack = 1e-9 * float(np.abs(high).max(initial=0))  # Outlines that only touch do not count.
    overlap = np.ones((len(low), len(low)), bool)
    in_front = np.zeros((len(low), len(low)), bool)
    for axis in range(3):
        begins_before_the_end = (middle - half)[:, None, axis] + slack < (middle + half)[:, axis]
        overlap &= begins_before_the_end & begins_before_the_end.T
        beyond = low[:, None, axis] >= high[:, axis]
        in_front |= beyond if camera.toward[axis] >= 0 else beyond.T
    return overlap & in_front


def stacking(hiding: Pairs) -> Stacking:
    """Sorts boxes topologically by which hides which, and breaks any ring at one of its links."""
    hiding = hiding.copy()
    hidden_by = np.ascontiguousarray(
        hiding.T, np.int64
    )  # Its rows are quicker to sum than columns.
    waits_for = hidden_by.sum(axis=0)
    unpainted = np.ones(len(hiding), bool)
    order: list[int] = []
    around: dict[int, list[int]] = {}
    while len(order) < len(hiding):
        (ready,) = (waits_for == 0).nonzero()
        if not len(ready):
            front, behind = _link_of_a_ring(hiding, unpainted, waits_for)
            around.setdefault(behind, []).append(front)
            hiding[front, behind] = False
            hidden_by[behind, front] = 0
            waits_for[front] -= 1
            continue
        order += ready.tolist()
        unpainted[ready] = False
        waits_for[ready] = -1
        waits_for -= hidden_by[ready].sum(axis=0)
    return Stacking(order, around)


def _link_of_a_ring(
    hiding: Pairs, unpainted: Pairs, waits_for: NDArray[np.int64]
) -> tuple[int, int]:
    """Two boxes of a ring, of which the first hides the second.

    Every unpainted box hides another, so a walk from box to box comes back on itself.
    """
    walk: dict[int, int] = {}
    box = int(unpainted.argmax())
    while box not in walk:
        walk[box] = int((hiding[box] & unpainted).argmax())
        box = walk[box]
    ring = list(walk)[list(walk).index(box) :]
    front = min(ring, key=lambda box: waits_for[box])
    return front, walk[front]


def label_spots(
    camera: Camera, low: Floats, high: Floats, hiding: Pairs, shapes: Floats
) -> tuple[Floats, Floats]:
    """For each box a point on a face, and the largest type that nothing hides there; maybe 0.

    `shapes` has half the width and height of each box's number, in type of size 1.
    """
    half = (high - low) / 2
    reach = shapes @ np.abs(camera.normals).T
    facing = np.where(camera.toward >= 0, 1, -1)
    points = ((low + high) / 2)[:, None] + _ON_FACES * facing * half[:, None]
    to_the_edge = (1 - np.abs(_ON_FACES)) * half[:, None]
    room = np.full(points.shape[:2], np.inf)
    spots = np.arange(len(_FACE))
    for turn in (1, 2):  # A face is where two bands cross, each along one of its edges.
        edges = (_FACE + turn) % 3
        bands = (_FACE + 3 - turn) % 3
        across = to_the_edge[:, spots, edges] * np.abs(camera.across[edges, bands])
        room = np.minimum(room, _LEEWAY * across / reach[:, bands])

    hidden, hider = np.nonzero(hiding.T)
    if len(hidden):
        middle, width = camera.bands(low, high)
        on_bands = points @ camera.across
        clear = np.zeros((len(hidden), len(_FACE)))
        for band in range(3):
            outside = np.abs(on_bands[hidden, :, band] - middle[hider, band, None])
            outside -= width[hider, band, None]
            np.maximum(clear, outside / reach[hidden, band, None], out=clear)
        boxes, firsts = np.unique(hidden, return_index=True)
        room[boxes] = np.minimum(room[boxes], np.minimum.reduceat(clear, firsts))
    best = np.arange(len(low)), (room * _OFF_CENTRE).argmax(axis=1)
    return points[best] @ camera.edges, room[best]
