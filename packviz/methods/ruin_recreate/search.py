"""Ruin and recreate: with one bin fewer than the best, tear out and repack until all fits."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from packviz.methods.next_fit import next_fit
from packviz.methods.ruin_recreate.problem_setup import RuinSetup, pieces_per_bin
from packviz.methods.ruin_recreate.proving import ProofSchedule
from packviz.methods.ruin_recreate.recorder import RuinRecorder
from packviz.methods.ruin_recreate.side_searches import SideSearches
from packviz.methods.ruin_recreate.threads import ROUNDING, FoundPacking, SearchThread, ThreadGroup
from packviz.methods.ruin_recreate.workspace import SearchWorkspace, piece_table
from packviz.methods.simple_packings.best import SimplePackings
from packviz.methods.simple_packings.heuristics import SimplePacking
from packviz.packing.algorithm import PackingJob
from packviz.packing.layout import Layout
from packviz.packing.rules import rules_of
from packviz.solver.control import Halted
from packviz.solver.step import Step

MOST_TREE_WORK = 30_000_000
"""The most pieces times pieces to a bin for which the first packing is built in cut trees.

A cut tree is measured again for each new piece, which is too slow beyond that.
"""
LAST_TOUCH_PATIENCE = 10_000
"""Once the bound is met, the search ends after so many iterations with no emptier bin."""
PATIENCE_A_PAIR = 10
"""That patience is at most this times the square of the number of pieces: few have few packings."""


class RuinRecreateRun:
    """One run. It shares the time between the iterations of `kernels.py` and the other methods."""

    def __init__(self, job: PackingJob, setup: RuinSetup) -> None:
        self.job = job
        self.rules = setup.rules_for(job)
        self.empty_last = bool(job.settings.parameters["empty_last"])
        self.pieces = piece_table(job.instance)
        self.volume = float(self.pieces["share"].sum())
        self.group = ThreadGroup()
        self.own = self._new_thread(0)
        """The search in the thread that yields the steps."""
        self.recorder = RuinRecorder(job, self.own)
        self.proofs = ProofSchedule(setup.exact_for(job), job)
        in_blocks = not rules_of(job.instance).is_stacked and not job.instance.has_defects
        self.simple = SimplePackings(job, setup.quickest, in_blocks)
        ways = int(self.pieces["ways"].max()) if self.own.workspace.state["has_copies"] else 1
        self.side_searches = SideSearches(
            job, ways, lambda side_job: RuinRecreateRun(side_job, setup)
        )
        self.offered: tuple[SimplePacking, str] | None = None
        """The latest packing of another method that beat the best, with its line of pseudocode."""

    def _new_thread(self, number: int) -> SearchThread:
        def new_workspace() -> SearchWorkspace:
            return SearchWorkspace(self.job, self.pieces, self.rules, number)

        spare = new_workspace() if self.empty_last else None
        return SearchThread(new_workspace(), spare, self.group, shares=self.job.threads > 1)

    @property
    def iteration(self) -> int:
        return self.own.workspace.iteration

    @property
    def best_bins(self) -> float:
        """The fewest bins that any thread has packed all pieces into."""
        return self.group.best.bins if self.group.best else math.inf

    @property
    def shown_best(self) -> Layout | None:
        """The best packing that a step has shown."""
        return self.recorder.best

    def yield_a_step_after(self, iteration: int) -> None:
        """Makes sure that `steps` comes back as soon as this iteration is past."""
        self.recorder.next_shown = min(self.recorder.next_shown, iteration)

    def steps(self) -> Iterator[Step]:
        with suppress(Halted):
            self.simple.try_the_quickest()
            yield self.recorder.first_packing(self.start())
            if self.goes_on():
                yield self.recorder.bin_closed()
                with self.group.helped_by(self.helpers(), self.job.control):
                    yield from self.search()
            if self.simple.due is not None:
                yield from self.simple_turn()
        yield from self.ending()

    def start(self) -> str:
        """Makes the first packing, and returns the words for how it was made."""
        job, workspace = self.job, self.own.workspace
        pieces = len(self.pieces)
        is_too_slow = (
            job.instance.guillotine and pieces * pieces_per_bin(job.instance) > MOST_TREE_WORK
        )
        if job.start is not None or is_too_slow:
            workspace.load(job.start or next_fit(job.instance), job.pins)
        else:
            workspace.pack(np.arange(pieces))
        self.own.check_the_pool()
        return "Next fit, tallest first," if is_too_slow else "Best fit, largest first,"

    def helpers(self) -> list[SearchThread]:
        """The searches for the other threads, each starting where this thread's stands."""
        helpers = [self._new_thread(number) for number in range(1, self.job.threads)]
        for helper in helpers:
            helper.workspace.share_pins_of(self.own.workspace)
            helper.take_over(self.own.bins, self.own.workspace.snapshot())
        return helpers

    def search(self) -> Iterator[Step]:
        """The main loop.

        Most iterations go by unseen, many in one call of the kernel. One that is due to be shown,
        or that finds a better packing, runs alone and with the log on.
        """
        own, recorder = self.own, self.recorder
        while self.goes_on():
            simple_due = math.inf if self.simple.due is None else self.simple.due
            if self.iteration >= simple_due:
                yield from self.simple_turn()
            elif self.iteration >= self.side_due():
                yield from self.side_turn()
            elif self.iteration >= self.proof_due():
                yield from self.exact_turn()
            else:
                shown = min(recorder.next_shown, self.last_iteration())
                until = min(shown, simple_due, self.side_due(), self.proof_due())
                if self.iteration >= shown or own.run_unlogged(until):
                    yield from recorder.iteration(own.run_one_logged)
                    own.check_the_pool()
                yield from recorder.catch_up(self.goes_on())

    def simple_turn(self) -> Iterator[Step]:
        """The one turn of the grids and the quick heuristics."""
        self.simple.due = None
        if self.best_bins > self.job.bound:
            self.simple.try_all()
            yield from self.go_on_from(self.simple.better_than(self.best_bins), "simple")

    def side_due(self) -> float:
        """The iteration at which the side searches have their next turn."""
        if self.best_bins <= self.job.bound:
            return math.inf
        return self.side_searches.due_at(self.own.closed_at)

    def side_turn(self) -> Iterator[Step]:
        better = self.side_searches.take_a_turn(self.iteration, self.best_bins)
        yield from self.go_on_from(better, "side")

    def proof_due(self) -> float:
        """The iteration at which the exact method has its next turn."""
        if self.best_bins <= self.job.bound:
            return math.inf
        return self.proofs.due_at(self.own.closed_at)

    def exact_turn(self) -> Iterator[Step]:
        assert self.shown_best
        progress = self.proofs.take_a_turn(self.iteration, self.own.closed_at, self.shown_best)
        self.job = self.recorder.job = replace(self.job, bound=max(self.job.bound, progress.bound))
        if progress.better:
            found = SimplePacking(progress.who, progress.better, progress.better.bin_count)
            self.take_over(found, "prove")
        yield from self.recorder.exact_turn(progress, self.goes_on())

    def go_on_from(self, better: SimplePacking | None, line: str) -> Iterator[Step]:
        """Takes over another method's better packing, if there is one, and shows that."""
        if better:
            self.take_over(better, line)
            yield from self.recorder.taken_over(better.method, line, self.goes_on())

    def take_over(self, better: SimplePacking, line: str) -> None:
        # Noted first, since the time may run out while the packing is loaded.
        self.offered = better, line
        self.own.workspace.start_afresh(better.layout)
        self.own.check_the_pool()

    def goes_on(self) -> bool:
        if not self.job.control.may_go_on():
            return False
        return self.own.can_go_on and self.iteration < self.last_iteration()

    def last_iteration(self) -> float:
        """The iteration at which the search ends, as things stand.

        Once no bin can be saved, the search goes on only a while, for an emptier last bin.
        """
        limit = self.job.settings.iterations
        most = math.inf if limit is None else limit
        fewest_bins = max(self.job.bound, len(self.own.workspace.pinned_bins))
        lightest = self.group.lightest
        if lightest is None or lightest.bins > fewest_bins:
            return most
        others_are_full = lightest.last_load <= self.volume - (lightest.bins - 1) + ROUNDING
        if others_are_full or not self.empty_last:
            return 0
        patience = min(LAST_TOUCH_PATIENCE, PATIENCE_A_PAIR * len(self.pieces) ** 2)
        return min(most, self.own.improved_at + patience)

    def ending(self) -> Iterator[Step]:
        """Picks the result, shows it if no step has yet, and gives the last step."""
        job, recorder = self.job, self.recorder
        best, lightest = self.group.best, self.group.lightest
        result = self.with_emptiest_last(lightest) if lightest and self.empty_last else best
        if unused := self.unused_offer():
            yield recorder.found_at_the_end(*unused)
        elif best and result and result is not best:
            yield recorder.emptiest_last(best, result)
        elif recorder.is_behind:
            yield recorder.new_best()
        if self.shown_best is None and (job.start or not job.control.stopped_by_user):
            yield recorder.out_of_time(job.start or next_fit(job.instance))
        if self.shown_best is not None:
            yield recorder.finished()

    def unused_offer(self) -> tuple[SimplePacking, str] | None:
        """A better packing, if the time ran out before the search could go on from it."""
        if self.offered and self.offered[0].value < self.best_bins:
            return self.offered
        simple = self.simple.better_than(self.best_bins)
        return (simple, "simple") if simple else None

    def with_emptiest_last(self, found: FoundPacking) -> FoundPacking:
        """The packing with its emptiest bin numbered last. Bins with a pin keep their numbers."""
        loads = np.bincount(found.packing.bin, self.pieces["share"])
        used = set(np.flatnonzero(loads).tolist())
        last_first = sorted(used - self.own.workspace.pinned_bins, reverse=True)
        if not last_first:
            return found
        emptiest = min(last_first, key=lambda number: loads[number])
        if emptiest == last_first[0]:
            return found
        return found._replace(packing=found.packing.with_bins_swapped(emptiest, last_first[0]))
