"""Packing into a list of free rectangles: MaxRects, Finite Bottom-Left and guillotine splitting.

The rows of `spaces` are places, with the same columns as `out`. A piece always goes into the lower
left corner of a space.
"""

import numpy as np

from packviz.methods.heuristic import HALTED
from packviz.methods.placement.log import (
    FITS,
    NEW_SPACE,
    NOWHERE,
    OLD_SPACE,
    SAY,
    Place,
    note,
    note_put,
    note_queue,
    note_try,
    place_of,
    say,
)
from packviz.methods.placement.tables import BIN, HEIGHT, NONE, OUT_COLUMNS, TURNS, WIDTH, X, Y, put
from packviz.solver.compiled import Ints, helper, lean_helper

# Reasons in the log. The first four are also the rules for choosing a space.
SHORT_SIDE, LONG_SIDE, AREA, LOWEST = range(4)
SORTED, OPENS_BIN, CARVED, CUT_LEVEL, CUT_UPRIGHT = range(4, 9)
# What becomes of the room around a piece: maximal rectangles, or one of three ways to cut it.
MAXIMAL, LARGER_OFFCUT, SMALLER_OFFCUT, SHORTER_CUT = range(4)


@helper
def pack_into_spaces(
    pieces: Ints,
    bin_size: Ints,
    out: Ints,
    order: Ints,
    rules: tuple[int, int],
    log: Ints,
    halt: Ints,
) -> int:
    """Puts the pieces, in this order, each into its best free space. Returns the bins used.

    `rules` has the rule for choosing a space, and the one for splitting what is left of it.
    """
    rule, split = rules
    note_queue(log, out, order)
    say(log, SORTED, 0)
    spaces = np.empty((2 * len(out) + 8, OUT_COLUMNS), np.int64)
    count = 0
    bins = 0
    for piece in order:
        if halt[0]:
            return HALTED
        row, place, score = best_space(out, piece, pieces[piece, TURNS], spaces[:count], rule, log)
        why = rule
        if row == NONE:
            put(spaces, count, bins, 0, 0, bin_size[0], bin_size[1])
            place = (bins, 0, 0, out[piece, WIDTH], out[piece, HEIGHT])
            row = count
            count += 1
            bins += 1
            why = OPENS_BIN
        put(out, piece, place[0], place[1], place[2], place[3], place[4])
        note_put(log, why, out, piece, score)

        spaces = grown_if_needed(spaces, count, place)
        if split == MAXIMAL:
            end = carve(spaces, count, place)
            why = CARVED
        else:
            end, why = cut(spaces, count, row, place, split)
        note_spaces(log, why, piece, place[0], spaces[:end], count, end)
        count = compact(spaces[:end])
    return bins


@lean_helper
def best_space(
    out: Ints, piece: int, turns: int, spaces: Ints, rule: int, log: Ints
) -> tuple[int, Place, int]:
    """The row of the piece's best space (or NONE), the place and its score.

    Of equal scores the earlier bin wins, then the lower place.
    """
    best = NONE
    place = NOWHERE
    least = NOWHERE
    for turned in range(1 + turns):
        width, height = out[piece, WIDTH + turned], out[piece, HEIGHT - turned]
        for row in range(len(spaces)):
            if width <= spaces[row, WIDTH] and height <= spaces[row, HEIGHT]:
                bin, x, y, _, _ = place_of(spaces, row)
                score, second = scores(place_of(spaces, row), width, height, rule)
                note_try(log, FITS, piece, (bin, x, y, width, height), score)
                if best == NONE or (score, second, bin, y, x) < least:
                    best = row
                    place = (bin, x, y, width, height)
                    least = (score, second, bin, y, x)
    return best, place, least[0]


@lean_helper
def scores(space: Place, width: int, height: int, rule: int) -> tuple[int, int]:
    """A space's score for a piece under the rule, and a second that breaks ties. Less is better."""
    beside, above = space[WIDTH] - width, space[HEIGHT] - height
    if rule == SHORT_SIDE:
        return min(beside, above), max(beside, above)
    if rule == LONG_SIDE:
        return max(beside, above), min(beside, above)
    if rule == AREA:
        return space[WIDTH] * space[HEIGHT] - width * height, min(beside, above)
    return space[Y], 0


@lean_helper
def overlaps(spaces: Ints, row: int, place: Place) -> bool:
    bin, x, y, width, height = place
    return bool(
        spaces[row, BIN] == bin
        and x - spaces[row, WIDTH] < spaces[row, X] < x + width
        and y - spaces[row, HEIGHT] < spaces[row, Y] < y + height
    )


@helper
def grown_if_needed(spaces: Ints, count: int, place: Place) -> Ints:
    """The table of spaces, or a larger copy if placing a piece here could overflow it.

    Each space that the piece takes from can leave four parts, and a new bin may follow.
    """
    rows = count + 1
    for row in range(count):
        rows += 4 * overlaps(spaces, row, place)
    if rows <= len(spaces):
        return spaces
    larger = np.empty((2 * rows, OUT_COLUMNS), np.int64)
    for row in range(count):
        add(larger, row, place_of(spaces, row))
    return larger


@lean_helper
def add(spaces: Ints, end: int, space: Place) -> int:
    """Writes a space after the last one, unless it is empty, and gives the new end."""
    put(spaces, end, space[BIN], space[X], space[Y], space[WIDTH], space[HEIGHT])
    return end + (space[WIDTH] > 0 and space[HEIGHT] > 0)


@lean_helper
def carve(spaces: Ints, count: int, place: Place) -> int:
    """Replaces each space under a piece by its parts left, right, below and above the piece.

    Returns the new end of the table. A row that is dropped gets NONE as its bin.
    """
    bin, left, low, width, height = place
    right = left + width
    top = low + height
    end = count
    for row in range(count):
        if overlaps(spaces, row, place):
            _, x, y, across, up = place_of(spaces, row)
            end = add(spaces, end, (bin, x, y, left - x, up))
            end = add(spaces, end, (bin, right, y, x + across - right, up))
            end = add(spaces, end, (bin, x, y, across, low - y))
            end = add(spaces, end, (bin, x, top, across, y + up - top))
            spaces[row, BIN] = NONE
    for row in range(count, end):
        if lies_in_another(spaces[:end], row):
            spaces[row, BIN] = NONE
    return end


@lean_helper
def lies_in_another(spaces: Ints, row: int) -> bool:
    bin, x, y, width, height = place_of(spaces, row)
    for other in range(len(spaces)):
        if spaces[other, BIN] == bin and other != row:
            _, left, low, across, up = place_of(spaces, other)
            if left <= x and low <= y and x + width <= left + across and y + height <= low + up:
                return True
    return False


@lean_helper
def cut(spaces: Ints, end: int, row: int, place: Place, split: int) -> tuple[int, int]:
    """Cuts the rest of a space into two offcuts. Returns the table's end and the first cut.

    One cut runs through the whole space, so one of the two offcuts keeps its full length.
    """
    bin, x, y, across, up = place_of(spaces, row)
    width, height = place[WIDTH], place[HEIGHT]
    beside, above = across - width, up - height
    if split == SHORTER_CUT:
        level = across <= up
    elif split == LARGER_OFFCUT:
        level = beside <= above
    else:
        level = beside > above
    spaces[row, BIN] = NONE
    end = add(spaces, end, (bin, x + width, y, beside, height if level else up))
    end = add(spaces, end, (bin, x, y + height, across if level else width, above))
    return end, CUT_LEVEL if level else CUT_UPRIGHT


@lean_helper
def compact(spaces: Ints) -> int:
    """Removes the rows that were dropped, and returns how many are left."""
    count = 0
    for row in range(len(spaces)):
        if spaces[row, BIN] != NONE:
            count = add(spaces, count, place_of(spaces, row))
    return count


@lean_helper
def note_spaces(
    log: Ints, why: int, piece: int, bin: int, spaces: Ints, first_new: int, after_new: int
) -> None:
    """Logs a step that shows all free spaces, this bin's first. Its score is how many are new."""
    new = 0
    for in_this_bin in (True, False):
        for row in range(len(spaces) if len(log) else 0):
            if spaces[row, BIN] != NONE and (spaces[row, BIN] == bin) == in_this_bin:
                is_new = first_new <= row < after_new
                note_try(log, NEW_SPACE if is_new else OLD_SPACE, piece, place_of(spaces, row), 0)
                new += is_new
    note(log, SAY, why, piece, (bin, 0, 0, 0, 0), new)
