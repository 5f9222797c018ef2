"""Where a piece can stand on the floor of a shelf, or hang from its ceiling (Lodi 2000, 4.2).

Floor pieces go from left to right, and ceiling pieces from right to left. For guillotine cuts, the
first ceiling piece fixes a level cut along its lower edge. That cut runs from the shelf's right end
to the left edge of the leftmost floor piece under it, and nothing may cross it.
"""

from typing import NamedTuple

from packviz.methods.placement.shelves import LEVEL, SHELF_HEIGHT, TAKEN
from packviz.methods.placement.tables import HEIGHT, NONE, WIDTH, X, put
from packviz.solver.compiled import Ints, lean_helper

# Columns of `ends`: a shelf's latest floor piece and ceiling piece, the left end of the level cut,
# and how far that cut is below the ceiling.
ON_FLOOR, ON_CEILING, CUT_START, CUT_DEPTH = range(4)


class Strip(NamedTuple):
    """The state of Floor-Ceiling's first phase: a strip of shelves, and the pieces on them.

    `earlier` leads from a piece to the one before it on the same floor or ceiling.
    """

    width: int
    guillotine: bool
    lowest_piece: int
    out: Ints
    shelves: Ints
    ends: Ints
    earlier: Ints


@lean_helper
def floor_room(strip: Strip, shelf: int, width: int, height: int) -> int:
    """The width that the piece would leave free on the floor; below 0 if it has no room."""
    out = strip.out
    ends = strip.ends
    right = strip.shelves[shelf, TAKEN] + width
    gap = strip.shelves[shelf, SHELF_HEIGHT] - height
    if gap < (ends[shelf, CUT_DEPTH] if strip.guillotine else 0):
        return NONE
    above = ends[shelf, ON_CEILING]
    while above != NONE and out[above, X] < right:
        if out[above, X] + out[above, WIDTH] > right - width and out[above, HEIGHT] > gap:
            return NONE
        above = strip.earlier[above]
    return int(strip.width - right)


@lean_helper
def ceiling_place(strip: Strip, shelf: int, width: int, height: int) -> int:
    """The x at which the piece can hang furthest to the right; below 0 if there is none."""
    out = strip.out
    ends = strip.ends
    latest = ends[shelf, ON_CEILING]
    gap = strip.shelves[shelf, SHELF_HEIGHT] - height
    if gap < 0:
        return NONE
    if latest == NONE:
        x = clear_of_floor(strip, shelf, strip.width, width, gap)
        return x if x + width == strip.width else NONE
    right = out[latest, X]
    if not strip.guillotine:
        return clear_of_floor(strip, shelf, right, width, gap)
    if height <= ends[shelf, CUT_DEPTH] and right - width >= ends[shelf, CUT_START]:
        return int(right - width)
    return above_one_piece(strip, shelf, min(right, ends[shelf, CUT_START]), width, gap)


@lean_helper
def clear_of_floor(strip: Strip, shelf: int, right: int, width: int, gap: int) -> int:
    """The largest x at which a hanging piece ends by `right` and clears the floor pieces.

    `gap` is the height that stays free under the piece.
    """
    out = strip.out
    below = strip.ends[shelf, ON_FLOOR]
    while below != NONE and out[below, X] + out[below, WIDTH] > right - width:
        if out[below, HEIGHT] > gap:
            right = min(right, out[below, X])
        below = strip.earlier[below]
    return right - width


@lean_helper
def above_one_piece(strip: Strip, shelf: int, right: int, width: int, gap: int) -> int:
    """The largest x at which a piece hangs wholly above one floor piece, or NONE.

    Left of the level cut, the upright cuts between the floor pieces run up to the ceiling.
    """
    out = strip.out
    below = strip.ends[shelf, ON_FLOOR]
    while below != NONE:
        x = min(right, out[below, X] + out[below, WIDTH]) - width
        if x >= out[below, X] and out[below, HEIGHT] <= gap:
            return int(x)
        below = strip.earlier[below]
    return NONE


@lean_helper
def left_end(strip: Strip, shelf: int) -> int:
    """The right edge of the last floor piece above which not even the lowest piece fits."""
    out = strip.out
    below = strip.ends[shelf, ON_FLOOR]
    while out[below, HEIGHT] + strip.lowest_piece <= strip.shelves[shelf, SHELF_HEIGHT]:
        below = strip.earlier[below]  # It ends at the latest with the shelf's first piece.
    return int(out[below, X] + out[below, WIDTH])


@lean_helper
def stand(strip: Strip, piece: int, shelf: int, bin: int, width: int, height: int) -> None:
    """Puts a piece on a shelf's floor, to the right of those that are there."""
    shelves = strip.shelves
    put(strip.out, piece, bin, shelves[shelf, TAKEN], shelves[shelf, LEVEL], width, height)
    shelves[shelf, TAKEN] += width
    strip.earlier[piece] = strip.ends[shelf, ON_FLOOR]
    strip.ends[shelf, ON_FLOOR] = piece


@lean_helper
def hang(strip: Strip, piece: int, shelf: int) -> None:
    """Adds a piece, whose place is in `out` already, to a shelf's ceiling."""
    out = strip.out
    ends = strip.ends
    if ends[shelf, ON_CEILING] == NONE:
        below = ends[shelf, ON_FLOOR]
        while out[below, X] > out[piece, X]:
            below = strip.earlier[below]
        ends[shelf, CUT_START] = out[below, X]
        ends[shelf, CUT_DEPTH] = out[piece, HEIGHT]
    strip.earlier[piece] = ends[shelf, ON_CEILING]
    ends[shelf, ON_CEILING] = piece
