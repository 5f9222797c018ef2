"""The longest path method: a node is a length, and an item an arc as long as its value."""

from collections.abc import Iterator, Mapping

import numpy as np

from packviz.common.roles import Role
from packviz.common.words import listed
from packviz.methods.dynamic_programming.points import too_large
from packviz.methods.dynamic_programming.table_steps import MOST_ROWS_SHOWN, room_words
from packviz.methods.dynamic_programming.view import Axis, TableText
from packviz.methods.knapsack_base import is_unbounded
from packviz.methods.sources import TEXTBOOK
from packviz.packing.algorithm import PackingJob, PackingRecorder
from packviz.packing.instance import Instance, Piece
from packviz.packing.kerf_adjusted import kerf_adjusted
from packviz.packing.marks import Arc, Grid, Lit, Marks
from packviz.problems.knapsack.base import KnapsackAlgorithm, PartialKnapsack
from packviz.solver.compiled import Ints, Kernel
from packviz.solver.settings import Value
from packviz.solver.step import FixedStory, Line, Outcome, Step

MOST_ARCS_DRAWN = 12
"""The most arcs from one node that are drawn."""
STRIDE = 1024
"""How many nodes are looked at in one go, in the search for one that is worth more."""


class Paths:
    """The longest known path to each node.

    `best[y]` is the value of the longest known path to y, and `last[y]` its last item.
    """

    def __init__(self, knapsack: PartialKnapsack) -> None:
        self.knapsack = knapsack
        self.instance = knapsack.instance
        # Of equal sizes only the most valuable can be in a longest path.
        rows = {knapsack.sizes[row]: row for row in reversed(knapsack.by_yield)}
        self.sizes = np.array(sorted(rows), np.int64)
        self.rows = np.array([rows[size] for size in sorted(rows)], np.int64)
        self.values = np.array(knapsack.values, np.int64)[self.rows]
        self.best, self.last = np.zeros((2, knapsack.capacity + 1), np.int64)

    def extend(self, node: int) -> Ints:
        """Follows every arc from the node, and returns the ends whose paths got longer."""
        fitting = self.sizes <= self.knapsack.capacity - node
        ends = node + self.sizes[fitting]
        values = self.best[node] + self.values[fitting]
        gains = values > self.best[ends]
        self.best[ends[gains]] = values[gains]
        self.last[ends[gains]] = self.rows[fitting][gains]
        return np.asarray(ends[gains])

    def starts(self) -> Iterator[int]:
        """The nodes to extend. One worth no more than an earlier one can lead to nothing new."""
        node = 0
        end = self.knapsack.capacity - int(self.sizes.min(initial=self.knapsack.capacity + 1))
        while node <= end:
            yield node
            value = self.best[node]
            while node <= end:
                higher = self.best[node : node + STRIDE] > value
                if higher.any():
                    break
                node += STRIDE
            node += int(higher.argmax())

    def path_to(self, node: int) -> list[Arc]:
        arcs = []
        while self.best[node]:
            row = int(self.last[node])
            arcs.append(Arc(node - self.knapsack.sizes[row], node, Piece(row)))
            node = arcs[-1].tail
        return arcs[::-1]

    def rows_to(self, node: int) -> list[int]:
        return [arc.piece.item for arc in self.path_to(node) if arc.piece]

    def grid(self, node: int, lit: list[int]) -> Grid:
        show = self.instance.goal.show
        return TableText(
            title="The longest path so far to each node",
            corner="node",
            rows=Axis(1, lambda _: "value"),
            columns=Axis(len(self.best), lambda column: room_words(self.instance, column)),
            cell=(
                lambda _, column: (
                    show(int(self.best[column])) if self.best[column] or not column else ""
                )
            ),
            longest=show(int(self.best.max())),
        ).grid([Lit(0, node, Role.SOURCE), *(Lit(0, end, Role.CELL) for end in lit[:4])])

    def story(self, node: int, gained: list[int]) -> FixedStory:
        show = self.instance.show_side
        goal = self.instance.goal
        fitting = self.rows[self.sizes <= self.knapsack.capacity - node][:MOST_ARCS_DRAWN].tolist()
        ends = [node + self.knapsack.sizes[row] for row in fitting]
        arcs = [
            Arc(node, end, Piece(r), lit=end in gained)
            for r, end in zip(fitting, ends, strict=True)
        ]
        gains = listed((f"{show(end)} (now {goal.show(int(self.best[end]))})" for end in gained), 5)
        text = (
            f"Node {room_words(self.instance, node)} is worth"
            f" {goal.show(int(self.best[node]))}. One"
            " more item from there gives"
            f" {f'a longer path to {gains}' if gained else 'no longer path'}."
        )
        return FixedStory(text, Marks(arcs=arcs, grid=self.grid(node, gained)))


class LongestPath(KnapsackAlgorithm):
    """The exact algorithm for unlimited copies, with its pseudocode and steps."""

    name = "longest-path"
    title = "Longest path"
    summary = "Goes forward from each length that is worth reaching, by one more item. Exact."
    source = TEXTBOOK.format("2.3")
    rank = 30
    pseudocode = (
        Line("", 0, "node = 0; while an item fits after it:"),
        Line("extend", 1, "add each item; keep the paths that are longer"),
        Line("", 1, "go on to the next node that is worth more"),
        Line("back", 0, "trace the longest path back"),
    )

    def own_refusal(self, instance: Instance) -> str | None:
        if not is_unbounded(instance):
            return "a path may take an item any number of times; allow unlimited copies"
        return too_large(2, kerf_adjusted(instance).bin_size[0] + 1, "use Branch and bound")

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        return []

    def work(self, job: PackingJob, recorder: PackingRecorder) -> Iterator[Step]:
        knapsack = PartialKnapsack(job.instance, sorted(job.pins))
        paths = Paths(knapsack)
        for node in paths.starts():
            if not job.control.may_go_on():
                break
            gained = paths.extend(node).tolist()
            recorder.iteration += 1
            if job.explain and recorder.iteration <= MOST_ROWS_SHOWN:
                layout = knapsack.layout(paths.rows_to(node))
                yield recorder.step(layout, "extend", paths.story(node, gained))
        else:
            recorder.tighten_bound(knapsack.held + int(paths.best.max()))
        end = int(paths.best.argmax())
        layout = knapsack.layout(paths.rows_to(end))
        recorder.offer(layout)
        arcs = [arc._replace(lit=True) for arc in paths.path_to(end)]
        nodes = " ← ".join(
            room_words(job.instance, at) for at in [end, *(a.tail for a in arcs[::-1])][:9]
        )
        text = f"The longest path found ends at node {room_words(job.instance, end)}: {nodes}"
        marks = Marks(arcs=arcs[:MOST_ROWS_SHOWN], grid=paths.grid(end, []))
        yield recorder.step(
            layout,
            "back",
            FixedStory(text + (" ← …" if len(arcs) > 8 else "."), marks),
            Outcome.PLACED,
        )


ALGORITHM = LongestPath()
