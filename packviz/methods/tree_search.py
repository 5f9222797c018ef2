"""A depth-first search as steps: every node joins the tree, and the first ones are shown."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic

from packviz.packing.algorithm import PackingRecorder
from packviz.packing.layout import Layout
from packviz.packing.marks import Marks
from packviz.solver.step import Branch, Outcome, Step, Story
from packviz.solver.tree import NodeStatus, SomeNode, Tree

NODES_SHOWN = 3000
"""The number of nodes at the start that all become steps."""
RARELY = 5000
"""After the first nodes, one in so many is a step."""


class TreeSearch(ABC, Generic[SomeNode]):
    """A depth-first search. A step's line of pseudocode is named after its node's status."""

    def __init__(self, recorder: PackingRecorder, tree: Tree[SomeNode]) -> None:
        self.recorder, self.tree = recorder, tree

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

    @abstractmethod
    def layout(self, node: SomeNode) -> Layout: ...

    @abstractmethod
    def sentence(self, node: SomeNode) -> str: ...

    def marks(self, node: SomeNode) -> Marks:
        return Marks()

    def preview(self, visited: int, node: SomeNode) -> Step:
        """A step that shows any node, in the tree as it was after so many were `visited`."""
        story = NodeStory(self, node, visited)
        return Step(self.layout(node), "", Outcome.PREVIEW, story, self.recorder.stage)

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
                story = NodeStory(self, node, self.tree.visited)
                if node.status is NodeStatus.SOLVED:
                    recorder.offer(layout)
                yield recorder.step(layout, node.status.name.lower(), story, Outcome.PLACED)
        recorder.tighten_bound(recorder.value or 0)


@dataclass(frozen=True, slots=True)
class NodeStory(Story):
    """The story of one node, as its search words and marks it."""

    search: TreeSearch[Any]
    node: Any
    visited: int

    def sentence(self) -> str:
        return self.search.sentence(self.node)

    def marks(self) -> Marks:
        return self.search.marks(self.node)

    def branch(self) -> Branch:
        preview = partial(self.search.preview, self.visited)
        return Branch(self.search.tree, self.visited, self.node, preview)
