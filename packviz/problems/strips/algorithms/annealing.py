"""Simulated annealing over the order of the items.

`order_search.py` measures the orders, by Bottom-Left, and makes the steps.
"""

import math
from collections.abc import Iterator

from packviz.problems.strips.order_search import (
    START,
    OrderEvaluator,
    OrderSearch,
    swapped,
)
from packviz.solver.compiled import Ints
from packviz.solver.parameters import Parameter
from packviz.solver.step import Line, Plot, Step


class Annealing(OrderSearch):
    """Random swaps, with a temperature that follows the packing's waste."""

    name = "annealing"
    title = "Simulated annealing"
    summary = (
        "Tries random swaps, and takes a worse one by chance; less often as the waste shrinks."
    )
    rank = 41
    plots = (Plot("heat", "temperature"),)
    lines = (
        START,
        Line("", 1, "t = waste / items' area; swap two at random"),
        Line("take", 1, "no higher: take it"),
        Line("luck", 1, "higher by Δ: take it with chance exp(−Δ / t)"),
        Line("refuse", 1, "else go back"),
    )
    own_parameters = (
        Parameter(
            key="heat",
            label="Heat",
            short_label="Heat",
            default=1.0,
            help=(
                "The temperature is multiplied by this. Δ is in your units, so large"
                " sizes need more."
            ),
            span=(0, 10**6),
        ),
    )

    def search(self, evaluator: OrderEvaluator, order: Ints, top: int) -> Iterator[Step]:
        instance = evaluator.instance
        area = int(evaluator.instance.piece_sizes.prod(axis=1).sum())
        while evaluator.recorder.goes_on():
            evaluator.recorder.iteration += 1
            heat = float(evaluator.values["heat"]) * (top * instance.bin_size[0] / area - 1)
            swap = evaluator.swaps(1)[0]
            other = swapped(order, swap)
            new = evaluator.measure(other)
            rise = (new - top) / instance.scale
            if rise <= 0:
                probability = 1.0
                line = "take"
            else:
                probability = math.exp(-rise / heat) if heat else 0.0
                line = "luck" if evaluator.rng.random() < probability else "refuse"
            if evaluator.is_due(new):
                odds = f"{probability:.0%}" if probability >= 0.01 else "under 1%"
                verdict = {
                    "take": "no higher, so it is taken",
                    "luck": f"worse, but with a chance of {odds} it is taken",
                    "refuse": f"worse; the chance to take it was {odds}, and it is undone",
                }[line]
                text = (
                    f"Swapping items {evaluator.names(order, swap)} turns height"
                    f" {evaluator.height(top)} into {evaluator.height(new)}"
                )
                yield evaluator.step(
                    other, line, f"{text}: {verdict}.", swap, figures={"heat": heat}
                )
            if line != "refuse":
                order = other
                top = new


ALGORITHM = Annealing()
