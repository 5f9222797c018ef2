"""Makes steps of the branch and bound: of every node at first, and later of ever fewer."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from packviz.model.layout import Layout
from packviz.model.marks import Marks, Role, Stage
from packviz.model.words import count
from packviz.solver.algorithm import Job
from packviz.solver.control import Halted
from packviz.solver.next_fit import next_fit
from packviz.solver.rectangles.exact.fitter import ROOT_BACKTRACKS, Fit, Fitter
from packviz.solver.rectangles.exact.outer_story import Scenery
from packviz.solver.rectangles.exact.outer_tree import Assignment, Better, OuterTree
from packviz.solver.search import words
from packviz.solver.step import Milestone, Outcome, Step, Told
from packviz.solver.tree import Fate

# So many nodes are all shown, or fewer if that would be more pieces to lay out.
SHOWN_AT_FIRST, PIECES_AT_FIRST = 3000, 300_000
SPACING = 1.01
"""After them, each that is shown is this much further on."""


class Chronicle:
    def __init__(self, job: Job) -> None:
        self.job, self.bound, self.best = job, job.bound, job.start
        self.number = self.nodes = 0
        pieces = max(len(job.instance.pieces), 1)
        self._at_first = min(SHOWN_AT_FIRST, PIECES_AT_FIRST // pieces) * job.explain
        self._least_gap = pieces if job.explain else 10 * pieces
        self._next_shown = 0.0
        self._scenery: Scenery | None = None
        self._latest: Assignment | None = None

    def steps(self) -> Iterator[Step]:
        job, fitter = self.job, Fitter(self.job.instance, self.job.control)
        with suppress(Halted):
            yield self._first(fitter)
            if self.best and self.best.bin_count > self.bound:
                yield from self._search(OuterTree(fitter, self.best.bin_count, self.bound))
        if self.best is None and not job.control.stopped_by_user:
            rows = next_fit(job.instance)
            yield self._new_best(Step(rows, "start", Outcome.STARTED, words.OUT_OF_TIME))
        if self.best is not None:
            yield self._finished(self.best)

    def _first(self, fitter: Fitter) -> Step:
        layout, text = self.job.start, "The search goes on from this packing."
        if layout is None:
            everything = range(len(fitter.pieces))
            bins, out = fitter.quick_packing(everything, self.bound, ROOT_BACKTRACKS)
            fits = enumerate(fitter.split(everything, out), 1)
            layout = Layout(tuple(fitter.bin_of(fit, number) for number, fit in fits))
            text = words.first_packing("The best of two shelf heuristics", bins, self.bound)
        return self._new_best(Step(layout, "start", Outcome.STARTED, Told(text)))

    def _search(self, search: OuterTree) -> Iterator[Step]:
        scenery = self._scenery = Scenery(search)
        for event in search.events():
            self.bound = search.bound
            if isinstance(event, Assignment):
                if self.nodes == self.job.settings.iterations and event.parent:
                    return
                self._latest, self.nodes = scenery.tree.add(event), scenery.tree.visited - 1
                if self._is_due():
                    yield self._numbered(scenery.step(event, Outcome.DECIDED))
            elif isinstance(event, Better):
                yield self._better(scenery, event)
            elif event and len(search.sure) <= self._at_first:
                yield self._sure(scenery, event)
            if not self.job.control.may_go_on():
                return
        self.bound = search.bound

    def _is_due(self) -> bool:
        if self.nodes < max(self._next_shown, self._at_first):
            return self.nodes < self._at_first
        self._next_shown = max(self.nodes * SPACING, self.nodes + self._least_gap)
        return True

    def _sure(self, scenery: Scenery, fit: Fit) -> Step:
        first, *second = map(scenery.fitter.name, fit.members)
        text = f"No item that is left fits beside item {first}, so it gets a bin of its own."
        if second:
            text = (
                f"Items {first} and {second[0]} get a bin for good: whatever else could go with the"
                " one is no larger than the other, so swapping it in would gain nothing."
            )
        sure = scenery.search.sure
        moved = {scenery.fitter.pieces[member]: Role.PLACED for member in fit.members}
        story = Told(text, Marks(dict.fromkeys(range(1, len(sure) + 1), Role.FIXED), moved))
        layout = scenery.layout(sure)
        return self._numbered(Step(layout, "reduce", Outcome.PLACED, story, scenery.stage))

    def _better(self, scenery: Scenery, better: Better) -> Step:
        is_leaf = better.node is not None and better.node.fate is Fate.SOLVED
        how = "All items are" if is_leaf else "A shelf heuristic repacks what is not closed: all is"
        text = f"{how} in {count(len(better.bins), 'bin')}, a new best."
        story = Told(text, branched=scenery.branch(better.node, scenery.tree.visited))
        layout, line = scenery.layout(better.bins), "best" if is_leaf else "finish"
        return self._new_best(Step(layout, line, Outcome.MOVED, story, scenery.stage))

    def _finished(self, best: Layout) -> Step:
        bins, nodes, scenery = (
            count(best.bin_count, "bin"),
            count(self.nodes, "node"),
            self._scenery,
        )
        gap = best.bin_count - self.bound
        if scenery is None and not gap:
            text = words.finished(self.job, best.bin_count, 0, 0)
        elif gap:
            text = (
                f"{words.why_ended(self.job)} after {nodes}: the best packing has {bins} and the"
                f" lower bound is {self.bound:,}, so a gap of {count(gap, 'bin')} stays open."
            )
        elif self.bound == self.job.bound:
            text = f"Done after {nodes}: {bins} is the lower bound, so optimal."
        else:
            text = (
                f"Done after {nodes}: no branch is left that could do better, so {bins} is optimal."
            )
        branch = scenery.branch(self._latest, self.nodes + 1) if scenery else None
        story = Told(text, branched=branch)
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
