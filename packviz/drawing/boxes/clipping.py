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
"""An edge of a cover: a point on it, and the factor that turns the inside to lie above it."""


class Covers:
    """Convex outlines that hide what is behind them."""

    def __init__(self, outlines: Sequence[QPolygonF]) -> None:
        self._covers = [_edges(shape_of(outline.toList())) for outline in outlines]

    def uncovered_parts(self, shape: Shape) -> list[Shape]:
        """The parts of a shape that none of the outlines covers."""
        parts = [shape]
        for edges in self._covers:
            parts = [piece for part in parts for piece in _outside(part, edges)]
        return parts


def points_of(shape: Shape) -> list[QPointF]:
    return [QPointF(point.real, point.imag) for point in shape]


def shape_of(corners: Sequence[QPointF]) -> Shape:
    return [complex(corner.x(), corner.y()) for corner in corners]


def _edges(cover: Shape) -> list[Edge]:
    middle = sum(cover) / len(cover)
    edges = []
    for start, end in zip(cover, [*cover[1:], cover[0]], strict=True):
        rotation = (end - start).conjugate()
        inwards = ((middle - start) * rotation).imag
        if abs(inwards) > 1e-6:  # Else the edge points at the camera, and has no length.
            edges.append((start, rotation / inwards))
    return edges


def _outside(shape: Shape, edges: Sequence[Edge]) -> list[Shape]:
    """The parts of a shape outside a cover, cut off along each of the cover's edges in turn."""
    crossing = []
    for start, rotation in edges:
        depths = [((point - start) * rotation).imag for point in shape]
        if max(depths) <= 0:
            return [shape]
        if min(depths) < 0:
            crossing.append((start, rotation))
    parts = []
    for start, rotation in crossing:
        depths = [((point - start) * rotation).imag for point in shape]
        parts.append(_part(shape, [-depth for depth in depths]))
        shape = _part(shape, depths)
    return [part for part in parts if part]


def _part(shape: Shape, depths: Sequence[float]) -> Shape:
    """The part of a shape in which the depth, which is given at its corners, is above zero."""
    part = []
    for index, (point, depth) in enumerate(zip(shape, depths, strict=True)):
        last = shape[index - 1]
        last_depth = depths[index - 1]
        if (depth > 0) != (last_depth > 0):
            part.append(last + (point - last) * (last_depth / (last_depth - depth)))
        if depth > 0:
            part.append(point)
    return part
