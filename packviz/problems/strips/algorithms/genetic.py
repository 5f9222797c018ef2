"""A genetic algorithm over the order of the items.

`order_search.py` measures the orders, by Bottom-Left, and makes the steps.
"""

from collections.abc import Iterator

import numpy as np

from packviz.problems.strips.order_search import OrderEvaluator, OrderSearch, swapped
from packviz.problems.strips.order_tables import orders_table
from packviz.solver.compiled import Ints
from packviz.solver.parameters import Parameter
from packviz.solver.step import Line, Plot, Step


def crossed(one: Ints, other: Ints, cut: int) -> Ints:
    """A child of two orders: `one` says which items come before the cut, `other` their order."""
    is_early = np.isin(other, one[:cut])
    return np.concatenate([other[is_early], other[~is_early]])


class Genetic(OrderSearch):
    """A population of orders, in which the best of parents and children survive."""

    name = "genetic"
    title = "Genetic algorithm"
    summary = "Keeps many orders, breeds new ones from them, and lets the best survive."
    rank = 43
    counts = "generation"
    plots = (Plot("mean", "mean height"),)
    lines = (
        Line("start", 0, "a population of orders; repeat:"),
        Line("", 1, "make as many children, each by"),
        Line("crossing", 2, "crossing two parents, or"),
        Line("mutation", 2, "swapping two items of one"),
        Line("parent", 1, "the best different orders survive"),
    )
    own_parameters = (
        Parameter(
            key="population",
            label="Population",
            short_label="Population",
            default=20,
            help="So many orders survive each generation.",
            span=(2, 1000),
        ),
        Parameter(
            key="mutation",
            label="Share of mutations",
            default=0.5,
            help="The other children come from crossing.",
            span=(0, 1),
        ),
    )

    def _child(self, evaluator: OrderEvaluator, parents: list[Ints]) -> tuple[Ints, str]:
        """A new order, and whether it comes from a mutation or a crossing."""
        one, other = (parents[index] for index in evaluator.rng.integers(len(parents), size=2))
        if evaluator.rng.random() < float(evaluator.values["mutation"]):
            return swapped(one, evaluator.swaps(1)[0]), "mutation"
        return crossed(one, other, int(evaluator.rng.integers(1, evaluator.size))), "crossing"

    def search(self, evaluator: OrderEvaluator, order: Ints, top: int) -> Iterator[Step]:
        size = int(evaluator.values["population"])
        population = [(order, top)]
        others = [evaluator.rng.permutation(evaluator.size) for _ in range(size - 1)]
        population += zip(others, evaluator.decoder.heights(np.array(others)).tolist(), strict=True)
        while evaluator.recorder.goes_on():
            evaluator.recorder.iteration += 1
            parents = [member for member, _ in population]
            children, origins = zip(
                *(self._child(evaluator, parents) for _ in range(size)), strict=True
            )
            born = zip(
                children,
                evaluator.decoder.heights(np.array(children)).tolist(),
                origins,
                strict=True,
            )
            # Of equal heights a child goes first, so that the population keeps moving.
            candidates = [*born, *((member, height, "parent") for member, height in population)]
            different = {
                member.tobytes(): (member, height, how) for member, height, how in candidates
            }
            best = sorted(different.values(), key=lambda each: each[1])[:size]
            population = [(member, height) for member, height, _ in best]
            survivor_origins = [how for _, _, how in best]
            if evaluator.is_due(population[0][1]):
                yield self._generation_step(evaluator, population, survivor_origins)

    def _generation_step(
        self, evaluator: OrderEvaluator, population: list[tuple[Ints, int]], origins: list[str]
    ) -> Step:
        """The step for a generation. `origins` says where each survivor comes from."""
        order, top = population[0]
        new = len(origins) - origins.count("parent")
        origin = "is a parent" if origins[0] == "parent" else f"comes from a {origins[0]}"
        text = (
            f"In generation {evaluator.recorder.iteration:,}, {new:,} of the {len(population):,}"
            f" survivors {'is' if new == 1 else 'are'} new. The best, with height"
            f" {evaluator.height(top)}, {origin}."
        )
        mean = evaluator.instance.strip_height(0) + sum(height for _, height in population) / len(
            population
        )
        lists = [orders_table(evaluator, "Population", population, origins)]
        return evaluator.step(
            order, origins[0], text, (), lists, figures={"mean": mean / evaluator.instance.scale}
        )


ALGORITHM = Genetic()
