"""Local search over the order of the items.

`order_search.py` measures the orders, by Bottom-Left, and makes the steps.
"""

from collections.abc import Iterator

from packviz.common.roles import Role
from packviz.common.words import count
from packviz.packing.algorithm import PackingRecorder
from packviz.problems.strips.order_search import (
    MOST_SWAPS,
    START,
    OrderEvaluator,
    OrderSearch,
    swapped,
)
from packviz.problems.strips.order_tables import swaps_table
from packviz.solver.compiled import Ints
from packviz.solver.parameters import Parameter
from packviz.solver.step import Line, Milestone, Step


class LocalSearch(OrderSearch):
    """First improvement over the swaps, with or without restarts."""

    name = "local-search"
    title = "Local search"
    summary = "Swaps two items in the order for as long as that lowers the packing."
    rank = 40
    lines = (
        START,
        Line("swap", 1, "take the first swap that makes it lower"),
        Line("stuck", 1, "if none does, stop or start afresh"),
    )
    own_parameters = (
        Parameter(
            key="restart",
            label="Start afresh when stuck",
            default=False,
            help="Multi-start: go on from a random order.",
        ),
    )

    def search(self, evaluator: OrderEvaluator, order: Ints, top: int) -> Iterator[Step]:
        while evaluator.recorder.goes_on():
            evaluator.recorder.iteration += 1
            swaps = evaluator.swaps(MOST_SWAPS)
            heights = evaluator.scan(order, swaps, goal=top)
            tried = count(len(heights), "swap")
            last = len(heights) - 1
            if heights[last] < top:
                lists = [swaps_table(evaluator, order, swaps, heights, {last: Role.CHOSEN})]
                text = (
                    f"After {tried}, that of items {evaluator.names(order, swaps[last])} lowers it"
                    f" from {evaluator.height(top)}"
                )
                order = swapped(order, swaps[last])
                top = int(heights[last])
                if evaluator.is_due(top):
                    yield evaluator.step(
                        order, "swap", f"{text} to {evaluator.height(top)}.", swaps[last], lists
                    )
                continue
            if evaluator.is_due(top) or not evaluator.values["restart"]:
                height = evaluator.height(top)
                text = f"None of {tried} gets below {height}: this order is a local optimum."
                lists = [swaps_table(evaluator, order, swaps, heights, {})]
                yield evaluator.step(order, "stuck", text, (), lists, Milestone.DIVERSIFIED)
            if not evaluator.values["restart"]:
                return
            order = evaluator.rng.permutation(evaluator.size)
            top = evaluator.measure(order)
            if evaluator.is_due(top):
                yield evaluator.step(
                    order, "stuck", f"A new random order has height {evaluator.height(top)}."
                )

    def why_ended(self, recorder: PackingRecorder) -> str:
        return "" if recorder.iteration == recorder.job.settings.iterations else "No swap helps"


ALGORITHM = LocalSearch()
