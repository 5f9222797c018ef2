"""The branch and bound as a helper of another search, which gives it work now and then."""

from packviz.model.layout import Layout
from packviz.solver.algorithm import Job
from packviz.solver.control import Halted
from packviz.solver.rectangles.cuts import cuts_of
from packviz.solver.rectangles.exact.fitter import Fitter
from packviz.solver.rectangles.exact.outer_tree import Assignment, Better, OuterTree
from packviz.solver.search.ruin.proving import Progress


class TreeProver:
    """It cuts freely. Its bound holds for guillotine cuts too, but its packings may not."""

    def __init__(self, job: Job) -> None:
        self.job, self.fitter = job, Fitter(job.instance, job.control)
        self.search = OuterTree(self.fitter, len(job.instance.pieces), job.bound)
        self.events, self.nodes = self.search.events(), 0

    def __call__(self, best: int, work: int) -> Progress:
        search, until = self.search, self.fitter.work + work
        search.best = min(search.best, best)
        for event in self.events:
            self.nodes += isinstance(event, Assignment) and event.parent is not None
            if not self.job.control.may_go_on():
                raise Halted
            if isinstance(event, Better) and (layout := self._usable(event)):
                return Progress(self.nodes, search.bound, layout)
            if self.fitter.work >= until:
                return Progress(self.nodes, search.bound)
        return Progress(self.nodes, search.bound, is_over=True)

    def _usable(self, better: Better) -> Layout | None:
        bins = tuple(self.fitter.bin_of(fit, number) for number, fit in enumerate(better.bins, 1))
        if self.job.instance.guillotine and any(cuts_of(bin, kerf=0) is None for bin in bins):
            return None
        return Layout(bins)
