"""MaxRects: the free room of a bin is kept as all its largest empty rectangles, which overlap."""

from collections.abc import Mapping

from packviz.methods.heuristic import PACKER
from packviz.methods.placement.story_template import StoryTemplate
from packviz.methods.placement.tables import largest_area_first, lay_flat
from packviz.packing.instance import Instance
from packviz.problems.rectangles.base import RectangleHeuristic
from packviz.problems.rectangles.free_space_story import RULE, RULES, SPACES
from packviz.problems.rectangles.free_spaces import MAXIMAL, pack_into_spaces
from packviz.solver.compiled import Ints, kernel
from packviz.solver.parameters import Parameter, number_of
from packviz.solver.settings import Value
from packviz.solver.step import Line


@kernel(PACKER)
def maxrects(pieces: Ints, bin_size: Ints, out: Ints, log: Ints, halt: Ints) -> int:
    """Writes each piece's place into `out`, and returns the number of bins.

    After the bin's sides, `bin_size` holds the rule for choosing a space.
    """
    lay_flat(pieces, out)
    rules = bin_size[2], MAXIMAL
    return pack_into_spaces(pieces, bin_size, out, largest_area_first(out), rules, log, halt)


class MaxRects(RectangleHeuristic):
    """The heuristic's parameter, pseudocode and sentences. `free_spaces.py` does the packing."""

    name = "maxrects"
    title = "MaxRects"
    summary = "Largest item first, into the best of all the largest empty rectangles."
    source = "the practice of texture packers"
    rank = 60
    kernel = maxrects

    def parameters(self) -> tuple[Parameter, ...]:
        return (RULE,)

    def settings(self, instance: Instance, values: Mapping[str, Value]) -> list[int]:
        return [number_of(values["rule"], RULES)]

    def pseudocode(self, instance: Instance) -> tuple[Line, ...]:
        return (
            Line("sort", 0, "sort the items, largest area first"),
            Line("", 0, "for each item:"),
            Line("place", 1, "use the best free space of any bin"),
            Line("new bin", 1, "if it fits none, open a new bin"),
            Line("spaces", 1, "split each space that it covers around it,"),
            Line("", 2, "and drop parts that lie within another"),
        )

    def story_templates(self) -> dict[int, StoryTemplate]:
        return SPACES


ALGORITHM = MaxRects()
