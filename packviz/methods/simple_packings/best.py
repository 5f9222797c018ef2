"""Keeps the best of the simple packings for a search, which asks for it once."""

from contextlib import suppress

from packviz.methods.simple_packings.blocks import pack_in_blocks
from packviz.methods.simple_packings.heuristics import (
    MANY_PIECES,
    SimplePacking,
    Trial,
    packings_by_heuristics,
)
from packviz.packing.algorithm import PackingAlgorithm, PackingJob
from packviz.packing.layout import Layout
from packviz.solver.control import Halted

LATEST_ITERATION = 100
PIECES_TIMES_ITERATIONS = 20_000
"""Divided by the pieces, the iteration at which the simple packings are tried.

A small instance is often solved within its first iterations, and a class can watch those. A large
one gains nothing from them.
"""


class SimplePackings:
    """The best of the simple packings that have been tried for a job.

    `quickest` is a good heuristic that stays quick on the largest instances, if there is one.
    """

    def __init__(self, job: PackingJob, quickest: PackingAlgorithm | None, in_blocks: bool) -> None:
        self.job = job
        self.in_blocks = in_blocks
        self.best: SimplePacking | None = None
        pieces = len(job.instance.pieces)
        self.due: int | None = min(LATEST_ITERATION, PIECES_TIMES_ITERATIONS // max(pieces, 1))
        """The iteration at which they are to be tried; None once they have been."""
        if job.pins or not pieces:
            self.due = None
        self._is_large = pieces > MANY_PIECES
        can_serve = quickest is not None and quickest.refusal(job.instance) is None
        self._quickest = quickest if can_serve and self._is_large and job.start is None else None

    def try_the_quickest(self) -> None:
        """Runs that heuristic on a large instance, first since the time may allow no more."""
        if self._quickest is not None:
            self._offer(Trial(self._quickest).run(self.job.instance, self.job.control))

    def try_all(self) -> None:
        """Tries grids and the heuristics, until the time is up or one meets the bound."""
        job = self.job
        with suppress(Halted):
            if self.in_blocks and not self._meets_the_bound():
                self._offer_blocks(pack_in_blocks(job.instance, job.settings.seed, job.control))
            # With no time limit, nothing would tell which heuristics are too slow.
            if self._meets_the_bound() or (self._is_large and job.control.time_limit is None):
                return
            for packing in packings_by_heuristics(job, but=self._quickest):
                self._offer(packing)
                if self._meets_the_bound():
                    return

    def better_than(self, value: float) -> SimplePacking | None:
        return self.best if self.best and self.best.value < value else None

    def _offer_blocks(self, layout: Layout | None) -> None:
        if layout is not None:
            self._offer(SimplePacking("Laying equal items in grids", layout, layout.bin_count))

    def _offer(self, packing: SimplePacking) -> None:
        if self.best is None or packing.value < self.best.value:
            self.best = packing

    def _meets_the_bound(self) -> bool:
        return self.best is not None and self.best.value <= self.job.bound
