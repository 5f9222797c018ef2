"""Projects boxes as if from far away, so that parallel edges stay parallel.

A box then shows three faces, with seven corners: the nearest one, the three that are one edge away
from it, and the three that are two edges away. Its outline is where three straight bands cross.
"""

import math
from functools import cached_property, lru_cache

import numpy as np

from packviz.drawing.viewpoint import Angle
from packviz.solver.compiled import Floats

# For each of the seven corners, the axes along which it lies away from the nearest.
_AWAY = np.array([(0, 0, 0), *np.eye(3), *(1 - np.eye(3))])
FACES = ((0, 2, 4, 3), (0, 1, 5, 3), (0, 1, 6, 2))
"""The corners of the faces that are square to x, y and z."""
OUTLINE = (1, 6, 2, 4, 3, 5)
"""The six corners of a box's outline, in order around it."""
ALL_EDGES = (2, 0, 3, 5, 1, 6, 2, 4, 3, 0, 1)
"""The corners on a way along all nine edges that a box shows."""


class Camera:
    """The projection for one angle of view.

    In a bin, x runs to the right, y up and z towards the front. In the picture, y runs down.
    """

    def __init__(self, angle: Angle) -> None:
        yaw, pitch = map(math.radians, angle)
        self.right = np.array([math.cos(yaw), 0, -math.sin(yaw)])
        level = np.array([math.sin(yaw), 0, math.cos(yaw)])
        self.toward = level * math.cos(pitch) + (0, math.sin(pitch), 0)
        self.edges = np.column_stack([self.right, -np.cross(self.toward, self.right)])
        """Where one step along each axis leads in the picture."""
        lengths = np.hypot(*self.edges.T)[:, None]
        square = self.edges[:, ::-1] * (1, -1) / np.maximum(lengths, 1e-9)
        self.normals = np.where(lengths > 1e-9, square, (1.0, 0.0))
        """The direction across each band. For an edge that points at the camera, any will do."""
        self.across = self.edges @ self.normals.T
        """How far one step along an axis (the row) leads across each band."""

    def corners(self, low: Floats, high: Floats) -> Floats:
        """For each box, its seven corners in the picture."""
        near = np.where(self.toward >= 0, high, low)[:, None]
        far = np.where(self.toward >= 0, low, high)[:, None]
        return np.asarray(np.where(_AWAY, far, near) @ self.edges)

    def back_corners(self, low: Floats, high: Floats) -> Floats:
        """For each box, the seven corners of the three faces that look away from the camera."""
        return self.corners(high, low)

    def bands(self, low: Floats, high: Floats) -> tuple[Floats, Floats]:
        """For each box, the middle and the half width of its three bands."""
        return (low + high) / 2 @ self.across, (high - low) / 2 @ np.abs(self.across)

    def extent(self, size: tuple[float, ...], any_yaw: bool = False) -> tuple[float, float]:
        """A box's width and height in the picture; with `any_yaw`, the most while it is orbited."""
        if any_yaw:
            diagonal = math.hypot(size[0], size[2])
            return diagonal, size[1] * abs(self.edges[1, 1]) + diagonal * abs(self.toward[1])
        across, down = (np.array(size) @ np.abs(self.edges)).tolist()
        return across, down

    @cached_property
    def light(self) -> tuple[float, ...]:
        """How bright the three faces are, in a light from above and the viewer's left."""
        facing = np.where(self.toward >= 0, 1, -1)
        sides = 0.85 - 0.11 * facing * self.right
        return float(sides[0]), 1.0 if facing[1] > 0 else 0.66, float(sides[2])


@lru_cache(maxsize=16)
def camera_at(angle: Angle) -> Camera:
    return Camera(angle)
