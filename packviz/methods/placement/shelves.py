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
    return np.empty((most, 5), np.int64)


@lean_helper
def open_shelf(shelves: Ints, shelf: int, bin: int, level: int, height: int, log: Ints) -> None:
    shelves[shelf, HOME], shelves[shelf, LEVEL] = bin, level
    shelves[shelf, SHELF_HEIGHT], shelves[shelf, TAKEN], shelves[shelf, ABOVE] = height, 0, NONE
    note(log, NEW_SHELF, 0, shelf, (bin, 0, level, 0, height), 0)


@lean_helper
def open_strip_shelf(shelves: Ints, shelf: int, height: int, log: Ints) -> None:
    level = shelves[shelf - 1, LEVEL] + shelves[shelf - 1, SHELF_HEIGHT] if shelf else 0
    open_shelf(shelves, shelf, IN_STRIP, level, height, log)


@lean_helper
def next_place(shelves: Ints, shelf: int, width: int, height: int) -> Place:
    return shelves[shelf, HOME], shelves[shelf, TAKEN], shelves[shelf, LEVEL], width, height


@lean_helper
def size_on_shelf(pieces: Ints, out: Ints, piece: int, shelf_height: int) -> tuple[int, int]:
    """A piece's size on a shelf: it stands up if it may and fits so, to take less width."""
    width, height = out[piece, WIDTH], out[piece, HEIGHT]
    if pieces[piece, TURNS] and width <= shelf_height:
        return height, width
    return width, height


@lean_helper
def try_shelf(
    pieces: Ints, out: Ints, piece: int, shelves: Ints, shelf: int, bin_width: int, log: Ints
) -> int:
    """The width that the piece would leave free; below 0 if it does not fit.

    Pieces come tallest first, so every shelf is high enough.
    """
    width, height = size_on_shelf(pieces, out, piece, shelves[shelf, SHELF_HEIGHT])
    left = int(bin_width - shelves[shelf, TAKEN] - width)
    place = next_place(shelves, shelf, width, height)
    note_try(log, FITS if left >= 0 else TOO_WIDE, piece, place, left)
    return left


@lean_helper
def try_new_shelf(out: Ints, piece: int, bin: int, level: int, bin_size: Ints, log: Ints) -> bool:
    """Whether the piece can start a shelf at this level."""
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
    """Puts a piece on a shelf. `room` is the bin's width; what is left is the log's score."""
    width, height = size_on_shelf(pieces, out, piece, shelves[shelf, SHELF_HEIGHT])
    bin, x, y, _, _ = next_place(shelves, shelf, width, height)
    put(out, piece, bin, x, y, width, height)
    shelves[shelf, TAKEN] += width
    note_put(log, why, out, piece, room - shelves[shelf, TAKEN])
