"""Allocation points, section 2.7 of Scheithauer (2018): the only lengths that a table needs.

They are found as if every size had unlimited copies, which can only add points.
"""

from collections.abc import Iterable
from functools import lru_cache

import numpy as np

from packviz.solver.compiled import Ints

MOST_CELLS = 25_000_000
"""The most cells of a table; each takes eight bytes."""
MOST_BITS = 2_000_000
"""The largest capacity for which the points are found as the bits of one number."""
MOST_POINTS = 200_000
"""The most points that are looked for in a larger capacity."""


def allocation_points(sizes: Iterable[int], capacity: int, reduced: bool = True) -> Ints | None:
    """The lengths up to the capacity that the sizes add up to; None if they are too many.

    The `reduced` ones are only those that a cut can leave of the whole.
    """
    points = _sums(tuple(sorted({size for size in sizes if size <= capacity})), capacity)
    if points is None or not reduced:
        return points
    return np.unique(points[at_most(points, capacity - points)])


def at_most(points: Ints, lengths: Ints | int) -> Ints:
    """For each length, the index of the last point that is not beyond it."""
    return np.asarray(np.searchsorted(points, lengths, "right") - 1)


@lru_cache(maxsize=8)
def _sums(sizes: tuple[int, ...], capacity: int) -> Ints | None:
    if capacity <= MOST_BITS:
        return _sums_as_bits(sizes, capacity)
    points = np.zeros(1, np.int64)
    for size in sizes:
        if size in points:
            continue
        for step in _doublings(size, capacity):
            points = np.union1d(points, points[points <= capacity - step] + step)
            if len(points) > MOST_POINTS:
                return None
    return points


def _sums_as_bits(sizes: tuple[int, ...], capacity: int) -> Ints:
    reached = 1
    mask = (2 << capacity) - 1
    for size in sizes:
        if (reached >> size) & 1:
            continue
        for step in _doublings(size, capacity):
            reached |= (reached << step) & mask
    data = np.frombuffer(reached.to_bytes(capacity // 8 + 1, "little"), np.uint8)
    return np.flatnonzero(np.unpackbits(data, bitorder="little"))


def _doublings(size: int, capacity: int) -> list[int]:
    """The size, twice it, four times it and so on, as far as they fit."""
    return [size << power for power in range((capacity // size).bit_length())]


def _length_of(side: int | Ints | None) -> int:
    """The length of a table's side, given as a number, as its points, or as too many to find."""
    if side is None:
        return MOST_POINTS
    return side if isinstance(side, int) else len(side)


def too_large(rows: int | Ints | None, columns: int | Ints | None, instead: str) -> str | None:
    """Why a table of so many rows and columns, or with these points, is refused."""
    sides = _length_of(rows), _length_of(columns)
    is_unknown = rows is None or columns is None
    if sides[0] * sides[1] <= MOST_CELLS and not is_unknown:
        return None
    megabytes = 8 * sides[0] * sides[1] / 10**6
    memory = f"{megabytes / 1000:,.1f} GB" if megabytes >= 1000 else f"{megabytes:,.0f} MB"
    over = "over " if is_unknown else ""
    size = f"{over}{sides[0]:,} × {sides[1]:,} cells ({memory})"
    return f"its table would have {size}; {instead}"
