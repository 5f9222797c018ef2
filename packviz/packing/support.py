"""What boxes rest on. A box in mid-air breaks no rule of bin packing, but cannot be loaded."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from packviz.packing.checker import fault_of
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import STRIP, Bin, Layout, Placement, bin_name
from packviz.packing.rotation import UP
from packviz.solver.fault import Fault


def loading_order(placements: Iterable[Placement]) -> list[Placement]:
    """The boxes in an order to load them: lowest first, then from the back and the left.

    All that is under a box starts lower, so each can be let down from above onto what is there.
    """
    return sorted(placements, key=lambda p: (p.position[UP], p.position[2], p.position[0]))


def carriers(instance: Instance, bin: Bin) -> Iterator[tuple[Placement, list[Piece] | None]]:
    """Each box in loading order, with the boxes that it rests on; None is the floor.

    A kerf counts as padding, and a trim as a lining of the bin.
    """
    kerf = instance.kerf_ticks
    tops: dict[int, list[Placement]] = defaultdict(list)
    for box in bin.placements:
        tops[box.position[UP] + box.size[UP] + kerf].append(box)
    for box in loading_order(bin.placements):
        under = [low.piece for low in tops[box.position[UP]] if _footprints_meet(box, low, kerf)]
        yield box, None if box.position[UP] <= instance.trim_ticks else under


def unsupported_boxes(instance: Instance, layout: Layout) -> list[Fault]:
    """The boxes with nothing under any of their base. Whether a box would tip is not judged."""
    return [
        fault_of(instance, "unsupported", [box.piece], f"in mid-air in bin {bin_name(bin.number)}")
        for bin in layout.bins
        if bin.number != STRIP
        for box, under in carriers(instance, bin)
        if under == []
    ]


def _footprints_meet(a: Placement, b: Placement, kerf: int) -> bool:
    return all(
        a.position[axis] < b.position[axis] + b.size[axis] + kerf
        and b.position[axis] < a.position[axis] + a.size[axis] + kerf
        for axis in (0, 2)
    )
