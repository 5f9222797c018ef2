"""Marsaglia's xorshift. Its whole state is one number, so an iteration is cheap to rewind."""

import numpy as np

from packviz.methods.ruin_recreate.tables import Record
from packviz.solver.compiled import lean_helper


@lean_helper
def uniform(state: Record) -> float:
    """A random number from 0 up to, but not including, 1."""
    bits = state.random
    bits ^= bits << np.uint64(13)
    bits ^= bits >> np.uint64(7)
    bits ^= bits << np.uint64(17)
    state.random = bits
    return float(np.int64(bits >> np.uint64(11))) / 2.0**53


@lean_helper
def below(state: Record, end: int) -> int:
    """A random whole number from 0 up to, but not including, `end`."""
    return int(uniform(state) * end)
