"""The compiled code that chooses the next move of the classic tabu search.

A move shifts one piece into another bin, or swaps two pieces of different bins. All scores are
whole numbers, so equal moves tie exactly, and the first of them wins.
Comments that begin with ">" quote the pseudocode in `search.py`.
"""

from typing import NamedTuple

import numba

from packviz.methods.heuristic import HALTED, PACKER, Pack
from packviz.solver.compiled import INT, INT_LIST, INT_TABLE, Ints, kernel, lean_helper

MOST_CAPACITY = 2**30
"""Volumes are measured so that a bin holds no more than this. Then no gain exceeds 2^61."""
SAVES_A_BIN = 2**62
"""What is added to the value of a move that empties a bin, so that it beats all that do not."""
NO_VALUE = -(2**62)
"""Less than the value of any move."""
NO_PIECE = -1
"""The partner of a piece that is shifted, and not swapped."""

# The verdicts on a move.
ALLOWED = 0
ASPIRED = 1  # It is tabu, but beats the best score so far.
TABU = 2
NO_FIT = 3  # The heuristic does not get the pieces into their bins.
NOT_PACKED = 4  # The heuristic was not asked.

# Columns of a move: its verdict, its value, the piece, the bin that it enters, and its partner.
VERDICT, VALUE, PIECE, DESTINATION, PARTNER, MOVE_COLUMNS = range(6)
# Rows of `found`: the best allowed move, and the best tabu move that fits.
CHOSEN, REFUSED = range(2)
# Cells of `progress`: the piece whose moves come next, and the number of moves so far.
NEXT_PIECE, MOVES = range(2)
# The moves that the heuristic is asked about. The search needs only those that could still win.
PACK_CONTENDERS, PACK_TABU, PACK_ALL = range(3)
# How a call ends.
DONE, UNFINISHED = range(2)

# The scan comes back to Python after this much work, a few milliseconds, so that it can be paused.
WORK_PER_CALL = 400_000


class ScanData(NamedTuple):
    """The tables that stay the same through a search. The last three are scratch space."""

    pieces: Ints
    bin_size: Ints
    volumes: Ints
    capacity: int
    keys: Ints
    """A random number for each piece. The XOR of them stands for a set of pieces."""
    shapes: Ints
    """A random number for each piece, which equal pieces share. Their sum stands for a bin."""
    cache: Ints
    """For sets that were packed: twice the set's key, plus 1 if it went into one bin."""
    table: Ints
    out: Ints


class ScanState(NamedTuple):
    """The packing and the tabu list. Bins go by their index."""

    members: Ints
    """The pieces of bin b are `members[starts[b]:starts[b + 1]]`, in rising order."""
    starts: Ints
    homes: Ints
    """The bin of each piece."""
    loads: Ints
    keys: Ints
    shapes: Ints
    tabu: Ints
    """A row for each entry of the tabu list: a piece, and the bin that it may not enter."""
    aspiration_level: int
    """A tabu move is allowed if its value is higher than this."""


SCAN_DATA = numba.types.NamedTuple(
    (INT_TABLE, INT_LIST, INT_LIST, INT, INT_LIST, INT_LIST, INT_LIST, INT_TABLE, INT_TABLE),
    ScanData,
)
SCAN_STATE = numba.types.NamedTuple((*[INT_LIST] * 6, INT_TABLE, INT), ScanState)
SCAN = INT(
    numba.types.FunctionType(PACKER),
    SCAN_DATA,
    SCAN_STATE,
    INT,
    INT_TABLE,
    INT_LIST,
    INT_TABLE,
    INT_LIST,
)


@kernel(SCAN)
def scan(
    pack: Pack,
    data: ScanData,
    state: ScanState,
    to_pack: int,
    found: Ints,
    progress: Ints,
    log: Ints,
    halt: Ints,
) -> int:
    """Judges the moves from `progress` on. Returns DONE, UNFINISHED or HALTED.

    The best moves go into `found`, and each move into `log` as long as that has room.
    """
    pieces, bins = len(state.homes), len(state.loads)
    work = 0
    # > try each shift of one item and each swap of two
    for piece in range(progress[NEXT_PIECE], pieces):
        if work > WORK_PER_CALL or halt[0]:
            return UNFINISHED
        source = state.homes[piece]
        work += pieces
        # First come the shifts into each bin, and then the swaps with each later piece.
        for option in range(bins + pieces - piece - 1):
            partner = NO_PIECE if option < bins else piece + 1 + option - bins
            destination = option if option < bins else state.homes[partner]
            if not is_a_move(data, state, piece, destination, partner):
                continue
            value = value_of(data, state, piece, destination, partner)
            if to_pack == PACK_CONTENDERS and value <= found[CHOSEN, VALUE]:
                progress[MOVES] += 1
                continue

            verdict = ALLOWED
            # > an item would return to a bin that it left: tabu
            if is_tabu(state.tabu, piece, destination) or is_tabu(state.tabu, partner, source):
                # > but the move beats the best score: allowed
                verdict = ASPIRED if value > state.aspiration_level else TABU

            if to_pack == PACK_TABU and verdict == ALLOWED:
                verdict = NOT_PACKED
            else:
                # > the heuristic cannot fit it: no move
                fit, packed = fits(pack, data, state, destination, partner, piece, halt)
                work += packed * packed
                if fit == 1 and partner != NO_PIECE:
                    fit, packed = fits(pack, data, state, source, piece, partner, halt)
                    work += packed * packed
                if fit == HALTED:
                    return HALTED
                if fit == 0:
                    verdict = NO_FIT

            if progress[MOVES] < len(log):
                write_move(log, progress[MOVES], verdict, value, piece, destination, partner)
            progress[MOVES] += 1
            row = REFUSED if verdict == TABU else CHOSEN
            if verdict <= TABU and value > found[row, VALUE]:
                write_move(found, row, verdict, value, piece, destination, partner)
        progress[NEXT_PIECE] = piece + 1
    return DONE


@lean_helper
def is_a_move(data: ScanData, state: ScanState, piece: int, destination: int, partner: int) -> bool:
    """Whether this changes the packing, and leaves neither bin more than full."""
    source = state.homes[piece]
    if source == destination:
        return False
    volume, shape = data.volumes[piece], data.shapes[piece]
    if partner != NO_PIECE:
        volume -= data.volumes[partner]
        shape -= data.shapes[partner]
    if max(state.loads[destination] + volume, state.loads[source] - volume) > data.capacity:
        return False
    are_equal_pieces = shape == 0
    do_bins_trade_contents = state.shapes[source] - shape == state.shapes[destination]
    return not (are_equal_pieces or do_bins_trade_contents)


@lean_helper
def value_of(data: ScanData, state: ScanState, piece: int, destination: int, partner: int) -> int:
    """What a move adds to the sum of the squared loads, plus SAVES_A_BIN if it empties a bin."""
    source = state.homes[piece]
    volume = data.volumes[piece]
    if partner != NO_PIECE:
        volume -= data.volumes[partner]
    # This is (a − v)² + (b + v)² − a² − b², where v goes from a bin with load a to one with b.
    gain = 2 * volume * (state.loads[destination] - state.loads[source] + volume)
    if partner == NO_PIECE and state.starts[source + 1] - state.starts[source] == 1:
        return int(gain + SAVES_A_BIN)
    return int(gain)


@lean_helper
def is_tabu(tabu: Ints, piece: int, bin: int) -> bool:
    """Whether the tabu list forbids this piece to enter this bin."""
    matches = 0
    for entry in range(len(tabu)):
        matches += tabu[entry, 0] == piece and tabu[entry, 1] == bin
    return matches > 0


@lean_helper
def fits(
    pack: Pack, data: ScanData, state: ScanState, bin: int, leaving: int, entering: int, halt: Ints
) -> tuple[int, int]:
    """Asks the heuristic whether a bin's pieces go into one bin after an exchange.

    Returns 1, 0 or HALTED, and the number of pieces that had to be packed to find that out.
    """
    key = state.keys[bin] ^ data.keys[entering]
    if leaving != NO_PIECE:
        key ^= data.keys[leaving]
    slot = key % len(data.cache)
    if data.cache[slot] // 2 == key:
        return int(data.cache[slot] % 2), 0
    size = gather(data, state.members[state.starts[bin] : state.starts[bin + 1]], leaving, entering)
    needs = pack(data.table[:size], data.bin_size, data.out[:size], data.out[:0], halt)
    if needs == HALTED:
        return HALTED, size
    fit = 1 if needs == 1 else 0
    data.cache[slot] = 2 * key + fit
    return fit, size


@lean_helper
def gather(data: ScanData, members: Ints, leaving: int, entering: int) -> int:
    """Writes the pieces of a bin after an exchange into `data.table`, and returns their number.

    They stay in rising order, so that the heuristic packs a set the same way whenever it comes up.
    """
    size = earlier = 0
    for piece in members:
        if piece != leaving:
            copy_piece(data, piece, size if piece < entering else size + 1)
            earlier += piece < entering
            size += 1
    copy_piece(data, entering, earlier)
    return size + 1


@lean_helper
def copy_piece(data: ScanData, piece: int, row: int) -> None:
    for column in range(data.table.shape[1]):
        data.table[row, column] = data.pieces[piece, column]


@lean_helper
def write_move(
    table: Ints, row: int, verdict: int, value: int, piece: int, destination: int, partner: int
) -> None:
    table[row, VERDICT] = verdict
    table[row, VALUE] = value
    table[row, PIECE] = piece
    table[row, DESTINATION] = destination
    table[row, PARTNER] = partner
