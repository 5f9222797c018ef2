"""How an iteration changes the types of its bins, when there is stock to choose from.

The ruined bins shrink to the cheapest types that hold what is left in them, and emptied ones are
closed. The money that this frees buys room for pieces that fit nowhere: a larger type for one of
those bins, or a new bin. So the total cost never leaves the budget.
"""

import math

from packviz.methods.ruin_recreate.bins import back_up, update_spaces
from packviz.methods.ruin_recreate.free_spaces import end, holds
from packviz.methods.ruin_recreate.random_numbers import uniform
from packviz.methods.ruin_recreate.tables import (
    CLOSED,
    NONE,
    Record,
    SearchTables,
)
from packviz.solver.compiled import Ints, lean_helper, lean_routine


@lean_routine
def shrink_ruined_bins(work: SearchTables) -> None:
    """Gives each ruined bin the cheapest type in stock that holds what is left in it."""
    extent = work.state[0].extent
    for row in range(work.state[0].old_bins):
        index = work.old_bins[row].index
        bin = work.bins[index]
        _measure(work, bin, extent)
        cheapest = bin.type if bin.parts else CLOSED
        for type_row in range(len(work.types) - 1):
            stock = work.types[type_row]
            if stock.cost < work.types[cheapest].cost and _can_replace(stock, bin, extent):
                cheapest = type_row
        if cheapest != bin.type:
            _exchange(work, index, cheapest, NONE)


@lean_routine
def buy_room(work: SearchTables, turn: int) -> bool:
    """Enlarges a touched bin for the loose piece of this turn, or opens one, and says if it could.

    It draws among all the ways that the budget and the supplies allow.
    """
    state = work.state[0]
    piece = work.pieces[work.loose[turn].piece]
    best, best_type, least = NONE, NONE, math.inf
    for row in range(state.old_bins + 1):
        index = work.old_bins[row].index if row < state.old_bins else _a_closed_bin(work)
        bin = work.bins[index]
        if index == NONE or (row < state.old_bins and bin.type == CLOSED):
            continue
        _measure(work, bin, state.extent)
        for type_row in range(len(work.types) - 1):
            stock = work.types[type_row]
            added = stock.cost - work.types[bin.type].cost
            is_on_offer = added <= state.spare and _can_replace(stock, bin, state.extent)
            if is_on_offer and type_row != bin.type and _has_room(stock.sides, state.extent, piece):
                score = uniform(state)
                if score < least:
                    best, best_type, least = index, type_row, score
    if best != NONE:
        _exchange(work, best, best_type, turn)
    return best != NONE


@lean_helper
def undo_exchanges(work: SearchTables) -> None:
    """Puts the supplies and the budget back as they were before this iteration."""
    for row in range(work.state[0].exchanges):
        _trade(work, work.exchanges[row].new, work.exchanges[row].old)


@lean_helper
def _a_closed_bin(work: SearchTables) -> int:
    """A closed row among those that the iteration sees, or NONE. A ruined one comes first."""
    state = work.state[0]
    for row in range(state.old_bins):
        if work.bins[work.old_bins[row].index].type == CLOSED:
            return int(work.old_bins[row].index)
    for index in range(state.first_bin, state.end_bin):
        if work.bins[index].type == CLOSED:
            return index
    return NONE


@lean_helper
def _measure(work: SearchTables, bin: Record, extent: Ints) -> None:
    """Writes into `extent` how far the pieces of a bin reach along each axis."""
    for axis in range(len(extent)):
        extent[axis] = 0
        for index in range(bin.first, bin.first + bin.parts):
            if work.parts[index].piece >= 0:
                extent[axis] = max(extent[axis], end(work.parts[index], axis))


@lean_helper
def _can_replace(stock: Record, bin: Record, extent: Ints) -> bool:
    """Whether a type is in stock, and the pieces of a bin, with this extent, could stay in it."""
    return stock.left > 0 and not (stock.has_defects and bin.parts) and holds(stock.sides, extent)


@lean_helper
def _has_room(room: Ints, extent: Ints, piece: Record) -> bool:
    """Whether a room holds the piece beside a block of this extent."""
    for way in range(piece.ways):
        if holds(room, piece.sides[way]):
            for axis in range(len(room)):
                if extent[axis] + piece.sides[way][axis] <= room[axis]:
                    return True
    return False


@lean_helper
def _trade(work: SearchTables, old: int, new: int) -> None:
    """Returns a bin of one type to the stock, and takes one of another."""
    work.types[old].left += 1
    work.types[new].left -= 1
    work.state[0].spare -= work.types[new].cost - work.types[old].cost


@lean_routine
def _exchange(work: SearchTables, index: int, new: int, turn: int) -> None:
    """Gives a bin another type, and notes that. Its pieces stay where they are."""
    state = work.state[0]
    back_up(work, index)
    bin, stock = work.bins[index], work.types[new]
    note = work.exchanges[state.exchanges]
    note.bin, note.old, note.new, note.turn = bin.number, bin.type, new, turn
    state.exchanges += 1
    _trade(work, bin.type, new)
    state.gain += (stock.reward - bin.reward) * bin.load * bin.load
    bin.type, bin.volume, bin.reward = new, stock.volume, stock.reward
    for axis in range(len(bin.sides)):
        bin.sides[axis] = stock.sides[axis]
    update_spaces(work, bin, 0)
