"""Searches in which every item lies just one way round, beside the one in which they may turn.

Among many equal items, the freedom to turn them can hide a packing that is found at once without
it. So when the main search is stuck, these get a share of its time.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from packviz.solver.algorithm import Job
from packviz.solver.simple_packings.heuristics import MANY_PIECES, SimplePacking
from packviz.solver.step import Step

WAIT = 2000
"""The iterations with no bin saved before a turn, and the fewest between two turns."""
SHARE = 0.5
"""They make so many iterations for each one of the main search."""


class SideSearch:
    def __init__(self, job: Job, way: int, search: Callable[[Job], Iterator[Step]]) -> None:
        parameters = {**job.settings.parameters, "empty_last": False, "prove": False}
        settings = replace(job.settings, parameters=parameters, iterations=None)
        task = job.instance.turned_one_way(way)
        self.way = way
        self._steps = search(Job(task, settings, job.bound, job.control, explain=False))
        self._last: Step | None = None
        self._allowed = 0.0

    def go_on(self, iterations: float) -> SimplePacking | None:
        """Gives its best packing so far."""
        self._allowed += iterations
        while self._last is None or self._last.iteration < self._allowed:
            if (step := next(self._steps, None)) is None:
                break
            self._last = step
        if self._last is None or (best := self._last.best) is None:
            return None
        turned = "no item turned" if self.way == 0 else "all items turned alike"
        return SimplePacking(f"The same search, with {turned},", best, best.bin_count)


class SideSearches:
    """One for each of the `ways` round. The first, with the items as given, gets half the time."""

    def __init__(self, job: Job, ways: int, search: Callable[[Job], Iterator[Step]]) -> None:
        self._job, self._search = job, search
        is_possible = not job.pins and len(job.instance.pieces) <= MANY_PIECES
        self._ways = ways if is_possible else 1
        self._searches: list[SideSearch] = []
        self._last_turn = 0

    def due_at(self, last_bin_saved: int) -> float:
        return max(last_bin_saved, self._last_turn) + WAIT if self._ways > 1 else math.inf

    def take_a_turn(self, iteration: int, bins: float) -> SimplePacking | None:
        """Gives a packing with fewer than so many bins, if one of them has found it."""
        self._last_turn = iteration
        if not self._searches:
            self._searches = [SideSearch(self._job, way, self._search) for way in range(self._ways)]
        for search in self._searches:
            share = 1 / 2 if search.way == 0 else 1 / 2 / (self._ways - 1)
            found = search.go_on(iterations=share * SHARE * WAIT)
            if found and found.value < bins:
                return found
            if not self._job.control.may_go_on():
                break
        return None
