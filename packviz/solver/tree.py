"""The tree of a depth-first search. One thread adds to it while the window reads it."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import Any, Generic, TypeVar

import numpy as np

# About 100 MB, with the packings that the nodes hold. The search itself goes on beyond that.
MOST_NODES = 250_000
NOT_KEPT = -1


class NodeStatus(Enum):
    """What the search has made of a node. The values are the words of the picture's legend."""

    OPEN = "goes on"
    NO_ROOM = "no room"
    BOUNDED = "bound"
    DOMINATED = "dominated"
    SOLVED = "packing"


@dataclass(slots=True, eq=False, kw_only=True)
class Node:
    """A node of a search tree. Its `index` is its place in the order of visiting."""

    parent: Any = None
    depth: int = 0
    status: NodeStatus = NodeStatus.OPEN
    index: int = NOT_KEPT


SomeNode = TypeVar("SomeNode", bound=Node)


def path_to(node: SomeNode) -> list[SomeNode]:
    """The nodes from a child of the root down to this one."""
    path = []
    while node.parent is not None:
        path.append(node)
        node = node.parent
    return path[::-1]


class Tree(Generic[SomeNode]):
    """The nodes of a search, in the order of visiting.

    `label` gives a few letters for a node, and `level` a few for all nodes of a depth. `own_words`
    stand in the legend for those of some statuses.
    """

    def __init__(
        self,
        title: str,
        labels_mean: str,
        label: Callable[[SomeNode], str],
        level: Callable[[int], str],
        statuses: Sequence[NodeStatus] = (
            NodeStatus.OPEN,
            NodeStatus.NO_ROOM,
            NodeStatus.BOUNDED,
            NodeStatus.SOLVED,
        ),
        own_words: Mapping[NodeStatus, str] | None = None,
    ) -> None:
        self.title = title
        self.labels_mean = labels_mean
        self.label = label
        self.level = level
        self.statuses = statuses
        self.words = {status: status.value for status in NodeStatus} | dict(own_words or {})
        self.nodes: list[SomeNode] = []
        self.visited = 0
        self._depths = np.empty(MOST_NODES, np.int32)

    def add(self, node: SomeNode) -> SomeNode:
        """Counts a node as visited, and keeps it unless the tree is full."""
        self.visited += 1
        if len(self.nodes) < MOST_NODES:
            node.index = len(self.nodes)
            self._depths[node.index] = node.depth
            self.nodes.append(node)
        return node

    def end_of(self, node: SomeNode, known: int) -> int:
        """The index at which a node's subtree ends, among the first `known` nodes."""
        beyond = self._depths[node.index + 1 : known] <= node.depth
        return node.index + 1 + (int(beyond.argmax()) if beyond.any() else len(beyond))

    def children(self, node: SomeNode, end: int) -> Iterator[tuple[SomeNode, int]]:
        """The children of a node whose subtree ends at `end`, each with the end of its own."""
        first = node.index + 1
        starts = (first + np.flatnonzero(self._depths[first:end] == node.depth + 1)).tolist()
        for start, own_end in zip(starts, [*starts[1:], end], strict=False):
            yield self.nodes[start], own_end
