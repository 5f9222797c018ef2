"""Makes steps of the branch and bound: of every node at first, and later of ever fewer."""

from dataclasses import dataclass

from packviz.common.roles import Role
from packviz.common.words import count
from packviz.methods import search_story
from packviz.packing.algorithm import PackingJob, PackingRecorder
from packviz.packing.layout import Layout
from packviz.packing.marks import BARE, Marks, Stage
from packviz.problems.rectangles.exact.one_bin_tester import (
    OneBinResult,
)
from packviz.problems.rectangles.exact.outer_story import OuterTreeStories
from packviz.problems.rectangles.exact.outer_tree import BinAssignment
from packviz.solver.step import Branch, FixedStory, Outcome, Step, Story
from packviz.solver.step_recorder import why_ended
from packviz.solver.tree import NodeStatus

SHOWN_AT_FIRST = 3000
"""The number of nodes at the start that all become steps."""
PIECES_AT_FIRST = 300_000
"""The most pieces that those steps may lay out in all; a large instance gets fewer steps."""
SPACING = 1.01
"""After the first nodes, the numbers of the nodes that are shown grow by this factor."""


@dataclass(slots=True)
class SearchProgress:
    """How far the search has come. The search writes this, and the recorder only reads it."""

    bound: int
    nodes: int = 0
    latest: BinAssignment | None = None
    """The node that was visited last."""
    stories: OuterTreeStories | None = None
    """The outer tree with its stories, once the search has entered it."""


class TreeRecorder:
    """The steps of one branch and bound. The search tells it what has happened."""

    def __init__(self, job: PackingJob, progress: SearchProgress) -> None:
        self.job = job
        self.progress = progress
        self._steps = PackingRecorder(job)
        pieces = max(len(job.instance.pieces), 1)
        self._at_first = min(SHOWN_AT_FIRST, PIECES_AT_FIRST // pieces) if job.explain else 0
        self._least_gap = pieces if job.explain else 10 * pieces
        self._next_shown = 0.0

    def started(self, first: Layout) -> Step:
        """The first step, with the packing that the search has to beat."""
        text = "The search goes on from this packing."
        if self.job.start is None:
            heuristic = "The best of two shelf heuristics"
            text = search_story.first_packing(heuristic, first.bin_count, self.job.bound)
        self._steps.set_best(first)
        return self._step(first, "start", FixedStory(text, Marks()), Outcome.STARTED)

    def out_of_time(self, rows: Layout) -> Step:
        """The first step if time ran out before the first packing, with plain rows in its place."""
        self._steps.set_best(rows)
        return self._step(rows, "start", search_story.OUT_OF_TIME, Outcome.STARTED)

    def shows_this_node(self) -> bool:
        """Whether the latest node becomes a step. If so, the next one to show is fixed."""
        nodes = self.progress.nodes
        if nodes < self._at_first:
            return True
        if nodes < self._next_shown:
            return False
        self._next_shown = max(nodes * SPACING, nodes + self._least_gap)
        return True

    def shows_sure_bins(self, sure: int) -> bool:
        """Whether the reduction's bins still become steps, now that it has found so many."""
        return sure <= self._at_first

    def node(self, stories: OuterTreeStories, node: BinAssignment) -> Step:
        """The step in which the search comes to a node."""
        layout = stories.layout(node)
        story = stories.story(node, stories.tree.visited)
        return self._step(layout, stories.line(node), story, Outcome.DECIDED, stories.stage)

    def sure_bin(self, stories: OuterTreeStories, fit: OneBinResult) -> Step:
        """The step that fixes a bin which some optimal packing is sure to have."""
        first, *second = map(stories.tester.name, fit.members)
        text = f"No item that is left fits beside item {first}, so it gets a bin of its own."
        if second:
            text = (
                f"Items {first} and {second[0]} get a bin for good: whatever else could go with the"
                " one is no larger than the other, so swapping it in would gain nothing."
            )
        sure = stories.search.sure
        moved = {stories.tester.pieces[member]: Role.PLACED for member in fit.members}
        story = FixedStory(text, Marks(dict.fromkeys(range(1, len(sure) + 1), Role.FIXED), moved))
        layout = stories.layout_of(sure)
        return self._step(layout, "reduce", story, Outcome.PLACED, stories.stage)

    def new_best(self, stories: OuterTreeStories, best: Layout, node: BinAssignment | None) -> Step:
        """The step for a better packing, which is this node's or a heuristic's from there on."""
        is_leaf = node is not None and node.status is NodeStatus.SOLVED
        how = "All items are" if is_leaf else "A shelf heuristic repacks what is not closed: all is"
        text = f"{how} in {count(best.bin_count, 'bin')}, a new best."
        story = FixedStory(text, Marks(), branched=self._branch(node))
        line = "best" if is_leaf else "finish"
        self._steps.set_best(best)
        return self._step(best, line, story, Outcome.MOVED, stories.stage)

    def finished(self, best: Layout) -> Step:
        """The last step, which says whether the best packing is proved optimal, and how."""
        progress = self.progress
        bins = count(best.bin_count, "bin")
        nodes = count(progress.nodes, "node")
        gap = best.bin_count - progress.bound
        if progress.stories is None and not gap:
            text = search_story.finished(self.job, best.bin_count, found_at=0, iterations=0)
        elif gap:
            text = (
                f"{why_ended(self.job)} after {nodes}:"
                f" the best packing has {bins} and the"
                f" lower bound is {progress.bound:,}, so a gap of {count(gap, 'bin')} stays open."
            )
        elif progress.bound == self.job.bound:
            text = f"Done after {nodes}: {bins} is the lower bound, so optimal."
        else:
            text = (
                f"Done after {nodes}: no branch is left that could do better, so {bins} is optimal."
            )
        story = FixedStory(text, Marks(), branched=self._branch(progress.latest))
        return self._step(best, "done", story, Outcome.FINISHED)

    def _branch(self, node: BinAssignment | None) -> Branch | None:
        """A node's place in the tree as it is now."""
        stories = self.progress.stories
        if stories is None or node is None:
            return None
        return stories.branch(node, stories.tree.visited)

    def _step(
        self, layout: Layout, line: str, story: Story, outcome: Outcome, stage: Stage = BARE
    ) -> Step:
        progress = self.progress
        self._steps.stage = stage
        self._steps.iteration = progress.nodes
        self._steps.bound = progress.bound
        figures = {"depth": progress.latest.depth} if progress.latest else {}
        return self._steps.record(layout, line, story, outcome, figures=figures)
