"""One run of the branch and bound: a first packing, and then the outer tree until a limit."""

from collections.abc import Iterator
from contextlib import suppress

from packviz.methods.next_fit import next_fit
from packviz.packing.algorithm import PackingJob
from packviz.packing.layout import Layout
from packviz.problems.rectangles.exact.one_bin_tester import ROOT_BACKTRACKS, OneBinTester
from packviz.problems.rectangles.exact.outer_story import OuterTreeStories
from packviz.problems.rectangles.exact.outer_tree import BetterPacking, BinAssignment, OuterTree
from packviz.problems.rectangles.exact.recorder import SearchProgress, TreeRecorder
from packviz.solver.control import Halted
from packviz.solver.step import Step


class BranchAndBoundSearch:
    """Runs the search and keeps its best packing. The recorder only makes the steps."""

    def __init__(self, job: PackingJob) -> None:
        self.job = job
        self.tester = OneBinTester(job.instance, job.control)
        self.best: Layout | None = None
        self.progress = SearchProgress(job.bound)
        self.recorder = TreeRecorder(job, self.progress)

    def steps(self) -> Iterator[Step]:
        job = self.job
        with suppress(Halted):
            self.best = self._first_packing() if job.start is None else job.start
            yield self.recorder.started(self.best)
            if self.best.bin_count > job.bound:
                yield from self._search(OuterTree(self.tester, self.best.bin_count, job.bound))
        if self.best is None and not job.control.stopped_by_user:
            self.best = next_fit(job.instance)
            yield self.recorder.out_of_time(self.best)
        if self.best is not None:
            yield self.recorder.finished(self.best)

    def _first_packing(self) -> Layout:
        """The better of what the two shelf heuristics make of all pieces."""
        tester = self.tester
        everything = range(len(tester.pieces))
        _, out = tester.quick_packing(everything, self.job.bound, ROOT_BACKTRACKS)
        fits = enumerate(tester.split(everything, out), 1)
        return Layout(tuple(tester.bin_of(fit, number) for number, fit in fits))

    def _search(self, outer_tree: OuterTree) -> Iterator[Step]:
        """Follows the events of the outer tree until it is exhausted or a limit is reached."""
        progress = self.progress
        recorder = self.recorder
        stories = OuterTreeStories(outer_tree)
        progress.stories = stories
        for event in outer_tree.events():
            progress.bound = outer_tree.bound
            if isinstance(event, BinAssignment):
                if event.parent is not None:  # The root does not count as an iteration.
                    if progress.nodes == self.job.settings.iterations:
                        return
                    progress.nodes += 1
                progress.latest = stories.tree.add(event)
                if recorder.shows_this_node():
                    yield recorder.node(stories, event)
            elif isinstance(event, BetterPacking):
                self.best = stories.layout_of(event.bins)
                yield recorder.new_best(stories, self.best, event.node)
            elif event is not None and recorder.shows_sure_bins(len(outer_tree.sure)):
                yield recorder.sure_bin(stories, event)
            if not self.job.control.may_go_on():
                return
        progress.bound = outer_tree.bound
