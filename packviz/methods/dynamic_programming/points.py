"""Allocation points, section 2.7 of Scheithauer (2018): the only lengths that a table needs.

They are found as if every size had unlimited copies, which can only add points.
"""

from collections.abc import Iterable
from functools import lru_cache

import numpy as np

from packviz.solver.compiled import Ints

MOST_CELLS = 25_000_000
"""Of a table; each takes eight bytes."""
MOST_BITS, MOST_POINTS = 2_000_000, 200_000
"""Up to that capacity all points are found; beyond it, at most so many."""


def allocation_points(sizes: Iterable[int], capacity: int, reduced: bool = True) -> Ints | None:
    """None if they are too many. The `reduced` ones are all that a cut can leave of the whole."""
    points = _sums(tuple(sorted({size for size in sizes if size <= capacity})), capacity)
    if points is None or not reduced:
        return points
    return np.unique(points[at_most(points, capacity - points)])


def at_most(points: Ints, lengths: Ints | int) -> Ints:
    """The index of the last point that is no longer."""
    return np.asarray(np.searchsorted(points, lengths, "right") - 1)


@lru_cache(maxsize=8)
def _sums(sizes: tuple[int, ...], capacity: int) -> Ints | None:
    if capacity <= MOST_BITS:
        return _sums_as_bits(sizes, capacity)
    points = np.zeros(1, np.int64)
    for size in sizes:
        for step in _doublings(size, capacity) if size not in points else ():
            points = np.union1d(points, points[points <= capacity - step] + step)
            if len(points) > MOST_POINTS:
                return None
    return points


def _sums_as_bits(sizes: tuple[int, ...], capacity: int) -> Ints:
    reached, mask = 1, (2 << capacity) - 1
    for size in sizes:
        for step in () if reached >> size & 1 else _doublings(size, capacity):
            reached |= reached << step & mask
    data = np.frombuffer(reached.to_bytes(capacity // 8 + 1, "little"), np.uint8)
    return np.flatnonzero(np.unpackbits(data, bitorder="little"))


def _doublings(size: int, capacity: int) -> list[int]:
    return [size << power for power in range((capacity // size).bit_length())]


def too_large(rows: int | Ints | None, columns: int | Ints | None, instead: str) -> str | None:
    """Why a table of so many rows and columns, or with these points, is refused."""
    sides = [
        MOST_POINTS if side is None else side if isinstance(side, int) else len(side)
        for side in (rows, columns)
    ]
    is_unknown = rows is None or columns is None
    if sides[0] * sides[1] <= MOST_CELLS and not is_unknown:
        return None
    megabytes = 8 * sides[0] * sides[1] / 10**6
    memory = f"{megabytes / 1000:,.1f} GB" if megabytes >= 1000 else f"{megabytes:,.0f} MB"
    size = f"{'over ' * is_unknown}{sides[0]:,} × {sides[1]:,} cells ({memory})"
    return f"its table would have {size}; {instead}"
