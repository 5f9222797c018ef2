"""Sorting inside kernels."""

import numpy as np

from packviz.solver.compiled import Ints, helper

# A search sorts millions of small sets; up to this size, insertion is quicker than the library.
FEW = 48


@helper
def largest_first(keys: Ints) -> Ints:
    """The order of the keys from the largest down. Equal keys stay in the order they came in."""
    if len(keys) > FEW:
        return np.argsort(-keys, kind="mergesort")
    order = np.empty(len(keys), np.int64)
    for new in range(len(keys)):
        at = new
        while at > 0 and keys[order[at - 1]] < keys[new]:
            order[at], at = order[at - 1], at - 1
        order[at] = new
    return order
