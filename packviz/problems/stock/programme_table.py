"""The linear programme of a round of column generation, written out as a list."""

from collections.abc import Sequence

from packviz.methods.column_generation.master import MasterRound
from packviz.packing.instance import Instance
from packviz.packing.stock import BinType
from packviz.problems.stock.pattern_story import wanted_rows
from packviz.solver.step import Row, Table

MOST_TERMS = 5
"""The most terms of a sum that are written out."""
SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def programme_table(instance: Instance, lp_round: MasterRound) -> Table:
    """The objective, a row for each item's demand, and a row for each limited supply."""
    patterns = [pattern for pattern, _ in lp_round.uses]
    wanted = wanted_rows(instance)
    items = len(wanted)
    types = instance.bin_types
    limited = [bin_type for bin_type in types if bin_type.supply]

    def objective() -> Row:
        costs = [instance.goal.show(types[pattern.stock].cost) for pattern in patterns]
        fines = " + fines" if lp_round.short else ""
        return Row(("Minimise", _sum(costs) + fines))

    def demand(item: int) -> Row:
        copies = [f"{sum(cutout.row == item for cutout in each.cutouts):,}" for each in patterns]
        missing = " + missing" if lp_round.short else ""
        return Row((f"Item {item + 1}", f"{_sum(copies)}{missing} ≥ {instance.copies[item]:,}"))

    def supply(bin_type: BinType) -> Row:
        taken = ["1" if pattern.stock == bin_type.row else "0" for pattern in patterns]
        size = instance.show_size(bin_type.size)
        return Row((f"Stock {size}", f"{_sum(taken)} ≤ {bin_type.supply:,}"))

    def row(index: int) -> Row:
        if index == 0:
            return objective()
        return demand(wanted[index - 1]) if index <= items else supply(limited[index - items - 1])

    return Table(
        title="The LP, over the patterns in use",
        columns=("Row", "Formula"),
        length=1 + items + len(limited),
        row=row,
        note="x₁: how often pattern 1 is cut.",
    )


def _sum(factors: Sequence[str]) -> str:
    """A sum such as '3x₁ + x₄', from the factor of each pattern."""
    terms = [
        f"{'' if factor == '1' else factor}x{str(number).translate(SUBSCRIPTS)}"
        for number, factor in enumerate(factors, 1)
        if factor != "0"
    ]
    if len(terms) > MOST_TERMS:
        terms = [*terms[: MOST_TERMS - 2], "…", terms[-1]]
    return " + ".join(terms) or "0"
