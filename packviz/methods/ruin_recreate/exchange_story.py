"""The words for the changes that an iteration makes to the types of its bins."""

from packviz.common.words import capital, listed
from packviz.methods.ruin_recreate.iteration_log import IterationLog
from packviz.methods.ruin_recreate.tables import CLOSED, NONE, Record
from packviz.packing.stock_words import stock_title
from packviz.solver.step import Row, Table

MOST_NAMED = 3
"""The most changes that a sentence spells out."""


def _title(attempt: IterationLog, row: int) -> str:
    instance = attempt.instance
    return "none" if row == CLOSED else stock_title(instance, instance.bin_types[row])


def _added_cost(attempt: IterationLog, exchange: Record) -> int:
    costs = (*attempt.instance.costs, 0)  # CLOSED is the last.
    return int(costs[exchange["new"]] - costs[exchange["old"]])


def _change(attempt: IterationLog, exchange: Record) -> str:
    bin, new = f"{attempt.holder} {exchange['bin']}", _title(attempt, exchange["new"])
    if exchange["new"] == CLOSED:
        return f"{bin} is given up"
    if exchange["old"] == CLOSED:
        return f"{bin} is opened with {new}"
    return f"{bin} becomes {new}"


def of_the_ruin(attempt: IterationLog) -> str:
    """The sentence on the bins that became cheaper after the ruin, if any did."""
    shrunk = attempt.exchanges[attempt.exchanges["turn"] == NONE]
    if not len(shrunk):
        return ""
    changes = listed((_change(attempt, each) for each in shrunk), MOST_NAMED)
    saved = attempt.instance.goal.gap(0, sum(_added_cost(attempt, each) for each in shrunk))
    return f" {capital(changes)}, which frees {saved} of the budget."


def of_the_recreation(attempt: IterationLog) -> str:
    """The sentence on the room that was bought for items, if any was."""
    bought = attempt.exchanges[attempt.exchanges["turn"] != NONE]
    if not len(bought):
        return ""
    return f" To make room, {listed((_change(attempt, each) for each in bought), MOST_NAMED)}."


def of_a_turn(attempt: IterationLog, turn: int) -> str:
    """The sentence on the room that was bought for the loose piece of this turn, if any was."""
    for exchange in attempt.exchanges[attempt.exchanges["turn"] == turn]:
        return (
            f" It had no place, so {_change(attempt, exchange)}: a random pick among the stock"
            " that is large enough and within the budget."
        )
    return ""


def tables(attempt: IterationLog) -> list[Table]:
    """The list of the iteration's changes of stock, if it has any."""
    instance = attempt.instance
    rows = []
    for exchange in attempt.exchanges:
        why = "emptied" if exchange["new"] == CLOSED else "holds the rest"
        if exchange["turn"] != NONE:
            piece = instance.pieces[attempt.loose[exchange["turn"]]["piece"]]
            why = f"for item {instance.piece_name(piece)}"
        old, new = _title(attempt, exchange["old"]), _title(attempt, exchange["new"])
        rows.append(Row((str(exchange["bin"]), old, new, why)))
    note = "The total stays under the best cost."
    return (
        [Table.of("Changes of stock", (capital(attempt.holder), "From", "To", "Why"), rows, note)]
        if rows
        else []
    )
