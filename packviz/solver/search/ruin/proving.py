"""Turns for an exact search, once ruin and recreate has long found nothing."""

import math
from collections.abc import Callable
from typing import NamedTuple

from packviz.model.layout import Layout
from packviz.solver.step import Opener

FIRST_WAIT_PER_PIECE = 10_000
"""Iterations with no bin saved, before the first turn. Later turns come more often."""
TURNS_PER_WAIT = 4
MOST_WORK_PER_ITERATION = 4
MOST_PIECES = 200
"""With more, an exact search has no hope."""


class Progress(NamedTuple):
    """`better` is a packing with fewer bins than the best so far."""

    nodes: int
    bound: int
    better: Layout | None = None
    is_over: bool = False
    inside: Opener | None = None


Prover = Callable[[Layout, int], Progress]
"""Given the best packing, it goes on for so much work: about as many microseconds."""


class Turns:
    """An iteration takes some three microseconds. So the prover gets about a quarter of the time
    at first, and about half once the search has been stuck for very long."""

    def __init__(self, prover: Prover | None, pieces: int) -> None:
        self.prover, self.wait = prover, FIRST_WAIT_PER_PIECE * pieces
        self._last = 0

    def due_at(self, last_bin_saved: int) -> float:
        if self.prover is None:
            return math.inf
        return max(last_bin_saved + self.wait, self._last + self.wait // TURNS_PER_WAIT)

    def take(self, iteration: int, last_bin_saved: int, best: Layout) -> Progress:
        assert self.prover
        per_iteration = min((iteration - last_bin_saved) / self.wait, MOST_WORK_PER_ITERATION)
        work = round(per_iteration * self.wait / TURNS_PER_WAIT)
        progress, self._last = self.prover(best, work), iteration
        if progress.is_over:
            self.prover = None
        return progress
