"""An instance as arrays, and bins as lists of indices into them."""

from collections.abc import Iterable, Sequence

import numpy as np

from packviz.packing.instance import Instance
from packviz.packing.layout import Layout
from packviz.packing.stacks import stack
from packviz.solver.compiled import Ints

Bins = list[list[int]]


def sizes_of(instance: Instance) -> Ints:
    """A table of sizes, with a row for each of `instance.pieces` and a column for each axis."""
    return instance.piece_sizes.copy()


def capacity_of(instance: Instance) -> Ints:
    return np.array(instance.bin_size, np.int64)


def layout_of(
    instance: Instance, bins: Iterable[Sequence[int]], waiting: Iterable[int] = ()
) -> Layout:
    pieces = instance.pieces
    stacks = (stack(instance, n, [pieces[i] for i in bin]) for n, bin in enumerate(bins, 1))
    return Layout(tuple(stacks), tuple(pieces[index] for index in waiting))


def bins_in(instance: Instance, layout: Layout) -> Bins:
    """The used bins of a layout, as lists of indices into `instance.pieces`."""
    index = {piece: row for row, piece in enumerate(instance.pieces)}
    return [[index[p.piece] for p in bin.placements] for bin in layout.used_bins]


def grouped(order: Ints, homes: Ints) -> Bins:
    """The bins as lists, from the pieces in the order of placing and the bin of each."""
    bins: Bins = [[] for _ in range(homes.max(initial=-1) + 1)]
    for index, home in zip(order.tolist(), homes.tolist(), strict=True):
        bins[home].append(index)
    return bins
