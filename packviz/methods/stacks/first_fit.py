"""First fit for any number of needs, in a given order."""

import numpy as np

from packviz.methods.heuristic import HALTED
from packviz.methods.stacks.tables import Bins, grouped
from packviz.solver.compiled import INT, INT_LIST, INT_TABLE, Ints, kernel
from packviz.solver.control import Control, Halted


@kernel(INT(INT_TABLE, INT_TABLE, INT_LIST, INT_LIST))
def place(sizes: Ints, room: Ints, homes: Ints, halt: Ints) -> int:
    """Writes the first bin with room for each piece into `homes`.

    `room` has a row for each bin that could be needed. A piece has one need or two.
    """
    last = sizes.shape[1] - 1
    for piece in range(len(sizes)):
        if halt[0]:
            return HALTED
        bin = 0
        while sizes[piece, 0] > room[bin, 0] or sizes[piece, last] > room[bin, last]:
            bin += 1
        for axis in range(last + 1):
            room[bin, axis] -= sizes[piece, axis]
        homes[piece] = bin
    return 0


def homes_by_first_fit(sizes: Ints, capacity: Ints, order: Ints, control: Control) -> Ints:
    """The bin of each piece of `order`."""
    room = np.tile(capacity, (len(order), 1))
    homes = np.empty(len(order), np.int64)
    if place(sizes[order], room, homes, control.halt) == HALTED:
        raise Halted
    return homes


def largest_first(sizes: Ints, capacity: Ints) -> Ints:
    """The pieces' order by the largest share that each takes of any capacity."""
    in_common_units = sizes * (capacity.prod() // capacity)
    return np.argsort(-in_common_units.max(axis=1), kind="stable")


def first_fit_decreasing(sizes: Ints, capacity: Ints, control: Control) -> Bins:
    order = largest_first(sizes, capacity)
    return grouped(order, homes_by_first_fit(sizes, capacity, order, control))
