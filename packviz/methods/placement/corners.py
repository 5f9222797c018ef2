"""The corners of a bin in which a rectangle can lie, and how much of its outline touches there."""

from packviz.methods.placement.log import FITS, Place, note_try
from packviz.methods.placement.tables import HEIGHT, NONE, WIDTH, X, Y
from packviz.solver.compiled import Ints, lean_helper

# Columns of `bins`: the area packed, and the last piece put in. A bin's pieces form a linked list:
# `earlier[piece]` is the one that was put in before it. The list ends with NONE, which as a
# neighbour stands for the bin's own wall or floor.
LOAD, LAST = range(2)


@lean_helper
def best_in_bin(
    out: Ints,
    piece: int,
    size: tuple[int, int],
    bin: int,
    bins: Ints,
    earlier: Ints,
    bin_size: Ints,
    log: Ints,
) -> tuple[int, int, int]:
    """Finds the place in a bin where a piece of this size touches most.

    It tries the normal positions: those with a piece or a wall to the left and one below.
    Returns the touching length, which is 0 if nothing fits, and the place's x and y. Of equally
    good places the lowest wins, and then the leftmost.
    """
    width, height = size
    most = best_x = best_y = 0
    left = bins[bin, LAST]
    while True:
        x = 0 if left == NONE else out[left, X] + out[left, WIDTH]
        below = bins[bin, LAST]
        while x + width <= bin_size[0]:
            y = 0 if below == NONE else out[below, Y] + out[below, HEIGHT]
            if (
                y + height <= bin_size[1]
                and (left == NONE or shared(y, height, out[left, Y], out[left, HEIGHT]) > 0)
                and (below == NONE or shared(x, width, out[below, X], out[below, WIDTH]) > 0)
            ):
                place = (bin, x, y, width, height)
                touching = touching_length(out, place, bins[bin, LAST], earlier, bin_size)
                if touching:
                    note_try(log, FITS, piece, place, touching)
                if touching > most or (touching == most and (y, x) < (best_y, best_x)):
                    most, best_x, best_y = touching, x, y
            if below == NONE:
                break
            below = earlier[below]
        if left == NONE:
            return most, best_x, best_y
        left = earlier[left]


@lean_helper
def shared(start: int, length: int, other_start: int, other_length: int) -> int:
    """The length that two intervals have in common: 0 if they just meet, less if they are apart."""
    # Uncompiled, these comparisons are far quicker than min and max.
    end, other_end = start + length, other_start + other_length
    first_end = end if end < other_end else other_end
    return first_end - (start if start > other_start else other_start)


@lean_helper
def touching_length(out: Ints, place: Place, last: int, earlier: Ints, bin_size: Ints) -> int:
    """How much of a piece's outline would touch the bin or other pieces at this place.

    `last` is the last piece in the bin. The length is 0 if the place is not free.
    """
    _, x, y, width, height = place
    touching = height * (int(x == 0) + int(x + width == bin_size[0]))
    touching += width * (int(y == 0) + int(y + height == bin_size[1]))
    other = last
    while other != NONE:
        across = shared(x, width, out[other, X], out[other, WIDTH])
        if across >= 0:
            up = shared(y, height, out[other, Y], out[other, HEIGHT])
            if across > 0 and up > 0:
                return 0
            if up >= 0:
                touching += across + up  # The two only meet, so one of these is 0.
        other = earlier[other]
    return touching
