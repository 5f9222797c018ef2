"""The order in which a bin's items are listed."""

from collections.abc import Iterable

from packviz.packing.instance import Instance
from packviz.packing.layout import Placement
from packviz.packing.rules import rules_of
from packviz.packing.stacks import along_the_bin
from packviz.packing.support import loading_order


def in_order(instance: Instance, placements: Iterable[Placement]) -> list[Placement]:
    """A bin's placements: boxes as they are loaded, a stack from its start, others by number."""
    rules = rules_of(instance)
    if rules.has_gravity:
        return loading_order(placements)
    return along_the_bin(placements) if rules.is_stacked else sorted(placements)
