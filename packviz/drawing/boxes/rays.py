"""The way from a point in a bin to its pixel, and back along the ray of that pixel."""

from typing import NamedTuple

import numpy as np

from packviz.drawing.boxes.camera import Camera
from packviz.packing.rotation import UP
from packviz.solver.compiled import Floats

# A camera that is nearer to the horizon than this sine sees a floor as little more than a line.
LEAST_SLOPE = 0.1


class RayHit(NamedTuple):
    """Where a ray meets a box: the box's index, the point, and the axis that the face is across."""

    box: int
    point: Floats
    axis: int


class Projector(NamedTuple):
    """A camera, with the pixels to a unit of length, and the pixel of the point (0, 0, 0)."""

    camera: Camera
    scale: float
    offset: Floats

    @property
    def sees_floors(self) -> bool:
        """Whether the camera is far enough from the horizon to tell places on a floor apart."""
        return bool(abs(self.camera.toward[UP]) >= LEAST_SLOPE)

    def pixels(self, points: Floats) -> Floats:
        return np.asarray(points @ self.camera.edges * self.scale + self.offset)

    def at_heights(self, pixel: Floats, heights: Floats, near: Floats) -> Floats:
        """For each height, the point of a pixel's ray at that height.

        A ray that is nearly level gives the point that is as far from the camera as `near` is.
        """
        toward = self.camera.toward
        origin = self._origin_of_ray(pixel)
        if self.sees_floors:
            distances = (heights - origin[UP]) / toward[UP]
        else:
            distances = np.full(len(heights), near @ toward)
        points = origin + distances[:, None] * toward
        points[:, UP] = heights
        return np.asarray(points)

    def first_hit(self, pixel: Floats, low: Floats, high: Floats) -> RayHit | None:
        """The face that is seen at a pixel, among the boxes with these corners."""
        toward = np.where(np.abs(self.camera.toward) < 1e-12, 1e-12, self.camera.toward)
        origin = self._origin_of_ray(pixel)
        crossings = (np.array([low, high]) - origin) / toward
        near_faces = crossings.max(axis=0)
        nearest = near_faces.min(axis=1)
        is_met = nearest >= crossings.min(axis=0).max(axis=1)
        if not is_met.any():
            return None
        box = int(np.where(is_met, nearest, -np.inf).argmax())
        return RayHit(box, origin + nearest[box] * toward, int(near_faces[box].argmin()))

    def _origin_of_ray(self, pixel: Floats) -> Floats:
        """The point of a pixel's ray that is nearest to (0, 0, 0)."""
        return np.asarray(self.camera.edges @ ((pixel - self.offset) / self.scale))
