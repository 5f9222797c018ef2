"""The most valuable contents of one bin, for given prices: a knapsack with whole numbers."""

from typing import NamedTuple

import numpy as np

from packviz.solver.compiled import FLOAT_LIST, INT, INT_LIST, INT_TABLE, Floats, Ints, kernel

MOST_CELLS = 5_000_000
# A search that has found a bin worth more than the unit ends sooner than one that has not.
ENOUGH_NODES = 100_000
MOST_NODES = 20_000_000
PRICE_UNIT = 2**30
"""What a bin costs. Prices are whole numbers, so that the bound that comes of them is exact."""
PATTERNS_AT_ONCE = 24


class PricedPatterns(NamedTuple):
    """Good patterns at some prices. A pattern counts the copies of each kind in a bin."""

    patterns: Ints
    most: int | None
    """The highest value of any bin, or None if the search was cut short."""
    work: int
    """The effort that it took, in about microseconds."""


def best_patterns(sizes: Ints, capacity: Ints, demand: Ints, prices: Ints) -> PricedPatterns:
    """Several valuable patterns: by a table where that is small, and else by a search."""
    # A need of 0 sets no limit on the copies in a bin.
    that_fit = np.where(sizes > 0, capacity // np.maximum(sizes, 1), demand[:, None])
    copies = np.where(prices > 0, np.minimum(demand, that_fit.min(axis=1)), 0)
    if len(capacity) == 1 and int(copies.sum()) * (int(capacity[0]) + 1) <= MOST_CELLS:
        return _by_table(sizes[:, 0], int(capacity[0]), copies, prices)
    return _by_search(sizes, capacity, copies, prices)


def _by_table(sizes: Ints, capacity: int, copies: Ints, prices: Ints) -> PricedPatterns:
    order = np.argsort(sizes, kind="stable")
    kinds = np.repeat(order, copies[order])
    taken = np.empty((len(kinds), capacity + 1), np.int64)
    values = np.zeros(len(kinds), np.int64)
    patterns = np.zeros((min(PATTERNS_AT_ONCE, len(kinds)), len(sizes)), np.int64)
    best = np.zeros(capacity + 1, np.int64)
    fill_table.expect(work=taken.size)
    most = fill_table(kinds, sizes.copy(), prices, best, taken, values, patterns)
    return PricedPatterns(patterns, most, taken.size // 1000)


@kernel(INT(INT_LIST, INT_LIST, INT_LIST, INT_LIST, INT_TABLE, INT_LIST, INT_TABLE))
def fill_table(
    kinds: Ints, sizes: Ints, prices: Ints, best: Ints, taken: Ints, values: Ints, patterns: Ints
) -> int:
    """Solves a 0-1 knapsack with a row for each copy, and returns the highest value.

    `best[room]` is the most that the rows so far are worth in so much room. `values[row]` becomes
    that of the best bin whose last row this is; the highest are traced back into `patterns`.
    """
    capacity = len(best) - 1
    for row in range(len(kinds)):
        size, price = sizes[kinds[row]], prices[kinds[row]]
        values[row] = best[capacity - size] + price
        for room in range(capacity, -1, -1):
            taken[row, room] = room >= size and best[room - size] + price > best[room]
            if taken[row, room]:
                best[room] = best[room - size] + price
    for pattern in patterns:
        last = 0
        room = capacity
        for row in range(len(kinds)):
            if values[row] > values[last]:
                last = row
        values[last] = -1
        for row in range(last, -1, -1):
            if row == last or taken[row, room]:
                pattern[kinds[row]] += 1
                room -= sizes[kinds[row]]
    return int(best[capacity])


def _by_search(sizes: Ints, capacity: Ints, copies: Ints, prices: Ints) -> PricedPatterns:
    """Prices by branch and bound, with one weight for both needs that leans to the scarcer."""
    shares = sizes / capacity
    scarcity = (copies @ shares + 1e-9) ** 4
    weights = shares @ (scarcity / scarcity.sum())
    order = np.argsort(-prices / weights, kind="stable")
    kinds = np.repeat(order, copies[order])
    patterns = np.zeros((PATTERNS_AT_ONCE, len(sizes)), np.int64)
    tally = np.zeros(2, np.int64)
    room = capacity.copy()
    path = np.empty(len(kinds), np.int64)
    least = np.minimum.accumulate(sizes[kinds][::-1])[::-1].copy()
    search.expect(work=min(2 ** len(kinds), MOST_NODES))
    most = search(kinds, sizes, least, weights, prices, room, path, patterns, tally)
    nodes, found = tally.tolist()
    return PricedPatterns(patterns[:found], None if most < 0 else most, nodes // 150)


@kernel(
    INT(
        INT_LIST,
        INT_TABLE,
        INT_TABLE,
        FLOAT_LIST,
        INT_LIST,
        INT_LIST,
        INT_LIST,
        INT_TABLE,
        INT_LIST,
    )
)
def search(
    kinds: Ints,
    sizes: Ints,
    least: Ints,
    weights: Floats,
    prices: Ints,
    room: Ints,
    path: Ints,
    patterns: Ints,
    tally: Ints,
) -> int:
    """Searches depth first, the best price for its weight first. Returns the best value.

    The latest improvements go into `patterns`. `least[row]` has the smallest needs from that row
    on. The result is -1 if the search was cut short.
    """
    row = depth = value = best = nodes = found = 0
    spare = 1 + 1e-9
    last = len(room) - 1
    while nodes < (ENOUGH_NODES if best > 1.001 * PRICE_UNIT else MOST_NODES):
        nodes += 1
        tally[0] = nodes
        has_room = row < len(kinds) and least[row, 0] <= room[0] and least[row, last] <= room[last]
        kind = kinds[row] if has_room else -1
        if has_room and value + spare * prices[kind] / weights[kind] > best:
            if sizes[kind, 0] <= room[0] and sizes[kind, last] <= room[last]:
                path[depth] = row
                depth += 1
                value += prices[kind]
                spare -= weights[kind]
                for axis in range(len(room)):
                    room[axis] -= sizes[kind, axis]
            row += 1
            continue
        if value > best:
            best = value
            pattern = patterns[found % len(patterns)]
            found += 1
            tally[1] = found
            for each in range(len(pattern)):
                pattern[each] = 0
            for level in range(depth):
                pattern[kinds[path[level]]] += 1
        if depth == 0:
            return best
        depth -= 1
        row = path[depth]
        kind = kinds[row]
        value -= prices[kind]
        spare += weights[kind]
        for axis in range(len(room)):
            room[axis] += sizes[kind, axis]
        while row < len(kinds) and kinds[row] == kind:  # Another copy would give the same again.
            row += 1
    return -1
