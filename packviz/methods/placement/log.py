"""The log in which a 2D kernel notes what it tries and does. `log_steps.py` makes steps of it.

A place is `(bin, x, y, width, height)`. With an empty log every function here does nothing.
"""

import numpy as np

from packviz.methods.heuristic import HALTED, Packer
from packviz.methods.placement.tables import BIN, HEIGHT, NONE, WIDTH, X, Y
from packviz.solver.compiled import Ints, lean_helper
from packviz.solver.control import Control

Place = tuple[int, int, int, int, int]

IN_STRIP = -1
"""Stands for the bin in a place that is in the strip."""

# Columns of a row. WHY is a verdict for TRY, and else one of the algorithm's own reasons.
KIND, WHY, PIECE, PLACE, SCORE, TRIED = 0, 1, 2, 3, 8, 9
COLUMNS = 10
# The first row is the head: rows wanted, tries since the last step, and how many of those to keep.
USED, TRIES, MOST_TRIES = range(3)

# Kinds of row that prepare the next step ...
QUEUE, NEW_BIN, NEW_SHELF, NEW_SLICE, CARRY, TRY, BUNDLE, RESTORE = range(8)
# ... and kinds that make one.
PUT, MOVE_SHELF, SAY = range(8, 11)

# Verdicts on a try. The last two list the free spaces instead.
FITS, TOO_WIDE, TOO_TALL, NO_ROOM, CHOSEN, LEFT_OUT, NEW_SPACE, OLD_SPACE = range(8)

# Which blocks a BUNDLE makes: of the shelves as they are, or the ones that the first made.
AS_THEY_ARE, AS_AT_FIRST = range(2)

NOWHERE = (NONE, 0, 0, 0, 0)
# The most tries that the log keeps, shared out among the steps: about 40 MB.
TRIES_KEPT = 500_000


def logged(packer: Packer, members: Ints, control: Control, passes: int = 1) -> Ints | None:
    """The rows that packing these pieces gives, or None if it is halted.

    `passes` is how often the kernel places each piece.
    """
    placings = max(passes * len(members), 1)
    rows = 50 * min(placings, 10_000)
    while True:
        log = np.zeros((rows + 1, COLUMNS), np.int64)
        log[0, MOST_TRIES] = TRIES_KEPT // placings
        if packer.run(members, control, log)[0] == HALTED:
            return None
        if log[0, USED] <= rows:
            return log[1 : log[0, USED] + 1]
        rows = log[0, USED]


@lean_helper
def note(log: Ints, kind: int, why: int, piece: int, place: Place, score: int) -> None:
    """Appends a row to the log. One with no room is counted, so Python can retry with more."""
    if len(log) == 0:
        return
    log[0, USED] += 1
    row = log[0, USED]
    if row < len(log):
        log[row, KIND], log[row, WHY], log[row, PIECE] = kind, why, piece
        for part in range(5):
            log[row, PLACE + part] = place[part]
        log[row, SCORE], log[row, TRIED] = score, log[0, TRIES]
    if kind >= PUT:
        log[0, TRIES] = 0


@lean_helper
def note_try(log: Ints, verdict: int, piece: int, place: Place, score: int) -> None:
    if len(log):
        log[0, TRIES] += 1
        if log[0, TRIES] <= log[0, MOST_TRIES]:
            note(log, TRY, verdict, piece, place, score)


@lean_helper
def place_of(out: Ints, piece: int) -> Place:
    return out[piece, BIN], out[piece, X], out[piece, Y], out[piece, WIDTH], out[piece, HEIGHT]


@lean_helper
def note_put(log: Ints, why: int, out: Ints, piece: int, score: int) -> None:
    note(log, PUT, why, piece, place_of(out, piece), score)


@lean_helper
def note_queue(log: Ints, out: Ints, order: Ints) -> None:
    if len(log):
        for piece in order:
            note(log, QUEUE, 0, piece, place_of(out, piece), 0)


@lean_helper
def note_bins(log: Ints, bins: int) -> None:
    for bin in range(bins):
        note(log, NEW_BIN, 0, NONE, (bin, 0, 0, 0, 0), 0)


@lean_helper
def say(log: Ints, why: int, score: int) -> None:
    note(log, SAY, why, NONE, NOWHERE, score)
