"""Bins whose items follow each other: end to end, or with two needs corner to corner."""

from collections.abc import Iterable
from operator import add

from packviz.packing.instance import Instance, Piece, Size
from packviz.packing.layout import Bin, Placement


def stack(instance: Instance, number: int, pieces: Iterable[Piece]) -> Bin:
    """A bin with the pieces one after the other in this order, whether they fit or not."""
    sizes, kerf, placements = instance.sizes, instance.kerf_ticks, []
    corner: Size = (instance.trim_ticks,) * len(instance.bin)
    is_diagonal = instance.is_diagonal
    for piece in pieces:
        size = sizes[piece.item]
        placements.append(Placement(piece, corner, size))
        corner = tuple(map(add, corner, size)) if is_diagonal else (corner[0] + size[0] + kerf,)
    return Bin(number, instance.bin_size, tuple(placements), diagonal=is_diagonal)


def along_the_bin(placements: Iterable[Placement]) -> list[Placement]:
    """The placements sorted by their middles, so that a dropped item goes to the nearer side."""
    return sorted(placements, key=lambda p: 2 * sum(p.position) + sum(p.size))


def pieces_of(bin: Bin) -> list[Piece]:
    return [placement.piece for placement in bin.placements]


def end_of(bin: Bin) -> Size:
    """The place where the last item of a bin ends."""
    if not bin.placements:
        return (0,) * len(bin.size)
    _, position, size = bin.placements[-1]
    return tuple(map(add, position, size))
