"""The lower bounds for vectors as arguments to follow."""

from functools import cached_property
from itertools import combinations

import numpy as np

from packviz.common.words import count, named
from packviz.methods.stacks.arguments import StackArgument, figure, name_of, poured
from packviz.methods.stacks.first_fit import largest_first
from packviz.methods.stacks.tables import capacity_of, sizes_of
from packviz.packing.proof_figures import Graph, Group, Shape, added
from packviz.problems.vectors.conflicts import VectorConflicts, lb1
from packviz.solver.compiled import Ints
from packviz.solver.proof import Proof, Setting

MOST_PIECES = 1000
"""The clique is looked for among so many of the largest pieces."""
MOST_NODES = 50
"""The most items that the graph shows."""
SQUARE = 1000
"""The side of the square that stands for a bin, when an item's two needs are drawn in it."""


class VectorArgument(StackArgument):
    """A bound's argument for one instance of vectors."""

    @cached_property
    def sizes(self) -> Ints:
        return sizes_of(self.instance)


class Totals(VectorArgument):
    """lb1: the total of each need over the bin's capacity for it."""

    name = "lb1"
    title = "Totals"
    idea = "Each need on its own: even poured like water, it would fill so many bins."

    def value(self) -> int:
        return lb1(self.sizes.sum(axis=0).tolist(), self.instance.bin_size)

    def proof(self, setting: Setting) -> Proof:
        groups = []
        working = []
        rows = []
        needed = []
        for axis, room in enumerate(self.instance.bin_size):
            total = int(self.sizes[:, axis].sum())
            shapes = self.bars(axis=axis)
            needed.append(lb1([total], [room]))
            groups.append(Group(f"Need {axis + 1}", f"a bin holds {self.show(room)}", shapes))
            working.append(
                f"Need {axis + 1} adds up to {added(shapes, name_of, self.show(total))},"
                f" which takes {count(needed[-1], 'bin')}."
            )
            rows += poured(total / room, axis)
        working.append(f"lb1 = the larger of {needed[0]:,} and {needed[1]:,} = {max(needed):,}")
        return Proof(max(needed), working, groups, figure(rows, "Each need, poured"), self.frame)


class Clique(VectorArgument):
    """lb2: the largest set of items of which no two share a bin."""

    name = "lb2"
    title = "Items that clash"
    idea = (
        "Two items clash if together they exceed the bin in either need. Of a set in which every"
        " two clash, each needs a bin of its own; this is the largest such set."
    )

    @cached_property
    def _largest(self) -> list[int]:
        order = largest_first(self.sizes, capacity_of(self.instance))
        return list(np.sort(order[:MOST_PIECES]).tolist())

    @cached_property
    def _clashes(self) -> VectorConflicts:
        return VectorConflicts(self.sizes[self._largest], capacity_of(self.instance))

    def value(self) -> int:
        return self._clashes.lb2(2 ** len(self._largest) - 1)

    def proof(self, setting: Setting) -> Proof:
        clique = self._clashes.clique(2 ** len(self._largest) - 1)
        others = sorted(set(range(len(self._largest))) - set(clique))
        inside, outside = ([*map(self._shape, nodes)] for nodes in (clique, others))
        nodes = (clique + others)[:MOST_NODES]
        neighbours = self._clashes.neighbours
        pairs = combinations(range(len(nodes)), 2)
        edges = [(a, b) for a, b in pairs if neighbours[nodes[a]] >> nodes[b] & 1]
        names = [shape.name for shape in inside + outside][:MOST_NODES]
        caption = "A line joins items that clash" + (
            f" ({MOST_NODES} shown)" if len(self.sizes) > MOST_NODES else ""
        )
        among = f" among the {MOST_PIECES:,} largest" if len(self.sizes) > MOST_PIECES else ""
        found = f"Every two of {named('item', (shape.name for shape in inside))} clash"
        working = [
            f"{found}, and there is no larger such set{among}."
            if len(clique) > 1
            else "No two clash.",
            f"lb2 = {len(clique):,}",
        ]
        groups = [Group("Q", "every two of these clash", inside), Group("", "the others", outside)]
        graph = Graph(names, edges, min(len(clique), MOST_NODES), caption)
        return Proof(len(clique), working, groups, graph, (SQUARE, SQUARE))

    def _shape(self, node: int) -> Shape:
        piece = self.instance.pieces[self._largest[node]]
        sides = zip(self.instance.sizes[piece.item], self.instance.bin_size, strict=True)
        size = tuple(max(1, SQUARE * side // room) for side, room in sides)
        return Shape(self.instance.piece_name(piece), size)
