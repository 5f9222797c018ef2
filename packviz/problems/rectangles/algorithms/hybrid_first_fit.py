"""Hybrid First-Fit: first fit twice, first of items onto shelves, then of shelves into bins."""

from packviz.methods.heuristic import HALTED, PACKER
from packviz.methods.placement.shelf_story import STACKING, STRIP_FILLING, sorting_line
from packviz.methods.placement.stacking import move_with_shelves, stack_by_first_fit
from packviz.methods.placement.story_template import StoryTemplate
from packviz.methods.placement.strip import FIRST_SHELF, fill_strip
from packviz.packing.instance import Instance
from packviz.problems.rectangles.base import ShelfHeuristic
from packviz.solver.compiled import Ints, kernel
from packviz.solver.family import Family
from packviz.solver.step import Line


@kernel(PACKER)
def hybrid_first_fit(pieces: Ints, bin_size: Ints, out: Ints, log: Ints, halt: Ints) -> int:
    """Writes each piece's place into `out`, and returns the number of bins."""
    shelves, shelf_of = fill_strip(pieces, bin_size[0], out, FIRST_SHELF, log, halt)
    if halt[0]:
        return HALTED
    bins = stack_by_first_fit(shelves, bin_size[1], log)
    move_with_shelves(out, shelf_of, shelves)
    return bins


class HybridFirstFit(ShelfHeuristic):
    """The heuristic HFF, with its pseudocode and the sentence for each reason in its log."""

    name = "hybrid-first-fit"
    title = "Hybrid First-Fit"
    summary = "Items onto the first shelf of a strip with room, then shelves into the first bin."
    source = "Chung, Garey and Johnson (1982), as in Lodi (2000), section 2.2.2: algorithm HFF"
    rank = 15
    family = Family.SHELF_HEURISTIC
    kernel = hybrid_first_fit

    def pseudocode(self, instance: Instance) -> tuple[Line, ...]:
        return (
            sorting_line(instance),
            Line("", 0, "phase 1, in a strip: for each item"),
            Line("shelf", 1, "use the lowest shelf that has room"),
            Line("new shelf", 1, "if there is none, start one on top"),
            Line("phase 2", 0, "phase 2, into bins: for each shelf"),
            Line("bin", 1, "use the first bin that has room"),
            Line("new bin", 1, "if there is none, open a new one"),
        )

    def story_templates(self) -> dict[int, StoryTemplate]:
        return STRIP_FILLING | STACKING


ALGORITHM = HybridFirstFit()
