"""The stable set bound, with its compatibility graph."""

from itertools import combinations

import numpy as np

from packviz.common.words import count
from packviz.packing.proof_figures import Graph, Group, Shape
from packviz.problems.rectangles.proofs.base import RectangleArgument
from packviz.problems.rectangles.stable_set import cores, largest_stable_set
from packviz.solver.proof import Proof, Setting

MOST_NODES = 30
"""The most items that the graph shows."""


class StableSetArgument(RectangleArgument):
    """The argument that items of which no two fit into one bin each need their own."""

    name = "stable set"
    title = "Clashes"
    idea = (
        "Two items fit into one bin only side by side or one above the other; else they clash."
        " If all items of a set clash with each other (a stable set), each needs its own bin."
    )
    turning = "An item that may turn counts as the square that it covers either way round."

    def proof(self, setting: Setting) -> Proof:
        instance = self.instance
        sizes = cores(self.instance)
        bin = np.array(instance.bin_size)
        names = map(instance.piece_name, instance.pieces)
        shapes = [
            Shape(name, tuple(size)) for name, size in zip(names, sizes.tolist(), strict=True)
        ]
        chosen = largest_stable_set(sizes, bin)
        is_large = (2 * sizes > bin).min(axis=1)
        others = sorted(set(range(len(shapes))) - set(chosen), key=lambda i: -shapes[i].volume)
        large = [shapes[i] for i in chosen if is_large[i]]
        more = [shapes[i] for i in chosen if not is_large[i]]
        gives_way = " in the place of one of them" if len(large) < is_large.sum() else ""
        working = [
            f"Over half the bin both ways, and so clashing: {count(int(is_large.sum()), 'item')}.",
            f"At most two others can join them{gives_way}, and here {len(more) or 'none'} can.",
            f"Stable set = {len(large)} + {len(more)} = {len(chosen)}",
        ]
        groups = [
            Group("Large", "over half the bin both ways, and in the set", large),
            Group("Other", "not large, but clashing with all of the set", more),
            Group("", "fit together with an item of the set", [shapes[i] for i in others]),
        ]
        stable = chosen[: max(MOST_NODES - len(others), 2 * MOST_NODES // 3)]
        nodes = [*stable, *others][:MOST_NODES]
        pairs = combinations(enumerate(nodes), 2)
        edges = [(a, b) for (a, i), (b, j) in pairs if (sizes[i] + sizes[j] <= bin).any()]
        some = f" ({len(nodes)} of {len(shapes)} items)" if len(nodes) < len(shapes) else ""
        graph = Graph(
            [shapes[i].name for i in nodes], edges, len(stable), f"A line: these two fit{some}"
        )
        return Proof(len(chosen), working, groups, graph)
