"""The steps of a search with stock. Its iterations are shown as those of any other."""

from collections.abc import Iterator

from packviz.common.words import count
from packviz.methods.ruin_recreate.iteration_log import IterationLog
from packviz.methods.ruin_recreate.recorder import RuinRecorder
from packviz.methods.ruin_recreate.stock.order import Order
from packviz.methods.ruin_recreate.stock.story import ChoiceStory, stock_words
from packviz.methods.ruin_recreate.stock.thread import Restocking, StockThread
from packviz.methods.ruin_recreate.threads import FoundPacking
from packviz.packing.algorithm import PackingJob, PackingRecorder
from packviz.packing.layout import Layout
from packviz.packing.marks import Marks, Stage
from packviz.solver.step import FixedStory, Milestone, Outcome, Step

UNWATCHED_GAP = 100
"""In a run that nobody watches, the fewest iterations for each piece between two steps."""


class StockRecorder(RuinRecorder):
    """Shows the bins of the order's task one by one, and keeps the whole cut list as the best."""

    _thread: StockThread

    def __init__(
        self, job: PackingJob, thread: StockThread, order: Order, steps: PackingRecorder
    ) -> None:
        super().__init__(job, thread)
        self._order = order
        self._steps = steps
        self._shown_restocking: Restocking | None = None
        self._last_shown = self.next_shown = steps.iteration
        self._shown_at_first += steps.iteration
        if not job.explain:  # Making and checking each cut list would take much of the time.
            self._shows_bests_at_once = False
            self._least_gap = UNWATCHED_GAP * len(job.instance.pieces)

    def started(self, method: str) -> Step:
        """The step with the first packing, which this method has made."""
        if self._group.best is None:
            layout = self._present_layout()
            text = f"{method} runs out of stock, with {count(len(layout.unplaced), 'item')} left."
        else:
            layout = self._show_as_best(self._group.best)
            text = f"{method} takes {self._bill()}."
        if held := self._order.held.total():
            text += f" The order is large, so {count(held, 'other bin')} will stay as cut."
        outcome = Outcome.DECIDED if self._steps.number else Outcome.STARTED
        return self._step(layout, "first", outcome, FixedStory(text, Marks()), Milestone.NEW_PHASE)

    def catch_up(self, goes_on: bool) -> Iterator[Step]:
        """The steps of a new best and of a new choice of bins, if they may be shown now."""
        if self._shows_bests_at_once or self._is_due:
            if self.is_behind:
                yield self.new_best()
            if goes_on and self.job.explain:
                yield from self.restocked()
        self._is_due = False

    def restocked(self) -> Iterator[Step]:
        """The step with the latest choice of bins, if the search has only just made it."""
        thread = self._thread
        is_fresh = thread.closed_at == self._workspace.iteration and not thread.took_over
        if is_fresh and thread.restocking and thread.restocking is not self._shown_restocking:
            self._shown_restocking = thread.restocking
            layout = self._present_layout()
            story = ChoiceStory(self.job.instance, thread.restocking, layout.unplaced)
            yield self._step(layout, "choose", Outcome.DECIDED, story, Milestone.BIN_EMPTIED)

    def new_best(self) -> Step:
        layout = self._show_as_best(self._group.best)
        who = "All items fit into" if self._is_ours() else "Another thread fits all into"
        story = FixedStory(f"{who} {self._bill()}{self._verdict()}.", Marks())
        return self._step(layout, "best", Outcome.MOVED, story, waiting=[])

    def found_with_one_size(self, title: str) -> Step:
        """The step with a packing that the search with only this stock has found."""
        layout = self._show_as_best(self._group.best)
        text = f"The same search with only {title} leads to {self._bill()}{self._verdict()}."
        return self._step(layout, "single", Outcome.DECIDED, FixedStory(text, Marks()), waiting=[])

    def _bill(self) -> str:
        """The stock of the best packing that is shown, with the cost of the whole order."""
        assert self._shown_best is not None
        task = self.job.instance
        stock = stock_words(task, self._shown_best.packing.types.values())
        total = task.goal.amount(self._order.held_cost + self._shown_best.bins)
        return f"{stock}, which makes {total} in all"

    def _verdict(self) -> str:
        return ": a new best" if self._steps.best_step == self._steps.number else ""

    def _present_layout(self) -> Layout:
        packing = self._workspace.packing()
        self._steps.stage = Stage(tuple(sorted(packing.types)), pool=True)
        return self._builder.layout(packing, packing.types)

    def _show_as_best(self, found: FoundPacking | None) -> Layout:
        assert found is not None
        self._shown_best = found
        layout = self._builder.layout(found.packing)
        self._steps.stage = Stage(tuple(sorted(found.packing.types)), pool=True)
        self._steps.offer(self._order.cut_list(layout))
        return layout

    def _ruin_recreate_and_verdict(self, attempt: IterationLog) -> Iterator[Step]:
        self._steps.stage = Stage(tuple(sorted(attempt.before.types)), pool=True)
        return super()._ruin_recreate_and_verdict(attempt)
