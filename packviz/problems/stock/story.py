"""The words and the lists for patterns, prices and demands."""

from collections import Counter
from collections.abc import Sequence

from packviz.methods.column_generation.master import MasterRound
from packviz.methods.patterns import Pattern
from packviz.packing.instance import Instance
from packviz.packing.words import listed
from packviz.problems.stock.plan import CuttingPlan
from packviz.solver.step import Row, Table


def pattern_words(instance: Instance, pattern: Pattern) -> str:
    """'with 2 of item 1 and 1 of item 4'."""
    counts = sorted(Counter(cutout.row for cutout in pattern.cutouts).items())
    stock = f"from {instance.show_size(instance.stock_sizes[pattern.stock])} "
    parts = listed((f"{copies:,} of item {row + 1}" for row, copies in counts), 4)
    return f"{stock * (len(instance.stocks) > 1)}with {parts}"


def money(instance: Instance, amount: float) -> str:
    """A price, in rods or in the unit of the costs."""
    value = amount / instance.goal.scale
    return f"{value:,.0f}" if value >= 1000 else f"{round(value, 3):.4g}"


def _of_the_items(
    instance: Instance,
    title: str,
    more: Sequence[tuple[str, ...]],
    columns: tuple[str, ...],
    note: str,
) -> Table:
    def row(index: int) -> Row:
        size = instance.show_size(instance.sizes[index])
        return Row((str(index + 1), size, f"{instance.copies[index]:,}", *more[index]))

    return Table(title, ("Item", "Size", "Wanted", *columns), len(more), row, note)


def demand_table(plan: CuttingPlan) -> Table:
    left = [(f"{copies:,}",) for copies in plan.left.tolist()]
    return _of_the_items(plan.instance, "Demand", left, ("Left",), "")


def price_table(instance: Instance, done: MasterRound) -> Table:
    prices = [(money(instance, price * done.unit),) for price in done.prices.tolist()]
    note = "A price: what one more copy would cost."
    if done.short:
        note = "Missing copies are fined, so prices are high."
    return _of_the_items(instance, "Dual prices", prices, ("Price",), note)


def supply_tables(instance: Instance, done: MasterRound) -> list[Table]:
    """A list of the stock that is limited, if any is."""
    rows = []
    for index, stock in enumerate(instance.stocks):
        if stock.supply is not None:
            size = instance.show_size(instance.stock_sizes[index])
            cost = instance.goal.show(instance.costs[index])
            price = money(instance, done.supply_prices[index])
            rows.append(Row((size, f"{stock.supply:,}", cost, price)))
    note = "The price comes on top of the cost."
    columns = ("Stock", "Supply", "Cost", "Price")
    return [Table.of("Limited stock", columns, rows, note)] if rows else []
