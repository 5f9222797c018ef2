"""Spieksma's branch and bound as steps. The search itself is in `maximal_bins.py`."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from packviz.common.roles import Role
from packviz.common.words import count, named
from packviz.methods import search_story
from packviz.methods.next_fit import next_fit
from packviz.methods.stacks.fit_story import queue_of
from packviz.methods.stacks.tables import bins_in, capacity_of, layout_of, sizes_of
from packviz.methods.tree_story import TreeStories
from packviz.packing.algorithm import PackingJob, PackingRecorder
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Layout
from packviz.packing.marks import Marks, Stage
from packviz.packing.stacks import stack
from packviz.problems.vectors.algorithms.ffd2 import best_of
from packviz.problems.vectors.base import FirstFitting
from packviz.problems.vectors.conflicts import members
from packviz.problems.vectors.maximal_bins import MaximalBin, MaximalBinSearch
from packviz.solver.control import Halted
from packviz.solver.family import Family
from packviz.solver.parameters import Parameter
from packviz.solver.step import FixedStory, Line, Milestone, Outcome, Script, Step
from packviz.solver.step_filter import MOST_STEPS
from packviz.solver.tree import NodeStatus, Tree, path_to

PSEUDOCODE = (
    Line("start", 0, "best = the packing of FFD2"),
    Line("ask", 0, "will k = best − 1 bins do?"),
    Line("", 1, "try each maximal bin with the next item:"),
    Line("dominated", 2, "no better than one that failed: skip it"),
    Line("bounded", 2, "the rest needs too many bins: skip it"),
    Line("open", 2, "else keep it, and fill the next bin"),
    Line("solved", 1, "no item is left: a new best; ask again"),
    Line("proved", 1, "no bin is left to try: best is optimal"),
    Line("done", 0, "done"),
)
STATUSES = (NodeStatus.OPEN, NodeStatus.BOUNDED, NodeStatus.DOMINATED, NodeStatus.SOLVED)
MOST_PIECES = 1000
"""The most items for which an exact search is tried."""
NODES_PER_LATE_STEP = 1000
"""Once the trace is full, one node in so many is a step."""


class TreeForBinCount(TreeStories[MaximalBin]):
    """The tree that asks whether k bins will do. `listed` has the pieces in the list's order."""

    def __init__(self, instance: Instance, listed: Sequence[Piece], k: int) -> None:
        self.instance = instance
        self.listed = listed
        self.k = k
        stage = Stage(tuple(range(1, k + 1)), queue=queue_of(instance, [[p] for p in listed]))
        tree = Tree[MaximalBin](
            f"Will {count(k, 'bin')} do?",
            "A node is a bin; its number says how many items it holds.",
            lambda node: str(len(node.bin) or ""),
            lambda depth: f"bin {depth}" if depth else "start",
            STATUSES,
        )
        super().__init__(tree, stage)
        self._last: tuple[list[MaximalBin], Layout] = [], Layout()

    def layout(self, node: MaximalBin) -> Layout:
        """A node's packing. It shares its bins with the last one, as far as their paths agree."""
        path = path_to(node)
        known, old = self._last
        listed = self.listed
        bins = tuple(
            old.bins[level]
            if known[level : level + 1] == [each]
            else stack(self.instance, level + 1, [listed[at] for at in each.bin])
            for level, each in enumerate(path)
        )
        layout = Layout(bins, tuple(listed[at] for at in members(node.rest)))
        self._last = path, layout
        return layout

    def items(self, node: MaximalBin) -> str:
        return named("item", (self.instance.piece_name(self.listed[at]) for at in node.bin))

    def sentence(self, node: MaximalBin) -> str:
        k = self.k
        if not node.depth:
            return (
                f"Will {count(k, 'bin')} do? Each bin in turn takes the first item that waits, and"
                " others until no more fits: it is then maximal."
            )
        takes = f"Bin {node.depth} takes {self.items(node)}"
        left = k - node.depth
        if node.beaten_by:
            return (
                f"{takes}. But {self.items(node.beaten_by)} have failed here, and match"
                " these one for one with at least as much of both needs; so this would fail too."
            )
        if node.status is NodeStatus.SOLVED:
            return f"{takes}, and none is left: {count(node.depth, 'bin')} will do."
        most = max(node.bounds)
        needs = f"The rest needs at least {count(most, 'bin')} (lb{node.bounds.index(most) + 1})"
        has = f"{left:,} {'is' if left == 1 else 'are'} left"
        if node.status is NodeStatus.BOUNDED:
            return f"{takes}. {needs}, but only {has}: this branch ends."
        return f"{takes}. {needs} and {has}, so the search goes on."

    def marks(self, node: MaximalBin) -> Marks:
        if not node.depth:
            return Marks()
        is_good = node.status in (NodeStatus.OPEN, NodeStatus.SOLVED)
        return Marks({node.depth: Role.CHOSEN if is_good else Role.REFUSED})


class VectorProofRun:
    """One run: it starts from FFD2, and asks for one bin fewer until that will not do."""

    def __init__(self, job: PackingJob) -> None:
        self.job = job
        self.instance = job.instance
        self.recorder = PackingRecorder(job)
        self.sizes = sizes_of(job.instance)
        self.capacity = capacity_of(job.instance)

    def steps(self) -> Iterator[Step]:
        job = self.job
        recorder = self.recorder
        with suppress(Halted):
            first = job.start or layout_of(
                self.instance, best_of(self.sizes, self.capacity, job.control)
            )
            recorder.offer(first)
            yield recorder.step(
                first, "start", search_story.first_packing("FFD2", first.bin_count, recorder.bound)
            )
            order = [index for bin in bins_in(self.instance, first) for index in bin]
            dominance = bool(job.settings.parameters["dominance"])
            search = MaximalBinSearch(self.sizes[order], self.capacity, job.control, dominance)
            while recorder.value and recorder.goes_on():
                listed = [self.instance.pieces[index] for index in order]
                yield from self._answer(
                    TreeForBinCount(self.instance, listed, recorder.value - 1), search
                )
        if recorder.best is None and not job.control.stopped_by_user:
            recorder.offer(next_fit(self.instance))
        yield recorder.finished()

    def _answer(self, question: TreeForBinCount, search: MaximalBinSearch) -> Iterator[Step]:
        """The steps of one tree, up to a new best or the proof that there is none."""
        recorder = self.recorder
        tree = question.tree
        recorder.stage = question.stage
        for node in search.nodes(question.k):
            if not recorder.goes_on():
                return
            tree.add(node)
            if node.depth:
                recorder.iteration += 1
            is_shown = self.job.explain and recorder.number < MOST_STEPS
            if (
                is_shown
                or node.status is NodeStatus.SOLVED
                or recorder.iteration % NODES_PER_LATE_STEP == 0
            ):
                yield self._step(question, node)
        if node.status is not NodeStatus.SOLVED and recorder.best:
            recorder.tighten_bound(question.k + 1)
            text = f"Every maximal first bin has failed, so {count(question.k, 'bin')} will not do."
            branch = question.branch(tree.nodes[0], tree.visited)
            recorder.stage = Stage()
            yield recorder.step(recorder.best, "proved", FixedStory(text, Marks(), branched=branch))

    def _step(self, question: TreeForBinCount, node: MaximalBin) -> Step:
        layout = question.layout(node)
        story = question.story(node, question.tree.visited)
        if node.status is NodeStatus.SOLVED:
            self.recorder.offer(layout)
        if not node.depth:
            return self.recorder.step(layout, "ask", story, flags=Milestone.NEW_PHASE)
        return self.recorder.step(layout, node.status.name.lower(), story, Outcome.PLACED)


class VectorBranchAndBound(FirstFitting):
    """The exact algorithm, with its parameter and pseudocode."""

    name = "branch-and-bound"
    title = "Branch and bound (exact)"
    summary = "Fills one bin after the other in every maximal way, and skips what cannot work."
    source = "Spieksma (1994), section 4"
    rank = 20
    family = Family.EXACT
    searches = True
    uses_randomness = False
    counts = "node"

    def parameters(self) -> tuple[Parameter, ...]:
        help = "Skip a bin whose items are, one for one, no larger than those of one that failed."
        return (
            Parameter(
                key="dominance",
                label="Dominance test",
                default=True,
                help=help,
            ),
        )

    def own_refusal(self, instance: Instance) -> str | None:
        if len(instance.pieces) > MOST_PIECES:
            return f"it has no hope with over {MOST_PIECES:,} items; use Ruin and recreate"
        return None

    def script(self, instance: Instance) -> Script:
        return Script(self.title, PSEUDOCODE, about=self.about)

    def steps(self, job: PackingJob) -> Iterator[Step]:
        return VectorProofRun(job).steps()


ALGORITHM = VectorBranchAndBound()
