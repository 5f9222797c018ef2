"""Lower bounds on the number of bins: L0 to L4 of Martello and Vigo (1998).

L1 to L4 hold only for items that cannot turn. An item that can is therefore cut into squares, which
look the same either way round: any packing of the items is also a packing of their squares.
"""

from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from packviz.packing.instance import Instance, Size
from packviz.solver.compiled import Ints

# Every threshold gives a valid bound, so with very many different sizes a sample of them will do.
MOST_THRESHOLDS = 256
FEWEST_THRESHOLDS = 16
THRESHOLD_BUDGET = 250_000


class FixedRectangles(NamedTuple):
    """Rectangles that cannot turn, each with its number of copies, and the bin."""

    widths: Ints
    heights: Ints
    copies: Ints
    bin_width: int
    bin_height: int

    def mirrored(self) -> "FixedRectangles":
        return FixedRectangles(
            self.heights, self.widths, self.copies, self.bin_height, self.bin_width
        )


class Best(NamedTuple):
    """A bound, and the thresholds that give it."""

    value: int
    thresholds: tuple[int, ...]


def lower_bounds(instance: Instance) -> dict[str, int]:
    shapes = fixed_shapes(instance)
    l2 = max(wide_items_and_area(shapes), wide_items_and_area(shapes.mirrored()))
    l3 = large_and_small_items(shapes)
    return {
        "L0": int(ceiling(shapes.widths * shapes.heights @ shapes.copies, instance.bin_volume)),
        "L1": max(wide_items(shapes), wide_items(shapes.mirrored())),
        "L2": l2,
        "L3": l3,
        "L4": max(l2, l3),
    }


def fixed_shapes(instance: Instance) -> FixedRectangles:
    """The instance as rectangles that cannot turn: an item that can is cut into squares."""
    shapes: Counter[Size] = Counter()
    for row, quantity in Counter(piece.item for piece in instance.pieces).items():
        for size, copies in shapes_of(instance, row):
            shapes[size] += copies * quantity
    widths, heights = np.array(list(shapes), np.int64).reshape(-1, 2).T
    return FixedRectangles(
        widths, heights, np.array(list(shapes.values()), np.int64), *instance.bin_size
    )


def shapes_of(instance: Instance, row: int) -> list[tuple[Size, int]]:
    """The sizes that stand for one copy of an item, each with how often: itself, or its squares."""
    ways = instance.fitting_orientations(row)
    if len(ways) == 1:
        return [(ways[0], 1)]
    return [((side, side), copies) for side, copies in squares(*instance.sizes[row])]


def squares(width: int, height: int) -> Iterator[tuple[int, int]]:
    """Cuts off the largest squares again and again, as Euclid's algorithm does: (side, copies)."""
    long, short = max(width, height), min(width, height)
    while short:
        yield short, long // short
        long, short = short, long % short


def wide_items(shapes: FixedRectangles) -> int:
    return wide_items_at(shapes).value


def wide_items_and_area(shapes: FixedRectangles) -> int:
    return wide_items_and_area_at(shapes).value


def large_and_small_items(shapes: FixedRectangles) -> int:
    return large_and_small_items_at(shapes).value


def wide_items_at(shapes: FixedRectangles) -> Best:
    """L1: items more than half as wide as the bin can only be stacked, a problem in 1D."""
    wide = 2 * shapes.widths > shapes.bin_width
    heights, copies, bin_height = shapes.heights[wide], shapes.copies[wide], shapes.bin_height
    tall = 2 * heights > bin_height
    p = thresholds(heights, bin_height)
    roomy = (tall & (heights <= bin_height - p)) * copies  # J2: tall, with room for p above.
    low = (~tall & (heights >= p)) * copies  # J3
    by_height = ceiling(low @ heights - roomy @ (bin_height - heights), bin_height)
    on_top = (roomy * ((bin_height - heights) // p)).sum(axis=1)
    by_number = ceiling(low.sum(axis=1) - on_top, bin_height // p[:, 0])
    return _best(copies[tall].sum() + np.maximum(by_height, by_number).clip(0), p)


def wide_items_and_area_at(shapes: FixedRectangles) -> Best:
    """L2: nothing of width q or more fits beside a very wide item, so that room is lost."""
    widths, heights, copies, bin_width, bin_height = shapes
    q = thresholds(widths, bin_width)
    counted_width = np.where(widths > bin_width - q, bin_width, np.where(widths >= q, widths, 0))
    by_area = ceiling(counted_width @ (heights * copies), bin_width * bin_height)
    return _best(by_area.clip(wide_items(shapes)), q)


def large_and_small_items_at(shapes: FixedRectangles) -> Best:
    """L3: a large item needs its own bin, and only so many small ones of q × p fit around it."""
    widths, heights, copies, bin_width, bin_height = shapes
    large = (2 * widths > bin_width) & (2 * heights > bin_height)
    small = (2 * widths <= bin_width) & (2 * heights <= bin_height)
    # In the matrices below, p runs down the rows and q along the columns.
    p, q = thresholds(heights[small], bin_height), thresholds(widths[small], bin_width)
    rows, columns = bin_height // p, (bin_width // q).T
    above, beside = (bin_height - heights[large]) // p, (bin_width - widths[large]) // q
    around = (
        rows * (beside @ copies[large])
        + columns * (above @ copies[large])[:, None]
        - (above * copies[large]) @ beside.T
    )
    to_place = ((heights[small] >= p) * copies[small]) @ (widths[small] >= q).T
    return _best(copies[large].sum() + ceiling(to_place - around, rows * columns).clip(0), p, q)


def _best(values: Ints, *tried: Ints) -> Best:
    """The highest of the values, which have an axis for each column of thresholds."""
    at = np.unravel_index(values.argmax(), values.shape)
    return Best(int(values[at]), tuple(int(each[i, 0]) for each, i in zip(tried, at, strict=True)))


def thresholds(sides: Ints, bin_side: int) -> Ints:
    """The thresholds that can be best, as a column: 1, and the sides up to half the bin's."""
    values = np.unique(np.append(sides[2 * sides <= bin_side], 1))
    most = min(MOST_THRESHOLDS, max(FEWEST_THRESHOLDS, THRESHOLD_BUDGET // max(len(sides), 1)))
    return values[:: ceiling(len(values), most), None]


def ceiling(numerator: Any, denominator: Any) -> Any:
    return -(-numerator // denominator)
