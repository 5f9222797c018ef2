"""The compiled code that chooses the next move: procedure SEARCH of Lodi (2000), section 5.4.

A move takes piece j of the target bin and all pieces of k other bins, and packs that set S anew
with the heuristic. The scan judges moves in order until one can be made at once.
Comments that begin with ">" quote the pseudocode in `unified_search.py`.

The searches of chapters 3 and 4 scan the same moves, with k = 1 and 2, but give them other values.
"""

from typing import NamedTuple

import numba
import numpy as np

from packviz.methods.heuristic import BIN, HALTED, PACKER, Pack
from packviz.methods.tabu.packing_cache import (
    BINS,
    NEXT_COUNT,
    NEXT_VOLUME,
    WEAK_COUNT,
    WEAK_KEY,
    WEAK_PIECES,
    WEAK_VOLUME,
    PackingCache,
    make_room,
    new_record,
    recall,
)
from packviz.solver.compiled import (
    FLOAT,
    FLOAT_LIST,
    FLOAT_TABLE,
    INT,
    INT_LIST,
    INT_TABLE,
    Floats,
    Ints,
    helper,
    kernel,
    lean_helper,
)

# The verdicts on a move. The first three end the scan, since such a move is made at once.
SAVES_BINS = 0  # S fits into fewer than k bins.
FITS = 1  # S fits into k bins.
ASPIRED = 2  # S fits into k bins; the move is tabu, but it empties the target.
PENALISED = 3  # A swap: S needs k + 1 bins, and the weakest of them joins the rest of the target.
TABU = 4  # The move would work, but the tabu list holds its value.
REST_TOO_LARGE = 5  # S needs k + 1 bins, and the weakest does not fit in with the target's rest.
TOO_MANY_BINS = 6  # S needs more than k + 1 bins, or more than one where k = 1.

# Columns of a move: its verdict, the bins that S needs, its penalty (for k = 1: what the tabu list
# would hold), then j as an index into the target, and the k bins.
VERDICT, NEEDS, VALUE, CHOICE = range(4)
# Rows of `found`: the move to make, and the first that was refused as tabu.
CHOSEN, REFUSED = range(2)
# Cells of `tally`.
TRIED, TABU_COUNT, LOGGED = range(3)
# How a call ends.
DONE, UNFINISHED = range(2)

# The scan comes back to Python after this much work, a few milliseconds, so that it can be paused.
WORK_PER_CALL = 400_000
WORK_PER_MOVE = 4


class ScanData(NamedTuple):
    """The tables that stay the same through a search. The last three are scratch space."""

    pieces: Ints
    bin_size: Ints
    volumes: Ints
    keys: Ints
    """A random number for each piece; `packing_cache.py` says what for."""
    bin_volume: int
    alpha: float
    items_are_tabu: int
    """1 for chapters 3 and 4, where items are tabu and a swap's value is the target's new φ."""
    sign: int
    """1 if the swap with the least value wins, and -1 if the one with the highest does."""
    members: Ints
    table: Ints
    out: Ints


class ScanBins(NamedTuple):
    """The bins in the order of the scan, the target last. Each has its stretch of `members`."""

    members: Ints
    starts: Ints
    keys: Ints
    target: Ints


SCAN_DATA = numba.types.NamedTuple(
    (INT_TABLE, INT_LIST, INT_LIST, INT_LIST, INT, FLOAT, INT, INT, INT_LIST, INT_TABLE, INT_TABLE),
    ScanData,
)
PACKING_CACHE = numba.types.NamedTuple((INT_TABLE, INT_LIST), PackingCache)
# The heuristic's type must be spelled out, or numba would never find the scan in its cache.
SCAN = INT(
    numba.types.FunctionType(PACKER),
    SCAN_DATA,
    PACKING_CACHE,
    INT_LIST,
    INT_LIST,
    FLOAT_LIST,
    INT_LIST,
    FLOAT_TABLE,
    INT_LIST,
    FLOAT_TABLE,
    INT_LIST,
)


@kernel(SCAN)
def scan(
    pack: Pack,
    data: ScanData,
    cache: PackingCache,
    members: Ints,
    starts: Ints,
    tabu: Floats,
    choice: Ints,
    found: Floats,
    tally: Ints,
    log: Floats,
    halt: Ints,
) -> int:
    """Judges the moves from `choice` on. Returns DONE, UNFINISHED or HALTED.

    Bin b holds `members[starts[b]:starts[b + 1]]`, and the last bin is the target. `tabu` is the
    tabu list for this k. `choice` names a move: an index into the target, then k bins; it is left
    where the next call goes on. The results go into `found` and `tally`, and each move into `log`
    unless that is empty.
    """
    bins = ScanBins(members, starts, bin_keys(data, members, starts), members[starts[-2] :])
    other_bins = len(bins.keys) - 1
    work = 0
    # > repack each target item with any k other bins
    while choice[0] < len(bins.target):
        is_log_full = len(log) > 0 and tally[LOGGED] == len(log)
        if work > WORK_PER_CALL or halt[0] or is_log_full:
            return UNFINISHED
        make_room(cache, len(data.pieces))
        verdict, needs, value, packed = judge(pack, data, cache, bins, choice, tabu, halt)
        if needs == HALTED:
            return HALTED
        work += WORK_PER_MOVE + packed * packed
        tally[TRIED] += 1
        if len(log):
            write_move(log, tally[LOGGED], verdict, needs, value, choice)
            tally[LOGGED] += 1

        if verdict <= ASPIRED:  # The pseudocode's three cases of "take it".
            write_move(found, CHOSEN, verdict, needs, value, choice)
            return DONE
        # > else if k > 1: swap of least penalty, not tabu
        if verdict == PENALISED:
            least = found[CHOSEN, VALUE]
            if least == np.inf or data.sign * value < data.sign * least:
                write_move(found, CHOSEN, verdict, needs, value, choice)
        elif verdict == TABU:
            if tally[TABU_COUNT] == 0:
                write_move(found, REFUSED, verdict, needs, value, choice)
            tally[TABU_COUNT] += 1
        next_choice(choice, other_bins)
    return DONE


@lean_helper
def judge(
    pack: Pack,
    data: ScanData,
    cache: PackingCache,
    bins: ScanBins,
    choice: Ints,
    tabu: Floats,
    halt: Ints,
) -> tuple[int, int, float, int]:
    """Judges the move that `choice` names.

    Returns its verdict, the bins that S needs (or HALTED), its value, and how many pieces had to be
    packed.
    """
    k = len(choice) - 1
    target = bins.target
    j = target[choice[0]]
    records = cache.records

    # Pack S, which is piece j and the pieces of the k bins, unless the cache knows the result.
    key = data.keys[j]
    for bin in choice[1:]:
        key ^= bins.keys[bin]
    record = recall(cache, key)
    packed = 0
    if not record:
        packed = gather_move(data.members, bins, j, choice)
        record = pack_and_remember(pack, data, cache, key, packed, halt)
    needs = records[record + BINS] if record else HALTED

    # > fewer than k bins: take it
    if needs < k:
        return SAVES_BINS, needs, np.inf, packed
    if needs == k:
        # Only the list for k = 1 holds filling values; the others hold penalties, and here is none.
        value = np.inf
        if k == 1:
            value = float(j) if data.items_are_tabu else weakest_filling(data, cache, record)
        # > k bins, and not tabu: take it
        if not is_tabu(tabu, value):
            return FITS, needs, value, packed
        # > k bins, tabu, but empties the target: take it
        if len(target) == 1:
            return ASPIRED, needs, value, packed
        return TABU, needs, value, packed
    if needs > k + 1 or k == 1:
        return TOO_MANY_BINS, needs, np.inf, packed

    # One bin too many. The move still works if the weakest new bin can join the rest of the target.
    volume = records[record + WEAK_VOLUME] - data.volumes[j]
    for piece in target:
        volume += data.volumes[piece]
    if volume > data.bin_volume:
        return REST_TOO_LARGE, needs, np.inf, packed
    target_key = bins.keys[len(bins.keys) - 1]
    key = records[record + WEAK_KEY] ^ target_key ^ data.keys[j]
    rest = recall(cache, key)
    if not rest:
        size = gather_rest(data.members, target, j, cache, record)
        rest = pack_and_remember(pack, data, cache, key, size, halt)
        packed += size
    if not rest:
        return REST_TOO_LARGE, HALTED, np.inf, packed
    if records[rest + BINS] > 1:
        return REST_TOO_LARGE, needs, np.inf, packed

    # The penalty of this swap is the least φ among the bins that it makes.
    penalty = weakest_filling(data, cache, rest)
    if not data.items_are_tabu:
        others = filling(data, records[record + NEXT_VOLUME], records[record + NEXT_COUNT])
        penalty = min(penalty, others)
    if is_tabu(tabu, penalty):
        return TABU, needs, penalty, packed
    return PENALISED, needs, penalty, packed


@lean_helper
def filling(data: ScanData, volume: int, count: int) -> float:
    """The filling value: low for a bin that is easy to empty, with little in it, in many pieces.

    It is alpha × the share that is full − the share of all pieces. That is written with one
    division, so that equal values come out equal, as the tabu lists need.
    """
    pieces, room = float(len(data.pieces)), float(data.bin_volume)
    return (data.alpha * (float(volume) * pieces) - float(count) * room) / (room * pieces)


@lean_helper
def weakest_filling(data: ScanData, cache: PackingCache, record: int) -> float:
    """The filling value of the weakest bin of a packing in the cache."""
    return filling(data, cache.records[record + WEAK_VOLUME], cache.records[record + WEAK_COUNT])


@lean_helper
def is_tabu(tabu: Floats, value: float) -> bool:
    """Whether the tabu list holds this value."""
    matches = 0
    for entry in tabu:
        matches += entry == value
    return matches > 0


@lean_helper
def next_choice(choice: Ints, other_bins: int) -> None:
    """Advances to the next k bins in dictionary order; after the last, to the next piece j."""
    k = len(choice) - 1
    digit = k
    while digit > 0 and choice[digit] == other_bins - 1 - (k - digit):
        digit -= 1
    choice[digit] += 1
    for later in range(digit + 1, k + 1):
        choice[later] = choice[later - 1] + 1 if later > 1 else 0


@lean_helper
def write_move(
    table: Floats, row: int, verdict: int, needs: int, value: float, choice: Ints
) -> None:
    table[row, VERDICT] = verdict
    table[row, NEEDS] = needs
    table[row, VALUE] = value
    for part in range(len(choice)):
        table[row, CHOICE + part] = choice[part]


@helper
def bin_keys(data: ScanData, members: Ints, starts: Ints) -> Ints:
    """The key of each bin's set of pieces."""
    keys = np.full(len(starts) - 1, 0)
    for bin in range(len(keys)):
        for index in range(starts[bin], starts[bin + 1]):
            keys[bin] ^= data.keys[members[index]]
    return keys


@lean_helper
def insert(members: Ints, size: int, piece: int) -> int:
    """Adds a piece to the first `size` of `members`, and returns the new size.

    The set is kept in order, so that the heuristic packs it the same way whenever it comes up.
    """
    at = size
    while at > 0 and members[at - 1] > piece:
        members[at] = members[at - 1]
        at -= 1
    members[at] = piece
    return size + 1


@lean_helper
def gather_move(members: Ints, bins: ScanBins, j: int, choice: Ints) -> int:
    """Writes the set S of a move into `members`, and returns its size."""
    size = insert(members, 0, j)
    for bin in choice[1:]:
        for piece in bins.members[bins.starts[bin] : bins.starts[bin + 1]]:
            size = insert(members, size, piece)
    return size


@lean_helper
def gather_rest(members: Ints, target: Ints, j: int, cache: PackingCache, record: int) -> int:
    """Writes the target of a swap into `members`, and returns its size.

    It holds the old target without j, and the weakest bin of the packing of S.
    """
    size = 0
    for piece in cache.records[record + WEAK_PIECES :][: cache.records[record + WEAK_COUNT]]:
        size = insert(members, size, piece)
    for piece in target:
        if piece != j:
            size = insert(members, size, piece)
    return size


@lean_helper
def pack_and_remember(
    pack: Pack, data: ScanData, cache: PackingCache, key: int, size: int, halt: Ints
) -> int:
    """Packs the first `size` of `data.members`. Returns the cache's new record, or 0 if halted."""
    members, table, out = data.members[:size], data.table[:size], data.out[:size]
    for row in range(size):
        for column in range(table.shape[1]):
            table[row, column] = data.pieces[members[row], column]
    needs = pack(table, data.bin_size, out, data.out[:0], halt)
    if needs == HALTED:
        return 0
    weak, volume, count = weakest_bin(data, size, needs, -1)
    _, next_volume, next_count = weakest_bin(data, size, needs, weak)
    record = new_record(cache, key, count)
    words = cache.records[record:]
    words[BINS] = needs
    words[WEAK_VOLUME] = volume
    words[NEXT_VOLUME] = next_volume
    words[NEXT_COUNT] = next_count
    words[WEAK_KEY] = words[WEAK_COUNT] = 0
    for row in range(size):
        if out[row, BIN] == weak:
            words[WEAK_PIECES + words[WEAK_COUNT]] = members[row]
            words[WEAK_COUNT] += 1
            words[WEAK_KEY] ^= data.keys[members[row]]
    return record


@lean_helper
def weakest_bin(data: ScanData, size: int, bins: int, left_out: int) -> tuple[int, int, int]:
    """The index, volume and count of the weakest bin just packed, other than `left_out`."""
    weakest = -1, 0, 0
    least = np.inf
    for bin in range(bins):
        volume = count = 0
        for row in range(size):
            if data.out[row, BIN] == bin:
                volume += data.volumes[data.members[row]]
                count += 1
        if bin != left_out and filling(data, volume, count) < least:
            weakest = bin, volume, count
            least = filling(data, volume, count)
    return weakest
