"""A depth-first search as steps: every node joins the tree, and the first ones are shown."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic

from packviz.packing.layout import Layout
from packviz.packing.marks import Marks
from packviz.solver.step import Branch, Outcome, Step, Story
from packviz.solver.step_recorder import StepRecorder
from packviz.solver.tree import NodeStatus, SomeNode, Tree

NODES_SHOWN, RARELY = 3000, 5000
"""After the first ones, one node in so many is a step."""


class TreeSearch(ABC, Generic[SomeNode]):
    """A step's line of pseudocode is named after its node's fate."""

    def __init__(self, recorder: StepRecorder, tree: Tree[SomeNode]) -> None:
        self.recorder, self.tree = recorder, tree

    @abstractmethod
    def root(self) -> SomeNode: ...

    @abstractmethod
    def children(self, node: SomeNode) -> Iterator[SomeNode]: ...

    @abstractmethod
    def judge(self, node: SomeNode) -> NodeStatus:
        """Against the teller's best. It may note its reasons in the node."""

    def nodes(self) -> Iterator[SomeNode]:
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
        story = NodeStory(self, node, visited)
        return Step(self.layout(node), "", Outcome.PREVIEW, story, self.recorder.stage)

    def steps(self) -> Iterator[Step]:
        """If no node is left, the best is optimal."""
        recorder = self.recorder
        for node in self.nodes():
            if not recorder.goes_on():
                return
            self.tree.add(node)
            recorder.iteration += bool(node.depth)
            is_shown = recorder.iteration < NODES_SHOWN or recorder.iteration % RARELY == 0
            if node.status is NodeStatus.SOLVED or (recorder.job.explain and is_shown):
                layout, story = self.layout(node), NodeStory(self, node, self.tree.visited)
                if node.status is NodeStatus.SOLVED:
                    recorder.offer(layout)
                yield recorder.step(layout, node.status.name.lower(), story, Outcome.PLACED)
        recorder.raise_bound(recorder.value or 0)


@dataclass(frozen=True, slots=True)
class NodeStory(Story):
    explorer: TreeSearch[Any]
    node: Any
    visited: int

    def sentence(self) -> str:
        return self.explorer.sentence(self.node)

    def marks(self) -> Marks:
        return self.explorer.marks(self.node)

    def branch(self) -> Branch:
        preview = partial(self.explorer.preview, self.visited)
        return Branch(self.explorer.tree, self.visited, self.node, preview)
