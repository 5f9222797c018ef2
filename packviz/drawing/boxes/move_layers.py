"""The layers of a bin on one side of a move, and which of them the move changes."""

from bisect import bisect_right
from collections.abc import Collection, Sequence
from enum import IntEnum
from typing import NamedTuple

from packviz.drawing.packing.plan import Slab
from packviz.packing.instance import Piece, Size
from packviz.packing.layout import Bin, Placement, with_floors


class Change(IntEnum):
    """What a move does to a layer. The more that is, the more the layer's plan is needed."""

    NONE = 0
    REPACKED = 1
    BOX_CHANGES_BINS = 2
    BOX_MOVES = 3


class Layer(NamedTuple):
    """A layer with its boxes, the lowest first. In a bin, layers count from 1."""

    number: int
    slab: Slab
    boxes: Sequence[Placement]
    change: Change = Change.NONE


def layers_of(bin: Bin) -> list[Layer]:
    """A bin's layers. If it was not packed in layers, each level at which boxes start is one."""
    axis = bin.axis
    shelves = bin.shelves or with_floors(bin).shelves
    levels = [shelf.level for shelf in shelves[1:]]
    boxes: list[list[Placement]] = [[] for _ in shelves]
    for box in sorted(bin.placements, key=lambda box: box.position[axis]):
        boxes[bisect_right(levels, box.position[axis])].append(box)
    filled = [(shelf, own) for shelf, own in zip(shelves, boxes, strict=True) if own]
    return [Layer(number, Slab(axis, *shelf), own) for number, (shelf, own) in enumerate(filled, 1)]


def layer_word(bin: Bin) -> str:
    """What a bin's layers are called. Without real ones, a box may reach above the next level."""
    return "layer" if bin.shelves else "level"


def compared_layers(bin: Bin, other_side: Bin, moving: Collection[Piece]) -> list[Layer]:
    """A bin's layers, each with how it differs from the same bin on the move's other side."""
    other_plans = {_floor_plan(layer) for layer in layers_of(other_side)}
    staying = {box.piece for box in other_side.placements}

    def change_of(layer: Layer) -> Change:
        pieces = {box.piece for box in layer.boxes}
        if not pieces.isdisjoint(moving):
            return Change.BOX_MOVES
        if not pieces <= staying:
            return Change.BOX_CHANGES_BINS
        return Change.NONE if _floor_plan(layer) in other_plans else Change.REPACKED

    return [layer._replace(change=change_of(layer)) for layer in layers_of(bin)]


def most_changed(layers: Sequence[Layer], most: int) -> list[Layer]:
    """Up to `most` layers, those that the move changes most, in their order in the bin."""
    chosen = sorted(layers, key=lambda layer: -layer.change)[:most]
    return sorted(chosen, key=lambda layer: layer.number)


def _floor_plan(layer: Layer) -> frozenset[tuple[Piece, int, Size, Size]]:
    """Where each box is in a layer, at whatever level the layer lies."""
    axis = layer.slab.axis
    return frozenset(
        (piece, axis, position[:axis] + position[axis + 1 :], size)
        for piece, position, size in layer.boxes
    )
