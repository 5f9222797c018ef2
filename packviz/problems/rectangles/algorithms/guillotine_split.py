"""Guillotine splitting: an item's space is cut into two offcuts, so free spaces never overlap."""

from collections.abc import Mapping

from packviz.methods.heuristic import PACKER
from packviz.methods.placement.story_template import StoryTemplate
from packviz.methods.placement.tables import largest_area_first, lay_flat
from packviz.packing.instance import Instance
from packviz.problems.rectangles import free_spaces
from packviz.problems.rectangles.base import RectangleHeuristic
from packviz.problems.rectangles.free_space_story import RULE, RULES, SPACES
from packviz.solver.compiled import Ints, kernel
from packviz.solver.parameters import Choice, Parameter, number_of
from packviz.solver.settings import Value
from packviz.solver.step import Line

SPLITS = {
    Choice("larger-offcut", "Spares the larger gap"): free_spaces.LARGER_OFFCUT,
    Choice("smaller-offcut", "Spares the smaller gap"): free_spaces.SMALLER_OFFCUT,
    Choice("shorter-cut", "Takes the shorter way"): free_spaces.SHORTER_CUT,
}


@kernel(PACKER)
def guillotine_split(pieces: Ints, bin_size: Ints, out: Ints, log: Ints, halt: Ints) -> int:
    """Writes each piece's place into `out`, and returns the number of bins.

    After the bin's sides, `bin_size` holds the rule for choosing a space and that for cutting it.
    """
    lay_flat(pieces, out)
    order = largest_area_first(out)
    rules = (bin_size[2], bin_size[3])
    return free_spaces.pack_into_spaces(pieces, bin_size, out, order, rules, log, halt)


class GuillotineSplit(RectangleHeuristic):
    """The heuristic's parameters, pseudocode and sentences. `free_spaces.py` does the packing."""

    name = "guillotine-split"
    title = "Guillotine splitting"
    summary = "Largest item first, into the best offcut, which is then cut into two smaller ones."
    source = "the practice of texture packers; offcuts are never joined again"
    rank = 62
    kernel = guillotine_split
    guillotine = True

    def parameters(self) -> tuple[Parameter, ...]:
        help = (
            "The first cut runs through the whole space. It can leave the larger or the smaller of"
            " the gaps beside and above the item at full length, or be the shorter of the two cuts."
        )
        return RULE, Parameter(
            key="split",
            label="Cut",
            default="larger-offcut",
            help=help,
            choices=tuple(SPLITS),
        )

    def settings(self, instance: Instance, values: Mapping[str, Value]) -> list[int]:
        return [number_of(values["rule"], RULES), number_of(values["split"], SPLITS)]

    def pseudocode(self, instance: Instance) -> tuple[Line, ...]:
        return (
            Line("sort", 0, "sort the items, largest area first"),
            Line("", 0, "for each item:"),
            Line("place", 1, "use the best offcut of any bin"),
            Line("new bin", 1, "if it fits none, open a new bin"),
            Line("spaces", 1, "cut the rest of it into two new offcuts"),
        )

    def story_templates(self) -> dict[int, StoryTemplate]:
        return SPACES


ALGORITHM = GuillotineSplit()
