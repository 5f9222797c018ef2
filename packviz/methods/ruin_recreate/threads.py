"""Searches that run side by side, each with its own chance, and share their best."""

import math
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import NamedTuple

from packviz.methods.ruin_recreate.kernels import NEWS_AHEAD
from packviz.methods.ruin_recreate.workspace import Packing, SearchWorkspace, Snapshot
from packviz.solver.control import Control, Halted

# A kernel comes back about this often, for a pause or to hear from the other threads.
SLICE_SECONDS = 0.02
EMPTY = 1e-18
"""Less than the volume of any piece."""
ROUNDING = 1e-12


class FoundPacking(NamedTuple):
    """A whole packing, and the load of the bin that would be closed next."""

    bins: int
    last_load: float
    packing: Packing


class ThreadGroup:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self.best: FoundPacking | None = None
        """The first with the fewest bins."""
        self.lightest: FoundPacking | None = None
        """Of those with the fewest, the one with the emptiest bin."""
        self.ahead: tuple[float, Snapshot | None] = math.inf, None
        """The fewest bins that a thread is stuck at, and where it stands."""

    def offer(self, find: FoundPacking) -> None:
        with self._lock:
            if self.best is None or find.bins < self.best.bins:
                self.best = find
            if self.lightest is None or find[:2] < self.lightest[:2]:
                self.lightest = find

    def compare(self, searcher: "SearchThread") -> None:
        with self._lock:
            bins, snapshot = self.ahead
            if searcher.bins < bins:
                self.ahead = searcher.bins, searcher.workspace.snapshot()
            elif snapshot and bins < searcher.bins:
                searcher.take_over(int(bins), snapshot)

    @contextmanager
    def helped_by(self, helpers: Sequence["SearchThread"], control: Control) -> Iterator[None]:
        over, errors = threading.Event(), list[Exception]()

        def work(helper: SearchThread) -> None:
            try:
                with suppress(Halted):
                    while not over.wait(SLICE_SECONDS * control.paused) and helper.can_go_on:
                        if not control.paused and helper.hurry(math.inf):
                            helper.one_iteration()
                            helper.take_stock()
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
    """One thread's search. With a `spare` workshop it also looks out for an emptier last bin."""

    def __init__(
        self,
        workspace: SearchWorkspace,
        spare: SearchWorkspace | None,
        group: ThreadGroup,
        shares: bool,
    ) -> None:
        self.workspace, self.spare, self.group, self.shares = workspace, spare, group, shares
        self.bins = 0
        """Of its best packing; it is working with one fewer."""
        self.can_go_on, self.took_over = True, False
        self.last_news = self.began = 0
        """The iterations at which it last found something, and last closed a bin."""
        self._slice = 64
        self._watch_from = math.inf

    def take_stock(self) -> None:
        """An empty pool is a new best, and the next bin is closed."""
        workspace = self.workspace
        if not len(workspace.pool):
            workspace.drop_empty_bins()
            self.bins, packing = workspace.bin_count, workspace.packing()
            self.can_go_on, self.took_over = workspace.close_a_bin(), False
            self.group.offer(FoundPacking(self.bins, workspace.pool_volume, packing))
            self._begin()
        elif self.spare and workspace.pool_volume < workspace.state["goal"]:
            workspace.state["goal"], self.last_news = (
                workspace.pool_volume * (1 - ROUNDING),
                workspace.iteration,
            )
            self.spare.pack(workspace.pool)
            if self.spare.bin_count == 1:
                packing = workspace.packing().with_bin(workspace.closed, self.spare.packing())
                self.group.offer(FoundPacking(self.bins, workspace.pool_volume, packing))

    def take_over(self, bins: int, snapshot: Snapshot) -> None:
        self.workspace.restore(snapshot)
        self.bins, self.took_over = bins, True
        self._begin()

    def _begin(self) -> None:
        """While bins are falling quickly, a lighter pool is no news."""
        self.workspace.state["goal"], self.last_news = EMPTY, self.workspace.iteration
        self.began = self.workspace.iteration
        self._watch_from = self.workspace.iteration + len(self.workspace.work.pieces)

    def one_iteration(self) -> int:
        """With the log on."""
        self._watch()
        return self.workspace.iterate(1, logging=True)

    def hurry(self, until: float) -> bool:
        """A slice of iterations, up to that number at most; True if the next one brings news."""
        self._watch()
        began, count = time.perf_counter(), min(until, self._watch_from) - self.workspace.iteration
        if self.workspace.iterate(int(min(count, self._slice))) == NEWS_AHEAD:
            return True
        if time.perf_counter() - began > SLICE_SECONDS:
            self._slice = max(1, self._slice // 2)
        elif count >= self._slice:
            self._slice += 1 + self._slice // 2
        if self.shares:
            self.group.compare(self)
        return False

    def _watch(self) -> None:
        if self.workspace.iteration >= self._watch_from:
            self._watch_from = math.inf
            if self.spare and self.group.lightest:
                self.workspace.state["goal"] = self.group.lightest.last_load * (1 - ROUNDING)
