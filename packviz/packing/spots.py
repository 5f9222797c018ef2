"""Places of pieces in the user's units, which stay the same when an edit changes what a tick is."""

import math
from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Placement
from packviz.packing.rotation import Way, turned

Point = tuple[Fraction, ...]
"""A position or a size in the user's units."""


class Spot(NamedTuple):
    """Where a piece lies: its bin's number, its corner in the user's units, and its way round."""

    bin: int
    position: Point
    way: Way = ()


def ticks_for(spots: Mapping[Piece, Spot]) -> int:
    """The fewest ticks to a unit that make each position a whole number."""
    return math.lcm(*{x.denominator for spot in spots.values() for x in spot.position})


def placed_in_ticks(instance: Instance, spots: Mapping[Piece, Spot]) -> list[tuple[int, Placement]]:
    """Each piece of the instance that has a spot, with the number of its bin."""
    placed = []
    for piece, (bin, position, way) in spots.items():
        if instance.has(piece):
            corner = tuple([x.numerator * instance.scale // x.denominator for x in position])
            placed.append((bin, Placement(piece, corner, turned(instance.sizes[piece.item], way))))
    return placed
