"""What is left of a convex shape outside other convex shapes.

Qt's own subtraction of paths loses whole faces where edges coincide, as those of packed boxes do.
Points are complex numbers here, with which Python reckons many times faster than with Qt's points.
"""

from collections.abc import Sequence

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPolygonF

Shape = list[complex]
"""The corners of a convex polygon, in order; or the two ends of a line."""
Edge = tuple[complex, complex]
"""A point on it, and the factor that turns the plane so that the inside lies above it."""


class Covers:
    def __init__(self, outlines: Sequence[QPolygonF]) -> None:
        self._covers = [_edges(_shape(outline.toList())) for outline in outlines]

    def leave(self, corners: Sequence[QPointF]) -> list[QPolygonF]:
        """The parts of a shape that none of them covers."""
        parts = [_shape(corners)]
        for edges in self._covers:
            parts = [piece for part in parts for piece in _outside(part, edges)]
        return [QPolygonF([QPointF(point.real, point.imag) for point in part]) for part in parts]


def _shape(corners: Sequence[QPointF]) -> Shape:
    return [complex(corner.x(), corner.y()) for corner in corners]


def _edges(cover: Shape) -> list[Edge]:
    middle, edges = sum(cover) / len(cover), []
    for start, end in zip(cover, [*cover[1:], cover[0]], strict=True):
        turn = (end - start).conjugate()
        inwards = ((middle - start) * turn).imag
        if abs(inwards) > 1e-6:  # Else the edge points at the camera, and has no length.
            edges.append((start, turn / inwards))
    return edges


def _outside(shape: Shape, edges: Sequence[Edge]) -> list[Shape]:
    """Cuts off what lies beyond each edge of the cover in turn."""
    crossing = []
    for start, turn in edges:
        depths = [((point - start) * turn).imag for point in shape]
        if max(depths) <= 0:
            return [shape]
        if min(depths) < 0:
            crossing.append((start, turn))
    parts = []
    for start, turn in crossing:
        depths = [((point - start) * turn).imag for point in shape]
        parts.append(_part(shape, [-depth for depth in depths]))
        shape = _part(shape, depths)
    return [part for part in parts if part]


def _part(shape: Shape, depths: Sequence[float]) -> Shape:
    """Where the depth, which is given for the corners, is above zero."""
    part = []
    for index, (point, depth) in enumerate(zip(shape, depths, strict=True)):
        last, last_depth = shape[index - 1], depths[index - 1]
        if (depth > 0) != (last_depth > 0):
            part.append(last + (point - last) * (last_depth / (last_depth - depth)))
        if depth > 0:
            part.append(point)
    return part
