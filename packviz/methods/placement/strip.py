"""Next, first and best fit decreasing height, which put pieces on the shelves of a strip.

They are also the first phase of the two-phase algorithms for bins.
"""

import numpy as np

from packviz.methods.placement.log import note_queue, say
from packviz.methods.placement.shelves import new_shelves, open_strip_shelf, put_on_shelf, try_shelf
from packviz.methods.placement.tables import HEIGHT, NONE, lay_flat, tallest_first
from packviz.solver.compiled import Ints, helper, lean_helper

# Reasons in the log. The last three are also the rules for choosing a shelf.
SORTED, OPENS_SHELF, FIRST_SHELF, BEST_SHELF, LAST_SHELF = range(5)


@helper
def fill_strip(
    pieces: Ints, bin_width: int, out: Ints, rule: int, log: Ints, halt: Ints
) -> tuple[Ints, Ints]:
    """Puts all pieces on shelves, tallest first, each on the shelf that the `rule` chooses.

    Returns the table of shelves, and the shelf of each piece. Both are unfinished if it is halted.
    """
    lay_flat(pieces, out)
    order = tallest_first(out)
    note_queue(log, out, order)
    say(log, SORTED, 0)
    shelves, shelf_of = new_shelves(len(pieces)), np.empty(len(pieces), np.int64)
    count = 0
    for piece in order:
        if halt[0]:
            break
        shelf, why = choose_shelf(pieces, out, piece, shelves[:count], bin_width, rule, log), rule
        if shelf == NONE:
            shelf, count, why = count, count + 1, OPENS_SHELF
            open_strip_shelf(shelves, shelf, out[piece, HEIGHT], log)
        put_on_shelf(pieces, out, piece, shelves, shelf, bin_width, log, why)
        shelf_of[piece] = shelf
    return shelves[:count], shelf_of


@lean_helper
def choose_shelf(
    pieces: Ints, out: Ints, piece: int, shelves: Ints, bin_width: int, rule: int, log: Ints
) -> int:
    """The shelf with room for the piece that the `rule` chooses; NONE if it finds none."""
    best, least = NONE, bin_width
    for shelf in range(max(len(shelves) - 1, 0) if rule == LAST_SHELF else 0, len(shelves)):
        left = try_shelf(pieces, out, piece, shelves, shelf, bin_width, log)
        if 0 <= left < least:
            best, least = shelf, left
            if rule == FIRST_SHELF:
                break
    return best
