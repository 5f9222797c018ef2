"""The branch and bound for boards: depth first over intervals of the envelope and kinds."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from packviz.problems.board.base import BOOK, BoardAlgorithm, BoardRecorder
from packviz.problems.board.envelope import Envelope, Interval
from packviz.problems.board.search import Trial, Visit
from packviz.problems.board.story import IntervalStory, TrialStory, VisitStory
from packviz.solver.step import Branch, Line, Outcome, Step
from packviz.solver.tree import Node, NodeStatus, Tree

LINES = {
    (VisitStory, NodeStatus.OPEN): "take",
    (VisitStory, NodeStatus.NO_ROOM): "skip",
    (VisitStory, NodeStatus.BOUNDED): "skip",
    (TrialStory, NodeStatus.BOUNDED): "bound",
    (TrialStory, NodeStatus.DOMINATED): "place",
    (TrialStory, NodeStatus.OPEN): "raise",
    (TrialStory, NodeStatus.SOLVED): "raise",
}
"""The line of pseudocode at which each sort of node stands."""


@dataclass(slots=True, eq=False, kw_only=True)
class BoardNode(Node):
    """An interval at an even depth, or a kind that is tried after it at an odd one."""

    label: str
    story: IntervalStory
    interval: Interval
    kinds_left: list[int] = field(default_factory=list)

    @property
    def line(self) -> str:
        return "start" if self.parent is None else LINES[type(self.story), self.status]


class TreeSearch:
    """Makes the nodes of one run, in the order of visiting."""

    def __init__(self, recorder: BoardRecorder) -> None:
        self._search = recorder.search
        self._recorder = recorder

    def root(self) -> BoardNode:
        return self._interval_node(None, self._search.envelope.intervals[0])

    def next_child(self, node: BoardNode) -> BoardNode | None:
        """Makes the next child of a node, or gives None if it has no more."""
        if isinstance(node.story, VisitStory):
            return self._kind_node(node, node.kinds_left.pop(0)) if node.kinds_left else None
        interval = _last_open(self._search.envelope, after=node.interval)
        return None if interval is None else self._interval_node(node, interval)

    def _interval_node(self, parent: BoardNode | None, interval: Interval) -> BoardNode:
        self._recorder.iteration += 1
        visit = self._search.visit(interval)
        return BoardNode(
            parent=parent,
            depth=0 if parent is None else parent.depth + 1,
            status=_status_of_a_visit(visit),
            label="",
            story=VisitStory(self._search, visit=visit),
            interval=interval,
            kinds_left=[] if visit.is_bounded else list(visit.kinds),
        )

    def _kind_node(self, parent: BoardNode, kind: int) -> BoardNode:
        search, interval = self._search, parent.interval
        trial = search.bounded_trial(interval, kind) or search.try_kind(interval, kind)
        return BoardNode(
            parent=parent,
            depth=parent.depth + 1,
            status=_status_of_a_trial(trial, search.envelope),
            label=str(kind + 1),
            story=TrialStory(search, trial=trial),
            interval=interval,
        )


def _last_open(envelope: Envelope, after: Interval) -> Interval | None:
    """The rightmost open interval, unless it lies before `after` and so belongs to an ancestor."""
    intervals = envelope.intervals[envelope.index_at(after.start) :]
    return next((each for each in reversed(intervals) if envelope.is_to_be_taken(each)), None)


def _status_of_a_visit(visit: Visit) -> NodeStatus:
    if not visit.kinds:
        return NodeStatus.NO_ROOM
    return NodeStatus.BOUNDED if visit.is_bounded else NodeStatus.OPEN


def _status_of_a_trial(trial: Trial, after: Envelope) -> NodeStatus:
    if trial.prospect is not None:
        return NodeStatus.BOUNDED
    if not trial.gains:
        return NodeStatus.DOMINATED
    return NodeStatus.SOLVED if after.best_value > trial.envelope.best_value else NodeStatus.OPEN


def _preview(node: BoardNode) -> Step:
    return Step(node.story.pattern(), node.line, Outcome.PREVIEW, node.story)


class BranchAndBound(BoardAlgorithm):
    """Goes on from the rightmost open interval, so it soon has a pattern for the whole board."""

    name = "branch-and-bound"
    title = "Branch and bound"
    summary = (
        "Goes depth first: it adds a piece after the rightmost interval of the best yield h that"
        " is still open, and turns back where a bound shows that the best pattern cannot be beaten."
    )
    source = f"{BOOK} 9.1.6.1"
    rank = 1
    pseudocode = (
        Line("start", 0, "h(x) ← 0 for every x; branch on that interval"),
        Line("take", 0, "to branch on an interval B:"),
        Line("skip", 1, "if no kind can start, or h + bound ≤ h(L) on B: return"),
        Line("kinds", 1, "for each kind that can start after B:"),
        Line("bound", 2, "if h + its shortest piece + ub1 ≤ h(L): next kind"),
        Line("place", 2, "g ← the best yield with one more such piece"),
        Line("raise", 2, "h ← max(h, g); branch on each new interval, from the right"),
    )

    def work(self, recorder: BoardRecorder) -> Iterator[Step]:
        tree = Tree[BoardNode](
            title="Search tree",
            labels_mean="A number is that of a kind, from the top lane.",
            label=lambda node: node.label,
            level=lambda depth: "kind" if depth % 2 else "interval",
            statuses=tuple(NodeStatus),
            own_words={NodeStatus.SOLVED: "new best", NodeStatus.DOMINATED: "no gain"},
        )
        search = TreeSearch(recorder)
        node: BoardNode | None = search.root()
        while node is not None:
            story = node.story
            if recorder.job.explain:
                recorder.last_branch = Branch(tree, tree.visited + 1, tree.add(node), _preview)
                story = replace(story, place=recorder.last_branch)
            yield from recorder.told(node.line, story)
            if not recorder.control.may_go_on():
                return
            node = _next_node(search, node)


def _next_node(search: TreeSearch, node: BoardNode | None) -> BoardNode | None:
    """The next child of this node, or else of the nearest ancestor that has one."""
    while node is not None:
        if (child := search.next_child(node)) is not None:
            return child
        node = node.parent
    return None


ALGORITHM = BranchAndBound()
