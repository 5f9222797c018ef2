"""Shelves as blocks: a whole shelf is turned and packed like one item.

The thesis stands all blocks UPRIGHT. No bin then has both upright and flat shelves, so we add two
ways: MIXED leaves long, thin blocks flat, and FLAT lays down the narrow shelves that came of that.
"""

import numpy as np

from packviz.methods.placement.shelves import LEVEL, SHELF_HEIGHT, TAKEN
from packviz.methods.placement.tables import (
    BIN,
    HEIGHT,
    OWN_HEIGHT,
    OWN_WIDTH,
    TURNS,
    WIDTH,
    X,
    Y,
    put,
)
from packviz.solver.compiled import Ints, helper, lean_helper

UPRIGHT, MIXED, FLAT = range(3)
# Upright, a longer block leaves almost no room above it. Both are in percent of the bin's height.
LONG = 85
THIN = 33


@helper
def shelves_as_blocks(
    pieces: Ints, shelf_of: Ints, shelves: Ints, bin_size: Ints, way: int
) -> tuple[Ints, int]:
    """The shelves as a table like `pieces`, and how many of them were turned.

    One piece that may not turn keeps its whole block from turning.
    """
    locked = np.full(len(shelves), 0)
    for piece in range(len(pieces)):
        if not pieces[piece, TURNS] and pieces[piece, OWN_WIDTH] != pieces[piece, OWN_HEIGHT]:
            locked[shelf_of[piece]] = 1
    blocks = np.empty((len(shelves), 3), np.int64)
    turned = 0
    for shelf in range(len(shelves)):
        width, height = shelves[shelf, TAKEN], shelves[shelf, SHELF_HEIGHT]
        can_lie_down = width < height <= bin_size[0]
        can_stand_up = height < width <= bin_size[1]
        turns = can_lie_down if way == FLAT else can_stand_up
        if way == MIXED and width / bin_size[1] > LONG / 100 and height / bin_size[1] <= THIN / 100:
            turns = False
        if turns and not locked[shelf]:
            width, height = height, width
            turned += 1
        blocks[shelf, OWN_WIDTH] = width
        blocks[shelf, OWN_HEIGHT] = height
        blocks[shelf, TURNS] = 0
    return blocks, turned


@lean_helper
def move_with_blocks(
    out: Ints, shelf_of: Ints, shelves: Ints, blocks_out: Ints, shelf_of_block: Ints
) -> None:
    """Each piece goes where its block went, and belongs to that block's shelf from now on."""
    for piece in range(len(out)):
        block = shelf_of[piece]
        bin, x, y = blocks_out[block, BIN], blocks_out[block, X], blocks_out[block, Y]
        along, up = out[piece, X], out[piece, Y] - shelves[block, LEVEL]
        width, height = out[piece, WIDTH], out[piece, HEIGHT]
        if blocks_out[block, WIDTH] == shelves[block, TAKEN]:
            put(out, piece, bin, x + along, y + up, width, height)
        else:
            put(out, piece, bin, x + up, y + along, height, width)
        shelf_of[piece] = shelf_of_block[block]


@lean_helper
def copy_places(source: Ints, out: Ints) -> None:
    """Does `out[:] = source`, which numba would take seconds to compile."""
    for piece in range(len(out)):
        for column in range(out.shape[1]):
            out[piece, column] = source[piece, column]
