"""The branch and bound as a helper of another search, which gives it work now and then."""

from dataclasses import replace
from functools import partial

from packviz.common.words import count
from packviz.methods.ruin_recreate.proving import Progress
from packviz.packing.algorithm import PackingJob
from packviz.packing.guillotine_cuts import can_be_cut
from packviz.packing.layout import Layout
from packviz.problems.rectangles.algorithms.branch_and_bound import ALGORITHM
from packviz.problems.rectangles.exact.one_bin_tester import OneBinTester
from packviz.problems.rectangles.exact.outer_tree import BetterPacking, BinAssignment, OuterTree
from packviz.solver.control import Control, Halted
from packviz.solver.settings import Settings
from packviz.solver.step import InnerRun
from packviz.solver.tree import MOST_NODES


class TreeProver:
    """Advances the outer tree by a given amount of work on each call, and reports its progress.

    The tree cuts freely. Its bound holds for guillotine cuts too, but its packings may not.
    """

    def __init__(self, job: PackingJob) -> None:
        self.job = job
        self.tester = OneBinTester(job.instance, job.control)
        self.search = OuterTree(self.tester, len(job.instance.pieces), job.bound)
        self.events = self.search.events()
        self.nodes = 0
        self._first: Layout | None = None

    def __call__(self, best: Layout, work: int) -> Progress:
        search = self.search
        until = self.tester.work + work
        search.best = min(search.best, best.bin_count)
        self._first = self._first or best
        for event in self.events:
            if isinstance(event, BinAssignment) and event.parent is not None:
                self.nodes += 1
            if not self.job.control.may_go_on():
                raise Halted
            if isinstance(event, BetterPacking) and (layout := self._usable(event)):
                return Progress(self._sentence_start, search.bound, layout)
            if self.tester.work >= until:
                return Progress(self._sentence_start, search.bound)
        # Against another best, the search would take another way than it did.
        can_replay = search.best == self._first.bin_count and self.nodes <= MOST_NODES
        inside = partial(self._inside, best) if can_replay else None
        ending = f"{search.bound:,} would do with free cuts, so that is the bound"
        return Progress(self._sentence_start, search.bound, ending=ending, inside=inside)

    @property
    def _sentence_start(self) -> str:
        return f"After {count(self.nodes, 'node')}, branch and bound"

    def _inside(self, best: Layout, control: Control) -> InnerRun:
        """The proof as steps: the branch and bound, run again from the best packing."""
        job = replace(self.job, settings=Settings(), control=control, explain=True, start=best)
        return InnerRun("The proof", ALGORITHM.script(job.instance), list(ALGORITHM.steps(job)))

    def _usable(self, better: BetterPacking) -> Layout | None:
        """The packing as a layout, or None if it breaks the instance's rules on cuts."""
        bins = tuple(self.tester.bin_of(fit, number) for number, fit in enumerate(better.bins, 1))
        if not all(can_be_cut(self.job.instance, bin) for bin in bins):
            return None
        return Layout(bins)
