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
    """The arrays that a scan reads.

    `loads` is by bin and colour. `kinds` has the kind of each piece of `order`; pieces of one size
    and colour are of one kind. With `by_loss`, ties go to the move that gathers the free room.
    """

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
    """The table of parcels, single items first, and the order of the pieces that it refers to."""
    order = np.lexsort((kinds, colours, homes))
    home = homes[order]
    colour = colours[order]
    kind = kinds[order]
    size = sizes[order]
    opens = np.append(True, (home[1:] != home[:-1]) | (colour[1:] != colour[:-1]))
    groups = np.flatnonzero(opens)
    singles = np.flatnonzero(opens | (kind != np.roll(kind, 1)))
    counts = np.diff(groups, append=len(order))
    weights = np.add.reduceat(size, groups)
    first = np.append(singles, groups[counts > 1])
    several = counts > 1
    count = np.append(np.ones_like(singles), counts[several])
    whole = count == counts[np.cumsum(opens)[first] - 1]
    weight = np.append(size[singles], weights[several])
    return np.column_stack((home[first], colour[first], weight, first, count, whole)), order


SCAN_DATA_TYPE = numba.types.NamedTuple(
    (INT_TABLE, INT_LIST, INT_LIST, INT_TABLE, INT_LIST, INT_TABLE, INT, INT, INT), ColourScanData
)


@kernel(INT(SCAN_DATA_TYPE, INT_TABLE, INT_TABLE))
def scan(scan_data: ColourScanData, found: Ints, log: Ints) -> int:
    """Tries every move, and writes the best allowed and the best tabu one into `found`.

    Returns the number of moves that fit, and notes as many of them as `log` has rows.
    """
    parcels = scan_data.parcels
    room = scan_data.room
    fitting = 0
    for one in range(len(parcels)):
        home = parcels[one, BIN]
        weight = parcels[one, WEIGHT]
        for turn in range(len(room) + len(parcels) - one - 1):
            other = NONE if turn < len(room) else one + 1 + turn - len(room)
            to = turn if other == NONE else parcels[other, BIN]
            net = weight - (0 if other == NONE else parcels[other, WEIGHT])
            if (
                net <= room[to]
                and -net <= room[home]
                and to != home
                and _is_a_move(scan_data, one, other)
            ):
                change, gain = _effect(scan_data, one, other, to, net)
                is_wanted = fitting < len(log)
                if is_wanted or _beats(change, gain, found[CHOSEN]):
                    verdict = _verdict(scan_data, one, other, to, change)
                    best = found[REFUSED if verdict == TABU else CHOSEN]
                    if _beats(change, gain, best):
                        _write(best, one, other, to, change, gain, verdict)
                    if is_wanted:
                        _write(log[fitting], one, other, to, change, gain, verdict)
                fitting += 1
    return fitting


@lean_helper
def _is_a_move(scan_data: ColourScanData, one: int, other: int) -> bool:
    """A swap is of two unequal items, or of two whole groups unless both are whole bins."""
    if other == NONE:
        return True
    a, b = scan_data.parcels[one], scan_data.parcels[other]
    if a[COUNT] + b[COUNT] == 2:
        return bool(scan_data.kinds[a[FIRST]] != scan_data.kinds[b[FIRST]])
    fill_their_bins = (
        a[WEIGHT] + scan_data.room[a[BIN]]
        == b[WEIGHT] + scan_data.room[b[BIN]]
        == scan_data.capacity
    )
    return bool(a[WHOLE] and b[WHOLE] and not fill_their_bins)


@lean_helper
def _effect(scan_data: ColourScanData, one: int, other: int, to: int, net: int) -> tuple[int, int]:
    """A move's change in fragments, and its gain in concentration."""
    home = scan_data.parcels[one, BIN]
    colour = scan_data.parcels[one, COLOUR]
    loads = scan_data.loads
    if other == NONE or scan_data.parcels[other, COLOUR] == colour:
        change, gain = _shift(loads[home, colour], loads[to, colour], net)
    else:
        theirs = scan_data.parcels[other, COLOUR]
        change, gain = _shift(
            loads[home, colour], loads[to, colour], scan_data.parcels[one, WEIGHT]
        )
        back = _shift(loads[to, theirs], loads[home, theirs], scan_data.parcels[other, WEIGHT])
        change += back[0]
        gain += back[1]
    if scan_data.by_loss:
        gain = _shift(scan_data.room[to], scan_data.room[home], net)[1]
    return change, gain


@lean_helper
def _shift(source: int, target: int, weight: int) -> tuple[int, int]:
    """What moving a weight from one amount to another does.

    Returns how many more of the two amounts are not 0, and how much further apart they are.
    """
    change = int(source > weight) + int(target + weight > 0) - int(source > 0) - int(target > 0)
    return change, abs(source - target - 2 * weight) - abs(source - target)


@lean_helper
def _verdict(scan_data: ColourScanData, one: int, other: int, to: int, change: int) -> int:
    """Whether a move is ALLOWED, TABU, or ASPIRED: tabu, but allowed since it gives a new best."""
    home = scan_data.parcels[one, BIN]
    if barring(scan_data, one, to) == NONE and (
        other == NONE or barring(scan_data, other, home) == NONE
    ):
        return ALLOWED
    return ASPIRED if change < scan_data.to_beat else TABU


@lean_helper
def barring(scan_data: ColourScanData, parcel: int, to: int) -> int:
    """The latest entry of the tabu list that keeps one of the parcel's items out of that bin."""
    first = scan_data.parcels[parcel, FIRST]
    count = scan_data.parcels[parcel, COUNT]
    for entry in range(len(scan_data.tabu) - 1, -1, -1):
        if scan_data.tabu[entry, BARRED_BIN] == to:
            for at in range(first, first + count):
                if scan_data.kinds[at] == scan_data.tabu[entry, BARRED_KIND]:
                    return entry
    return NONE


@lean_helper
def _beats(change: int, gain: int, move: Ints) -> bool:
    """Whether a move with this change and gain is better than the one in the row `move`."""
    return bool(
        move[PARCEL] == NONE
        or change < move[CHANGE]
        or (change == move[CHANGE] and gain > move[GAIN])
    )


@lean_helper
def _write(move: Ints, one: int, other: int, to: int, change: int, gain: int, verdict: int) -> None:
    move[PARCEL] = one
    move[OTHER] = other
    move[TO] = to
    move[CHANGE] = change
    move[GAIN] = gain
    move[VERDICT] = verdict
