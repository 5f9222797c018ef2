"""What the arguments for rectangles share."""

from collections import Counter
from collections.abc import Callable, Sequence

import numpy as np

from packviz.methods.bin_count_bounds.rectangles import shapes_of, thresholds
from packviz.packing.instance import Instance
from packviz.packing.kerf_adjusted import with_losses
from packviz.packing.proof_figures import Group, Region, Shape
from packviz.solver.proof import Argument, Threshold

MOST_SLIDER_STEPS = 200
"""The most values that a threshold's slider offers one by one."""


class RectangleArgument(Argument):
    """A bound's argument for one instance. `turning` says how it treats items that may turn."""

    turning = "Items that may turn are cut into squares, and it is those that count here."

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.show = instance.show
        self.copies = Counter(piece.item for piece in instance.pieces)
        turns = any(len(instance.fitting_orientations(row)) > 1 for row in self.copies)
        losses = f"Sizes are given{with_losses(instance)}." if with_losses(instance) else ""
        turning = self.turning if turns else ""
        self.note = f"{turning} {losses}".strip()

    def whole_items(self) -> list[Shape]:
        """A shape for each item, as it is given."""
        sizes = self.instance.sizes
        return [Shape(str(row + 1), sizes[row], copies) for row, copies in self.copies.items()]

    def fixed_shapes(self) -> list[Shape]:
        """The shapes that cannot turn: an item as it is, or the squares cut from it."""
        return [
            Shape(str(row + 1), size, copies * each)
            for row, copies in self.copies.items()
            for size, each in shapes_of(self.instance, row)
        ]

    def area(self, ticks: int) -> str:
        return self.show(ticks, power=2)

    def product(self, shape: Shape) -> str:
        """A shape's sides as text, such as 3×4."""
        sides = map(self.show, shape.size)
        return "×".join(f"({side})" if "/" in side else side for side in sides)

    def threshold(self, label: str, axis: int, shapes: Sequence[Shape], best: int) -> Threshold:
        """A slider over each length up to half the bin; in a long bin, those that can be best."""
        side = self.instance.bin_size[axis]
        values: Sequence[int] = range(1, max(side // 2, 1) + 1)
        if len(values) > MOST_SLIDER_STEPS:
            sides = np.array([shape.size[axis] for shape in shapes], np.int64)
            values = sorted({*thresholds(sides, side).ravel().tolist(), min(best, side // 2)})
        return Threshold(label, values, self.show)


ShapeSet = tuple[str, str, Callable[[Shape], bool], Region]
"""A set of shapes: its symbol, its description, its test, and its region in the map of sizes."""


def sorted_into(shapes: Sequence[Shape], *sets: ShapeSet) -> list[Group]:
    """Each shape goes into the first set that it belongs to, or is left out."""
    groups = []
    for symbol, words, belongs, region in sets:
        groups.append(Group(symbol, words, list(filter(belongs, shapes)), region))
        shapes = [shape for shape in shapes if not belongs(shape)]
    return [*groups, Group("", "left out", shapes)]
