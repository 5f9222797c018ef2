"""The four moves of the paper's tabu search, section 3, and the kernel that scans them.

A parcel is one item, or all items of one colour in a bin. A transfer moves a parcel, and a swap
exchanges two. Of equal items in a bin only one is a parcel, since their moves are the same.
"""

from typing import NamedTuple

import numba
import numpy as np

from packviz.solver.compiled import INT, INT_LIST, INT_TABLE, Ints, kernel, lean_helper

# Columns of a parcel. Its pieces are `order[FIRST : FIRST + COUNT]`; WHOLE says that they are all
# of their colour in the bin.
BIN, COLOUR, WEIGHT, FIRST, COUNT, WHOLE = range(6)
# Columns of a move. OTHER is NONE for a transfer. GAIN is δ times the capacity.
PARCEL, OTHER, TO, CHANGE, GAIN, VERDICT = range(6)
ALLOWED, ASPIRED, TABU = range(3)
# Rows of `found`: the move to make, and the best that is tabu.
CHOSEN, REFUSED = range(2)
# Columns of the tabu list.
BARRED_KIND, BARRED_BIN = range(2)
NONE = -1


class ColourScanData(NamedTuple):
    """`loads` is by bin and colour, and `kinds` has the kind of each piece of `order`."""

    parcels: Ints
    order: Ints
    kinds: Ints
    loads: Ints
    room: Ints
    tabu: Ints
    capacity: int
    by_loss: int
    to_beat: int
    """A change below this gives a new best."""


def parcels_of(homes: Ints, colours: Ints, kinds: Ints, sizes: Ints) -> tuple[Ints, Ints]:
    """The single items, then the groups of two or more; and the order of the pieces."""
    order = np.lexsort((kinds, colours, homes))
    home, colour, kind, size = homes[order], colours[order], kinds[order], sizes[order]
    opens = np.append(True, (home[1:] != home[:-1]) | (colour[1:] != colour[:-1]))
    groups, singles = np.flatnonzero(opens), np.flatnonzero(opens | (kind != np.roll(kind, 1)))
    counts, weights = np.diff(groups, append=len(order)), np.add.reduceat(size, groups)
    first, several = np.append(singles, groups[counts > 1]), counts > 1
    count = np.append(np.ones_like(singles), counts[several])
    whole = count == counts[np.cumsum(opens)[first] - 1]
    weight = np.append(size[singles], weights[several])
    return np.column_stack((home[first], colour[first], weight, first, count, whole)), order


BOARD = numba.types.NamedTuple(
    (INT_TABLE, INT_LIST, INT_LIST, INT_TABLE, INT_LIST, INT_TABLE, INT, INT, INT), ColourScanData
)


@kernel(INT(BOARD, INT_TABLE, INT_TABLE))
def scan(board: ColourScanData, found: Ints, log: Ints) -> int:
    """Gives the number of moves that fit, and notes as many as `log` has rows."""
    parcels, room, fitting = board.parcels, board.room, 0
    for one in range(len(parcels)):
        home, weight = parcels[one, BIN], parcels[one, WEIGHT]
        for turn in range(len(room) + len(parcels) - one - 1):
            other = NONE if turn < len(room) else one + 1 + turn - len(room)
            to = turn if other == NONE else parcels[other, BIN]
            net = weight - (0 if other == NONE else parcels[other, WEIGHT])
            if (
                net <= room[to]
                and -net <= room[home]
                and to != home
                and _is_a_move(board, one, other)
            ):
                change, gain = _effect(board, one, other, to, net)
                is_wanted = fitting < len(log)
                if is_wanted or _beats(change, gain, found[CHOSEN]):
                    verdict = _verdict(board, one, other, to, change)
                    best = found[REFUSED if verdict == TABU else CHOSEN]
                    if _beats(change, gain, best):
                        _write(best, one, other, to, change, gain, verdict)
                    if is_wanted:
                        _write(log[fitting], one, other, to, change, gain, verdict)
                fitting += 1
    return fitting


@lean_helper
def _is_a_move(board: ColourScanData, one: int, other: int) -> bool:
    """A swap is of two unequal items, or of two whole groups unless both are whole bins."""
    if other == NONE:
        return True
    a, b = board.parcels[one], board.parcels[other]
    if a[COUNT] + b[COUNT] == 2:
        return bool(board.kinds[a[FIRST]] != board.kinds[b[FIRST]])
    fill_their_bins = (
        a[WEIGHT] + board.room[a[BIN]] == b[WEIGHT] + board.room[b[BIN]] == board.capacity
    )
    return bool(a[WHOLE] and b[WHOLE] and not fill_their_bins)


@lean_helper
def _effect(board: ColourScanData, one: int, other: int, to: int, net: int) -> tuple[int, int]:
    """The change in fragments, and the gain in concentration."""
    home, colour, loads = board.parcels[one, BIN], board.parcels[one, COLOUR], board.loads
    if other == NONE or board.parcels[other, COLOUR] == colour:
        change, gain = _shift(loads[home, colour], loads[to, colour], net)
    else:
        theirs = board.parcels[other, COLOUR]
        change, gain = _shift(loads[home, colour], loads[to, colour], board.parcels[one, WEIGHT])
        back = _shift(loads[to, theirs], loads[home, theirs], board.parcels[other, WEIGHT])
        change, gain = change + back[0], gain + back[1]
    return change, _shift(board.room[to], board.room[home], net)[1] if board.by_loss else gain


@lean_helper
def _shift(source: int, target: int, weight: int) -> tuple[int, int]:
    """From one amount to another: how many more are not 0, and how much further apart they are."""
    change = int(source > weight) + int(target + weight > 0) - int(source > 0) - int(target > 0)
    return change, abs(source - target - 2 * weight) - abs(source - target)


@lean_helper
def _verdict(board: ColourScanData, one: int, other: int, to: int, change: int) -> int:
    home = board.parcels[one, BIN]
    if barring(board, one, to) == NONE and (other == NONE or barring(board, other, home) == NONE):
        return ALLOWED
    return ASPIRED if change < board.to_beat else TABU


@lean_helper
def barring(board: ColourScanData, parcel: int, to: int) -> int:
    """The latest entry of the tabu list that keeps one of the parcel's items out of that bin."""
    first, count = board.parcels[parcel, FIRST], board.parcels[parcel, COUNT]
    for entry in range(len(board.tabu) - 1, -1, -1):
        if board.tabu[entry, BARRED_BIN] == to:
            for at in range(first, first + count):
                if board.kinds[at] == board.tabu[entry, BARRED_KIND]:
                    return entry
    return NONE


@lean_helper
def _beats(change: int, gain: int, move: Ints) -> bool:
    return bool(
        move[PARCEL] == NONE
        or change < move[CHANGE]
        or (change == move[CHANGE] and gain > move[GAIN])
    )


@lean_helper
def _write(move: Ints, one: int, other: int, to: int, change: int, gain: int, verdict: int) -> None:
    move[PARCEL], move[OTHER], move[TO] = one, other, to
    move[CHANGE], move[GAIN], move[VERDICT] = change, gain, verdict
