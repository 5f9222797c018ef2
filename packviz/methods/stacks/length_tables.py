"""The columns and the order of the pieces in the kernels that pack lengths."""

import numpy as np

from packviz.methods.sorting import largest_first
from packviz.solver.compiled import Ints, helper

TURN = 1
"""The column of `out` that says how many pieces were placed before this one."""
# Cells of `bin_size`.
CAPACITY, DECREASING, RULE = range(3)


@helper
def order_of(pieces: Ints, bin_size: Ints) -> Ints:
    return largest_first(pieces[:, 0].copy()) if bin_size[DECREASING] else np.arange(len(pieces))
