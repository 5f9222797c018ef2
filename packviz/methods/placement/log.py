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
"""The bin of a place that is in the strip."""

# Columns of a row. In a TRY row, WHY is a verdict; in others it is one of the algorithm's own
# reasons. PLACE is the first of five columns, and TRIED counts the tries since the last step.
KIND, WHY, PIECE, PLACE, SCORE, TRIED = 0, 1, 2, 3, 8, 9
COLUMNS = 10
# Columns of the log's first row, which is its header: the rows that the kernel has asked for, the
# tries since the last step, and the most tries that are kept for one step.
USED, TRIES, MOST_TRIES = range(3)

# Kinds of row that make no step of their own:
#   QUEUE      a piece joins the waiting ones
#   NEW_BIN    an empty bin is opened
#   NEW_SHELF  a shelf is opened, in a bin or in the strip
#   NEW_SLICE  a strip that lies on its side gets another bin-wide part
#   CARRY      a piece goes from the strip into a bin
#   TRY        a place is tried, with one of the verdicts below
#   BUNDLE     the bins are put aside, and the strip's shelves become blocks to be packed anew
#   RESTORE    the bins that were put aside come back
QUEUE, NEW_BIN, NEW_SHELF, NEW_SLICE, CARRY, TRY, BUNDLE, RESTORE = range(8)
# Kinds of row that make a step: a piece is put, a shelf goes into a bin, or a remark is made.
PUT, MOVE_SHELF, SAY = range(8, 11)

# Verdicts on a try. Rows with NEW_SPACE or OLD_SPACE describe a free space, and not a piece.
FITS, TOO_WIDE, TOO_TALL, NO_ROOM, CHOSEN, LEFT_OUT, NEW_SPACE, OLD_SPACE = range(8)

# Reasons for a BUNDLE row: its blocks are the present shelves, or those of the first BUNDLE.
AS_THEY_ARE, AS_AT_FIRST = range(2)

NOWHERE = (NONE, 0, 0, 0, 0)
"""The place in a row that is about no piece."""
TRIES_KEPT = 500_000
"""The most tries that a log keeps, shared out among the steps. They take about 40 MB."""


def logged(packer: Packer, members: Ints, control: Control, passes: int = 1) -> Ints | None:
    """Packs these pieces with the log on, and returns the log's rows; None if it is halted.

    `passes` is how often the kernel places each piece. If the log proves too short, the kernel
    runs again with one of the length that it asked for.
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
    """Appends a row to the log. If the log is full, the row is only counted."""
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
    """Counts a tried place, and logs it unless this step has had too many."""
    if len(log):
        log[0, TRIES] += 1
        if log[0, TRIES] <= log[0, MOST_TRIES]:
            note(log, TRY, verdict, piece, place, score)


@lean_helper
def place_of(out: Ints, piece: int) -> Place:
    """The place that `out` gives a piece."""
    return out[piece, BIN], out[piece, X], out[piece, Y], out[piece, WIDTH], out[piece, HEIGHT]


@lean_helper
def note_put(log: Ints, why: int, out: Ints, piece: int, score: int) -> None:
    """Logs that a piece is put where `out` says, for the reason `why`."""
    note(log, PUT, why, piece, place_of(out, piece), score)


@lean_helper
def note_queue(log: Ints, out: Ints, order: Ints) -> None:
    """Logs that the pieces wait in this order, each turned as in `out`."""
    if len(log):
        for piece in order:
            note(log, QUEUE, 0, piece, place_of(out, piece), 0)


@lean_helper
def note_bins(log: Ints, bins: int) -> None:
    """Logs that so many empty bins are opened."""
    for bin in range(bins):
        note(log, NEW_BIN, 0, NONE, (bin, 0, 0, 0, 0), 0)


@lean_helper
def say(log: Ints, why: int, score: int) -> None:
    """Logs a step that moves nothing. `score` is a number for its sentence."""
    note(log, SAY, why, NONE, NOWHERE, score)
