"""The compiled heart of the tabu search: procedure SEARCH of Lodi (2000), section 5.4.

A move takes piece j of the target bin and all pieces of k other bins, and packs that set S anew
with the heuristic. The scan judges moves in order until one can be made at once.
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

# Verdicts. The first three end the scan, since such a move is made at once.
SAVES_BINS, FITS, ASPIRED, PENALISED, TABU, REST_TOO_LARGE, TOO_MANY_BINS = range(7)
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
    """What stays the same through a search. The last three are room to work in."""

    pieces: Ints
    bin_size: Ints
    volumes: Ints
    keys: Ints
    bin_volume: int
    alpha: float
    by_item: int
    """1 for chapters 3 and 4: items are tabu, and a swap's value is the target's new filling."""
    sign: int
    """-1 if the swap with the highest value wins."""
    members: Ints
    table: Ints
    out: Ints


class Bins(NamedTuple):
    """The bins in the order of the scan, the target last. Each has its stretch of `members`."""

    members: Ints
    starts: Ints
    keys: Ints
    target: Ints


GOODS = numba.types.NamedTuple(
    (INT_TABLE, INT_LIST, INT_LIST, INT_LIST, INT, FLOAT, INT, INT, INT_LIST, INT_TABLE, INT_TABLE),
    ScanData,
)
MEMORY = numba.types.NamedTuple((INT_TABLE, INT_LIST), PackingCache)
# The heuristic's type must be spelled out, or numba would never find the scan in its cache.
SCAN = INT(
    numba.types.FunctionType(PACKER),
    GOODS,
    MEMORY,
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
    memory: PackingCache,
    members: Ints,
    starts: Ints,
    tabu: Floats,
    choice: Ints,
    found: Floats,
    tally: Ints,
    log: Floats,
    halt: Ints,
) -> int:
    """Judges the moves from `choice` on, and leaves `choice` where the next call goes on."""
    bins = Bins(members, starts, bin_keys(data, members, starts), members[starts[-2] :])
    work = 0
    while choice[0] < len(bins.target):
        if work > WORK_PER_CALL or halt[0] or 0 < len(log) == tally[LOGGED]:
            return UNFINISHED
        make_room(memory, len(data.pieces))
        verdict, needs, value, packed = judge(pack, data, memory, bins, choice, tabu, halt)
        if needs == HALTED:
            return HALTED
        work += WORK_PER_MOVE + packed * packed
        tally[TRIED] += 1
        if len(log):
            write_move(log, tally[LOGGED], verdict, needs, value, choice)
            tally[LOGGED] += 1
        is_best = found[CHOSEN, VALUE] == np.inf or data.sign * (found[CHOSEN, VALUE] - value) > 0
        if verdict <= ASPIRED or (verdict == PENALISED and is_best):
            write_move(found, CHOSEN, verdict, needs, value, choice)
        if verdict <= ASPIRED:
            return DONE
        if verdict == TABU:
            if tally[TABU_COUNT] == 0:
                write_move(found, REFUSED, verdict, needs, value, choice)
            tally[TABU_COUNT] += 1
        next_choice(choice, target_of(bins))
    return DONE


@lean_helper
def judge(
    pack: Pack,
    data: ScanData,
    memory: PackingCache,
    bins: Bins,
    choice: Ints,
    tabu: Floats,
    halt: Ints,
) -> tuple[int, int, float, int]:
    """A move's verdict, the bins that S needs, its value, and how many pieces had to be packed."""
    k, target = len(choice) - 1, bins.target
    j, records = target[choice[0]], memory.records
    key = data.keys[j]
    for bin in choice[1:]:
        key ^= bins.keys[bin]
    record, packed = recall(memory, key), 0
    if not record:
        packed = gather_move(data.members, bins, j, choice)
        record = pack_and_remember(pack, data, memory, key, packed, halt)
    needs = records[record + BINS] if record else HALTED

    if needs < k:
        return SAVES_BINS, needs, np.inf, packed
    if needs == k:
        # Only the list for k = 1 holds filling values; the others hold penalties, and here is none.
        value = np.inf
        if k == 1:
            value = float(j) if data.by_item else weakest_filling(data, memory, record)
        if not is_listed(tabu, value):
            return FITS, needs, value, packed
        return ASPIRED if len(target) == 1 else TABU, needs, value, packed
    if needs > k + 1 or k == 1:
        return TOO_MANY_BINS, needs, np.inf, packed

    # One bin too many. The move still works if the weakest new bin can join the rest of the target.
    volume = records[record + WEAK_VOLUME] - data.volumes[j]
    for piece in target:
        volume += data.volumes[piece]
    if volume > data.bin_volume:
        return REST_TOO_LARGE, needs, np.inf, packed
    key = records[record + WEAK_KEY] ^ bins.keys[target_of(bins)] ^ data.keys[j]
    rest = recall(memory, key)
    if not rest:
        size = gather_rest(data.members, target, j, memory, record)
        rest, packed = pack_and_remember(pack, data, memory, key, size, halt), packed + size
    if not rest or records[rest + BINS] > 1:
        return REST_TOO_LARGE, needs if rest else HALTED, np.inf, packed
    penalty = weakest_filling(data, memory, rest)
    if not data.by_item:
        others = filling(data, records[record + NEXT_VOLUME], records[record + NEXT_COUNT])
        penalty = min(penalty, others)
    return TABU if is_listed(tabu, penalty) else PENALISED, needs, penalty, packed


@lean_helper
def filling(data: ScanData, volume: int, count: int) -> float:
    """The filling value: low for a bin that is easy to empty, with little in it, in many pieces.

    It is alpha × the share that is full − the share of all pieces. That is written with one
    division, so that equal values come out equal, as the tabu lists need.
    """
    pieces, room = float(len(data.pieces)), float(data.bin_volume)
    return (data.alpha * (float(volume) * pieces) - float(count) * room) / (room * pieces)


@lean_helper
def weakest_filling(data: ScanData, memory: PackingCache, record: int) -> float:
    return filling(data, memory.records[record + WEAK_VOLUME], memory.records[record + WEAK_COUNT])


@lean_helper
def is_listed(tabu: Floats, value: float) -> bool:
    matches = 0
    for entry in tabu:
        matches += entry == value
    return matches > 0


@lean_helper
def next_choice(choice: Ints, other_bins: int) -> None:
    """The next k bins in dictionary order; after the last of them, the first with the next j."""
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
    table[row, VERDICT], table[row, NEEDS], table[row, VALUE] = verdict, needs, value
    for part in range(len(choice)):
        table[row, CHOICE + part] = choice[part]


@lean_helper
def target_of(bins: Bins) -> int:
    return len(bins.keys) - 1


@helper
def bin_keys(data: ScanData, members: Ints, starts: Ints) -> Ints:
    keys = np.full(len(starts) - 1, 0)
    for bin in range(len(keys)):
        for index in range(starts[bin], starts[bin + 1]):
            keys[bin] ^= data.keys[members[index]]
    return keys


@lean_helper
def insert(members: Ints, size: int, piece: int) -> int:
    """Keeps a set in order, so that the heuristic packs it the same way whenever it comes up."""
    at = size
    while at > 0 and members[at - 1] > piece:
        members[at], at = members[at - 1], at - 1
    members[at] = piece
    return size + 1


@lean_helper
def gather_move(members: Ints, bins: Bins, j: int, choice: Ints) -> int:
    size = insert(members, 0, j)
    for bin in choice[1:]:
        for piece in bins.members[bins.starts[bin] : bins.starts[bin + 1]]:
            size = insert(members, size, piece)
    return size


@lean_helper
def gather_rest(members: Ints, target: Ints, j: int, memory: PackingCache, record: int) -> int:
    size = 0
    for piece in memory.records[record + WEAK_PIECES :][: memory.records[record + WEAK_COUNT]]:
        size = insert(members, size, piece)
    for piece in target:
        if piece != j:
            size = insert(members, size, piece)
    return size


@lean_helper
def pack_and_remember(
    pack: Pack, data: ScanData, memory: PackingCache, key: int, size: int, halt: Ints
) -> int:
    """Packs the first `size` of `goods.members`. Gives the new record, or 0 if halted."""
    members, table, out = data.members[:size], data.table[:size], data.out[:size]
    for row in range(size):
        for column in range(table.shape[1]):
            table[row, column] = data.pieces[members[row], column]
    needs = pack(table, data.bin_size, out, data.out[:0], halt)
    if needs == HALTED:
        return 0
    weak, volume, count = weakest_bin(data, size, needs, -1)
    _, next_volume, next_count = weakest_bin(data, size, needs, weak)
    record = new_record(memory, key, count)
    words = memory.records[record:]
    words[BINS], words[WEAK_KEY], words[WEAK_VOLUME], words[WEAK_COUNT] = needs, 0, volume, 0
    words[NEXT_VOLUME], words[NEXT_COUNT] = next_volume, next_count
    for row in range(size):
        if out[row, BIN] == weak:
            words[WEAK_PIECES + words[WEAK_COUNT]] = members[row]
            words[WEAK_COUNT] += 1
            words[WEAK_KEY] ^= data.keys[members[row]]
    return record


@lean_helper
def weakest_bin(data: ScanData, size: int, bins: int, left_out: int) -> tuple[int, int, int]:
    """Of the bins just packed, the first with the least filling value, its volume and its count."""
    weakest, least = (-1, 0, 0), np.inf
    for bin in range(bins):
        volume = count = 0
        for row in range(size):
            if data.out[row, BIN] == bin:
                volume, count = volume + data.volumes[data.members[row]], count + 1
        if bin != left_out and filling(data, volume, count) < least:
            weakest, least = (bin, volume, count), filling(data, volume, count)
    return weakest
