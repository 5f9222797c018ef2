"""Finite Best Strip: best fit twice, first of items onto shelves, then of shelves into bins."""

from packviz.methods.heuristic import HALTED, PACKER
from packviz.methods.placement.shelf_story import STACKING, STRIP_FILLING, sorting_line
from packviz.methods.placement.stacking import move_with_shelves, stack_shelves
from packviz.methods.placement.story_template import StoryTemplate
from packviz.methods.placement.strip import BEST_SHELF, fill_strip
from packviz.packing.instance import Instance
from packviz.problems.rectangles.base import ShelfHeuristic
from packviz.solver.compiled import Ints, helper, kernel
from packviz.solver.family import Family
from packviz.solver.step import Line

BEST_FIT_ONLY = 0
"""The number of backtracks with which the shelves are stacked by best fit, with no search."""


@kernel(PACKER)
def finite_best_strip(pieces: Ints, bin_size: Ints, out: Ints, log: Ints, halt: Ints) -> int:
    """Writes each piece's place into `out`, and returns the number of bins."""
    return best_strip(pieces, bin_size, out, BEST_FIT_ONLY, log, halt)


@helper
def best_strip(
    pieces: Ints, bin_size: Ints, out: Ints, backtracks: int, log: Ints, halt: Ints
) -> int:
    """Fills a strip with shelves, stacks them into bins, and returns the number of bins.

    With `backtracks`, a search stacks the shelves: FBS' of Martello and Vigo (1998).
    """
    shelves, shelf_of = fill_strip(pieces, bin_size[0], out, BEST_SHELF, log, halt)
    if halt[0]:
        return HALTED
    bins = stack_shelves(shelves, bin_size[1], backtracks, log)
    move_with_shelves(out, shelf_of, shelves)
    return bins


class FiniteBestStrip(ShelfHeuristic):
    """The heuristic FBS, with its pseudocode and the sentence for each reason in its log."""

    name = "finite-best-strip"
    title = "Finite Best Strip"
    summary = "Items onto the tightest shelf of a strip, then shelves into the tightest bin."
    source = "Berkey and Wang (1987); with rotation as in Lodi (2000), section 5.2"
    rank = 20
    family = Family.SHELF_HEURISTIC
    kernel = finite_best_strip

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

    def story_templates(self) -> dict[int, StoryTemplate]:
        return STRIP_FILLING | STACKING


ALGORITHM = FiniteBestStrip()
