"""The stories of a search tree's nodes, which all the branch and bounds tell in the same way."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic

from packviz.packing.layout import Layout
from packviz.packing.marks import Marks, Stage
from packviz.solver.step import Branch, Opener, Outcome, Step, Story
from packviz.solver.tree import SomeNode, Tree


class TreeStories(ABC, Generic[SomeNode]):
    """A search tree with the packing, the sentence and the marks of any of its nodes."""

    def __init__(self, tree: Tree[SomeNode], stage: Stage) -> None:
        self.tree = tree
        self.stage = stage

    @abstractmethod
    def layout(self, node: SomeNode) -> Layout:
        """The packing that the decisions from the root down to this node make."""

    @abstractmethod
    def sentence(self, node: SomeNode) -> str:
        """What the node decides, and whether the search goes on below it."""

    def marks(self, node: SomeNode) -> Marks:
        return Marks()

    def line(self, node: SomeNode) -> str:
        """The key of the line of pseudocode that a node's preview lights; empty for none."""
        return ""

    def inside(self, node: SomeNode) -> Opener | None:
        """What opens the run that decided this node, if there is one."""
        return None

    def story(self, node: SomeNode, visited: int) -> Story:
        """A node's story, with the tree as it was after so many nodes were `visited`."""
        return NodeStory(self, node, visited)

    def branch(self, node: SomeNode, visited: int) -> Branch:
        return Branch(self.tree, visited, node, partial(self.preview, visited=visited))

    def preview(self, node: SomeNode, visited: int) -> Step:
        """A step that shows any node, and is no part of the run."""
        story = self.story(node, visited)
        return Step(self.layout(node), self.line(node), Outcome.PREVIEW, story, self.stage)


@dataclass(frozen=True, slots=True)
class NodeStory(Story):
    """The story of one node. It asks its tree's stories only when it is shown."""

    stories: TreeStories[Any]
    node: Any
    visited: int

    def sentence(self) -> str:
        return self.stories.sentence(self.node)

    def marks(self) -> Marks:
        return self.stories.marks(self.node)

    def inside(self) -> Opener | None:
        return self.stories.inside(self.node)

    def branch(self) -> Branch:
        return self.stories.branch(self.node, self.visited)
