"""Searches that run side by side, each with its own random numbers, and share their best."""

import math
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import NamedTuple

from packviz.methods.ruin_recreate.kernels import GOAL_AHEAD
from packviz.methods.ruin_recreate.workspace import Packing, SearchWorkspace, Snapshot
from packviz.solver.control import Control, Halted

# A kernel comes back about this often, for a pause or to hear from the other threads.
SLICE_SECONDS = 0.02
EMPTY = 1e-18
"""A volume below that of any piece, so that only an empty pool has less."""
ROUNDING = 1e-12


class FoundPacking(NamedTuple):
    """A whole packing, and the load of the bin that would be closed next."""

    bins: int
    last_load: float
    packing: Packing

    @property
    def rank(self) -> tuple[int, float]:
        """Lower is better: fewer bins, and then an emptier last bin."""
        return self.bins, self.last_load


class ThreadGroup:
    """What the threads of one run share. Any of them may call `offer` and `compare`."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self.best: FoundPacking | None = None
        """The first packing that was found with the fewest bins."""
        self.lightest: FoundPacking | None = None
        """Of the packings with the fewest bins, the one with the emptiest bin."""
        self.ahead: tuple[float, Snapshot | None] = math.inf, None
        """The fewest bins that a thread is stuck at, and where it stands."""

    def offer(self, found: FoundPacking) -> None:
        with self._lock:
            if self.best is None or found.bins < self.best.bins:
                self.best = found
            if self.lightest is None or found.rank < self.lightest.rank:
                self.lightest = found

    def compare(self, thread: "SearchThread") -> None:
        """Notes where the thread stands if it is ahead, and has it take over if it is behind."""
        with self._lock:
            bins, snapshot = self.ahead
            if thread.bins < bins:
                self.ahead = thread.bins, thread.workspace.snapshot()
            elif snapshot and bins < thread.bins:
                thread.take_over(int(bins), snapshot)

    @contextmanager
    def helped_by(self, helpers: Sequence["SearchThread"], control: Control) -> Iterator[None]:
        """Runs each helper in a thread until the block ends, then raises any error of theirs."""
        over = threading.Event()
        errors: list[Exception] = []

        def work(helper: SearchThread) -> None:
            try:
                with suppress(Halted):
                    while not over.is_set() and helper.can_go_on:
                        if control.paused:
                            over.wait(SLICE_SECONDS)
                        elif helper.run_unlogged(math.inf):
                            helper.run_one_logged()
                            helper.check_the_pool()
            except Exception as error:
                errors.append(error)

        threads = [threading.Thread(target=work, args=[each], daemon=True) for each in helpers]
        for thread in threads:
            thread.start()
        try:
            yield
        finally:
            over.set()
            for thread in threads:
                thread.join()
        if errors:
            raise errors[0]


class SearchThread:
    """One thread's search.

    With a `spare` workspace, in which it packs the pool, it also looks for an emptier last bin. If
    it `shares`, it compares itself with the other threads now and then.
    """

    def __init__(
        self,
        workspace: SearchWorkspace,
        spare: SearchWorkspace | None,
        group: ThreadGroup,
        shares: bool,
    ) -> None:
        self.workspace = workspace
        self.spare = spare
        self.group = group
        self.shares = shares
        self.bins = 0
        """The bins of its best packing; it is working with one fewer."""
        self.can_go_on = True
        """False once there is no bin left that could be closed."""
        self.took_over = False
        """Whether it got down to its bins by taking over from another thread."""
        self.improved_at = 0
        """The iteration at which it last closed a bin or found a lighter pool."""
        self.closed_at = 0
        """The iteration at which it last closed a bin, or took over."""
        self._slice = 64
        """The iterations in one call of the kernel, adapted to take about `SLICE_SECONDS`."""
        self._lighter_counts_from = math.inf

    def check_the_pool(self) -> None:
        """Offers the group a packing if the pool is empty, or lighter and fits into one bin.

        After an empty pool, the next bin is closed.
        """
        workspace = self.workspace
        if not len(workspace.pool):
            workspace.drop_empty_bins()
            self.bins = workspace.bin_count
            packing = workspace.packing()
            self.can_go_on = workspace.close_a_bin()
            self.took_over = False
            self.group.offer(FoundPacking(self.bins, workspace.pool_volume, packing))
            self._begin_with_fewer_bins()
        elif self.spare and workspace.pool_volume < workspace.state["goal"]:
            workspace.state["goal"] = workspace.pool_volume * (1 - ROUNDING)
            self.improved_at = workspace.iteration
            self.spare.pack(workspace.pool)
            if self.spare.bin_count == 1:
                packing = workspace.packing().with_bin(workspace.closed, self.spare.packing())
                self.group.offer(FoundPacking(self.bins, workspace.pool_volume, packing))

    def take_over(self, bins: int, snapshot: Snapshot) -> None:
        """Goes on from where another thread stands, whose best has so many bins."""
        self.workspace.restore(snapshot)
        self.bins = bins
        self.took_over = True
        self._begin_with_fewer_bins()

    def _begin_with_fewer_bins(self) -> None:
        """Aims only at an empty pool for a while, since more bins may fall quickly."""
        self.workspace.state["goal"] = EMPTY
        self.improved_at = self.closed_at = self.workspace.iteration
        self._lighter_counts_from = self.workspace.iteration + len(self.workspace.work.pieces)

    def run_one_logged(self) -> int:
        """Makes one iteration with the log on, and returns its verdict."""
        self._update_goal()
        return self.workspace.iterate(1, logging=True)

    def run_unlogged(self, until: float) -> bool:
        """Makes a slice of iterations, at most up to number `until`.

        Returns True if it stopped because the next one meets the goal, and is to be logged.
        """
        self._update_goal()
        began = time.perf_counter()
        count = min(until, self._lighter_counts_from) - self.workspace.iteration
        if self.workspace.iterate(int(min(count, self._slice))) == GOAL_AHEAD:
            return True
        if time.perf_counter() - began > SLICE_SECONDS:
            self._slice = max(1, self._slice // 2)
        elif count >= self._slice:
            self._slice += 1 + self._slice // 2
        if self.shares:
            self.group.compare(self)
        return False

    def _update_goal(self) -> None:
        """Lets a lighter pool count as the goal too, once no bin has fallen for a while."""
        if self.workspace.iteration >= self._lighter_counts_from:
            self._lighter_counts_from = math.inf
            if self.spare and self.group.lightest:
                self.workspace.state["goal"] = self.group.lightest.last_load * (1 - ROUNDING)
