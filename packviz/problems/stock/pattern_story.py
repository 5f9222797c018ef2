"""The words and the lists for patterns, prices and demands."""

from collections import Counter
from collections.abc import Sequence

from packviz.common.words import listed
from packviz.methods.column_generation.master import MasterRound
from packviz.methods.patterns import Pattern
from packviz.packing.instance import Instance
from packviz.problems.stock.plan import CuttingPlan
from packviz.solver.step import Row, Table


def pattern_words(instance: Instance, pattern: Pattern) -> str:
    """A pattern in words, such as 'with 2 of item 1 and 1 of item 4'."""
    counts = sorted(Counter(cutout.row for cutout in pattern.cutouts).items())
    stock = f"from {instance.show_size(instance.bin_types[pattern.stock].size)} "
    parts = listed((f"{copies:,} of item {row + 1}" for row, copies in counts), 4)
    return f"{stock}with {parts}" if len(instance.bin_types) > 1 else f"with {parts}"


def money(instance: Instance, amount: float) -> str:
    """A price, in rods or in the unit of the costs."""
    value = amount / instance.goal.scale
    return f"{value:,.0f}" if value >= 1000 else f"{round(value, 3):.4g}"


def wanted_rows(instance: Instance) -> list[int]:
    """The items that are to be cut. Others are of another material, or are held by pins."""
    return [row for row, copies in enumerate(instance.copies) if copies]


def _item_table(
    instance: Instance,
    title: str,
    more: Sequence[tuple[str, ...]],
    columns: tuple[str, ...],
    note: str,
) -> Table:
    """A table with a row for each item: its size, its demand, and the cells of `more`."""

    wanted = wanted_rows(instance)

    def row(place: int) -> Row:
        index = wanted[place]
        size = instance.show_size(instance.sizes[index])
        return Row((str(index + 1), size, f"{instance.copies[index]:,}", *more[index]))

    return Table(title, ("Item", "Size", "Wanted", *columns), len(wanted), row, note)


def demand_table(plan: CuttingPlan) -> Table:
    left = [(f"{copies:,}",) for copies in plan.left.tolist()]
    return _item_table(plan.instance, "Demand", left, ("Left",), "")


def price_table(instance: Instance, lp_round: MasterRound) -> Table:
    prices = [(money(instance, price * lp_round.unit),) for price in lp_round.prices.tolist()]
    note = "A price: what one more copy would cost."
    if lp_round.short:
        note = "Missing copies are fined, so prices are high."
    return _item_table(instance, "Dual prices", prices, ("Price",), note)


def supply_tables(instance: Instance, lp_round: MasterRound) -> list[Table]:
    """A list of the stock that is limited, if any is."""
    rows = []
    for bin_type in instance.bin_types:
        if bin_type.supply:
            size = instance.show_size(bin_type.size)
            cost = instance.goal.show(bin_type.cost)
            price = money(instance, lp_round.supply_prices[bin_type.row])
            rows.append(Row((size, f"{bin_type.supply:,}", cost, price)))
    note = "The price comes on top of the cost."
    columns = ("Stock", "Supply", "Cost", "Price")
    return [Table.of("Limited stock", columns, rows, note)] if rows else []
