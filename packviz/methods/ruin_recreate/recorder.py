"""Picks the iterations that are shown, of some 200,000 a second, and gives each event a story."""

from collections.abc import Callable, Iterator

from packviz.common.roles import Role
from packviz.common.words import count, named
from packviz.methods import search_story
from packviz.methods.ruin_recreate.iteration_log import IterationLog
from packviz.methods.ruin_recreate.kernels import KEPT
from packviz.methods.ruin_recreate.layout_builder import LayoutBuilder
from packviz.methods.ruin_recreate.proving import Progress
from packviz.methods.ruin_recreate.story import RecreateStory, RuinStory, VerdictStory
from packviz.methods.ruin_recreate.threads import FoundPacking, SearchThread
from packviz.methods.simple_packings.heuristics import SimplePacking
from packviz.packing.algorithm import PackingJob, PackingRecorder
from packviz.packing.kerf_adjusted import with_losses
from packviz.packing.layout import Layout
from packviz.packing.marks import Marks, Stage
from packviz.solver.step import FixedStory, Milestone, Outcome, Step, Story

SHOWN_AT_FIRST = 500
"""The number of iterations at the start that are all shown."""
PIECES_AT_FIRST = 50_000
"""The most pieces that those iterations may lay out in all; a large instance shows fewer."""
SPACING = 1.03
"""After the first iterations, the numbers of those that are shown grow by this factor."""
MANY_PIECES = 1000
"""The most pieces for which each new best is shown at once.

With more, a layout takes so long to make and check that it waits for the next shown iteration.
"""
ITERATIONS_A_PIECE = 4
"""With many pieces, the fewest iterations for each piece between two that are shown."""


class RuinRecorder:
    """The steps of one run, as the `thread` that yields them sees it.

    An argument `goes_on` says whether the search will go on after the event.
    """

    def __init__(self, job: PackingJob, thread: SearchThread) -> None:
        self.job = job
        self.next_shown = 0
        """The number of iterations after which the next one is shown."""
        self._thread = thread
        self._workspace = thread.workspace
        self._group = thread.group
        self._steps = PackingRecorder(job)
        self._builder = LayoutBuilder(job.instance)
        pieces = len(job.instance.pieces)
        affordable = PIECES_AT_FIRST // max(pieces, 1)
        self._shown_at_first = min(SHOWN_AT_FIRST // job.parts, affordable) if job.explain else 0
        self._least_gap = pieces * ITERATIONS_A_PIECE if pieces > MANY_PIECES else pieces
        self._shows_bests_at_once = pieces <= MANY_PIECES
        self._is_due = False
        """Whether it was the last iteration's turn to be shown."""
        self._last_shown = 0
        self._shown_best: FoundPacking | None = None

    @property
    def best(self) -> Layout | None:
        """The best packing that a step has shown."""
        return self._steps.best

    @property
    def is_behind(self) -> bool:
        """Whether the search has a best packing that no step has shown."""
        return self._group.best is not self._shown_best

    def first_packing(self, method: str) -> Step:
        layout = self._show_as_best(self._group.best)
        if self.job.start is not None:  # In a cut tree, its pieces have slid into a corner.
            layout = self.job.start
            self._steps.set_best(layout)
        self._steps.stage = Stage(tuple(bin.number for bin in layout.bins), pool=True)
        text = search_story.first_packing(method, len(layout.bins), self.job.bound)
        return self._step(layout, "start", Outcome.STARTED, FixedStory(text, Marks()))

    def bin_closed(self) -> Step:
        """The step in which the emptiest bin is taken away, and its pieces go to the pool."""
        layout = self._builder.layout(self._workspace.packing())
        bins = self._thread.bins
        items = named("item", map(self.job.instance.piece_name, layout.unplaced))
        aim = f"Once the pool is empty, {count(bins - 1, 'bin')} will do."
        if bins <= self.job.bound:
            aim = "It cannot be emptied, but the less it holds, the emptier the last bin will be."
        which = "the emptiest with no pin" if self._workspace.pinned_bins else "the emptiest"
        text = (
            f"Bin {self._workspace.closed}, {which}, is taken away,"
            f" with {items} left in the pool. {aim}"
        )
        story = FixedStory(text, Marks(pieces=dict.fromkeys(layout.unplaced, Role.TORN)))
        return self._step(layout, "close", Outcome.DECIDED, story, Milestone.BIN_EMPTIED)

    def iteration(self, run: Callable[[], int]) -> Iterator[Step]:
        """The steps of the iteration that `run` makes, if it is due or empties the pool."""
        workspace = self._workspace
        number = workspace.iteration + 1
        self._is_due = number > self.next_shown
        if self._is_due:
            later = max(round(number * SPACING), number + self._least_gap)
            self.next_shown = number if number < self._shown_at_first else later
        may_show = self.job.explain and (self._is_due or self._shows_bests_at_once)
        before = workspace.packing() if may_show else None
        verdict = run()
        if before and (self._is_due or not len(workspace.pool)) and workspace.log is not None:
            attempt = IterationLog.of(workspace, before, verdict, self._last_shown)
            yield from self._ruin_recreate_and_verdict(attempt)
            self._last_shown = number
        elif self._is_due and self.best:  # For whoever counts the iterations.
            story = FixedStory(f"The search has made {count(number, 'iteration')}.", Marks())
            yield self._step(self.best, "", Outcome.DECIDED, story)

    def _ruin_recreate_and_verdict(self, attempt: IterationLog) -> Iterator[Step]:
        waiting = attempt.waiting_before
        ruined = self._builder.layout(attempt.after(0), attempt.ruined)
        yield self._step(ruined, "ruin", Outcome.DECIDED, RuinStory(attempt), waiting=waiting)
        recreated = self._builder.layout(attempt.after(len(attempt.loose)), attempt.ruined)
        story = RecreateStory(attempt, self._steps.stage)
        yield self._step(recreated, "recreate", Outcome.PLACED, story, waiting=waiting)
        if attempt.verdict != KEPT:
            restored = self._builder.layout(attempt.before, attempt.ruined)
            yield self._step(restored, "drop", Outcome.NO_MOVE, VerdictStory(attempt))
        elif recreated.unplaced:
            yield self._step(recreated, "keep", Outcome.MOVED, VerdictStory(attempt))

    def catch_up(self, goes_on: bool) -> Iterator[Step]:
        """The steps of a new best that any thread has found, if it may be shown now."""
        if self.is_behind and (self._shows_bests_at_once or self._is_due):
            yield self.new_best()
            just_closed = self._thread.closed_at == self._workspace.iteration and self._is_ours()
            if goes_on and self.job.explain and just_closed:
                yield self.bin_closed()
        self._is_due = False

    def new_best(self) -> Step:
        layout = self._show_as_best(self._group.best)
        who = (
            "With the pool emptied, all items fit" if self._is_ours() else "Another thread fits all"
        )
        story = FixedStory(f"{who} into {count(len(layout.bins), 'bin')}: a new best.", Marks())
        return self._step(layout, "best", Outcome.MOVED, story, waiting=[])

    def exact_turn(self, progress: Progress, goes_on: bool) -> Iterator[Step]:
        """The step that reports on a turn of the exact method."""
        assert self.best
        who = progress.who
        flags = Milestone.NONE
        if progress.better:
            bins = count(self._show_as_best(self._group.best).bin_count, "bin")
            text = f"{who} fits all into {bins}: a new best."
        elif progress.bound >= self.best.bin_count:
            text = f"{who} proves that no packing has fewer than {count(progress.bound, 'bin')}."
            flags = Milestone.NEW_BOUND
        elif progress.ending:
            text = f"{who} ends: {progress.ending}."
        else:
            text = (
                f"{who} has neither beaten this packing nor proved it optimal; it waits its turn."
            )
        story = FixedStory(text, Marks(), opener=progress.inside)
        yield self._step(self.best, "prove", Outcome.DECIDED, story, flags, waiting=[])
        if progress.better and goes_on and self.job.explain:
            yield self.bin_closed()

    def taken_over(self, method: str, line: str, goes_on: bool) -> Iterator[Step]:
        """The steps in which the search takes over a packing that another method has found."""
        yield self._found_by(method, line, self._show_as_best(self._group.best))
        if goes_on and self.job.explain:
            yield self.bin_closed()

    def found_at_the_end(self, packing: SimplePacking, line: str) -> Step:
        """The step with another method's better packing, which came too late to go on from."""
        layout = packing.layout.renumbered()
        self._steps.set_best(layout)
        self._steps.stage = Stage(tuple(bin.number for bin in layout.bins))
        return self._found_by(packing.method, line, layout)

    def emptiest_last(self, first: FoundPacking, lightest: FoundPacking) -> Step:
        """The step that replaces the `first` best packing with one whose last bin is emptiest."""
        layout = self._show_as_best(lightest)
        pinned = self._workspace.pinned_bins
        last = next(bin for bin in reversed(layout.bins) if bin.number not in pinned)
        full = f"{last.fill:.0%}"
        full_before = f"{first.last_load:.0%}"
        has_gained = lightest.last_load < first.last_load and full != full_before
        gain = f", down from {full_before}" if has_gained else ""
        text = (
            f"Of all packings with {count(first.bins, 'bin')} that the search has met, this one has"
            f" the emptiest bin. It goes last, and is {full} full{gain}"
            f"{with_losses(self.job.instance)}."
        )
        story = FixedStory(text, Marks({last.number: Role.EMPTIEST}))
        return self._step(layout, "last", Outcome.MOVED, story, waiting=[])

    def out_of_time(self, layout: Layout) -> Step:
        """The step with a makeshift packing, when the first one was not finished in time."""
        self._steps.set_best(layout)
        return self._step(layout, "start", Outcome.STARTED, search_story.OUT_OF_TIME)

    def finished(self) -> Step:
        """The last step, which shows the best packing."""
        best = self.best
        assert best is not None
        iterations = self._workspace.iteration
        text = search_story.finished(self.job, len(best.bins), self._steps.best_step, iterations)
        self._steps.stage = Stage(tuple(bin.number for bin in best.bins))
        return self._step(best, "done", Outcome.FINISHED, FixedStory(text, Marks()))

    def _found_by(self, method: str, line: str, layout: Layout) -> Step:
        story = FixedStory(
            f"{method} fits all into {count(layout.bin_count, 'bin')}: a new best.", Marks()
        )
        return self._step(layout, line, Outcome.DECIDED, story, waiting=[])

    def _is_ours(self) -> bool:
        """Whether the recorded thread has itself got down to the bins of the best that is shown."""
        is_level = self._shown_best is not None and self._thread.bins == self._shown_best.bins
        return is_level and not self._thread.took_over

    def _show_as_best(self, found: FoundPacking | None) -> Layout:
        """Has the next step, and all later ones, show this packing as the best."""
        assert found is not None
        self._shown_best = found
        layout = self._builder.layout(found.packing)
        self._steps.set_best(layout)
        return layout

    def _step(
        self,
        layout: Layout,
        line: str,
        outcome: Outcome,
        story: Story,
        flags: Milestone = Milestone.NONE,
        waiting: list[int] | None = None,
    ) -> Step:
        """Records a step, with the pool for the chart: `waiting` if given, else the search's.

        So the chart shows the pool that counts, and not the one in the middle of an iteration.
        """
        figures: dict[str, float] = {}
        if outcome not in (Outcome.STARTED, Outcome.FINISHED):
            pool = self._workspace.pool if waiting is None else waiting
            shares = self._workspace.work.pieces["share"][pool]
            figures = {"pool": 100 * float(shares.sum()), "waiting": len(shares)}
        self._steps.iteration = self._workspace.iteration
        self._steps.bound = self.job.bound
        return self._steps.record(layout, line, story, outcome, flags, figures)
