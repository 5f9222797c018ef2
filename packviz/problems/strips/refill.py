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

NONE, PERFECT = -1, 4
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
    state: Records
    ways: Ints
    order: Ints
    kept: Ints
    trial: Ints
    line: Ints
    waiting: Ints
    is_placed: Ints
    halt: Ints


def new_work(ways: Ints, order: Ints, halt: Ints) -> RefillTables:
    count = len(ways)
    tables = (
        np.zeros(shape, np.int64)
        for shape in ((count, 5), (count, 5), (2 * count + 3, 2), count, count)
    )
    return RefillTables(np.zeros(1, STATE), ways, order, *tables, halt)  # type: ignore[call-arg]


WORK = numba.typeof(
    new_work(np.zeros((1, 4), np.int64), np.zeros(1, np.int64), np.zeros(1, np.int64))
)


@lean_helper
def best_for(
    work: RefillTables, count: int, gap: int, room: int, left: int, right: int
) -> tuple[int, int]:
    """Its place among the waiting, and its way round. The walls are `left` and `right` high."""
    best, best_way, most = NONE, 0, -1
    for place in range(count):
        for way in (0, 2):
            width, height = (
                work.ways[work.waiting[place], way],
                work.ways[work.waiting[place], way + 1],
            )
            if width <= gap and height <= room:
                matches = int(height == left) + int(height == right)
                score = 2 + matches if width == gap else min(matches, 1)
                if score > most:
                    best, best_way, most = place, way, score
        if most == PERFECT:
            break
    return best, best_way


@lean_helper
def lay_the_spared(work: RefillTables, spared: int) -> tuple[int, int]:
    """Gives the number of the skyline's stretches, and of the pieces that wait."""
    kept, stretches, count = work.kept, flatten(work.line, work.state[0].width), 0
    for piece in range(len(work.order)):
        work.is_placed[piece] = 0
    for row in range(spared):
        for column in range(5):
            work.trial[row, column] = kept[row, column]
        work.is_placed[kept[row, PIECE]] = 1
        stretches = lift(
            work.line, stretches, kept[row, X], kept[row, WIDTH], kept[row, Y] + kept[row, HEIGHT]
        )
    for piece in work.order:
        if not work.is_placed[piece]:
            work.waiting[count], count = piece, count + 1
    return stretches, count


@lean_routine
def recreate(work: RefillTables, spared: int) -> None:
    """Into `trial`, from the first so many pieces of `kept`."""
    state, line, out, placed = work.state[0], work.line, work.trial, spared
    stretches, count = lay_the_spared(work, spared)
    while count and not work.halt[0]:
        low = 0
        for row in range(stretches):
            low = row if line[row, LEVEL] < line[low, LEVEL] else low
        x, y = line[low, START], line[low, LEVEL]
        gap, room = line[low + 1, START] - x, state.ceiling - y
        left = line[low - 1, LEVEL] - y if low else room
        right = line[low + 1, LEVEL] - y if low + 1 < stretches else room
        place, way = best_for(work, count, gap, room, left, right)
        if place == NONE:
            if stretches == 1 or room <= 0:
                break
            stretches = lift(line, stretches, x, gap, y + min(left, right))
            continue
        piece, count = work.waiting[place], count - 1
        width, height = work.ways[piece, way], work.ways[piece, way + 1]
        if height != left and (height == right or right > left):
            x += gap - width
        out[placed, PIECE], out[placed, X], out[placed, Y] = piece, x, y
        out[placed, WIDTH], out[placed, HEIGHT], placed = width, height, placed + 1
        stretches = lift(line, stretches, x, width, y + height)
        for later in range(place, count):
            work.waiting[later] = work.waiting[later + 1]
    state.spared, state.tried, state.tried_left_out = spared, placed, 0
    for place in range(count):
        state.tried_left_out += (
            work.ways[work.waiting[place], 0] * work.ways[work.waiting[place], 1]
        )


@lean_helper
def keep(work: RefillTables) -> None:
    state = work.state[0]
    state.placed, state.left_out = state.tried, state.tried_left_out
    for row in range(state.spared, state.tried):
        for column in range(5):
            work.kept[row, column] = work.trial[row, column]


@lean_helper
def trade(order: Ints, one: int, other: int) -> None:
    for place in range(len(order)):
        if order[place] == one or order[place] == other:
            order[place] = one + other - order[place]


@kernel(INT(WORK, INT))
def build(work: RefillTables, spared: int) -> int:
    recreate(work, spared)
    keep(work)
    return HALTED if work.halt[0] else 0


@kernel(INT(WORK, INT))
def iterate(work: RefillTables, until: int) -> int:
    """Up to that iteration, or until nothing is left out."""
    state = work.state[0]
    while state.iteration < until and state.left_out:
        spared = state.pinned + below(state, state.placed - state.pinned)
        loose = lay_the_spared(work, spared)[1]
        state.other = work.waiting[below(state, loose)]
        state.one = work.kept[spared, PIECE] if spared < state.placed else state.other
        trade(work.order, state.one, state.other)
        recreate(work, spared)
        if work.halt[0]:
            return HALTED
        state.iteration += 1
        is_stuck = state.in_vain >= state.patience
        state.in_vain = (
            0 if is_stuck or state.tried_left_out < state.left_out else state.in_vain + 1
        )
        if is_stuck or state.tried_left_out <= state.left_out:
            keep(work)
        else:
            trade(work.order, state.one, state.other)
    return 0
