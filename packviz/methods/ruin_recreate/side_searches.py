"""Searches in which every item lies just one way round, beside the one in which they may turn.

Among many equal items, the freedom to turn them can hide a packing that is found at once without
it. So when the main search is stuck, these get a share of its time.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from packviz.methods.simple_packings.heuristics import MANY_PIECES, SimplePacking, way_words
from packviz.solver.algorithm import Job

if TYPE_CHECKING:
    from packviz.methods.ruin_recreate.search import RuinRecreateRun

WAIT = 2000
"""The iterations with no bin saved before a turn, and the fewest between two turns."""
SHARE = 0.5
"""They make so many iterations for each one of the main search."""


class SideSearch:
    def __init__(self, job: Job, way: int, start: Callable[[Job], "RuinRecreateRun"]) -> None:
        parameters = {**job.settings.parameters, "empty_last": False, "prove": False}
        settings = replace(job.settings, parameters=parameters, iterations=None)
        task = job.instance.turned_one_way(way)
        self.way = way
        self._search = start(Job(task, settings, job.bound, job.control, explain=False))
        self._steps = self._search.steps()

    def go_on(self, iterations: int, bins: float) -> SimplePacking | None:
        """Gives a packing as soon as it has one with fewer than so many bins."""
        recorder, until = self._search.recorder, self._search.own.workspace.iteration + iterations
        while recorder.best is None or recorder.best.bin_count >= bins:
            # The search comes back only with a step, so one must be due by the turn's end.
            recorder.next_shown = min(recorder.next_shown, until)
            if self._search.own.workspace.iteration > until or next(self._steps, None) is None:
                return None
        method = f"The same search, {way_words(self.way)},"
        return SimplePacking(method, recorder.best, recorder.best.bin_count)


class SideSearches:
    """One for each of the `ways` round. The first, with the items as given, gets half the time."""

    def __init__(self, job: Job, ways: int, start: Callable[[Job], "RuinRecreateRun"]) -> None:
        self._job, self._start = job, start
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
            self._searches = [SideSearch(self._job, way, self._start) for way in range(self._ways)]
        for search in self._searches:
            share = 1 / 2 if search.way == 0 else 1 / 2 / (self._ways - 1)
            if found := search.go_on(round(share * SHARE * WAIT), bins):
                return found
            if not self._job.control.may_go_on():
                break
        return None
