"""Finite Next-Fit: only the latest shelf of the latest bin is ever tried."""

from packviz.methods.heuristic import HALTED, PACKER
from packviz.methods.placement.log import note_queue, say
from packviz.methods.placement.shelf_story import SHELVES, sorted_for_shelves, sorting_line
from packviz.methods.placement.shelves import (
    new_shelves,
    open_shelf,
    put_on_shelf,
    try_new_shelf,
    try_shelf,
)
from packviz.methods.placement.story_template import StoryTemplate
from packviz.methods.placement.tables import HEIGHT, lay_flat, tallest_first
from packviz.packing.instance import Instance
from packviz.problems.rectangles.base import ShelfHeuristic
from packviz.solver.compiled import Ints, kernel
from packviz.solver.family import Family
from packviz.solver.step import Line

# Reasons in the log.
SORTED, ON_SHELF, OPENS_SHELF, OPENS_BIN = range(4)


@kernel(PACKER)
def finite_next_fit(pieces: Ints, bin_size: Ints, out: Ints, log: Ints, halt: Ints) -> int:
    """Writes each piece's place into `out`, and returns the number of bins."""
    lay_flat(pieces, out)
    order = tallest_first(out)
    note_queue(log, out, order)
    say(log, SORTED, 0)
    latest_shelf = new_shelves(1)
    bins = top = 0
    for piece in order:
        if halt[0]:
            return HALTED
        why = ON_SHELF
        if not bins or try_shelf(pieces, out, piece, latest_shelf, 0, bin_size[0], log) < 0:
            why = OPENS_SHELF
            if not bins or not try_new_shelf(out, piece, bins - 1, top, bin_size, log):
                bins += 1
                top = 0
                why = OPENS_BIN
            open_shelf(latest_shelf, 0, bins - 1, top, out[piece, HEIGHT], log)
            top += out[piece, HEIGHT]
        put_on_shelf(pieces, out, piece, latest_shelf, 0, bin_size[0], log, why)
    return bins


class FiniteNextFit(ShelfHeuristic):
    """The heuristic FNF, with its pseudocode and the sentence for each reason in its log."""

    name = "finite-next-fit"
    title = "Finite Next-Fit"
    summary = "Tallest item first, onto the latest shelf; earlier ones are never gone back to."
    source = "Berkey and Wang (1987), as in Lodi (2000), section 2.2.3: algorithm FNF, or HNF"
    rank = 8
    family = Family.SHELF_HEURISTIC
    kernel = finite_next_fit

    def pseudocode(self, instance: Instance) -> tuple[Line, ...]:
        return (
            sorting_line(instance),
            Line("", 0, "for each item:"),
            Line("shelf", 1, "if the latest shelf has room, use it"),
            Line("new shelf", 1, "else start a shelf on top of that one"),
            Line("new bin", 1, "or, if the bin is too low, in a new bin"),
        )

    def story_templates(self) -> dict[int, StoryTemplate]:
        return {
            SORTED: StoryTemplate("sort", sorted_for_shelves),
            ON_SHELF: StoryTemplate(
                "shelf",
                lambda d: f"{d.item} fits onto the latest shelf, and leaves {d.length} of it free.",
                SHELVES,
            ),
            OPENS_SHELF: StoryTemplate(
                "new shelf",
                lambda d: (
                    f"{d.item} is too wide for what is left of the latest shelf, so it starts"
                    f" {d.shelf}; no lower shelf is tried."
                ),
                SHELVES,
            ),
            OPENS_BIN: StoryTemplate(
                "new bin",
                lambda d: (
                    f"{d.item} opens {d.bin}"
                    + (": it fits neither onto the latest shelf nor above it." if d.tried else ".")
                ),
                SHELVES,
            ),
        }


ALGORITHM = FiniteNextFit()
