"""Local search, simulated annealing, tabu search and a genetic algorithm, all over the order."""

import math
from collections import deque
from collections.abc import Iterator
from functools import partial

import numpy as np

from packviz.packing.marks import Line, Role
from packviz.packing.words import count
from packviz.problems.strips.orders import OrderEvaluator, OrderSearch, swapped
from packviz.solver.compiled import Ints
from packviz.solver.parameters import Parameter
from packviz.solver.step import Milestone, Plot, Row, Step, Table
from packviz.solver.step_recorder import StepRecorder

START = Line("start", 0, "pack a first order by Bottom-Left; repeat:")
MOST_SWAPS = 2_000_000


def _swaps_tried(
    walk: OrderEvaluator, order: Ints, swaps: Ints, heights: Ints, roles: dict[int, Role]
) -> Table:
    ranking = np.argsort(heights, kind="stable")

    def row(place: int) -> Row:
        index = int(ranking[place])
        swap, role = swaps[index], roles.get(index)
        names, height, after = (
            walk.names(order, swap),
            walk.height(int(heights[index])),
            swapped(order, swap),
        )
        preview = partial(
            walk.preview, after, f"Swapping items {names} gives height {height}.", swap
        )
        return Row(
            (names, height, role.value if role else ""), role, preview, partial(walk.opened, after)
        )

    return Table("Swaps tried, best first", ("Items", "Height", "Verdict"), len(heights), row)


class LocalSearch(OrderSearch):
    name = "local-search"
    title = "Local search"
    summary = "Swaps two items in the order for as long as that lowers the packing."
    rank = 40
    lines = (
        START,
        Line("swap", 1, "take the first swap that makes it lower"),
        Line("stuck", 1, "if none does, stop or start afresh"),
    )
    own = (
        Parameter(
            key="restart",
            label="Start afresh when stuck",
            default=False,
            help="Multi-start: go on from a random order.",
        ),
    )

    def search(self, walk: OrderEvaluator, order: Ints, top: int) -> Iterator[Step]:
        while walk.recorder.goes_on():
            walk.recorder.iteration += 1
            heights = walk.scan(order, swaps := walk.swaps(MOST_SWAPS), goal=top)
            tried, last = count(len(heights), "swap"), len(heights) - 1
            if heights[last] < top:
                lists = [_swaps_tried(walk, order, swaps, heights, {last: Role.CHOSEN})]
                text = (
                    f"After {tried}, that of items {walk.names(order, swaps[last])} lowers it from"
                    f" {walk.height(top)}"
                )
                order, top = swapped(order, swaps[last]), int(heights[last])
                if walk.is_due(top):
                    yield walk.step(
                        order, "swap", f"{text} to {walk.height(top)}.", swaps[last], lists
                    )
                continue
            if walk.is_due(top) or not walk.values["restart"]:
                text = (
                    f"None of {tried} gets below {walk.height(top)}: this order is a local optimum."
                )
                lists = [_swaps_tried(walk, order, swaps, heights, {})]
                yield walk.step(order, "stuck", text, (), lists, Milestone.DIVERSIFIED)
            if not walk.values["restart"]:
                return
            top = walk.measure(order := walk.rng.permutation(walk.size))
            if walk.is_due(top):
                yield walk.step(
                    order, "stuck", f"A new random order has height {walk.height(top)}."
                )

    def why_ended(self, recorder: StepRecorder) -> str:
        return "" if recorder.iteration == recorder.job.settings.iterations else "No swap helps"


class Annealing(OrderSearch):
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
    own = (
        Parameter(
            key="heat",
            label="Heat",
            default=1.0,
            help=(
                "The temperature is multiplied by this. Δ is in your units, so large"
                " sizes need more."
            ),
            span=(0, 10**6),
        ),
    )

    def search(self, walk: OrderEvaluator, order: Ints, top: int) -> Iterator[Step]:
        instance, area = walk.instance, int(walk.instance.piece_sizes.prod(axis=1).sum())
        while walk.recorder.goes_on():
            walk.recorder.iteration += 1
            heat = float(walk.values["heat"]) * (top * instance.bin_size[0] / area - 1)
            new = walk.measure(other := swapped(order, swap := walk.swaps(1)[0]))
            rise = (new - top) / instance.scale
            probability = 1.0 if rise <= 0 else math.exp(-rise / heat) if heat else 0.0
            line = "take" if rise <= 0 else "luck" if walk.rng.random() < probability else "refuse"
            if walk.is_due(new):
                odds = f"{probability:.0%}" if probability >= 0.01 else "under 1%"
                verdict = {
                    "take": "no higher, so it is taken",
                    "luck": f"worse, but with a chance of {odds} it is taken",
                    "refuse": f"worse; the chance to take it was {odds}, and it is undone",
                }[line]
                text = (
                    f"Swapping items {walk.names(order, swap)} turns height {walk.height(top)}"
                    f" into {walk.height(new)}"
                )
                yield walk.step(other, line, f"{text}: {verdict}.", swap, figures={"heat": heat})
            order, top = (order, top) if line == "refuse" else (other, new)


class OrderTabuSearch(OrderSearch):
    name = "tabu"
    title = "Tabu search"
    summary = "Always makes the best swap, even a worse one, but never back to a recent order."
    rank = 42
    lines = (
        START,
        Line("", 1, "try the swaps of two items"),
        Line("move", 1, "make the best that leads to no tabu order"),
        Line("", 1, "the order that was left is tabu for a while"),
    )
    own = (
        Parameter(
            key="tenure",
            label="Tabu tenure (τ)",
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

    def search(self, walk: OrderEvaluator, order: Ints, top: int) -> Iterator[Step]:
        tabu: deque[tuple[Ints, int]] = deque(maxlen=int(walk.values["tenure"]))
        while walk.recorder.goes_on():
            walk.recorder.iteration += 1
            heights = walk.scan(order, swaps := walk.swaps(int(walk.values["swaps"])))
            roles = dict.fromkeys(_leading_to(order, swaps, [old for old, _ in tabu]), Role.TABU)
            allowed = (i for i in np.argsort(heights, kind="stable").tolist() if i not in roles)
            tabu.append((order, top))
            if (best := next(allowed, None)) is None:
                return
            before, order, top = order, swapped(order, swaps[best]), int(heights[best])
            if walk.is_due(top):
                barred = (
                    f"; {count(len(roles), 'swap')} would lead back to a tabu order"
                    if roles
                    else ""
                )
                text = (
                    f"Of {count(len(swaps), 'swap')}, that of items"
                    f" {walk.names(before, swaps[best])} is the best allowed"
                )
                lists = [
                    _swaps_tried(walk, before, swaps, heights, roles | {best: Role.CHOSEN}),
                    _orders(walk, "Tabu orders, newest first", list(reversed(tabu))),
                ]
                yield walk.step(
                    order,
                    "move",
                    f"{text}, with height {walk.height(top)}{barred}.",
                    swaps[best],
                    lists,
                )

    def why_ended(self, recorder: StepRecorder) -> str:
        settings = recorder.job.settings
        if recorder.iteration == settings.iterations:
            return ""
        tries_all = math.comb(len(recorder.instance.pieces), 2) <= int(settings.parameters["swaps"])
        return "Every swap is tabu" if tries_all else "Every swap that was tried is tabu"


def _leading_to(order: Ints, swaps: Ints, others: list[Ints]) -> Iterator[int]:
    for other in others:
        if len(places := np.flatnonzero(order != other)) == 2:
            yield from np.flatnonzero((swaps == places).all(axis=1)).tolist()


def _orders(
    walk: OrderEvaluator,
    title: str,
    orders: list[tuple[Ints, int]],
    origins: list[str] | None = None,
) -> Table:
    def row(place: int) -> Row:
        order, top = orders[place]
        names = " ".join(walk.instance.piece_name(walk.instance.pieces[i]) for i in order[:12])
        cells = (
            walk.height(top),
            *(origins or [])[place : place + 1],
            names + (" …" if len(order) > 12 else ""),
        )
        preview = partial(walk.preview, order, f"This order gives height {walk.height(top)}.")
        return Row(cells, None, preview, partial(walk.opened, order))

    return Table(title, ("Height", *(["From"] if origins else []), "Order"), len(orders), row)


def crossed(one: Ints, other: Ints, cut: int) -> Ints:
    """The first parent says which items come before the cut, and the second their order."""
    is_early = np.isin(other, one[:cut])
    return np.concatenate([other[is_early], other[~is_early]])


class Genetic(OrderSearch):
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
    own = (
        Parameter(
            key="population",
            label="Population",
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

    def _child(self, walk: OrderEvaluator, parents: list[Ints]) -> tuple[Ints, str]:
        one, other = (parents[index] for index in walk.rng.integers(len(parents), size=2))
        if walk.rng.random() < float(walk.values["mutation"]):
            return swapped(one, walk.swaps(1)[0]), "mutation"
        return crossed(one, other, int(walk.rng.integers(1, walk.size))), "crossing"

    def search(self, walk: OrderEvaluator, order: Ints, top: int) -> Iterator[Step]:
        size, living = int(walk.values["population"]), [(order, top)]
        others = [walk.rng.permutation(walk.size) for _ in range(size - 1)]
        living += zip(others, walk.decoder.heights(np.array(others)).tolist(), strict=True)
        while walk.recorder.goes_on():
            walk.recorder.iteration += 1
            children, origins = zip(
                *(self._child(walk, [o for o, _ in living]) for _ in range(size)), strict=True
            )
            born = zip(
                children, walk.decoder.heights(np.array(children)).tolist(), origins, strict=True
            )
            # Of equal heights a child goes first, so that the population keeps moving.
            different = {
                o.tobytes(): (o, h, how) for o, h, how in (*born, *((*p, "parent") for p in living))
            }
            best = sorted(different.values(), key=lambda each: each[1])[:size]
            living, hows = [(o, h) for o, h, _ in best], [how for _, _, how in best]
            if walk.is_due(living[0][1]):
                yield self._told(walk, living, hows)

    def _told(self, walk: OrderEvaluator, living: list[tuple[Ints, int]], hows: list[str]) -> Step:
        (order, top), new = living[0], len(hows) - hows.count("parent")
        origin = "is a parent" if hows[0] == "parent" else f"comes from a {hows[0]}"
        text = (
            f"In generation {walk.recorder.iteration:,}, {new:,} of the {len(living):,} survivors"
            f" {'is' if new == 1 else 'are'} new. The best, with height"
            f" {walk.height(top)}, {origin}."
        )
        mean = walk.instance.strip_height(0) + sum(h for _, h in living) / len(living)
        lists = [_orders(walk, "Population", living, hows)]
        return walk.step(
            order, hows[0], text, (), lists, figures={"mean": mean / walk.instance.scale}
        )


ALGORITHMS = [LocalSearch(), Annealing(), OrderTabuSearch(), Genetic()]
