"""Lower bounds for boxes: by volume, those for rectangles carried over, and the stable set.

All but L0 hold only for boxes that cannot turn. One that can is therefore shrunk to its core: the
box that each of its orientations contains. Any packing of the boxes is also one of their cores.
"""

import math
from collections import Counter
from itertools import permutations

import numpy as np

from packviz.methods.bin_count_bounds.dual_feasible import dual_feasible_bound
from packviz.methods.bin_count_bounds.rectangles import (
    FixedRectangles,
    ceiling,
    large_and_small_items,
    thresholds,
    wide_items,
    wide_items_and_area,
)
from packviz.packing.instance import Instance, Size
from packviz.problems.boxes.stable_set import largest_stable_set
from packviz.solver.compiled import Ints
from packviz.solver.proof import Argument, StatedArgument

_FRONTS = "Boxes over half as deep as the bin never stand behind each other, so just fronts count."
IDEAS = {
    "L0": (
        "Volume",
        "Even if the boxes could be poured, the bins would have to hold their volume.",
    ),
    "L1": ("Stacks", f"{_FRONTS} Those that are also over half as wide can only be stacked."),
    "L2": ("Lost room", "Beside a very wide and high box little fits, so that volume is lost."),
    "L3": ("Large and small", f"{_FRONTS} Only so many small ones fit around each large one."),
    "stable set": ("Clashes", "Boxes of which no two fit into one bin each need their own."),
    "DFF": (
        "New sizes",
        "Lengths get new values with which every packing stays one, and the new volume counts.",
    ),
}


def lower_bounds(instance: Instance) -> dict[str, int]:
    """The bounds L0 to L3 and that of the stable set, by name."""
    sizes, copies = cores(instance)
    bin = np.array(instance.bin_size, np.int64)
    volume = sum(math.prod(instance.sizes[piece.item]) for piece in instance.pieces)
    axis_orders = [list(axes) for axes in permutations(range(3))]
    faces = [_faces(sizes[:, axes], copies, bin[axes]) for axes in axis_orders]
    by_volume = (_by_volume(sizes[:, a], copies, bin[a]) for a in axis_orders if a[0] < a[1])
    return {
        "L0": int(ceiling(volume, instance.bin_volume)),
        "L1": max(map(wide_items, faces)),
        "L2": max(*map(wide_items_and_area, faces), *by_volume),
        "L3": max(map(large_and_small_items, faces)),
        "stable set": largest_stable_set(sizes, copies, bin),
    }


def cores(instance: Instance) -> tuple[Ints, Ints]:
    """The distinct sizes of the boxes' cores, a row each, and how many there are of each."""
    found: Counter[Size] = Counter()
    for row, quantity in Counter(piece.item for piece in instance.pieces).items():
        ways = instance.fitting_orientations(row) or instance.orientations(row)
        found[tuple(map(min, zip(*ways, strict=True)))] += quantity
    return np.array(list(found), np.int64).reshape(-1, 3), np.array([*found.values()], np.int64)


def _faces(sizes: Ints, copies: Ints, bin: Ints) -> FixedRectangles:
    """The fronts of the boxes that are too deep to stand behind each other: a problem in 2D."""
    deep = 2 * sizes[:, 2] > bin[2]
    return FixedRectangles(sizes[deep, 0], sizes[deep, 1], copies[deep], int(bin[0]), int(bin[1]))


def _by_volume(sizes: Ints, copies: Ints, bin: Ints) -> int:
    """L2: beside or above a very wide and high box, nothing of q × p or more fits: lost room."""
    widths, heights, depths = sizes.T
    q, p = thresholds(widths, int(bin[0])), thresholds(heights, int(bin[1]))
    faces = widths * heights
    stacked = depths * copies
    # In the matrices, q runs down the rows and p along the columns.
    counted = ((widths >= q) * faces * stacked) @ (heights >= p).T
    lost = ((widths > bin[0] - q) * (bin[0] * bin[1] - faces) * stacked) @ (heights > bin[1] - p).T
    return int(ceiling(counted + lost, bin.prod()).max())


def bounds(instance: Instance) -> dict[str, int]:
    """The bounds on the optimum, by name."""
    return {**lower_bounds(instance), "DFF": dual_feasible_bound(instance)}


def arguments(instance: Instance) -> list[Argument]:
    """The arguments that show why the bounds hold."""
    return [StatedArgument(name, *IDEAS[name], value) for name, value in bounds(instance).items()]
