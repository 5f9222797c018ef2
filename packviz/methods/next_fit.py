"""A packing in next to no time, for when a better one would take too long.

The tallest go first, into rows; rows of boxes into layers; and those into bins. Nothing is ever
gone back to, and all of it can be cut from edge to edge, within any limit on stages.
"""

from functools import partial
from operator import itemgetter, sub

from packviz.methods.defect_shelves import DefectShelves
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Bin, Layout, Placement
from packviz.packing.rules import rules_of
from packviz.packing.saw_rules import VERTICAL, shelving_for
from packviz.packing.stacks import stack

# A row runs along x, rows follow each other along z, and layers along y.
AXES = {2: (0, 1), 3: (0, 2, 1)}


def next_fit(instance: Instance) -> Layout:
    """A whole packing, in which each piece goes into the last bin or else into a new one."""
    if instance.has_defects:
        return _around_defects(instance)
    return _in_stacks(instance) if rules_of(instance).is_stacked else _in_rows(instance)


def _in_stacks(instance: Instance) -> Layout:
    """Next fit for lengths and vectors."""
    bins: list[list[Piece]] = []
    free = [0] * len(instance.bin)
    for piece in sorted(instance.pieces, key=lambda p: instance.sizes[p.item], reverse=True):
        size = instance.sizes[piece.item]
        free = list(map(sub, free, size))
        if min(free) < 0:
            bins.append([])
            free = list(map(sub, instance.bin_size, size))
        bins[-1].append(piece)
    return Layout(tuple(stack(instance, number, held) for number, held in enumerate(bins, 1)))


def _around_defects(instance: Instance) -> Layout:
    """Next fit for rectangles in bins with defects."""
    shelving = shelving_for(instance)
    new_sheet = partial(DefectShelves, instance.bin_size, instance.bin_types[0].defects, shelving)
    height = itemgetter(shelving.axis)
    sizes = {p: min(instance.fitting_orientations(p.item), key=height) for p in instance.pieces}
    bins: list[list[Placement]] = [[]]
    sheet = new_sheet()
    for piece in sorted(sizes, key=lambda piece: height(sizes[piece]), reverse=True):
        size = sizes[piece]
        place = sheet.add_to_the_shelf(size) or sheet.add_on_a_new_shelf(size)
        if place is None:
            bins.append([])
            sheet = new_sheet()
            place = sheet.add_on_a_new_shelf(size)
        assert place is not None
        bins[-1].append(Placement(piece, place, size))
    numbered = enumerate(filter(None, bins), 1)
    return Layout(tuple(Bin(number, instance.bin_size, tuple(held)) for number, held in numbered))


def _in_rows(instance: Instance) -> Layout:
    """Next fit for rectangles and boxes."""
    room = instance.bin_size
    shelving = shelving_for(instance)
    axes = AXES[2][::-1] if shelving.axis == VERTICAL else AXES[len(instance.bin)]

    def tallness(size: tuple[int, ...]) -> list[int]:
        return [size[axis] for axis in reversed(axes)]

    sizes = {p: min(instance.fitting_orientations(p.item), key=tallness) for p in instance.pieces}
    bins: list[list[Placement]] = []
    at, reach = list(room), list(room)
    for piece in sorted(sizes, key=lambda piece: tallness(sizes[piece]), reverse=True):
        size = sizes[piece]
        for level, axis in enumerate(axes):
            at[axis] = reach[axis]
            if all(at[other] + size[other] <= room[other] for other in axes[level:]):
                break
            at[axis] = reach[axis] = 0
        else:
            bins.append([])
        bins[-1].append(Placement(piece, tuple(at), size))
        reach = [max(far, low + side) for far, low, side in zip(reach, at, size, strict=True)]
        if shelving.is_single:
            reach[axes[0]] = room[axes[0]]
    return Layout(tuple(Bin(number, room, tuple(held)) for number, held in enumerate(bins, 1)))
