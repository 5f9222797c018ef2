"""What is left of a convex shape outside other convex shapes.

Qt's own subtraction of paths loses whole faces where edges coincide, as those of packed boxes do.
"""

from collections.abc import Iterator, Sequence

from PySide6.QtCore import QPointF

Shape = Sequence[QPointF]
"""The corners of a convex polygon, in order; or the two ends of a line."""


def outside(shape: Shape, covers: Sequence[Shape]) -> list[Shape]:
    parts = [shape]
    for cover in covers:
        parts = [piece for part in parts for piece in _outside_one(part, cover)]
    return parts


def _outside_one(shape: Shape, cover: Shape) -> Iterator[Shape]:
    """Cuts off what lies beyond each edge of the cover in turn."""
    middle = sum(cover, QPointF()) / len(cover)
    for start, end in zip(cover, [*cover[1:], cover[0]], strict=True):
        normal = QPointF(start.y() - end.y(), end.x() - start.x())
        inwards = QPointF.dotProduct(middle - start, normal)
        if abs(inwards) > 1e-6:  # Else the edge points at the camera, and has no length.
            depths = [QPointF.dotProduct(point - start, normal) / inwards for point in shape]
            if beyond := _part(shape, [-depth for depth in depths]):
                yield beyond
            shape = _part(shape, depths)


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
