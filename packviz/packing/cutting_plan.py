"""A layout as the workshop needs it: its patterns, each with its parts, cuts and rests.

The report, the labels and the DXF file are all made from it, so their numbers agree.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from packviz.packing.defects import DefectArea
from packviz.packing.guillotine_cuts import BoardCut, cuts_of
from packviz.packing.instance import Instance, Size
from packviz.packing.layout import Bin, Layout, Placement, defects_of, times_cut, top_of
from packviz.packing.listing_order import in_order
from packviz.packing.materials import material_of
from packviz.packing.offcuts import Offcut, offcuts_of
from packviz.packing.rules import rules_of

REST_DIVISOR = 10
"""Unless the user sets a size, a rest is marked from a tenth of its sheet's shorter side."""


class Pattern(NamedTuple):
    """Equal bins, which are cut by one drawing.

    Attributes:
        number: Its number in the plan, from 1.
        bins: The bins that have it. The drawing names the pieces of the first.
        size: The size of the sheet or bar.
        material: The material, or "".
        parts: The placements, in the order in which the cuts free them.
        cuts: The cuts in their order, if they have to go from edge to edge and can.
        rests: The offcuts that are worth keeping.
        defects: The flaws of the sheet.
    """

    number: int
    bins: Sequence[Bin]
    size: Size
    material: str
    parts: Sequence[Placement]
    cuts: Sequence[BoardCut]
    rests: Sequence[Offcut]
    defects: Sequence[DefectArea]

    @property
    def times(self) -> int:
        """How many sheets or bars are cut this way."""
        return times_cut(self.bins)


def has_cutting_plan(instance: Instance) -> bool:
    """Whether the items are cut from sheets or bars."""
    return rules_of(instance).is_cut_from_material and instance.dimensions <= 2


def patterns_of(instance: Instance, layout: Layout) -> Iterator[Pattern]:
    """Yields the patterns of an instance that `has_cutting_plan`."""
    for number, bins in enumerate(layout.patterns(), 1):
        bin = bins[0]
        is_sawn = instance.guillotine and instance.dimensions == 2
        cuts = (cuts_of(instance, bin) if is_sawn else None) or []
        yield Pattern(
            number=number,
            bins=bins,
            size=used_size(instance, bin),
            material=material_of(instance, bin),
            parts=_in_cutting_order(instance, bin, cuts),
            cuts=cuts,
            rests=_rests_of(instance, bin),
            defects=defects_of(instance, bin),
        )


def rest_name(index: int) -> str:
    """The name of a pattern's rest with this index from 0."""
    return f"R{index + 1}"


def used_size(instance: Instance, bin: Bin) -> Size:
    """A bin's size; a strip ends above its highest part."""
    if rules_of(instance).is_open:
        return bin.size[0], max(instance.strip_height(top_of(bin.placements)), 1)
    return bin.size


def _in_cutting_order(instance: Instance, bin: Bin, cuts: Sequence[BoardCut]) -> list[Placement]:
    freed_by = {part: number for number, cut in enumerate(cuts) for part in cut.freed}
    return sorted(in_order(instance, bin.placements), key=lambda part: freed_by.get(part, 0))


def _rests_of(instance: Instance, bin: Bin) -> list[Offcut]:
    if rules_of(instance).is_open:
        return []
    if instance.min_offcut:
        return offcuts_of(instance, bin)
    side = max(min(bin.size) // REST_DIVISOR, 1)
    return offcuts_of(instance, bin, least=(side,) * len(bin.size))
