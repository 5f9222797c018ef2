"""The room that a worksheet has for a packing. It depends only on the number of items.

So the empty bins do not tell a student how many are needed.
"""

from packviz.packing.instance import Instance
from packviz.packing.layout import Bin, Layout, top_of
from packviz.packing.rotation import UP
from packviz.packing.rules import rules_of

PLANS_OF_A_BIN = 4
"""A bin of boxes is drawn from above, once for each level at which boxes stand."""


def bins_on_the_sheet(instance: Instance) -> int:
    """How many empty bins a sheet has."""
    if len(instance.bin_size) == 1:
        return 2 * (len(instance.pieces) // 3 + 1)
    if len(instance.bin_size) == 2:
        return 5 if len(instance.pieces) < 10 else 6
    return 4 if len(instance.pieces) < 9 else 6


def strip_on_the_sheet(instance: Instance) -> int:
    """How high a sheet's empty strip is."""
    return 2 * len(instance.pieces) + 12


def levels_of(bin: Bin) -> list[int]:
    """The levels at which a bin's items stand, the lowest first."""
    return sorted({placement.position[UP] for placement in bin.placements})


def fits_on_the_sheet(instance: Instance, layout: Layout) -> bool:
    """Whether a sheet has room for a packing."""
    bins = layout.used_bins
    if rules_of(instance).is_open:
        return all(top_of(bin.placements) <= strip_on_the_sheet(instance) for bin in bins)
    if len(instance.bin_size) == 3 and any(len(levels_of(bin)) > PLANS_OF_A_BIN for bin in bins):
        return False
    return all(bin.number <= bins_on_the_sheet(instance) for bin in bins)
