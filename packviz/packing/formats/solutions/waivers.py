"""The faults that are none in a packing from elsewhere, whose problem PackViz holds only in part.

An instance has one of these warnings where it is stricter than its source. PackViz's own results
keep the stricter rule, and a packing from elsewhere need not.
"""

from packviz.packing.instance import Instance

FREE_CUTS = (
    "the file does not ask for edge-to-edge cuts, but PackViz solves this problem only with them"
)
CHOICE_OF_BOXES = (
    "the file asks for the most valuable choice of boxes, but PackViz packs them all into the"
    " fewest bins"
)
SEVERAL_SIZES = "the file has bins of several sizes, but PackViz packs only into the largest"
SEVERAL_SHEETS = "the file has several bins, but PackViz chooses items for only one"
PARTING_TRIM = (
    "the file lets a cut after the last stage part two items, but PackViz lets it only trim one"
)

_KINDS = {
    PARTING_TRIM: "stages",
    FREE_CUTS: "guillotine",
    CHOICE_OF_BOXES: "unplaced",
    SEVERAL_SIZES: "bin",
    SEVERAL_SHEETS: "limit",
}


def waived_faults(instance: Instance) -> frozenset[str]:
    """The kinds of fault that the instance's source does not know."""
    return frozenset(_KINDS[warning] for warning in instance.warnings if warning in _KINDS)
