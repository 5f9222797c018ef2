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
"""A few milliseconds."""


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
        n = len(pieces)
        corners = np.zeros((n + 1, min(n, *bin_size.tolist()) + 2, 2), np.int64)
        levels = np.full((n + 1, 3), NONE)
        levels[0, CORNERS] = 1
        return InnerSearchState(
            pieces, bin_size, np.full((n, 5), NONE), corners, levels, np.zeros(3, int)
        )


STAIRS = numba.types.NamedTuple(
    (INT_TABLE, INT_LIST, INT_TABLE, INT[:, :, ::1], INT_TABLE, INT_LIST), InnerSearchState
)


@kernel(INT(STAIRS, INT_TABLE))
def search_one_bin(inner_search: InnerSearchState, log: Ints) -> int:
    """Depth first. The log gets as many of the first nodes as it has rows."""
    levels, tally = inner_search.levels, inner_search.tally
    until = tally[WORK] + WORK_PER_CALL
    while tally[DEPTH] >= 0 and tally[WORK] < until:
        depth = tally[DEPTH]
        if levels[depth, PIECE] != NONE:
            inner_search.out[levels[depth, PIECE], BIN] = NONE
        piece = levels[depth, PIECE] = place_next(inner_search, depth)
        tally[WORK] += 2 * len(inner_search.pieces) * levels[depth, CORNERS]
        if piece == NONE:
            tally[DEPTH] -= 1
            continue
        ending, figure = judge(inner_search, depth + 1, piece)
        if tally[NODES] < len(log):
            _, x, y, width, height = inner_search.out[piece]
            put(log, tally[NODES], piece, x, y, width, height)
            row = log[tally[NODES]]
            row[LOGGED_DEPTH], row[ENDING], row[FIGURE] = depth + 1, ending, figure
        tally[NODES] += 1
        if ending == ALL_IN:
            return ALL_IN
        if ending == GOES_ON:
            tally[DEPTH], levels[depth + 1, CHOICE], levels[depth + 1, PIECE] = (
                depth + 1,
                NONE,
                NONE,
            )
    return EXHAUSTED if tally[DEPTH] < 0 else UNFINISHED


@lean_helper
def place_next(inner_search: InnerSearchState, depth: int) -> int:
    """Makes the level's next choice of a piece, a corner and a way round. Gives the piece."""
    pieces, levels, each = (
        inner_search.pieces,
        inner_search.levels,
        2 * inner_search.levels[depth, CORNERS],
    )
    first, skipped = divmod(levels[depth, CHOICE] + 1, each)
    for piece in range(first, len(pieces)):
        if inner_search.out[piece, BIN] != NONE or waits_for_twin(inner_search, piece):
            continue
        for choice in range(skipped if piece == first else 0, each):
            corner, turned = choice // 2, choice % 2
            x, y = inner_search.corners[depth, corner, 0], inner_search.corners[depth, corner, 1]
            if turned > pieces[piece, TURNS] or not fits(inner_search, piece, turned, x, y):
                continue
            put(
                inner_search.out,
                piece,
                NONE,
                x,
                y,
                pieces[piece, turned],
                pieces[piece, 1 - turned],
            )
            if depth == 0 or not came_up_before(inner_search, depth, piece):
                inner_search.out[piece, BIN], levels[depth, CHOICE] = 0, piece * each + choice
                return piece
    return NONE


@lean_helper
def waits_for_twin(inner_search: InnerSearchState, piece: int) -> bool:
    """Equal pieces are packed in their order, since swapping them changes nothing."""
    if piece == 0 or inner_search.out[piece - 1, BIN] != NONE:
        return False
    own, other = inner_search.pieces[piece], inner_search.pieces[piece - 1]
    return bool(own[0] == other[0] and own[1] == other[1] and own[TURNS] == other[TURNS])


@lean_helper
def came_up_before(inner_search: InnerSearchState, depth: int, piece: int) -> bool:
    """Whether this piece and the last one have had the same places, in the other order."""
    out, last = inner_search.out, inner_search.levels[depth - 1, PIECE]
    right, top = out[piece, X] + out[piece, WIDTH], out[piece, Y] + out[piece, HEIGHT]
    if piece > last or (out[last, X] < right and out[last, Y] < top):
        return False
    same = 0
    for x, y in inner_search.corners[depth - 1, : inner_search.levels[depth - 1, CORNERS]]:
        same += x == out[piece, X] and y == out[piece, Y]
    return same > 0


@lean_helper
def fits(inner_search: InnerSearchState, piece: int, turned: int, x: int, y: int) -> bool:
    width, height = inner_search.pieces[piece, turned], inner_search.pieces[piece, 1 - turned]
    return bool(x + width <= inner_search.bin_size[0] and y + height <= inner_search.bin_size[1])


@lean_helper
def could_take(inner_search: InnerSearchState, piece: int, x: int, y: int) -> bool:
    turns = inner_search.pieces[piece, TURNS]
    return fits(inner_search, piece, 0, x, y) or (turns > 0 and fits(inner_search, piece, 1, x, y))


@lean_helper
def judge(inner_search: InnerSearchState, depth: int, placed: int) -> tuple[int, int]:
    """How the node ends; with NO_CORNER the piece that has none, with NO_AREA what is lacking."""
    if depth == len(inner_search.pieces):
        return ALL_IN, 0
    next_corners(inner_search, depth, placed)
    corners, lacking = inner_search.corners[depth, : inner_search.levels[depth, CORNERS]], 0
    for piece in range(len(inner_search.pieces)):
        if inner_search.out[piece, BIN] == NONE:
            corner = 0
            while corner < len(corners) and not could_take(
                inner_search, piece, corners[corner, 0], corners[corner, 1]
            ):
                corner += 1
            if corner == len(corners):
                return NO_CORNER, piece
            lacking += inner_search.pieces[piece, 0] * inner_search.pieces[piece, 1]
    right = inner_search.bin_size[0]
    for corner in range(len(corners) - 1, -1, -1):
        lacking -= (right - corners[corner, 0]) * (inner_search.bin_size[1] - corners[corner, 1])
        right = corners[corner, 0]
    return NO_AREA if lacking > 0 else GOES_ON, lacking


@lean_helper
def next_corners(inner_search: InnerSearchState, depth: int, placed: int) -> None:
    """From left to right, and so downwards. Those that the piece covers give way to two."""
    _, left, low, width, height = inner_search.out[placed]
    right, top, old = left + width, low + height, inner_search.corners[depth - 1]
    count, inner_search.levels[depth, CORNERS] = inner_search.levels[depth - 1, CORNERS], 0
    for corner in range(count):
        x, y = old[corner, 0], old[corner, 1]
        add_corner(inner_search, depth, x, max(y, top) if x < right else y)
        if x < right and y < top and (corner + 1 == count or old[corner + 1, 0] > right):
            add_corner(inner_search, depth, right, y)


@lean_helper
def add_corner(inner_search: InnerSearchState, depth: int, x: int, y: int) -> None:
    """Unless it is no lower than the last one, or no waiting piece fits there."""
    count = inner_search.levels[depth, CORNERS]
    if count and inner_search.corners[depth, count - 1, 1] <= y:
        return
    for piece in range(len(inner_search.pieces) - 1, -1, -1):
        if inner_search.out[piece, BIN] == NONE and could_take(inner_search, piece, x, y):
            inner_search.corners[depth, count, 0], inner_search.corners[depth, count, 1] = x, y
            inner_search.levels[depth, CORNERS] += 1
            return
