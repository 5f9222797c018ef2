"""Turns for an exact search, once ruin and recreate has long found nothing."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from packviz.packing.layout import Layout
from packviz.solver.algorithm import Job
from packviz.solver.compiled import Kernel
from packviz.solver.step import Opener

TURNS_PER_WAIT = 4
MOST_WORK_PER_ITERATION = 4
FEW_PIECES, EARLY_WAIT = 12, 25
"""With few pieces a proof is quick, so the first turn comes after so many iterations a piece."""


class Progress(NamedTuple):
    """`better` is a packing with fewer bins than the best so far.

    `who` opens the sentence, as in "After 12 nodes, branch and bound". A prover that has an
    `ending` is over, and those words say why, unless it has proved the best optimal.
    """

    who: str
    bound: int
    better: Layout | None = None
    ending: str = ""
    inside: Opener | None = None


Prover = Callable[[Layout, int], Progress]
"""Given the best packing, it goes on for so much work: about as many microseconds."""


class ExactMethod(NamedTuple):
    """A kind of prover. Its first turn comes after `wait` iterations a piece with no bin saved."""

    title: str
    prover: Callable[[Job], Prover]
    wait: int
    most_pieces: int
    """The most pieces for which it is tried."""
    kernels: Sequence[Kernel]


class ProofSchedule:
    """An iteration takes some three microseconds. So the prover gets about a quarter of the time
    at first, and about half once the search has been stuck for very long."""

    def __init__(self, exact: ExactMethod | None, job: Job) -> None:
        self.prover = exact.prover(job) if exact else None
        self.wait = exact.wait * len(job.instance.pieces) if exact else 0
        pieces = len(job.instance.pieces)
        self._first_wait = (
            min(self.wait, EARLY_WAIT * pieces) if pieces <= FEW_PIECES else self.wait
        )
        self._last = 0

    def due_at(self, last_bin_saved: int) -> float:
        if self.prover is None:
            return math.inf
        if not self._last:
            return last_bin_saved + self._first_wait
        return max(last_bin_saved + self.wait, self._last + self.wait // TURNS_PER_WAIT)

    def take(self, iteration: int, last_bin_saved: int, best: Layout) -> Progress:
        assert self.prover
        waits = (iteration - last_bin_saved) / self.wait
        per_iteration = min(max(waits, 1), MOST_WORK_PER_ITERATION)
        work = round(per_iteration * self.wait / TURNS_PER_WAIT)
        progress, self._last = self.prover(best, work), iteration
        if progress.ending:
            self.prover = None
        return progress
