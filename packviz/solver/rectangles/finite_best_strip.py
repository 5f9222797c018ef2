"""Finite Best Strip: best fit twice, first of items onto shelves, then of shelves into bins."""

import numpy as np

from packviz.model.instance import Instance
from packviz.solver.compiled import Ints, kernel, lean_helper
from packviz.solver.heuristic import HALTED, PACKER
from packviz.solver.rectangles.base import RectangleHeuristic
from packviz.solver.rectangles.log import note_queue, say
from packviz.solver.rectangles.shelf_wording import (
    SHELVES,
    STACKING,
    sorted_for_shelves,
    sorting_line,
)
from packviz.solver.rectangles.shelves import (
    new_shelves,
    open_strip_shelf,
    put_on_shelf,
    try_shelf,
)
from packviz.solver.rectangles.stacking import move_with_shelves, stack_shelves
from packviz.solver.rectangles.tables import HEIGHT, NONE, lay_flat, tallest_first
from packviz.solver.rectangles.wording import Wording
from packviz.solver.step import Line

SORTED, BEST_SHELF, OPENS_SHELF = range(3)
BEST_FIT_ONLY = 0


@kernel(PACKER)
def finite_best_strip(pieces: Ints, bin_size: Ints, out: Ints, log: Ints, halt: Ints) -> int:
    lay_flat(pieces, out)
    order = tallest_first(out)
    note_queue(log, out, order)
    say(log, SORTED, 0)
    shelves, shelf_of = new_shelves(len(pieces)), np.empty(len(pieces), np.int64)
    count = 0
    for piece in order:
        if halt[0]:
            return HALTED
        shelf, why = tightest_shelf(pieces, out, piece, shelves[:count], bin_size, log), BEST_SHELF
        if shelf == NONE:
            shelf, count, why = count, count + 1, OPENS_SHELF
            open_strip_shelf(shelves, shelf, out[piece, HEIGHT], log)
        put_on_shelf(pieces, out, piece, shelves, shelf, bin_size[0], log, why)
        shelf_of[piece] = shelf
    bins = stack_shelves(shelves[:count], bin_size[1], BEST_FIT_ONLY, log)
    move_with_shelves(out, shelf_of, shelves)
    return bins


@lean_helper
def tightest_shelf(
    pieces: Ints, out: Ints, piece: int, shelves: Ints, bin_size: Ints, log: Ints
) -> int:
    best, least = NONE, bin_size[0]
    for shelf in range(len(shelves)):
        left = try_shelf(pieces, out, piece, shelves, shelf, bin_size[0], log)
        if 0 <= left < least:
            best, least = shelf, left
    return best


class FiniteBestStrip(RectangleHeuristic):
    name = "finite-best-strip"
    title = "Finite Best Strip"
    summary = "Items onto the tightest shelf of a strip, then shelves into the tightest bin."
    source = "Berkey and Wang (1987); with rotation as in Lodi (2000), section 5.2"
    rank = 20
    kernel = finite_best_strip
    guillotine = True

    def pseudocode(self, instance: Instance) -> tuple[Line, ...]:
        return (
            sorting_line(instance),
            Line("", 0, "phase 1, in a strip: for each item"),
            Line("shelf", 1, "use the shelf that it leaves least room on"),
            Line("new shelf", 1, "if no shelf has room, start one on top"),
            Line("phase 2", 0, "phase 2, into bins: for each shelf"),
            Line("bin", 1, "use the bin that it leaves least room in"),
            Line("new bin", 1, "if no bin has room, open a new one"),
        )

    def wordings(self) -> dict[int, Wording]:
        return STACKING | {
            SORTED: Wording("sort", sorted_for_shelves),
            BEST_SHELF: Wording(
                "shelf",
                lambda d: (
                    f"{d.item} goes onto {d.shelf}, where it leaves the least width"
                    f" free: {d.length}."
                ),
                SHELVES,
            ),
            OPENS_SHELF: Wording(
                "new shelf",
                lambda d: (
                    f"{d.item} starts {d.shelf}, with its height of {d.height}"
                    + (": no shelf has enough width left." if d.tried else ".")
                ),
                SHELVES,
            ),
        }


ALGORITHM = FiniteBestStrip()
