"""What the shelf algorithms share: opening a shelf, and trying and putting a piece on one."""

import numpy as np

from packviz.methods.placement.log import (
    FITS,
    IN_STRIP,
    NEW_SHELF,
    TOO_TALL,
    TOO_WIDE,
    Place,
    note,
    note_put,
    note_try,
)
from packviz.methods.placement.tables import HEIGHT, NONE, TURNS, WIDTH, put
from packviz.solver.compiled import Ints, helper, lean_helper

# Columns of `shelves`: the bin that it is in, its floor, its height, the width that is taken,
# and the next shelf up in the same bin.
HOME, LEVEL, SHELF_HEIGHT, TAKEN, ABOVE = range(5)


@helper
def new_shelves(most: int) -> Ints:
    """An unfilled table for up to so many shelves."""
    return np.empty((most, 5), np.int64)


@lean_helper
def open_shelf(shelves: Ints, shelf: int, bin: int, level: int, height: int, log: Ints) -> None:
    """Makes this row of `shelves` an empty shelf, with its floor at `level` in a bin."""
    shelves[shelf, HOME], shelves[shelf, LEVEL] = bin, level
    shelves[shelf, SHELF_HEIGHT], shelves[shelf, TAKEN], shelves[shelf, ABOVE] = height, 0, NONE
    note(log, NEW_SHELF, 0, shelf, (bin, 0, level, 0, height), 0)


@lean_helper
def open_strip_shelf(shelves: Ints, shelf: int, height: int, log: Ints) -> None:
    """Opens a shelf in the strip, on top of the shelf before it."""
    level = shelves[shelf - 1, LEVEL] + shelves[shelf - 1, SHELF_HEIGHT] if shelf else 0
    open_shelf(shelves, shelf, IN_STRIP, level, height, log)


@lean_helper
def next_place(shelves: Ints, shelf: int, width: int, height: int) -> Place:
    """The place of a piece of this size at the left end of a shelf's free part."""
    return shelves[shelf, HOME], shelves[shelf, TAKEN], shelves[shelf, LEVEL], width, height


@lean_helper
def size_on_shelf(pieces: Ints, out: Ints, piece: int, shelf_height: int) -> tuple[int, int]:
    """A piece's size on a shelf. It stands up if it may turn and fits so, to take less width."""
    width, height = out[piece, WIDTH], out[piece, HEIGHT]
    if pieces[piece, TURNS] and width <= shelf_height:
        return height, width
    return width, height


@lean_helper
def try_shelf(
    pieces: Ints, out: Ints, piece: int, shelves: Ints, shelf: int, bin_width: int, log: Ints
) -> int:
    """Logs a try, and returns the width that the piece would leave free on the shelf.

    The width is below 0 if the piece does not fit. Pieces come tallest first, so every shelf is
    high enough.
    """
    width, height = size_on_shelf(pieces, out, piece, shelves[shelf, SHELF_HEIGHT])
    left = int(bin_width - shelves[shelf, TAKEN] - width)
    place = next_place(shelves, shelf, width, height)
    note_try(log, FITS if left >= 0 else TOO_WIDE, piece, place, left)
    return left


@lean_helper
def try_new_shelf(out: Ints, piece: int, bin: int, level: int, bin_size: Ints, log: Ints) -> bool:
    """Logs a try, and says whether the piece can start a shelf at this level of the bin."""
    width, height = out[piece, WIDTH], out[piece, HEIGHT]
    place, spare = (bin, 0, level, width, height), int(bin_size[1] - level - height)
    if spare < 0:
        note_try(log, TOO_TALL, piece, place, spare)
    else:
        note_try(log, FITS, piece, place, bin_size[0] - width)
    return spare >= 0


@lean_helper
def put_on_shelf(
    pieces: Ints, out: Ints, piece: int, shelves: Ints, shelf: int, room: int, log: Ints, why: int
) -> None:
    """Puts a piece on a shelf of the width `room`, and logs that with the width left free."""
    width, height = size_on_shelf(pieces, out, piece, shelves[shelf, SHELF_HEIGHT])
    bin, x, y, _, _ = next_place(shelves, shelf, width, height)
    put(out, piece, bin, x, y, width, height)
    shelves[shelf, TAKEN] += width
    note_put(log, why, out, piece, room - shelves[shelf, TAKEN])
