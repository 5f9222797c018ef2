"""The inner tree: a complete search for a way to get some pieces into one bin.

All that is left of and below a packed piece's top right corner counts as used up. What remains is
bounded by a staircase, and the next piece goes into one of the staircase's corners. Every packing
can be built so, in some order of its pieces: therefore any piece may come next.
"""

from typing import NamedTuple

import numba
import numpy as np

from packviz.methods.placement.tables import BIN, HEIGHT, NONE, TURNS, WIDTH, X, Y, put
from packviz.solver.compiled import INT, INT_LIST, INT_TABLE, Ints, kernel, lean_helper

# How a node ends. The last two are how a call can end besides ALL_IN.
GOES_ON, ALL_IN, NO_CORNER, NO_AREA, EXHAUSTED, UNFINISHED = range(6)
# Columns of `levels`: the number of its corners, the choice that it is at, and that choice's piece.
CORNERS, CHOICE, PIECE = range(3)
# Cells of `tally`.
DEPTH, NODES, WORK = range(3)
# Columns of the log after a row of `out`, in which the piece takes the place of the bin.
LOGGED_DEPTH, ENDING, FIGURE = range(5, 8)
WORK_PER_CALL = 1_000_000
"""The work after which the kernel returns to Python: a few milliseconds."""


class InnerSearchState(NamedTuple):
    """A search that can be taken up again. `corners[d]` has x and y of the corners at depth d.

    The pieces come largest first, with equal ones together. One is packed if it has a bin in `out`.
    """

    pieces: Ints
    bin_size: Ints
    out: Ints
    corners: Ints
    levels: Ints
    tally: Ints

    @staticmethod
    def of(pieces: Ints, bin_size: Ints) -> "InnerSearchState":
        """The state at the root: no piece is packed, and the only corner is (0, 0)."""
        n = len(pieces)
        corners = np.zeros((n + 1, min(n, *bin_size.tolist()) + 2, 2), np.int64)
        levels = np.full((n + 1, 3), NONE)
        levels[0, CORNERS] = 1
        return InnerSearchState(
            pieces, bin_size, np.full((n, 5), NONE), corners, levels, np.zeros(3, int)
        )


STATE_TYPE = numba.types.NamedTuple(
    (INT_TABLE, INT_LIST, INT_TABLE, INT[:, :, ::1], INT_TABLE, INT_LIST), InnerSearchState
)


@kernel(INT(STATE_TYPE, INT_TABLE))
def search_one_bin(state: InnerSearchState, log: Ints) -> int:
    """Goes on with the depth-first search. Returns ALL_IN, EXHAUSTED or UNFINISHED.

    The log gets as many of the first nodes as it has rows.
    """
    levels = state.levels
    tally = state.tally
    until = tally[WORK] + WORK_PER_CALL
    while tally[DEPTH] >= 0 and tally[WORK] < until:
        depth = tally[DEPTH]
        if levels[depth, PIECE] != NONE:
            state.out[levels[depth, PIECE], BIN] = NONE
        piece = levels[depth, PIECE] = place_next(state, depth)
        tally[WORK] += 2 * len(state.pieces) * levels[depth, CORNERS]
        if piece == NONE:
            tally[DEPTH] -= 1
            continue
        ending, figure = judge_node(state, depth + 1, piece)
        if tally[NODES] < len(log):
            _, x, y, width, height = state.out[piece]
            put(log, tally[NODES], piece, x, y, width, height)
            row = log[tally[NODES]]
            row[LOGGED_DEPTH] = depth + 1
            row[ENDING] = ending
            row[FIGURE] = figure
        tally[NODES] += 1
        if ending == ALL_IN:
            return ALL_IN
        if ending == GOES_ON:
            tally[DEPTH] = depth + 1
            levels[depth + 1, CHOICE] = NONE
            levels[depth + 1, PIECE] = NONE
    return EXHAUSTED if tally[DEPTH] < 0 else UNFINISHED


@lean_helper
def place_next(state: InnerSearchState, depth: int) -> int:
    """Makes the level's next choice of a piece, a corner and a way round.

    Returns the piece, or NONE if no choice is left.
    """
    pieces = state.pieces
    levels = state.levels
    choices_per_piece = 2 * state.levels[depth, CORNERS]
    first, skipped = divmod(levels[depth, CHOICE] + 1, choices_per_piece)
    for piece in range(first, len(pieces)):
        if state.out[piece, BIN] != NONE or waits_for_twin(state, piece):
            continue
        for choice in range(skipped if piece == first else 0, choices_per_piece):
            corner = choice // 2
            turned = choice % 2
            x, y = state.corners[depth, corner, 0], state.corners[depth, corner, 1]
            if turned > pieces[piece, TURNS] or not fits(state, piece, turned, x, y):
                continue
            put(
                state.out,
                piece,
                NONE,
                x,
                y,
                pieces[piece, turned],
                pieces[piece, 1 - turned],
            )
            if depth == 0 or not came_up_before(state, depth, piece):
                state.out[piece, BIN] = 0
                levels[depth, CHOICE] = piece * choices_per_piece + choice
                return piece
    return NONE


@lean_helper
def waits_for_twin(state: InnerSearchState, piece: int) -> bool:
    """Whether an equal piece must be packed first. Swapping the two would change nothing."""
    if piece == 0 or state.out[piece - 1, BIN] != NONE:
        return False
    own = state.pieces[piece]
    other = state.pieces[piece - 1]
    return bool(own[0] == other[0] and own[1] == other[1] and own[TURNS] == other[TURNS])


@lean_helper
def came_up_before(state: InnerSearchState, depth: int, piece: int) -> bool:
    """Whether this piece and the last one have had the same places, in the other order."""
    out = state.out
    last = state.levels[depth - 1, PIECE]
    right, top = out[piece, X] + out[piece, WIDTH], out[piece, Y] + out[piece, HEIGHT]
    if piece > last or (out[last, X] < right and out[last, Y] < top):
        return False
    same = 0
    for x, y in state.corners[depth - 1, : state.levels[depth - 1, CORNERS]]:
        same += x == out[piece, X] and y == out[piece, Y]
    return same > 0


@lean_helper
def fits(state: InnerSearchState, piece: int, turned: int, x: int, y: int) -> bool:
    """Whether the piece, this way round and at (x, y), stays within the bin."""
    width, height = state.pieces[piece, turned], state.pieces[piece, 1 - turned]
    return bool(x + width <= state.bin_size[0] and y + height <= state.bin_size[1])


@lean_helper
def could_take(state: InnerSearchState, piece: int, x: int, y: int) -> bool:
    """Whether the corner (x, y) has room for the piece, in a way round that is allowed."""
    turns = state.pieces[piece, TURNS]
    return fits(state, piece, 0, x, y) or (turns > 0 and fits(state, piece, 1, x, y))


@lean_helper
def judge_node(state: InnerSearchState, depth: int, placed: int) -> tuple[int, int]:
    """How the node that packed the piece `placed` ends, and a figure that says why.

    With NO_CORNER the figure is the piece that has no corner. Else it is the area that the waiting
    pieces lack, which is below 0 if there is some to spare.
    """
    if depth == len(state.pieces):
        return ALL_IN, 0
    next_corners(state, depth, placed)
    corners = state.corners[depth, : state.levels[depth, CORNERS]]
    lacking = 0
    for piece in range(len(state.pieces)):
        if state.out[piece, BIN] == NONE:
            corner = 0
            while corner < len(corners) and not could_take(
                state, piece, corners[corner, 0], corners[corner, 1]
            ):
                corner += 1
            if corner == len(corners):
                return NO_CORNER, piece
            lacking += state.pieces[piece, 0] * state.pieces[piece, 1]
    right = state.bin_size[0]
    for corner in range(len(corners) - 1, -1, -1):
        lacking -= (right - corners[corner, 0]) * (state.bin_size[1] - corners[corner, 1])
        right = corners[corner, 0]
    ending = NO_AREA if lacking > 0 else GOES_ON
    return ending, lacking


@lean_helper
def next_corners(state: InnerSearchState, depth: int, placed: int) -> None:
    """Writes the corners of this depth, from left to right and so downwards.

    They are those of the depth before, but the ones that the piece covers give way to two new ones.
    """
    _, left, low, width, height = state.out[placed]
    right = left + width
    top = low + height
    old = state.corners[depth - 1]
    count = state.levels[depth - 1, CORNERS]
    state.levels[depth, CORNERS] = 0
    for corner in range(count):
        x, y = old[corner, 0], old[corner, 1]
        add_corner(state, depth, x, max(y, top) if x < right else y)
        if x < right and y < top and (corner + 1 == count or old[corner + 1, 0] > right):
            add_corner(state, depth, right, y)


@lean_helper
def add_corner(state: InnerSearchState, depth: int, x: int, y: int) -> None:
    """Appends a corner, unless it is no lower than the last or no waiting piece fits there."""
    count = state.levels[depth, CORNERS]
    if count and state.corners[depth, count - 1, 1] <= y:
        return
    for piece in range(len(state.pieces) - 1, -1, -1):
        if state.out[piece, BIN] == NONE and could_take(state, piece, x, y):
            state.corners[depth, count, 0] = x
            state.corners[depth, count, 1] = y
            state.levels[depth, CORNERS] += 1
            return
