"""Finite First Fit: each item goes onto the first shelf, in the first bin, that has room."""

import numpy as np

from packviz.methods.heuristic import HALTED, PACKER
from packviz.methods.placement.log import note_queue, say
from packviz.methods.placement.shelf_story import SHELVES, sorted_for_shelves, sorting_line
from packviz.methods.placement.shelves import (
    ABOVE,
    LEVEL,
    SHELF_HEIGHT,
    new_shelves,
    open_shelf,
    put_on_shelf,
    try_new_shelf,
    try_shelf,
)
from packviz.methods.placement.story_template import StoryTemplate
from packviz.methods.placement.tables import HEIGHT, NONE, lay_flat, tallest_first
from packviz.packing.instance import Instance
from packviz.problems.rectangles.base import ShelfHeuristic
from packviz.solver.compiled import Ints, kernel, lean_helper
from packviz.solver.family import Family
from packviz.solver.step import Line

# Reasons in the log.
SORTED, ON_SHELF, OPENS_SHELF, OPENS_BIN = range(4)
# Columns of `bins`: its lowest and its highest shelf.
LOWEST, HIGHEST = range(2)


@kernel(PACKER)
def finite_first_fit(pieces: Ints, bin_size: Ints, out: Ints, log: Ints, halt: Ints) -> int:
    """Writes each piece's place into `out`, and returns the number of bins."""
    lay_flat(pieces, out)
    order = tallest_first(out)
    note_queue(log, out, order)
    say(log, SORTED, 0)
    shelves = new_shelves(len(pieces))
    bins = np.empty((len(pieces), 2), np.int64)
    shelf_count = bin_count = 0
    for piece in order:
        if halt[0]:
            return HALTED
        bin, shelf = first_room(pieces, out, piece, shelves, bins[:bin_count], bin_size, log)
        why = ON_SHELF
        if shelf == NONE:
            shelf = shelf_count
            shelf_count += 1
            if bin == NONE:
                bin = bin_count
                bin_count += 1
                level = 0
                why = OPENS_BIN
                bins[bin, LOWEST] = shelf
            else:
                level = top_of(shelves, bins[bin, HIGHEST])
                why = OPENS_SHELF
                shelves[bins[bin, HIGHEST], ABOVE] = shelf
            bins[bin, HIGHEST] = shelf
            open_shelf(shelves, shelf, bin, level, out[piece, HEIGHT], log)
        put_on_shelf(pieces, out, piece, shelves, shelf, bin_size[0], log, why)
    return bin_count


@lean_helper
def top_of(shelves: Ints, shelf: int) -> int:
    return int(shelves[shelf, LEVEL] + shelves[shelf, SHELF_HEIGHT])


@lean_helper
def first_room(
    pieces: Ints, out: Ints, piece: int, shelves: Ints, bins: Ints, bin_size: Ints, log: Ints
) -> tuple[int, int]:
    """The first bin with room, and the shelf in it. NONE means that a new one is needed."""
    for bin in range(len(bins)):
        shelf = bins[bin, LOWEST]
        while shelf != NONE:
            if try_shelf(pieces, out, piece, shelves, shelf, bin_size[0], log) >= 0:
                return bin, shelf
            shelf = shelves[shelf, ABOVE]
        if try_new_shelf(out, piece, bin, top_of(shelves, bins[bin, HIGHEST]), bin_size, log):
            return bin, NONE
    return NONE, NONE


class FiniteFirstFit(ShelfHeuristic):
    """The heuristic FFF, with its pseudocode and the sentence for each reason in its log."""

    name = "finite-first-fit"
    title = "Finite First Fit"
    summary = "Tallest item first, onto the first shelf in the first bin that has room."
    source = "Berkey and Wang (1987); with rotation as in Lodi (2000), section 5.2"
    rank = 10
    family = Family.SHELF_HEURISTIC
    kernel = finite_first_fit

    def pseudocode(self, instance: Instance) -> tuple[Line, ...]:
        return (
            sorting_line(instance),
            Line("", 0, "for each item, go through the bins in order:"),
            Line("shelf", 1, "if a shelf has room, use the lowest such"),
            Line("new shelf", 1, "else if a shelf fits on top, start it there"),
            Line("new bin", 1, "if no bin has room, open a new one"),
        )

    def story_templates(self) -> dict[int, StoryTemplate]:
        return {
            SORTED: StoryTemplate("sort", sorted_for_shelves),
            ON_SHELF: StoryTemplate(
                "shelf",
                lambda d: (
                    f"{d.item} goes onto {d.shelf}, the first with room for it,"
                    f" and leaves a width of {d.length} free."
                ),
                SHELVES,
            ),
            OPENS_SHELF: StoryTemplate(
                "new shelf",
                lambda d: (
                    f"{d.item} finds no shelf with room up to {d.bin}, but that bin is"
                    f" high enough for a new shelf of height {d.height}."
                ),
                SHELVES,
            ),
            OPENS_BIN: StoryTemplate(
                "new bin",
                lambda d: (
                    f"{d.item} opens {d.bin} with a shelf of height {d.height}"
                    + (": no bin has room for it, on a shelf or on top." if d.tried else ".")
                ),
                SHELVES,
            ),
        }


ALGORITHM = FiniteFirstFit()
