"""Lets boxes fall straight down, until they meet the floor or another box."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Bin, Layout, Placement
from packviz.packing.rotation import UP
from packviz.packing.support import loading_order
from packviz.solver.compiled import Ints

X, Y, Z = range(3)


def settled(instance: Instance, layout: Layout, pins: Collection[Piece] = ()) -> Layout:
    """The layout after all unpinned boxes have fallen, with each bin's boxes in loading order.

    Both layouts are in real sizes.
    """
    kerf = instance.kerf_ticks
    floor = instance.trim_ticks
    return replace(layout, bins=tuple(_settled(bin, kerf, floor, pins) for bin in layout.bins))


def _settled(bin: Bin, kerf: int, floor: int, pins: Collection[Piece]) -> Bin:
    """One bin, settled. The lowest box falls first, so whatever is under a box is at rest."""
    boxes = loading_order(bin.placements)
    if all(box.position[UP] <= floor for box in boxes):
        return replace(bin, placements=tuple(boxes))
    low, high = _corners(boxes, kerf)
    for index, box in enumerate(boxes):
        if box.piece not in pins:
            level = _landing(low[:, :index], high[:, :index], box, kerf, floor)
            high[Y, index] -= box.position[UP] - level
            boxes[index] = _at_level(box, level)
    # Layers that stand side by side outlast a fall; those on top of each other do not.
    layers = bin.shelves if bin.axis != UP or set(boxes) == set(bin.placements) else ()
    return replace(bin, placements=tuple(loading_order(boxes)), shelves=layers)


def dropped(bin: Bin, box: Placement) -> Placement:
    """Where one more box comes to rest, from a free place in a bin with no kerf or trim."""
    return _at_level(box, _landing(*_corners(bin.placements, 0), box, 0, 0))


def _corners(boxes: Collection[Placement], kerf: int) -> tuple[Ints, Ints]:
    """The boxes' low and high corners, with the kerf: a row for each axis, a column a box."""
    low = np.array([box.position for box in boxes], np.int64).reshape(-1, 3).T.copy()
    return low, low + np.array([box.size for box in boxes], np.int64).reshape(-1, 3).T + kerf


def _landing(low: Ints, high: Ints, box: Placement, kerf: int, floor: int) -> int:
    """The level at which a box comes to rest on the boxes with these corners, or on the floor."""
    x, y, z = box.position
    width, _, depth = box.size
    under = (low[X] < x + width + kerf) & (x < high[X]) & (low[Y] < y)
    under &= (low[Z] < z + depth + kerf) & (z < high[Z])
    return min(y, int(high[Y].max(initial=floor, where=under)))  # In a draft, boxes may overlap.


def _at_level(box: Placement, level: int) -> Placement:
    return box._replace(position=(box.position[X], level, box.position[Z]))
