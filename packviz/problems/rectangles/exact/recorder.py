"""Makes steps of the branch and bound: of every node at first, and later of ever fewer."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from packviz.methods import search_story
from packviz.methods.next_fit import next_fit
from packviz.packing.layout import Layout
from packviz.packing.marks import Marks, Role, Stage
from packviz.packing.words import count
from packviz.problems.rectangles.exact.one_bin_tester import (
    ROOT_BACKTRACKS,
    OneBinResult,
    OneBinTester,
)
from packviz.problems.rectangles.exact.outer_story import OuterTreeContext
from packviz.problems.rectangles.exact.outer_tree import BetterPacking, BinAssignment, OuterTree
from packviz.solver.algorithm import Job
from packviz.solver.control import Halted
from packviz.solver.step import FixedStory, Milestone, Outcome, Step
from packviz.solver.step_recorder import why_ended
from packviz.solver.tree import NodeStatus

# So many nodes are all shown, or fewer if that would be more pieces to lay out.
SHOWN_AT_FIRST, PIECES_AT_FIRST = 3000, 300_000
SPACING = 1.01
"""After them, each that is shown is this much further on."""


class TreeRecorder:
    def __init__(self, job: Job) -> None:
        self.job, self.bound, self.best = job, job.bound, job.start
        self.number = self.nodes = 0
        pieces = max(len(job.instance.pieces), 1)
        self._at_first = min(SHOWN_AT_FIRST, PIECES_AT_FIRST // pieces) * job.explain
        self._least_gap = pieces if job.explain else 10 * pieces
        self._next_shown = 0.0
        self._scenery: OuterTreeContext | None = None
        self._latest: BinAssignment | None = None

    def steps(self) -> Iterator[Step]:
        job, tester = self.job, OneBinTester(self.job.instance, self.job.control)
        with suppress(Halted):
            yield self._first(tester)
            if self.best and self.best.bin_count > self.bound:
                yield from self._search(OuterTree(tester, self.best.bin_count, self.bound))
        if self.best is None and not job.control.stopped_by_user:
            rows = next_fit(job.instance)
            yield self._new_best(Step(rows, "start", Outcome.STARTED, search_story.OUT_OF_TIME))
        if self.best is not None:
            yield self._finished(self.best)

    def _first(self, tester: OneBinTester) -> Step:
        layout, text = self.job.start, "The search goes on from this packing."
        if layout is None:
            everything = range(len(tester.pieces))
            bins, out = tester.quick_packing(everything, self.bound, ROOT_BACKTRACKS)
            fits = enumerate(tester.split(everything, out), 1)
            layout = Layout(tuple(tester.bin_of(fit, number) for number, fit in fits))
            text = search_story.first_packing("The best of two shelf heuristics", bins, self.bound)
        return self._new_best(Step(layout, "start", Outcome.STARTED, FixedStory(text)))

    def _search(self, search: OuterTree) -> Iterator[Step]:
        context = self._scenery = OuterTreeContext(search)
        for event in search.events():
            self.bound = search.bound
            if isinstance(event, BinAssignment):
                if self.nodes == self.job.settings.iterations and event.parent:
                    return
                self._latest, self.nodes = context.tree.add(event), context.tree.visited - 1
                if self._is_due():
                    yield self._numbered(context.step(event, Outcome.DECIDED))
            elif isinstance(event, BetterPacking):
                yield self._better(context, event)
            elif event and len(search.sure) <= self._at_first:
                yield self._sure(context, event)
            if not self.job.control.may_go_on():
                return
        self.bound = search.bound

    def _is_due(self) -> bool:
        if self.nodes < max(self._next_shown, self._at_first):
            return self.nodes < self._at_first
        self._next_shown = max(self.nodes * SPACING, self.nodes + self._least_gap)
        return True

    def _sure(self, context: OuterTreeContext, fit: OneBinResult) -> Step:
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
        return self._numbered(Step(layout, "reduce", Outcome.PLACED, story, context.stage))

    def _better(self, context: OuterTreeContext, better: BetterPacking) -> Step:
        is_leaf = better.node is not None and better.node.status is NodeStatus.SOLVED
        how = "All items are" if is_leaf else "A shelf heuristic repacks what is not closed: all is"
        text = f"{how} in {count(len(better.bins), 'bin')}, a new best."
        story = FixedStory(text, branched=context.branch(better.node, context.tree.visited))
        layout, line = context.layout(better.bins), "best" if is_leaf else "finish"
        return self._new_best(Step(layout, line, Outcome.MOVED, story, context.stage))

    def _finished(self, best: Layout) -> Step:
        bins, nodes, context = (
            count(best.bin_count, "bin"),
            count(self.nodes, "node"),
            self._scenery,
        )
        gap = best.bin_count - self.bound
        if context is None and not gap:
            text = search_story.finished(self.job, best.bin_count, 0, 0)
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
        story = FixedStory(text, branched=branch)
        return self._numbered(Step(best, "done", Outcome.FINISHED, story, Stage()))

    def _new_best(self, step: Step) -> Step:
        self.best = step.layout
        return self._numbered(replace(step, milestones=Milestone.NEW_BEST))

    def _numbered(self, step: Step) -> Step:
        self.number += 1
        figures = {"depth": self._latest.depth} if self._latest else {}
        return replace(
            step,
            number=self.number - 1,
            iteration=self.nodes,
            best=self.best,
            bound=self.bound,
            figures=figures,
        )
