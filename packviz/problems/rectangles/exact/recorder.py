"""Makes steps of the branch and bound: of every node at first, and later of ever fewer."""

from collections.abc import Iterator
from contextlib import suppress

from packviz.common.roles import Role
from packviz.common.words import count
from packviz.methods import search_story
from packviz.methods.next_fit import next_fit
from packviz.packing.algorithm import PackingJob, PackingRecorder
from packviz.packing.layout import Layout
from packviz.packing.marks import BARE, Marks, Stage
from packviz.problems.rectangles.exact.one_bin_tester import (
    ROOT_BACKTRACKS,
    OneBinResult,
    OneBinTester,
)
from packviz.problems.rectangles.exact.outer_story import OuterTreeContext
from packviz.problems.rectangles.exact.outer_tree import BetterPacking, BinAssignment, OuterTree
from packviz.solver.control import Halted
from packviz.solver.step import FixedStory, Outcome, Step, Story
from packviz.solver.step_recorder import why_ended
from packviz.solver.tree import NodeStatus

SHOWN_AT_FIRST = 3000
"""The number of nodes at the start that all become steps."""
PIECES_AT_FIRST = 300_000
"""The most pieces that those steps may lay out in all; a large instance gets fewer steps."""
SPACING = 1.01
"""After the first nodes, the numbers of the nodes that are shown grow by this factor."""


class TreeRecorder:
    """Follows the events of the outer tree until a limit, and gives the shown ones a story."""

    def __init__(self, job: PackingJob) -> None:
        self.job = job
        self.bound = job.bound
        self.nodes = 0
        self._steps = PackingRecorder(job)
        pieces = max(len(job.instance.pieces), 1)
        self._at_first = min(SHOWN_AT_FIRST, PIECES_AT_FIRST // pieces) if job.explain else 0
        self._least_gap = pieces if job.explain else 10 * pieces
        self._next_shown = 0.0
        self._context: OuterTreeContext | None = None
        self._latest: BinAssignment | None = None

    @property
    def best(self) -> Layout | None:
        return self._steps.best

    def steps(self) -> Iterator[Step]:
        job = self.job
        tester = OneBinTester(job.instance, job.control)
        with suppress(Halted):
            yield self._first(tester)
            if self.best and self.best.bin_count > self.bound:
                yield from self._search(OuterTree(tester, self.best.bin_count, self.bound))
        if self.best is None and not job.control.stopped_by_user:
            rows = next_fit(job.instance)
            self._steps.set_best(rows)
            yield self._step(rows, "start", search_story.OUT_OF_TIME, Outcome.STARTED)
        if self.best is not None:
            yield self._finished(self.best)

    def _first(self, tester: OneBinTester) -> Step:
        layout = self.job.start
        text = "The search goes on from this packing."
        if layout is None:
            everything = range(len(tester.pieces))
            bins, out = tester.quick_packing(everything, self.bound, ROOT_BACKTRACKS)
            fits = enumerate(tester.split(everything, out), 1)
            layout = Layout(tuple(tester.bin_of(fit, number) for number, fit in fits))
            text = search_story.first_packing("The best of two shelf heuristics", bins, self.bound)
        self._steps.set_best(layout)
        return self._step(layout, "start", FixedStory(text, Marks()), Outcome.STARTED)

    def _search(self, search: OuterTree) -> Iterator[Step]:
        context = self._context = OuterTreeContext(search)
        for event in search.events():
            self.bound = search.bound
            if isinstance(event, BinAssignment):
                if self.nodes == self.job.settings.iterations and event.parent:
                    return
                self._latest = context.tree.add(event)
                self.nodes = context.tree.visited - 1
                if self._is_due():
                    node = context.step(event)
                    yield self._step(
                        node.layout, node.line, node.story, Outcome.DECIDED, node.stage
                    )
            elif isinstance(event, BetterPacking):
                yield self._better(context, event)
            elif event and len(search.sure) <= self._at_first:
                yield self._reduction(context, event)
            if not self.job.control.may_go_on():
                return
        self.bound = search.bound

    def _is_due(self) -> bool:
        """Whether the present node is shown. If so, the next one to show is fixed."""
        if self.nodes < self._at_first:
            return True
        if self.nodes < self._next_shown:
            return False
        self._next_shown = max(self.nodes * SPACING, self.nodes + self._least_gap)
        return True

    def _reduction(self, context: OuterTreeContext, fit: OneBinResult) -> Step:
        """The step that fixes a bin which some optimal packing is sure to have."""
        first, *second = map(context.tester.name, fit.members)
        text = f"No item that is left fits beside item {first}, so it gets a bin of its own."
        if second:
            text = (
                f"Items {first} and {second[0]} get a bin for good: whatever else could go with the"
                " one is no larger than the other, so swapping it in would gain nothing."
            )
        sure = context.search.sure
        moved = {context.tester.pieces[member]: Role.PLACED for member in fit.members}
        story = FixedStory(text, Marks(dict.fromkeys(range(1, len(sure) + 1), Role.FIXED), moved))
        layout = context.layout(sure)
        return self._step(layout, "reduce", story, Outcome.PLACED, context.stage)

    def _better(self, context: OuterTreeContext, better: BetterPacking) -> Step:
        is_leaf = better.node is not None and better.node.status is NodeStatus.SOLVED
        how = "All items are" if is_leaf else "A shelf heuristic repacks what is not closed: all is"
        text = f"{how} in {count(len(better.bins), 'bin')}, a new best."
        story = FixedStory(
            text, Marks(), branched=context.branch(better.node, context.tree.visited)
        )
        layout = context.layout(better.bins)
        line = "best" if is_leaf else "finish"
        self._steps.set_best(layout)
        return self._step(layout, line, story, Outcome.MOVED, context.stage)

    def _finished(self, best: Layout) -> Step:
        bins = count(best.bin_count, "bin")
        nodes = count(self.nodes, "node")
        context = self._context
        gap = best.bin_count - self.bound
        if context is None and not gap:
            text = search_story.finished(self.job, best.bin_count, found_at=0, iterations=0)
        elif gap:
            text = (
                f"{why_ended(self.job)} after {nodes}:"
                f" the best packing has {bins} and the"
                f" lower bound is {self.bound:,}, so a gap of {count(gap, 'bin')} stays open."
            )
        elif self.bound == self.job.bound:
            text = f"Done after {nodes}: {bins} is the lower bound, so optimal."
        else:
            text = (
                f"Done after {nodes}: no branch is left that could do better, so {bins} is optimal."
            )
        branch = context.branch(self._latest, self.nodes + 1) if context else None
        story = FixedStory(text, Marks(), branched=branch)
        return self._step(best, "done", story, Outcome.FINISHED)

    def _step(
        self, layout: Layout, line: str, story: Story, outcome: Outcome, stage: Stage = BARE
    ) -> Step:
        self._steps.stage = stage
        self._steps.iteration = self.nodes
        self._steps.bound = self.bound
        figures = {"depth": self._latest.depth} if self._latest else {}
        return self._steps.record(layout, line, story, outcome, figures=figures)
