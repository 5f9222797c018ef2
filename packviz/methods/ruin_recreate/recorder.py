"""Picks the iterations that are shown, of some 200,000 a second, and makes steps of them."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from packviz.methods import search_story
from packviz.methods.next_fit import next_fit
from packviz.methods.ruin_recreate.iteration_log import IterationLog
from packviz.methods.ruin_recreate.kernels import KEPT
from packviz.methods.ruin_recreate.layout_builder import LayoutBuilder
from packviz.methods.ruin_recreate.proving import Progress
from packviz.methods.ruin_recreate.story import RecreateStory, RuinStory, VerdictStory
from packviz.methods.ruin_recreate.threads import FoundPacking, SearchThread
from packviz.methods.simple_packings.heuristics import SimplePacking
from packviz.packing.layout import Layout
from packviz.packing.marks import Marks, Role, Stage
from packviz.packing.words import count, named
from packviz.solver.algorithm import Job
from packviz.solver.kerf_adjusted import with_losses
from packviz.solver.step import FixedStory, Milestone, Outcome, Step, Story

# The first iterations are all shown: so many, or fewer if that would be more pieces to lay out.
SHOWN_AT_FIRST, PIECES_AT_FIRST = 500, 50_000
# After them, each that is shown is this much further on, and so is each that brings a new best.
SPACING = 1.03
# With more pieces, a layout takes so long to make and check that new bests wait for their turn too.
MANY_PIECES, ITERATIONS_A_PIECE = 1000, 4


class RuinRecorder:
    def __init__(self, job: Job, searcher: SearchThread) -> None:
        self.job, self.searcher, self.workspace, self.group = (
            job,
            searcher,
            searcher.workspace,
            searcher.group,
        )
        self.builder, pieces = LayoutBuilder(job.instance), len(job.instance.pieces)
        self.number = 0
        """Of the next step."""
        self.best: Layout | None = None
        self.next_shown = 0
        """The iteration."""
        self._at_first = min(SHOWN_AT_FIRST, PIECES_AT_FIRST // max(pieces, 1)) * job.explain
        self._least_gap = pieces * (ITERATIONS_A_PIECE if pieces > MANY_PIECES else 1)
        self._tells_at_once = pieces <= MANY_PIECES
        self._is_due = False
        self._last_shown = self._best_step = 0
        self._told: FoundPacking | None = None
        self._stage = Stage()

    def first_packing(self, method: str) -> Step:
        layout = self._take_the_best()
        if self.job.start is not None:  # In a cut tree, its pieces have slid into a corner.
            layout = self.best = self.job.start
        self._stage = Stage(tuple(bin.number for bin in layout.bins), pool=True)
        text = search_story.first_packing(method, len(layout.bins), self.job.bound)
        return self._step(layout, "start", Outcome.STARTED, FixedStory(text), Milestone.NEW_BEST)

    def closed(self) -> Step:
        layout, bins = self.builder.layout(self.workspace.packing()), self.searcher.bins
        items = named("item", map(self.job.instance.piece_name, layout.unplaced))
        aim = f"Once the pool is empty, {count(bins - 1, 'bin')} will do."
        if bins <= self.job.bound:
            aim = "It cannot be emptied, but the less it holds, the emptier the last bin will be."
        which = "the emptiest with no pin" if self.workspace.lasting else "the emptiest"
        text = (
            f"Bin {self.workspace.closed}, {which}, is taken away,"
            f" with {items} left in the pool. {aim}"
        )
        story = FixedStory(text, Marks(pieces=dict.fromkeys(layout.unplaced, Role.TORN)))
        return self._step(layout, "close", Outcome.DECIDED, story, Milestone.BIN_EMPTIED)

    def iteration(self, run: Callable[[], int]) -> Iterator[Step]:
        workspace, number = self.workspace, self.workspace.iteration + 1
        self._is_due = number > self.next_shown
        if self._is_due:
            later = max(round(number * SPACING), number + self._least_gap)
            self.next_shown = number if number < self._at_first else later
        may_show = self.job.explain and (self._is_due or self._tells_at_once)
        before = workspace.packing() if may_show else None
        verdict = run()
        if before and (self._is_due or not len(workspace.pool)) and workspace.log is not None:
            yield from self._three_steps(
                IterationLog.of(workspace, before, verdict, self._last_shown)
            )
            self._last_shown = number
        elif self._is_due and self.best:  # For whoever counts the iterations.
            story = FixedStory(f"The search has made {count(number, 'iteration')}.")
            yield self._step(self.best, "", Outcome.DECIDED, story)

    def _three_steps(self, attempt: IterationLog) -> Iterator[Step]:
        def layout(placed: int) -> Layout:
            return self.builder.layout(attempt.after(placed), attempt.ruined)

        waiting = attempt.waiting_before
        yield self._step(layout(0), "ruin", Outcome.DECIDED, RuinStory(attempt), waiting=waiting)
        story, recreated = RecreateStory(attempt, self._stage), layout(len(attempt.loose))
        yield self._step(recreated, "recreate", Outcome.PLACED, story, waiting=waiting)
        if attempt.verdict != KEPT:
            restored = self.builder.layout(attempt.before, attempt.ruined)
            yield self._step(restored, "drop", Outcome.NO_MOVE, VerdictStory(attempt))
        elif recreated.unplaced:
            yield self._step(recreated, "keep", Outcome.MOVED, VerdictStory(attempt))

    def news(self, goes_on: bool) -> Iterator[Step]:
        if self.group.best is not self._told and (self._tells_at_once or self._is_due):
            yield self._new_best()
            just_closed = self.searcher.began == self.workspace.iteration and self._is_ours()
            if goes_on and self.job.explain and just_closed:
                yield self.closed()
        self._is_due = False

    def exact_turn(self, progress: Progress, goes_on: bool) -> Iterator[Step]:
        assert self.best
        did, flags = progress.who, Milestone.NONE
        if progress.better:
            bins = count(self._take_the_best().bin_count, "bin")
            text, flags = f"{did} fits all into {bins}: a new best.", Milestone.NEW_BEST
        elif progress.bound >= self.best.bin_count:
            text = f"{did} proves that no packing has fewer than {count(progress.bound, 'bin')}."
            flags = Milestone.NEW_BOUND
        elif progress.ending:
            text = f"{did} ends: {progress.ending}."
        else:
            text = (
                f"{did} has neither beaten this packing nor proved it optimal; it waits its turn."
            )
        story = FixedStory(text, opener=progress.inside)
        yield self._step(self.best, "prove", Outcome.DECIDED, story, flags, waiting=[])
        if progress.better and goes_on and self.job.explain:
            yield self.closed()

    def taken_over(self, method: str, line: str, goes_on: bool) -> Iterator[Step]:
        """The search goes on from a packing that another method has found."""
        yield self._found_by(method, line, self._take_the_best())
        if goes_on and self.job.explain:
            yield self.closed()

    def _found_by(self, method: str, line: str, layout: Layout) -> Step:
        story = FixedStory(f"{method} fits all into {count(layout.bin_count, 'bin')}: a new best.")
        return self._step(layout, line, Outcome.DECIDED, story, Milestone.NEW_BEST, waiting=[])

    def _is_ours(self) -> bool:
        is_level = self._told is not None and self.searcher.bins == self._told.bins
        return is_level and not self.searcher.took_over

    def _new_best(self) -> Step:
        layout = self._take_the_best()
        who = (
            "With the pool emptied, all items fit" if self._is_ours() else "Another thread fits all"
        )
        story = FixedStory(f"{who} into {count(len(layout.bins), 'bin')}: a new best.")
        return self._step(layout, "best", Outcome.MOVED, story, Milestone.NEW_BEST, waiting=[])

    def _take_the_best(self, find: FoundPacking | None = None) -> Layout:
        self._told, self._best_step = find or self.group.best, self.number
        assert self._told
        self.best = self.builder.layout(self._told.packing)
        return self.best

    def ending(self, empty_last: bool, unused: tuple[SimplePacking, str] | None) -> Iterator[Step]:
        """`unused` is another method's packing that beats the search's best, with its line."""
        best, lightest = self.group.best, self.group.lightest
        if unused:
            packing, line = unused
            self.best, self._best_step = packing.layout.renumbered(), self.number
            self._stage = Stage(tuple(bin.number for bin in self.best.bins))
            yield self._found_by(packing.method, line, self.best)
        elif (
            best and lightest and empty_last and (tidy := self._emptiest_last(lightest)) is not best
        ):
            yield self._last_touch(best, tidy)
        elif best is not self._told:
            yield self._new_best()
        if self.best is None and (self.job.start or not self.job.control.stopped_by_user):
            yield self._fallback()
        if self.best is not None:
            bins, iterations = len(self.best.bins), self.workspace.iteration
            text = search_story.finished(self.job, bins, self._best_step, iterations)
            self._stage = Stage(tuple(bin.number for bin in self.best.bins))
            yield self._step(self.best, "done", Outcome.FINISHED, FixedStory(text))

    def _emptiest_last(self, find: FoundPacking) -> FoundPacking:
        """Bins with a pin keep their numbers."""
        loads = np.bincount(find.packing.bin, self.workspace.work.pieces["share"])
        numbers = sorted({*np.flatnonzero(loads).tolist()} - self.workspace.lasting, reverse=True)
        if not numbers or (emptiest := min(numbers, key=lambda n: loads[n])) == numbers[0]:
            return find
        return find._replace(packing=find.packing.with_bins_swapped(emptiest, numbers[0]))

    def _last_touch(self, first: FoundPacking, lightest: FoundPacking) -> Step:
        layout = self._take_the_best(lightest)
        last = next(
            bin for bin in reversed(layout.bins) if bin.number not in self.workspace.lasting
        )
        full, then = f"{last.fill:.0%}", f"{first.last_load:.0%}"
        gain = (
            f", down from {then}" if lightest.last_load < first.last_load and full != then else ""
        )
        text = (
            f"Of all packings with {count(first.bins, 'bin')} that the search has met, this one has"
            f" the emptiest bin. It goes last, and is {full} full{gain}"
            f"{with_losses(self.job.instance)}."
        )
        story = FixedStory(text, Marks({last.number: Role.EMPTIEST}))
        return self._step(layout, "last", Outcome.MOVED, story, Milestone.NEW_BEST, waiting=[])

    def _fallback(self) -> Step:
        self.best, self._best_step = self.job.start or next_fit(self.job.instance), self.number
        story = search_story.OUT_OF_TIME
        return self._step(self.best, "start", Outcome.STARTED, story, Milestone.NEW_BEST)

    def _step(
        self,
        layout: Layout,
        line: str,
        outcome: Outcome,
        story: Story,
        flags: Milestone = Milestone.NONE,
        waiting: list[int] | None = None,
    ) -> Step:
        """The chart shows the pool that counts, and not the one in the middle of an iteration."""
        step = Step(
            layout, line, outcome, story, self._stage, self.number, self.workspace.iteration
        )
        self.number += 1
        shares = self.workspace.work.pieces["share"][
            self.workspace.pool if waiting is None else waiting
        ]
        figures = {"pool": 100 * float(shares.sum()), "waiting": len(shares)}
        figures = {} if outcome in (Outcome.STARTED, Outcome.FINISHED) else figures
        return replace(
            step, best=self.best, bound=self.job.bound, milestones=flags, figures=figures
        )
