"""A depth-first search as steps: every node joins the tree, and the first ones are shown."""

from abc import abstractmethod
from collections.abc import Iterator

from packviz.methods.tree_story import TreeStories
from packviz.packing.algorithm import PackingRecorder
from packviz.solver.step import Outcome, Step
from packviz.solver.tree import NodeStatus, SomeNode, Tree

NODES_SHOWN = 3000
"""The number of nodes at the start that all become steps."""
RARELY = 5000
"""After the first nodes, one in so many is a step."""


class TreeSearch(TreeStories[SomeNode]):
    """A depth-first search. A step's line of pseudocode is named after its node's status."""

    def __init__(self, recorder: PackingRecorder, tree: Tree[SomeNode]) -> None:
        super().__init__(tree, recorder.stage)
        self.recorder = recorder

    @abstractmethod
    def root(self) -> SomeNode: ...

    @abstractmethod
    def children(self, node: SomeNode) -> Iterator[SomeNode]: ...

    @abstractmethod
    def judge(self, node: SomeNode) -> NodeStatus:
        """A node's status, given the recorder's best. It may note its reasons in the node."""

    def nodes(self) -> Iterator[SomeNode]:
        """Visits and judges the nodes, depth first. Only an open node's children are visited."""
        waiting = [iter([self.root()])]
        while waiting:
            if (node := next(waiting[-1], None)) is None:
                waiting.pop()
                continue
            node.status = self.judge(node)
            yield node
            if node.status is NodeStatus.OPEN:
                waiting.append(self.children(node))

    def steps(self) -> Iterator[Step]:
        """Searches until a limit. If no node is left before that, the best is optimal."""
        recorder = self.recorder
        for node in self.nodes():
            if not recorder.goes_on():
                return
            self.tree.add(node)
            if node.depth > 0:
                recorder.iteration += 1
            is_shown = recorder.iteration < NODES_SHOWN or recorder.iteration % RARELY == 0
            if node.status is NodeStatus.SOLVED or (recorder.job.explain and is_shown):
                layout = self.layout(node)
                story = self.story(node, self.tree.visited)
                if node.status is NodeStatus.SOLVED:
                    recorder.offer(layout)
                yield recorder.step(layout, node.status.name.lower(), story, Outcome.PLACED)
        recorder.tighten_bound(recorder.value or 0)
