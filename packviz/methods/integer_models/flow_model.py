"""The arc-flow graph of Valério de Carvalho (1999), and its model.

A node is a length that a bin can be filled to, and an arc is an item. A path from 0 is a bin.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from typing import Any

from packviz.methods import cp_sat
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Bin, Layout
from packviz.packing.marks import Arc
from packviz.packing.stacks import stack
from packviz.solver.control import Control, Halted

MOST_ARCS = 60_000
MOST_ARCS_DRAWN = 1500
Graph = dict[int, list[int]]
"""For each size, largest first, the nodes that its arcs leave from."""


def demand_of(instance: Instance) -> dict[int, list[Piece]]:
    """The pieces of each size, largest first."""
    pieces = defaultdict(list)
    for piece in instance.pieces:
        pieces[instance.sizes[piece.item][0]].append(piece)
    return dict(sorted(pieces.items(), reverse=True))


def graph_of(instance: Instance) -> Graph | None:
    """The instance's arc-flow graph, or None if it would have too many arcs."""
    demand = tuple((size, len(pieces)) for size, pieces in demand_of(instance).items())
    return graph_for(demand, instance.bin_size[0])


@lru_cache(maxsize=4)
def graph_for(demand: tuple[tuple[int, int], ...], capacity: int) -> Graph | None:
    """The graph for pairs of a size and its copies, or None if it would have too many arcs.

    A bin's items can go largest first, so an arc starts only where larger or equal ones end.
    """
    nodes = {0}
    graph = {}
    arcs = 0
    for size, copies in demand:
        tails: set[int] = set()
        front = nodes
        for _ in range(min(copies, capacity // size)):
            front = {node for node in front if node + size <= capacity} - tails
            tails |= front
            front = {node + size for node in front}
            if arcs + len(tails) > MOST_ARCS:
                return None
        graph[size] = sorted(tails)
        arcs += len(tails)
        nodes |= {tail + size for tail in tails}
    return graph


def flow_of(layout: Layout) -> Counter[tuple[int, int]]:
    """A layout as a flow: for each node and size, the number of such items that start there."""
    return Counter((p.position[0], p.size[0]) for bin in layout.bins for p in bin.placements)


def arcs_of(
    flow: Mapping[tuple[int, int], int],
    demand: Mapping[int, list[Piece]],
    lit: Iterable[tuple[int, int]] = (),
) -> list[Arc]:
    """A flow as the arcs that the picture draws, with the `lit` ones highlighted."""
    shown = set(lit)
    return [
        Arc(at, at + size, demand[size][0], n, (at, size) in shown)
        for (at, size), n in flow.items()
    ]


class FlowModel(cp_sat.Model):
    """The arc-flow model. Equal items share arcs; flow may end anywhere, so waste needs none."""

    def __init__(self, instance: Instance, graph: Graph, control: Control) -> None:
        super().__init__(control)
        self.instance = instance
        self.demand = demand_of(instance)
        self.flows = {}
        self.settings = {"linearization_level": 2, "cp_model_presolve": False}
        into, out_of = defaultdict(list), defaultdict(list)
        for size, tails in graph.items():
            if not control.may_go_on():
                raise Halted
            for tail in tails:
                flow = self.flows[tail, size] = self.cp.new_int_var(0, len(self.demand[size]), "")
                out_of[tail].append(flow)
                into[tail + size].append(flow)
            self.cp.add(sum(self.flows[tail, size] for tail in tails) == len(self.demand[size]))
        self.label_new_constraints("each size's arcs carry its items")
        for node in out_of.keys() - {0}:
            self.cp.add(sum(out_of[node]) <= sum(into[node]))
        self.label_new_constraints("no more leaves a node than comes in")
        self.objective = sum(out_of[0])

    def layout(self, value: Callable[[Any], int]) -> Layout:
        """Splits the flow into paths: from 0, always along the longest arc that has flow left."""
        leaving: dict[int, list[int]] = defaultdict(list)
        for (tail, size), flow in reversed(self.flows.items()):
            leaving[tail] += [size] * value(flow)
        waiting = {size: pieces[::-1] for size, pieces in self.demand.items()}
        bins: list[Bin] = []
        while leaving[0]:
            node = 0
            path: list[Piece] = []
            while leaving[node]:
                size = leaving[node].pop()
                node += size
                path.append(waiting[size].pop())
            bins.append(stack(self.instance, len(bins) + 1, path))
        return Layout(tuple(bins))
