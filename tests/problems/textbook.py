"""Examples of Scheithauer (2018) as instances, and small random ones."""

from hypothesis import strategies as st

from packviz import Instance, Item, Stock


def knapsack(capacity, sizes, values, **rules):
    items = [Item([size], value=value) for size, value in zip(sizes, values, strict=True)]
    return Instance([capacity], items, problem="knapsack", **{"unlimited": True, **rules})


def rods(length, sizes, demands, **rules):
    items = [Item([size], n) for size, n in zip(sizes, demands, strict=True)]
    return Instance([length], items, problem="cutting-stock", **rules)


def strip(width, sizes, **rules):
    return Instance([width], sizes, problem="strip", **rules)


def sheet(size, rows, **rules):
    """A row is a width, a height and a value."""
    items = [Item((width, height), value=value) for width, height, value in rows]
    return Instance(size, items, problem="guillotine-knapsack", unlimited=True, **rules)


def limited_sheet(size, sizes, copies):
    items = [Item(each, n) for each, n in zip(sizes, copies, strict=True)]
    return Instance(size, items, problem="guillotine-knapsack")


def counts(layout, items):
    made = [0] * items
    for bin in layout.bins:
        for placement in bin.placements:
            made[placement.piece.item] += bin.count
    return made


def items_of(sides, most_copies, values=None, most=4):
    item = st.builds(
        Item,
        st.tuples(*sides),
        st.integers(1, most_copies),
        value=st.none() if values is None else values,
    )
    return st.lists(item, min_size=1, max_size=most)


def between(least, most):
    return st.integers(least, most)


VALUES = between(0, 20)
knapsacks = st.builds(
    Instance,
    st.tuples(between(3, 25)),
    items_of([between(1, 12)], 6, VALUES, 5),
    problem=st.just("knapsack"),
    unlimited=st.booleans(),
    kerf=between(0, 1),
)
sheets = st.builds(
    Instance,
    st.tuples(between(4, 10), between(4, 10)),
    items_of([between(2, 7)] * 2, 2, VALUES),
    problem=st.just("guillotine-knapsack"),
    unlimited=st.booleans(),
    rotate=st.booleans(),
)
stocks = st.lists(
    st.builds(Stock, st.tuples(between(9, 16)), between(0, 9), st.none() | between(0, 3)),
    max_size=3,
    unique_by=lambda stock: stock.size,
)
orders = st.builds(
    Instance,
    st.tuples(between(9, 16)),
    items_of([between(2, 9)], 4),
    problem=st.just("cutting-stock"),
    stock=stocks,
)
strips = st.builds(
    strip, between(6, 9), items_of([between(1, 6)] * 2, 2, most=3), rotate=st.booleans()
)
