"""Searches in which every item lies just one way round, beside the one in which they may turn.

Among many equal items, the freedom to turn them can hide a packing that is found at once without
it. So when the main search is stuck, these get a share of its time.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Protocol

from packviz.methods.simple_packings.heuristics import MANY_PIECES, SimplePacking, way_words
from packviz.packing.algorithm import PackingJob
from packviz.packing.layout import Layout
from packviz.solver.step import Step

WAIT = 2000
"""The iterations with no bin saved before a turn, and the fewest between two turns."""
SHARE = 0.5
"""The iterations of all side searches together for each iteration of the main search."""


class SteppedSearch(Protocol):
    """What a side search needs of the run that it drives; `RuinRecreateRun` has it."""

    @property
    def iteration(self) -> int: ...

    @property
    def shown_best(self) -> Layout | None: ...

    def steps(self) -> Iterator[Step]: ...

    def yield_a_step_after(self, iteration: int) -> None: ...


class SideSearch:
    """A run of ruin and recreate in which every item is turned this one `way`."""

    def __init__(
        self, job: PackingJob, way: int, start: Callable[[PackingJob], SteppedSearch]
    ) -> None:
        parameters = {**job.settings.parameters, "empty_last": False, "prove": False}
        settings = replace(job.settings, parameters=parameters, iterations=None)
        task = job.instance.turned_one_way(way)
        self.way = way
        self._search = start(PackingJob(task, settings, job.bound, job.control, explain=False))
        self._steps = self._search.steps()

    def go_on(self, iterations: int, bins: float) -> SimplePacking | None:
        """Makes up to so many iterations, and returns as soon as it beats so many `bins`."""
        search = self._search
        until = search.iteration + iterations
        while search.shown_best is None or search.shown_best.bin_count >= bins:
            # The search comes back only with a step, so one must be due by the turn's end.
            search.yield_a_step_after(until)
            if search.iteration > until or next(self._steps, None) is None:
                return None
        method = f"The same search, {way_words(self.way)},"
        return SimplePacking(method, search.shown_best, search.shown_best.bin_count)


class SideSearches:
    """A side search for each of the `ways`. The one with the items as given has half the time."""

    def __init__(
        self, job: PackingJob, ways: int, start: Callable[[PackingJob], SteppedSearch]
    ) -> None:
        self._job = job
        self._start = start
        is_possible = not job.pins and len(job.instance.pieces) <= MANY_PIECES
        self._ways = ways if is_possible else 1
        self._searches: list[SideSearch] = []
        self._last_turn = 0

    def due_at(self, last_bin_saved: int) -> float:
        """The iteration of the main search at which the next turn comes."""
        return max(last_bin_saved, self._last_turn) + WAIT if self._ways > 1 else math.inf

    def take_a_turn(self, iteration: int, bins: float) -> SimplePacking | None:
        """Lets each search go on. Returns a packing with fewer `bins` if one is found."""
        self._last_turn = iteration
        if not self._searches:
            self._searches = [SideSearch(self._job, way, self._start) for way in range(self._ways)]
        for search in self._searches:
            share = 1 / 2 if search.way == 0 else 1 / 2 / (self._ways - 1)
            if found := search.go_on(round(share * SHARE * WAIT), bins):
                return found
            if not self._job.control.may_go_on():
                break
        return None
