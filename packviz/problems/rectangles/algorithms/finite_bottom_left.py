"""Finite Bottom-Left: widest item first, to the lowest place of any bin, and there the leftmost.

Such a place is always the corner of a largest empty rectangle, so those are what it keeps.
"""

from packviz.methods.heuristic import PACKER
from packviz.methods.placement.story_template import StoryTemplate
from packviz.methods.placement.tables import WIDTH, lay_flat
from packviz.methods.sorting import largest_first
from packviz.packing.instance import Instance
from packviz.problems.rectangles.base import RectangleHeuristic
from packviz.problems.rectangles.free_space_story import SPACES
from packviz.problems.rectangles.free_spaces import (
    CARVED,
    LOWEST,
    MAXIMAL,
    SORTED,
    pack_into_spaces,
)
from packviz.solver.compiled import Ints, kernel
from packviz.solver.step import Line


@kernel(PACKER)
def finite_bottom_left(pieces: Ints, bin_size: Ints, out: Ints, log: Ints, halt: Ints) -> int:
    """Writes each piece's place into `out`, and returns the number of bins."""
    lay_flat(pieces, out)
    widest_first = largest_first(out[:, WIDTH].copy())
    return pack_into_spaces(pieces, bin_size, out, widest_first, (LOWEST, MAXIMAL), log, halt)


class FiniteBottomLeft(RectangleHeuristic):
    """The heuristic FBL, with its pseudocode and the sentence for each reason in its log."""

    name = "finite-bottom-left"
    title = "Finite Bottom-Left"
    summary = "Widest item first, to the lowest place in any bin, as far left as it goes."
    source = "Berkey and Wang (1987), as in Lodi (2000), section 2.2.4: algorithm FBL"
    rank = 38
    kernel = finite_bottom_left

    def pseudocode(self, instance: Instance) -> tuple[Line, ...]:
        turning = ", turned or not" if instance.rotates else ""
        return (
            Line("sort", 0, "sort the items, widest first"),
            Line("", 0, f"for each item{turning}:"),
            Line("place", 1, "use the lowest place of any bin;"),
            Line("", 2, "of equals the first bin, then the leftmost"),
            Line("new bin", 1, "if it fits nowhere, open a new bin"),
        )

    def story_templates(self) -> dict[int, StoryTemplate]:
        """The free spaces are only our way to find the places, so they get no steps."""
        templates = {why: template for why, template in SPACES.items() if why != CARVED}
        return templates | {
            SORTED: StoryTemplate("sort", lambda d: f"{d.waiting} sorted, widest first.")
        }


ALGORITHM = FiniteBottomLeft()
