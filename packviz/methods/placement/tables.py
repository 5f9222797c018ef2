"""The columns of the arrays that the 2D kernels work on, and how pieces are turned and sorted."""

import numpy as np

from packviz.methods.sorting import largest_first
from packviz.solver.compiled import Ints, helper, lean_helper

# Columns of `pieces`. TURNS is 1 if the piece may also lie the other way round, and fits so.
OWN_WIDTH, OWN_HEIGHT, TURNS = range(3)
# Columns of `out`: the bin (always first), the lower left corner and the size as placed.
BIN, X, Y, WIDTH, HEIGHT = range(5)
OUT_COLUMNS = 5

NONE = -1


@lean_helper
def keep_as_given(pieces: Ints, out: Ints) -> None:
    """Fills `out` for the start: each piece is in no bin, and lies the way round that it came."""
    for piece in range(len(pieces)):
        put(out, piece, NONE, 0, 0, pieces[piece, OWN_WIDTH], pieces[piece, OWN_HEIGHT])


@lean_helper
def lay_flat(pieces: Ints, out: Ints) -> None:
    """Fills `out` for the start, with each piece that may turn lying on its long side."""
    keep_as_given(pieces, out)
    for piece in range(len(pieces)):
        if pieces[piece, TURNS] and out[piece, HEIGHT] > out[piece, WIDTH]:
            out[piece, WIDTH], out[piece, HEIGHT] = out[piece, HEIGHT], out[piece, WIDTH]


@lean_helper
def put(out: Ints, piece: int, bin: int, x: int, y: int, width: int, height: int) -> None:
    """Writes a piece's place into `out`."""
    out[piece, BIN], out[piece, X], out[piece, Y] = bin, x, y
    out[piece, WIDTH], out[piece, HEIGHT] = width, height


@helper
def tallest_first(out: Ints) -> Ints:
    """The pieces' order by falling height, as they are turned in `out`."""
    return largest_first(out[:, HEIGHT].copy())


@helper
def largest_area_first(out: Ints) -> Ints:
    """The pieces' order by falling area; of equal ones, the longer short side goes first."""
    keys = np.empty(len(out), np.int64)
    for piece in range(len(out)):
        keys[piece] = min(out[piece, WIDTH], out[piece, HEIGHT])
    by_side = largest_first(keys)
    for rank, piece in enumerate(by_side):
        keys[rank] = out[piece, WIDTH] * out[piece, HEIGHT]
    return by_side[largest_first(keys)]


@lean_helper
def area_bound(out: Ints, bin_size: Ints) -> int:
    """The bound L0: the pieces' total area over that of a bin, rounded up."""
    area = 0
    for piece in range(len(out)):
        area += out[piece, WIDTH] * out[piece, HEIGHT]
    return int(-(-area // (bin_size[0] * bin_size[1])))
