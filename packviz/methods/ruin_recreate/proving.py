"""Turns for an exact search, once ruin and recreate has long found nothing."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from packviz.packing.algorithm import PackingJob
from packviz.packing.layout import Layout
from packviz.solver.compiled import Kernel
from packviz.solver.step import Opener

TURNS_PER_WAIT = 4
MOST_WORK_PER_ITERATION = 4
FEW_PIECES = 12
"""The most pieces for which a proof is so quick that the first turn comes early."""
EARLY_WAIT = 25
"""The iterations for each piece before such an early turn."""


class Progress(NamedTuple):
    """What an exact method has to report after a turn."""

    who: str
    """The words that open the sentence, as in "After 12 nodes, branch and bound"."""
    bound: int
    better: Layout | None = None
    """A packing with fewer bins than the best so far."""
    ending: str = ""
    """Why the method takes no more turns; empty while it goes on."""
    inside: Opener | None = None


Prover = Callable[[Layout, int], Progress]
"""An exact method under way. It takes the best packing and its work, in about microseconds."""


class ExactMethod(NamedTuple):
    """A kind of prover. Its first turn comes after `wait` iterations a piece with no bin saved."""

    title: str
    prover: Callable[[PackingJob], Prover]
    wait: int
    most_pieces: int
    """The most pieces for which it is tried."""
    kernels: Sequence[Kernel]


class ProofSchedule:
    """Decides when the exact method gets a turn, and for how much work.

    An iteration takes some three microseconds. So the prover gets about a quarter of the time at
    first, and about half once the search has been stuck for very long.
    """

    def __init__(self, exact: ExactMethod | None, job: PackingJob) -> None:
        self.prover = exact.prover(job) if exact else None
        pieces = len(job.instance.pieces)
        self.wait = exact.wait * pieces if exact else 0
        self._first_wait = (
            min(self.wait, EARLY_WAIT * pieces) if pieces <= FEW_PIECES else self.wait
        )
        self._last_turn = 0

    def due_at(self, last_bin_saved: int) -> float:
        """The iteration at which the next turn comes."""
        if self.prover is None:
            return math.inf
        if not self._last_turn:
            return last_bin_saved + self._first_wait
        return max(last_bin_saved + self.wait, self._last_turn + self.wait // TURNS_PER_WAIT)

    def take_a_turn(self, iteration: int, last_bin_saved: int, best: Layout) -> Progress:
        assert self.prover
        waits = (iteration - last_bin_saved) / self.wait
        per_iteration = min(max(waits, 1), MOST_WORK_PER_ITERATION)
        work = round(per_iteration * self.wait / TURNS_PER_WAIT)
        progress = self.prover(best, work)
        self._last_turn = iteration
        if progress.ending:
            self.prover = None
        return progress
