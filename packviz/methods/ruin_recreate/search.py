"""Ruin and recreate: with one bin fewer than the best, tear out and repack until all fits."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from packviz.methods.next_fit import next_fit
from packviz.methods.ruin_recreate.proving import ProofSchedule
from packviz.methods.ruin_recreate.recorder import RuinRecorder
from packviz.methods.ruin_recreate.side_searches import SideSearches
from packviz.methods.ruin_recreate.threads import ROUNDING, SearchThread, ThreadGroup
from packviz.methods.ruin_recreate.workspace import SearchWorkspace, piece_table
from packviz.methods.simple_packings.best import SimplePackings
from packviz.methods.simple_packings.heuristics import SimplePacking
from packviz.packing.instance import Instance
from packviz.packing.problem import problem_of
from packviz.solver.algorithm import Job
from packviz.solver.control import Halted
from packviz.solver.step import Step

if TYPE_CHECKING:
    from packviz.methods.ruin_recreate.algorithm import RuinRecreate

# A cut tree is measured again for each new piece. From so many pieces times pieces to a bin on,
# that is too slow for the first packing.
MOST_TREE_WORK = 30_000_000
LAST_TOUCH_PATIENCE = 10_000
"""Once the bound is met, the search ends after so many iterations with no emptier bin."""
PATIENCE_A_PAIR = 10
"""Few pieces have few packings, so it ends sooner: after so many for each pair of pieces."""


def crowding(instance: Instance) -> float:
    """Pieces to a bin, if none were wasted."""
    volume = sum(instance.share(instance.sizes[piece.item]) for piece in instance.pieces)
    return len(instance.pieces) / max(1, math.ceil(volume - ROUNDING))


class RuinRecreateRun:
    def __init__(self, job: Job, algorithm: "RuinRecreate") -> None:
        self.job, self.rules = job, algorithm.rules_for(job)
        self.empty_last = bool(job.settings.parameters["empty_last"])
        self.pieces, self.group = piece_table(job.instance), ThreadGroup()
        self.volume = float(self.pieces["share"].sum())
        self.own = self._searcher(0)
        self.recorder = RuinRecorder(job, self.own)
        self.turns = ProofSchedule(algorithm.exact_for(job), job)
        in_blocks = not problem_of(job.instance).is_stacked
        self.simple = SimplePackings(job, algorithm.quickest, in_blocks)
        ways = int(self.pieces["ways"].max()) if self.own.workspace.state["has_copies"] else 1
        self.side_searches = SideSearches(
            job, ways, lambda side_job: RuinRecreateRun(side_job, algorithm)
        )
        self.offered: tuple[SimplePacking, str] | None = None
        """The latest packing of another method that beat the best, with its line of pseudocode."""

    def _searcher(self, thread: int) -> SearchThread:
        def workshop() -> SearchWorkspace:
            return SearchWorkspace(self.job, self.pieces, self.rules, thread)

        spare = workshop() if self.empty_last else None
        return SearchThread(workshop(), spare, self.group, shares=self.job.threads > 1)

    def steps(self) -> Iterator[Step]:
        with suppress(Halted):
            self.simple.try_the_quickest()
            yield self.recorder.first_packing(self.start())
            if self.goes_on():
                yield self.recorder.closed()
                with self.group.helped_by(self.helpers(), self.job.control):
                    yield from self.search()
            if self.simple.due is not None:
                yield from self.simple_turn()
        yield from self.recorder.ending(self.empty_last, self.unused_offer())

    def unused_offer(self) -> tuple[SimplePacking, str] | None:
        """A better packing, if the time ran out before the search could go on from it."""
        if self.offered and self.offered[0].value < self.best_bins:
            return self.offered
        simple = self.simple.better_than(self.best_bins)
        return (simple, "simple") if simple else None

    def start(self) -> str:
        """Says how the first packing was made."""
        job, workspace, count = self.job, self.own.workspace, len(self.pieces)
        is_too_slow = job.instance.guillotine and count * crowding(job.instance) > MOST_TREE_WORK
        if job.start is not None or is_too_slow:
            workspace.load(job.start or next_fit(job.instance), job.pins)
        else:
            workspace.pack(np.arange(count))
        self.own.take_stock()
        return "Next fit, tallest first," if is_too_slow else "Best fit, largest first,"

    def helpers(self) -> list[SearchThread]:
        helpers = [self._searcher(thread) for thread in range(1, self.job.threads)]
        for helper in helpers:
            helper.workspace.pinned, helper.workspace.lasting = (
                self.own.workspace.pinned,
                self.own.workspace.lasting,
            )
            helper.take_over(self.own.bins, self.own.workspace.snapshot())
        return helpers

    def search(self) -> Iterator[Step]:
        """Most iterations go by unseen. One that is due to be shown, or brings news, runs alone."""
        own, recorder = self.own, self.recorder
        while self.goes_on():
            simple_due = math.inf if self.simple.due is None else self.simple.due
            if own.workspace.iteration >= simple_due:
                yield from self.simple_turn()
            elif own.workspace.iteration >= self.side_due():
                yield from self.side_turn()
            elif own.workspace.iteration >= self.proof_due():
                yield from self.exact_turn()
            else:
                shown = min(recorder.next_shown, self.last_iteration())
                until = min(shown, simple_due, self.side_due(), self.proof_due())
                if own.workspace.iteration >= shown or own.hurry(until):
                    yield from recorder.iteration(own.one_iteration)
                    own.take_stock()
                yield from recorder.news(self.goes_on())

    @property
    def best_bins(self) -> float:
        return self.group.best.bins if self.group.best else math.inf

    def simple_turn(self) -> Iterator[Step]:
        self.simple.due = None
        if self.best_bins > self.job.bound:
            self.simple.try_all()
            yield from self.go_on_from(self.simple.better_than(self.best_bins), "simple")

    def side_due(self) -> float:
        if self.best_bins <= self.job.bound:
            return math.inf
        return self.side_searches.due_at(self.own.began)

    def side_turn(self) -> Iterator[Step]:
        better = self.side_searches.take_a_turn(self.own.workspace.iteration, self.best_bins)
        yield from self.go_on_from(better, "side")

    def go_on_from(self, better: SimplePacking | None, line: str) -> Iterator[Step]:
        if better:
            self.offered = better, line
            self.own.workspace.start_afresh(better.layout)
            self.own.take_stock()
            yield from self.recorder.taken_over(better.method, line, self.goes_on())

    def proof_due(self) -> float:
        if self.best_bins <= self.job.bound:
            return math.inf
        return self.turns.due_at(self.own.began)

    def exact_turn(self) -> Iterator[Step]:
        own, best = self.own, self.recorder.best
        assert best
        progress = self.turns.take(own.workspace.iteration, own.began, best)
        self.job = self.recorder.job = replace(self.job, bound=max(self.job.bound, progress.bound))
        if progress.better:
            found = SimplePacking(progress.who, progress.better, progress.better.bin_count)
            self.offered = found, "prove"
            own.workspace.start_afresh(progress.better)
            own.take_stock()
        yield from self.recorder.exact_turn(progress, self.goes_on())

    def goes_on(self) -> bool:
        if not self.job.control.may_go_on():
            return False
        return self.own.can_go_on and self.own.workspace.iteration < self.last_iteration()

    def last_iteration(self) -> float:
        limit, lightest = self.job.settings.iterations, self.group.lightest
        most = math.inf if limit is None else limit
        if lightest is None or lightest.bins > max(self.job.bound, len(self.own.workspace.lasting)):
            return most
        others_are_full = lightest.last_load <= self.volume - (lightest.bins - 1) + ROUNDING
        if others_are_full or not self.empty_last:
            return 0
        patience = min(LAST_TOUCH_PATIENCE, PATIENCE_A_PAIR * len(self.pieces) ** 2)
        return min(most, self.own.last_news + patience)
