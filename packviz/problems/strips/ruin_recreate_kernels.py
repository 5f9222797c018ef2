"""The kernels of ruin and recreate for a strip.

Under a ceiling, the lowest gap of the skyline gets the piece that matches most of its sides. Of
equally good pieces the first in `order` wins. A packing lists its pieces as they were placed.
"""

from typing import NamedTuple

import numba
import numpy as np

from packviz.methods.heuristic import HALTED
from packviz.methods.ruin_recreate.random_numbers import below
from packviz.methods.ruin_recreate.tables import Records
from packviz.problems.strips.skyline import LEVEL, START, flatten, lift
from packviz.problems.strips.tables import HEIGHT, PIECE, WIDTH, X, Y
from packviz.solver.compiled import (
    INT,
    Ints,
    kernel,
    lean_helper,
    lean_routine,
)

NONE = -1
PERFECT = 4
"""The score of a piece that fills a gap's width and is level with both its walls."""
STATE = np.dtype(
    [
        ("random", np.uint64),
        *((name, np.int64) for name in ("width", "ceiling", "iteration", "pinned")),
        *((name, np.int64) for name in ("patience", "in_vain")),  # Iterations with no gain.
        *((name, np.int64) for name in ("placed", "left_out")),  # Of the packing that is kept.
        *((name, np.int64) for name in ("spared", "tried", "tried_left_out", "one", "other")),
    ],
    align=True,
)


class RefillTables(NamedTuple):
    """The arrays of a search.

    `kept` is the current packing and `trial` the one being tried, `line` is the skyline, and
    `state` has the search's numbers in one record.
    """

    state: Records
    ways: Ints
    order: Ints
    kept: Ints
    trial: Ints
    line: Ints
    waiting: Ints
    is_placed: Ints
    halt: Ints


def new_tables(ways: Ints, order: Ints, halt: Ints) -> RefillTables:
    """Empty tables for pieces with these sizes and this order for ties."""
    count = len(ways)
    return RefillTables(
        state=np.zeros(1, STATE),
        ways=ways,
        order=order,
        kept=np.zeros((count, 5), np.int64),
        trial=np.zeros((count, 5), np.int64),
        line=np.zeros((2 * count + 3, 2), np.int64),
        waiting=np.zeros(count, np.int64),
        is_placed=np.zeros(count, np.int64),
        halt=halt,
    )


TABLES_TYPE = numba.typeof(
    new_tables(np.zeros((1, 4), np.int64), np.zeros(1, np.int64), np.zeros(1, np.int64))
)


@lean_helper
def best_for(
    tables: RefillTables, count: int, gap: int, room: int, left: int, right: int
) -> tuple[int, int]:
    """The piece that best fits a gap: its place among the waiting (or NONE), and its way round.

    The gap is `gap` wide and has `room` up to the ceiling. Its walls are `left` and `right` high.
    """
    best = NONE
    best_way = 0
    most = -1
    for place in range(count):
        for way in (0, 2):
            width = tables.ways[tables.waiting[place], way]
            height = tables.ways[tables.waiting[place], way + 1]
            if width <= gap and height <= room:
                matches = int(height == left) + int(height == right)
                score = 2 + matches if width == gap else min(matches, 1)
                if score > most:
                    best = place
                    best_way = way
                    most = score
        if most == PERFECT:
            break
    return best, best_way


@lean_helper
def lay_the_spared(tables: RefillTables, spared: int) -> tuple[int, int]:
    """Starts `trial` with the first so many pieces of `kept`, and lists the others as waiting.

    Returns the number of the skyline's stretches, and of the pieces that wait.
    """
    kept = tables.kept
    stretches = flatten(tables.line, tables.state[0].width)
    count = 0
    for piece in range(len(tables.order)):
        tables.is_placed[piece] = 0
    for row in range(spared):
        for column in range(5):
            tables.trial[row, column] = kept[row, column]
        tables.is_placed[kept[row, PIECE]] = 1
        stretches = lift(
            tables.line, stretches, kept[row, X], kept[row, WIDTH], kept[row, Y] + kept[row, HEIGHT]
        )
    for piece in tables.order:
        if not tables.is_placed[piece]:
            tables.waiting[count] = piece
            count += 1
    return stretches, count


@lean_routine
def recreate(tables: RefillTables, spared: int) -> None:
    """Packs `trial`: the first so many pieces of `kept`, and then the lowest gap each time."""
    state = tables.state[0]
    line = tables.line
    out = tables.trial
    placed = spared
    stretches, count = lay_the_spared(tables, spared)
    while count and not tables.halt[0]:
        low = 0
        for row in range(stretches):
            low = row if line[row, LEVEL] < line[low, LEVEL] else low
        x, y = line[low, START], line[low, LEVEL]
        gap = line[low + 1, START] - x
        room = state.ceiling - y
        left = line[low - 1, LEVEL] - y if low else room
        right = line[low + 1, LEVEL] - y if low + 1 < stretches else room
        place, way = best_for(tables, count, gap, room, left, right)
        if place == NONE:
            if stretches == 1 or room <= 0:
                break
            stretches = lift(line, stretches, x, gap, y + min(left, right))
            continue
        piece = tables.waiting[place]
        count -= 1
        width, height = tables.ways[piece, way], tables.ways[piece, way + 1]
        if height != left and (height == right or right > left):
            x += gap - width
        out[placed, PIECE] = piece
        out[placed, X] = x
        out[placed, Y] = y
        out[placed, WIDTH] = width
        out[placed, HEIGHT] = height
        placed += 1
        stretches = lift(line, stretches, x, width, y + height)
        for later in range(place, count):
            tables.waiting[later] = tables.waiting[later + 1]
    state.spared = spared
    state.tried = placed
    state.tried_left_out = 0
    for place in range(count):
        state.tried_left_out += (
            tables.ways[tables.waiting[place], 0] * tables.ways[tables.waiting[place], 1]
        )


@lean_helper
def keep(tables: RefillTables) -> None:
    """Makes the trial the current packing."""
    state = tables.state[0]
    state.placed = state.tried
    state.left_out = state.tried_left_out
    for row in range(state.spared, state.tried):
        for column in range(5):
            tables.kept[row, column] = tables.trial[row, column]


@lean_helper
def swap_pieces(order: Ints, one: int, other: int) -> None:
    """Swaps two pieces in the order."""
    for place in range(len(order)):
        if order[place] == one or order[place] == other:
            order[place] = one + other - order[place]


@kernel(INT(TABLES_TYPE, INT))
def build(tables: RefillTables, spared: int) -> int:
    """Packs anew all but the first so many pieces, and keeps the result."""
    recreate(tables, spared)
    keep(tables)
    return HALTED if tables.halt[0] else 0


@kernel(INT(TABLES_TYPE, INT))
def iterate(tables: RefillTables, until: int) -> int:
    """Ruins and recreates up to the iteration `until`, or until nothing is left out."""
    state = tables.state[0]
    while state.iteration < until and state.left_out:
        spared = state.pinned + below(state, state.placed - state.pinned)
        loose = lay_the_spared(tables, spared)[1]
        state.other = tables.waiting[below(state, loose)]
        state.one = tables.kept[spared, PIECE] if spared < state.placed else state.other
        swap_pieces(tables.order, state.one, state.other)
        recreate(tables, spared)
        if tables.halt[0]:
            return HALTED
        state.iteration += 1
        is_stuck = state.in_vain >= state.patience
        state.in_vain = (
            0 if is_stuck or state.tried_left_out < state.left_out else state.in_vain + 1
        )
        if is_stuck or state.tried_left_out <= state.left_out:
            keep(tables)
        else:
            swap_pieces(tables.order, state.one, state.other)
    return 0
