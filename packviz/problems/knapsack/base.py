"""What the knapsack's algorithms share."""

from collections import Counter
from collections.abc import Collection, Iterable
from itertools import count, islice

from packviz.methods.knapsack_base import ChoiceAlgorithm, by_yield
from packviz.packing.algorithm import PackingJob
from packviz.packing.counts import with_the_rest
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Layout
from packviz.packing.stacks import stack
from packviz.problems.knapsack.problem import KNAPSACK
from packviz.solver.family import Family


class PartialKnapsack:
    """The room and the copies that are left once the `fixed` pieces are in."""

    def __init__(self, instance: Instance, fixed: Collection[Piece] = ()) -> None:
        self.instance = instance
        self.fixed = list(fixed)
        self.values = instance.values
        self.sizes = [size[0] for size in instance.sizes]
        self.capacity = instance.bin_size[0] - sum(self.sizes[piece.item] for piece in fixed)
        self.held = sum(self.values[piece.item] for piece in fixed)
        """The value of the fixed pieces."""
        gone = Counter(piece.item for piece in fixed)
        self.copies = [
            min(copies - gone[row], self.capacity // self.sizes[row])
            for row, copies in enumerate(instance.copies)
        ]
        self.by_yield = [row for row in by_yield(instance) if self.copies[row]]
        """The items that can still go in, by falling value for their size."""

    def is_endless(self, row: int) -> bool:
        """Whether an item can be treated as unlimited, since no more copies of it could fit.

        An item with a quantity of 1 never is, so that it is shown as a single one.
        """
        has_more = self.instance.unlimited or self.instance.items[row].quantity > 1
        return has_more and self.copies[row] == self.capacity // self.sizes[row]

    def layout(self, rows: Iterable[int]) -> Layout:
        """The knapsack with the fixed pieces, and a copy of an item for each entry of `rows`."""
        pieces = list(self.fixed)
        fixed = set(self.fixed)
        for row, copies in Counter(rows).items():
            names = (Piece(row, copy) for copy in count())
            pieces += islice((piece for piece in names if piece not in fixed), copies)
        return with_the_rest(self.instance, [stack(self.instance, 1, pieces)])

    def greedy(self) -> Layout:
        """The layout that takes as many copies as fit, by falling value for their size."""
        room = self.capacity
        rows = []
        for row in self.by_yield:
            copies = min(self.copies[row], room // self.sizes[row])
            rows += [row] * copies
            room -= copies * self.sizes[row]
        return self.layout(rows)


class KnapsackAlgorithm(ChoiceAlgorithm):
    """An algorithm for the knapsack. Pinned pieces stay in, and greedy filling stands in."""

    family = Family.EXACT
    problem = KNAPSACK
    holds_pins = True

    def stand_in(self, job: PackingJob) -> Layout:
        return PartialKnapsack(job.instance, sorted(job.pins)).greedy()
