"""Tabu search over the order of the items.

`order_search.py` measures the orders, by Bottom-Left, and makes the steps.
"""

import math
from collections import deque
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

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
from packviz.problems.strips.order_tables import orders_table, swaps_table
from packviz.problems.strips.tabu_story import OrderTabuStory, TabuOrder
from packviz.solver.compiled import Ints
from packviz.solver.family import Family
from packviz.solver.parameters import Parameter
from packviz.solver.step import Line, Step


class OrderTabuSearch(OrderSearch):
    """The best swap in each iteration, with a tabu list of the latest orders."""

    name = "tabu"
    title = "Tabu search"
    summary = "Always makes the best swap, even a worse one, but never back to a recent order."
    rank = 42
    family = Family.TABU_SEARCH
    lines = (
        START,
        Line("", 1, "try the swaps of two items"),
        Line("move", 1, "make the best that leads to no tabu order"),
        Line("", 1, "the order that was left is tabu for a while"),
    )
    own_parameters = (
        Parameter(
            key="tenure",
            label="Tabu tenure (τ)",
            short_label="Tenure",
            default=20,
            help="So many of the last orders are tabu.",
            span=(0, 1000),
        ),
        Parameter(
            key="swaps",
            label="Most swaps tried",
            default=500,
            help="If there are more swaps than this, an iteration tries a random choice of them.",
            span=(1, MOST_SWAPS),
        ),
    )

    def search(self, evaluator: OrderEvaluator, order: Ints, top: int) -> Iterator[Step]:
        tabu: deque[TabuOrder] = deque(maxlen=int(evaluator.values["tenure"]))
        while evaluator.recorder.goes_on():
            evaluator.recorder.iteration += 1
            swaps = evaluator.swaps(int(evaluator.values["swaps"]))
            heights = evaluator.scan(order, swaps)
            recent = tuple(tabu)
            roles = dict.fromkeys(_leading_to(order, swaps, recent), Role.TABU)
            allowed = (i for i in np.argsort(heights, kind="stable").tolist() if i not in roles)
            left = TabuOrder(order, top, number=evaluator.recorder.iteration - 1)
            tabu.append(left)
            best = next(allowed, None)
            if best is None:
                return
            before = order
            order = swapped(order, swaps[best])
            top = int(heights[best])
            if evaluator.is_due(top):
                barred = (
                    f"; {count(len(roles), 'swap')} would lead back to a tabu order"
                    if roles
                    else ""
                )
                text = (
                    f"Of {count(len(swaps), 'swap')}, that of items"
                    f" {evaluator.names(before, swaps[best])} is the best allowed"
                )
                roles[best] = Role.CHOSEN
                newest_first = [(entry.order, entry.top) for entry in reversed(tabu)]
                lists = [
                    swaps_table(evaluator, before, swaps, heights, roles),
                    orders_table(evaluator, "Tabu orders, newest first", newest_first),
                ]
                step = evaluator.step(
                    order,
                    "move",
                    f"{text}, with height {evaluator.height(top)}{barred}.",
                    swaps[best],
                    lists,
                )
                story = OrderTabuStory(step.story, evaluator, left, recent, swaps, heights, roles)
                yield replace(step, story=story)

    def why_ended(self, recorder: PackingRecorder) -> str:
        settings = recorder.job.settings
        if recorder.iteration == settings.iterations:
            return ""
        tries_all = math.comb(len(recorder.instance.pieces), 2) <= int(settings.parameters["swaps"])
        return "Every swap is tabu" if tries_all else "Every swap that was tried is tabu"


def _leading_to(order: Ints, swaps: Ints, others: tuple[TabuOrder, ...]) -> Iterator[int]:
    """The indices of the swaps that turn the order into one of the others."""
    for other in others:
        places = np.flatnonzero(order != other.order)
        if len(places) == 2:
            yield from np.flatnonzero((swaps == places).all(axis=1)).tolist()


ALGORITHM = OrderTabuSearch()
