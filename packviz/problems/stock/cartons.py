"""Fills one carton by first fit, with blocks of equal boxes."""

import math
from collections.abc import Iterator
from itertools import product

import numpy as np

from packviz.methods.patterns import Cutout, Pattern
from packviz.packing.instance import Instance, Size
from packviz.packing.stock import BinType
from packviz.solver.compiled import Ints


def in_blocks(instance: Instance, carton: BinType, wanted: Ints) -> Pattern:
    """A pattern of at most the copies `wanted`, in which every box stands wholly on something.

    The largest box that fits an empty space goes into its corner, as a block of as many copies as
    fit. That leaves a space on the block, one in front of it and one beside it.
    """
    rows = sorted(np.flatnonzero(wanted).tolist(), key=lambda row: -math.prod(instance.sizes[row]))
    ways = [(row, size) for row in rows for size in instance.fitting_orientations(row)]
    table = np.array([(row, *size) for row, size in ways], np.int64).reshape(-1, 4)
    left = wanted.copy()
    cutouts: list[Cutout] = []
    spaces: list[tuple[Size, Size]] = [((0, 0, 0), carton.size)]
    while spaces:
        corner, room = spaces.pop()
        fitting = np.flatnonzero((table[:, 1:] <= room).all(axis=1) & (left[table[:, 0]] > 0))
        if not len(fitting):
            continue
        row = ways[fitting[0]][0]
        sizes = (ways[way][1] for way in fitting[table[fitting, 0] == row])
        blocks = {size: _copies_along_each_axis(size, room, int(left[row])) for size in sizes}
        size, copies = max(blocks.items(), key=lambda block: math.prod(block[1]))
        for place in product(*map(range, copies)):
            position = np.add(corner, np.multiply(place, size))
            cutouts.append(Cutout(row, tuple(position.tolist()), size))
        left[row] -= math.prod(copies)
        spaces.extend(_spaces_around(tuple(np.multiply(copies, size).tolist()), corner, room))
    return Pattern(tuple(cutouts), carton.row)


def _copies_along_each_axis(size: Size, room: Size, most: int) -> Size:
    """The shape of a full block of at most so many boxes: a row, then a layer, then layers."""
    across = min(room[0] // size[0], most)
    deep = min(room[2] // size[2], most // across)
    up = min(room[1] // size[1], most // (across * deep))
    return across, up, deep


def _spaces_around(block: Size, corner: Size, room: Size) -> Iterator[tuple[Size, Size]]:
    """The corner and the size of the spaces beside a block, in front of it and on top of it."""
    (x, y, z), (width, height, depth) = corner, block
    yield (x + width, y, z), (room[0] - width, room[1], room[2])
    yield (x, y, z + depth), (width, room[1], room[2] - depth)
    yield (x, y + height, z), (width, room[1] - height, depth)
