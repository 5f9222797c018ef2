"""What the arguments for rectangles share."""

from collections import Counter
from collections.abc import Callable, Sequence

import numpy as np

from packviz.methods.bounds.rectangles import shapes_of, thresholds
from packviz.packing.instance import Instance
from packviz.solver.kerf_adjusted import with_losses
from packviz.solver.proof import Argument, Group, Region, Shape, Threshold

MOST_SLIDER_STEPS = 200


class RectangleArgument(Argument):
    turning = "Items that may turn are cut into squares, and it is those that count here."

    def __init__(self, instance: Instance) -> None:
        self.instance, self.show = instance, instance.show
        self.copies = Counter(piece.item for piece in instance.pieces)
        turns = any(len(instance.fitting_orientations(row)) > 1 for row in self.copies)
        losses = f"Sizes are given{with_losses(instance)}." if with_losses(instance) else ""
        self.note = f"{self.turning * turns} {losses}".strip()

    def whole_items(self) -> list[Shape]:
        sizes = self.instance.sizes
        return [Shape(str(row + 1), sizes[row], copies) for row, copies in self.copies.items()]

    def fixed_shapes(self) -> list[Shape]:
        return [
            Shape(str(row + 1), size, copies * each)
            for row, copies in self.copies.items()
            for size, each in shapes_of(self.instance, row)
        ]

    def area(self, ticks: int) -> str:
        return self.show(ticks, power=2)

    def product(self, shape: Shape) -> str:
        sides = map(self.show, shape.size)
        return "×".join(f"({side})" if "/" in side else side for side in sides)

    def threshold(self, label: str, axis: int, shapes: Sequence[Shape], best: int) -> Threshold:
        """Every length up to half the bin, or in a long one those that can be best."""
        side = self.instance.bin_size[axis]
        values: Sequence[int] = range(1, max(side // 2, 1) + 1)
        if len(values) > MOST_SLIDER_STEPS:
            sides = np.array([shape.size[axis] for shape in shapes], np.int64)
            values = sorted({*thresholds(sides, side).ravel().tolist(), min(best, side // 2)})
        return Threshold(label, values, self.show)


Set = tuple[str, str, Callable[[Shape], bool], Region]


def sorted_into(shapes: Sequence[Shape], *sets: Set) -> list[Group]:
    """Each shape goes into the first set that it belongs to, or is left out."""
    groups = []
    for symbol, words, belongs, region in sets:
        groups.append(Group(symbol, words, list(filter(belongs, shapes)), region))
        shapes = [shape for shape in shapes if not belongs(shape)]
    return [*groups, Group("", "left out", shapes)]
