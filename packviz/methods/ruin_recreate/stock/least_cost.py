"""A lower bound on the cost of an order: that of the cheapest whole bins with its volume."""

import math
from collections.abc import Sequence
from fractions import Fraction

from packviz.packing.instance import Instance

MOST_NODES = 3000
"""The branch and bound gives up after so many nodes."""
MOST_TYPES = 200


class _TooHard(Exception):
    """The branch and bound has used up its nodes."""


def least_cost(task: Instance, supplies: Sequence[int]) -> float:
    """The bound with these supplies: infinite if they have too little volume, and 0 if unknown."""
    stock = [(t.cost, math.prod(t.size), supplies[t.row]) for t in task.bin_types]
    stock = sorted((each for each in stock if each[2]), key=lambda each: Fraction(*each[:2]))
    best = math.inf
    nodes = 0

    def branch(index: int, volume: int, cost: int) -> None:
        """Buys `volume` more from the types from this index on, most of the cheapest first."""
        nonlocal best, nodes
        if volume <= 0:
            best = min(best, cost)
        if volume <= 0 or index == len(stock):
            return
        price, room, supply = stock[index]
        for bins in range(min(supply, -(-volume // room)), -1, -1):
            nodes += 1
            if nodes > MOST_NODES:
                raise _TooHard
            rest, spent = volume - bins * room, cost + bins * price
            if rest > 0 and index + 1 == len(stock):
                break
            if rest > 0 and spent + rest * stock[index + 1][0] // stock[index + 1][1] >= best:
                break  # Even at the next best price the rest is too dear, and so is more of it.
            branch(index + 1, rest, spent)

    if len(stock) > MOST_TYPES:
        return 0
    try:
        branch(0, sum(math.prod(task.sizes[piece.item]) for piece in task.pieces), 0)
    except _TooHard:
        return 0
    return best
