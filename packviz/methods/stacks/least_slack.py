"""The kernel of Minimum Bin Slack, which fills each bin in turn as well as it can be filled."""

import numpy as np

from packviz.methods.heuristic import BIN, HALTED, PACKER
from packviz.methods.stacks.length_tables import CAPACITY, TURN, order_of
from packviz.solver.compiled import Ints, kernel, lean_helper

MOST_SETS = 50_000
"""The most sets that are tried for one bin. With no perfect fit, it could take for ever."""


@kernel(PACKER)
def pack(pieces: Ints, bin_size: Ints, out: Ints, log: Ints, halt: Ints) -> int:
    """Fills one bin after another with the fullest set. `log` gets the sets tried for each."""
    rest = order_of(pieces, bin_size)
    bins = 0
    sizes, beyond, path, best = np.empty((4, len(pieces) + 1), np.int64)
    while len(rest):
        if halt[0]:
            return HALTED
        beyond[len(rest)] = 0
        for at in range(len(rest) - 1, -1, -1):
            sizes[at] = pieces[rest[at], 0]
            beyond[at] = beyond[at + 1] + sizes[at]
        taken, tried = _fullest(sizes[: len(rest)], beyond, bin_size[CAPACITY], path, best)
        if len(log):
            log[bins, 0] = tried
        gone = 0
        for at in range(len(rest)):
            if gone < taken and best[gone] == at:
                out[rest[at], BIN] = bins
                out[rest[at], TURN] = len(pieces) - len(rest) + gone
                gone += 1
            else:
                rest[at - gone] = rest[at]
        rest = rest[: len(rest) - taken]
        bins += 1
    return bins


@lean_helper
def _fullest(sizes: Ints, beyond: Ints, capacity: int, path: Ints, best: Ints) -> tuple[int, int]:
    """Writes the indices of the fullest set into `best`; returns its size and the sets tried.

    `beyond[at]` is the sum of the sizes from `at` on.
    """
    at = depth = load = most = taken = tried = 0
    while most < capacity:
        if at < len(sizes) and load + beyond[at] > most:
            if load + sizes[at] <= capacity:
                path[depth] = at
                depth += 1
                load += sizes[at]
                tried += 1
            at += 1
            if load < capacity:
                continue
        if load > most:
            most, taken = load, depth
            for level in range(depth):
                best[level] = path[level]
        if depth == 0 or tried >= MOST_SETS:
            break
        depth -= 1
        at = path[depth]
        load -= sizes[at]
        while at < len(sizes) and sizes[at] == sizes[path[depth]]:
            at += 1
    return taken, tried
