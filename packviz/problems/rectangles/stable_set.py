"""The most items of which no two fit into one bin, in O(n log n): Lodi (2000), section 6.2.1.

Two items clash if together they are too wide and too high. All large items, over half the bin both
ways, clash. Of the others at most two do, a wide one and a tall one. So the set is the large items
with one or two more, or with two more in the place of one.
"""

import numpy as np

from packviz.packing.instance import Instance, Piece
from packviz.solver.compiled import Ints


def cores(instance: Instance) -> Ints:
    """For each piece, the rectangle that it covers whichever way round it lies."""
    ways = (instance.fitting_orientations(r) or [s] for r, s in enumerate(instance.sizes))
    sizes = np.array([each[0] if len(each) == 1 else [min(each[0])] * 2 for each in ways], np.int64)
    return sizes.reshape(-1, 2)[[piece.item for piece in instance.pieces]]


def stable_pieces(instance: Instance) -> list[Piece]:
    """The most pieces of which no two fit into one bin."""
    chosen = largest_stable_set(cores(instance), np.array(instance.bin_size))
    return [instance.pieces[index] for index in chosen]


def largest_stable_set(sizes: Ints, bin: Ints) -> list[int]:
    """The rows of `sizes` that form a largest set in which all clash with each other."""
    is_large = (2 * sizes > bin).all(axis=1)
    large = np.flatnonzero(is_large)
    others = np.flatnonzero(~is_large)
    # An item that fits with any large one fits with the narrowest or with the lowest.
    fewer = [np.delete(large, sizes[large, axis].argmin()) for axis in (0, 1) if len(large)]
    found = []
    for kept in (large, *fewer):
        least = sizes[kept].min(axis=0) if len(kept) else bin
        clashing = others[(sizes[others] + least > bin).all(axis=1)]
        found.append([*kept.tolist(), *clashing[_most_that_clash(sizes[clashing], bin)].tolist()])
    return max(found, key=len)


def _most_that_clash(sizes: Ints, bin: Ints) -> list[int]:
    """The rows of up to two items that clash, among items that are not large.

    Each tall item tries the highest of the wide ones that do not fit beside it.
    """
    wide, tall = (np.flatnonzero(2 * sizes[:, axis] > bin[axis]) for axis in (0, 1))
    wide = wide[np.argsort(-sizes[wide, 0], kind="stable")]
    highest = np.append(0, np.maximum.accumulate(sizes[wide, 1]))
    blocking = np.searchsorted(-sizes[wide, 0], sizes[tall, 0] - bin[0])
    clashing = np.flatnonzero(highest[blocking] + sizes[tall, 1] > bin[1])
    if len(clashing):
        at = clashing[0]
        return [wide[sizes[wide[: blocking[at]], 1].argmax()], tall[at]]
    return [0] if len(sizes) else []
