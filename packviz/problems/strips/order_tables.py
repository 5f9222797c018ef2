"""The lists beside the steps of a search over orders: swaps, and whole orders."""

from functools import partial

import numpy as np

from packviz.common.roles import Role
from packviz.problems.strips.order_search import OrderEvaluator, swapped
from packviz.solver.compiled import Ints
from packviz.solver.step import Row, Table


def swaps_table(
    evaluator: OrderEvaluator, order: Ints, swaps: Ints, heights: Ints, roles: dict[int, Role]
) -> Table:
    """The list of the swaps that were tried. `roles` marks some of them, by their index."""
    ranking = np.argsort(heights, kind="stable")

    def row(place: int) -> Row:
        index = int(ranking[place])
        swap = swaps[index]
        role = roles.get(index)
        names = evaluator.names(order, swap)
        height = evaluator.height(int(heights[index]))
        after = swapped(order, swap)
        preview = partial(
            evaluator.preview, after, f"Swapping items {names} gives height {height}.", swap
        )
        return Row(
            (names, height, role.value if role else ""),
            role,
            preview,
            partial(evaluator.opened, after),
        )

    return Table("Swaps tried, best first", ("Items", "Height", "Verdict"), len(heights), row)


def orders_table(
    evaluator: OrderEvaluator,
    title: str,
    orders: list[tuple[Ints, int]],
    origins: list[str] | None = None,
) -> Table:
    """A list of orders with their heights, and with how each came about if `origins` is given."""

    def row(place: int) -> Row:
        order, top = orders[place]
        names = " ".join(
            evaluator.instance.piece_name(evaluator.instance.pieces[i]) for i in order[:12]
        )
        origin = [origins[place]] if origins else []
        cells = evaluator.height(top), *origin, names + (" …" if len(order) > 12 else "")
        preview = partial(
            evaluator.preview, order, f"This order gives height {evaluator.height(top)}."
        )
        return Row(cells, None, preview, partial(evaluator.opened, order))

    columns = ("Height", "From", "Order") if origins else ("Height", "Order")
    return Table(title, columns, len(orders), row)
