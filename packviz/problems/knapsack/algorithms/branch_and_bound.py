"""Branch and bound for the knapsack: each level says how many copies of one item are taken."""

from bisect import bisect_right
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import accumulate

from packviz.common.words import listed
from packviz.methods.sources import TEXTBOOK
from packviz.methods.tree_search import TreeSearch
from packviz.packing.algorithm import PackingJob, PackingRecorder
from packviz.packing.instance import Instance
from packviz.packing.layout import Layout
from packviz.problems.knapsack.base import KnapsackAlgorithm, PartialKnapsack
from packviz.solver.compiled import Kernel
from packviz.solver.parameters import Choice, Parameter
from packviz.solver.settings import Value
from packviz.solver.step import Line, Step
from packviz.solver.tree import Node, NodeStatus, Tree, path_to

BOUNDS = (
    Choice("LP", "Poured in order (LP)"),
    Choice("B1", "Next two items (B1)"),
    Choice("B0", "Next item (B0)"),
)


@dataclass(slots=True, eq=False, kw_only=True)
class CopiesTaken(Node):
    """A node: so many copies of its level's item are taken, which leaves this room and value.

    `bound` is the most that it can lead to, and `best` the best value at the time.
    """

    copies: int = 0
    room: int
    value: int
    bound: int = 0
    best: int = -1


class KnapsackSearch(TreeSearch[CopiesTaken]):
    """The search tree. Its levels are the items, by falling value for their size."""

    def __init__(self, knapsack: PartialKnapsack, recorder: PackingRecorder, bound: str) -> None:
        self.knapsack = knapsack
        self.rows = knapsack.by_yield
        self.bound_name = bound
        # A last item that is worth nothing spares the bounds a special case.
        self.sizes = [*(knapsack.sizes[row] for row in self.rows), knapsack.capacity + 1]
        self.values = [*(knapsack.values[row] for row in self.rows), 0]
        self.copies = [*(knapsack.copies[row] for row in self.rows), 1]
        self._smallest = [*accumulate(self.sizes[::-1], min)][::-1]
        self._sizes_before = [0, *accumulate(map(int.__mul__, self.copies, self.sizes))]
        self._values_before = [0, *accumulate(map(int.__mul__, self.copies, self.values))]
        tree = Tree[CopiesTaken](
            "How many of each item?",
            "A level is an item; a node's number says how many copies are taken.",
            lambda node: str(node.copies) if node.depth else "",
            lambda depth: f"item {self.rows[depth - 1] + 1}" if depth else "start",
            (NodeStatus.OPEN, NodeStatus.BOUNDED, NodeStatus.SOLVED),
        )
        super().__init__(recorder, tree)

    def b0(self, level: int, room: int) -> int:
        """The bound B0: the room is filled with the level's item, as if that could be cut."""
        return room * self.values[level] // self.sizes[level]

    def b1(self, level: int, room: int) -> int:
        """The bound B1: whole copies of the level's item, and B0 of the next in what is left."""
        whole = min(self.copies[level], room // self.sizes[level])
        return whole * self.values[level] + self.b0(level + 1, room - whole * self.sizes[level])

    def lp(self, level: int, room: int) -> int:
        """The LP bound: whole items in order from this level on, and a part of the next."""
        end = self._sizes_before[level] + room
        cut = bisect_right(self._sizes_before, end) - 1
        whole = self._values_before[cut] - self._values_before[level]
        return whole + self.b0(cut, end - self._sizes_before[cut])

    def root(self) -> CopiesTaken:
        return CopiesTaken(room=self.knapsack.capacity, value=self.knapsack.held)

    def children(self, parent: CopiesTaken) -> Iterator[CopiesTaken]:
        """The nodes below, most copies first. Once the LP bound fails, fewer cannot do better."""
        level = parent.depth
        for copies in range(min(self.copies[level], parent.room // self.sizes[level]), -1, -1):
            room = parent.room - copies * self.sizes[level]
            value = parent.value + copies * self.values[level]
            node = CopiesTaken(
                parent=parent, depth=level + 1, copies=copies, room=room, value=value
            )
            yield node
            falling = self.lp if self.bound_name == "LP" else self.b0
            if node.status is NodeStatus.BOUNDED and value + falling(level + 1, room) <= node.best:
                return

    def judge(self, node: CopiesTaken) -> NodeStatus:
        is_full = node.room < self._smallest[node.depth]
        bound = {"LP": self.lp, "B1": self.b1, "B0": self.b0}[self.bound_name]
        node.bound = node.value + (0 if is_full else bound(node.depth, node.room))
        node.best = -1 if self.recorder.value is None else self.recorder.value
        if node.bound <= node.best:
            return NodeStatus.BOUNDED
        return NodeStatus.SOLVED if is_full else NodeStatus.OPEN

    def layout(self, node: CopiesTaken) -> Layout:
        path = path_to(node)
        return self.knapsack.layout(self.rows[n.depth - 1] for n in path for _ in range(n.copies))

    def sentence(self, node: CopiesTaken) -> str:
        show = self.recorder.goal.show
        reach = f"at most {self.recorder.goal.show(node.bound)}"
        if not node.depth:
            order = listed(row + 1 for row in self.rows) or "none"
            return f"By value for their size, the items go: {order}. They can give {reach}."
        takes = (
            f"With {node.copies or 'none'} of item {self.rows[node.depth - 1] + 1}, the value is"
            f" {show(node.value)} and {self.knapsack.instance.show(node.room)} is free"
        )
        if node.status is NodeStatus.SOLVED:
            return f"{takes}. No later item fits, and this is a new best."
        if node.status is NodeStatus.BOUNDED:
            return (
                f"{takes}. That can lead to {reach}, and {show(node.best)} is known:"
                " this branch ends."
            )
        return f"{takes}. That can lead to {reach} ({self.bound_name}), so the search goes on."


class KnapsackBranchAndBound(KnapsackAlgorithm):
    """The exact algorithm, with its parameter and pseudocode."""

    name = "branch-and-bound"
    title = "Branch and bound"
    summary = "Tries each number of copies, item by item, unless a bound shows it is no use. Exact."
    source = TEXTBOOK.format("2.4")
    rank = 20
    searches = True
    uses_randomness = False
    counts = "node"
    pseudocode = (
        Line("", 0, "sort the items by value for their size"),
        Line("", 0, "for the next item, from most copies to none:"),
        Line("bounded", 1, "value + bound ≤ best: go back"),
        Line("solved", 1, "no later item fits: a new best"),
        Line("open", 1, "else go on with the item after it"),
    )

    def parameters(self) -> tuple[Parameter, ...]:
        help = "What the free room could still bring. A tighter bound makes a smaller tree."
        return (
            Parameter(
                key="bound",
                label="Bound",
                short_label="Bound",
                default="LP",
                help=help,
                choices=BOUNDS,
            ),
        )

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        return []

    def work(self, job: PackingJob, recorder: PackingRecorder) -> Iterator[Step]:
        knapsack = PartialKnapsack(job.instance, sorted(job.pins))
        return KnapsackSearch(knapsack, recorder, str(job.settings.parameters["bound"])).steps()


ALGORITHM = KnapsackBranchAndBound()
