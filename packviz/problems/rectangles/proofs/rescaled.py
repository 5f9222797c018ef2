"""The bound from dual feasible functions."""

from functools import cached_property

import numpy as np

from packviz.methods.bin_count_bounds.dual_feasible import (
    Function,
    FunctionChoice,
    best_functions,
    bins_for,
)
from packviz.packing.instance import Size
from packviz.packing.proof_figures import Curves, Group, Shape, added, decimal
from packviz.problems.rectangles.proofs.base import RectangleArgument
from packviz.solver.proof import Proof, Setting, Threshold

AXES = ("Widths", "Heights")


class Rescaled(RectangleArgument):
    """The area bound after a dual feasible function has given each side a new length."""

    name = "DFF"
    title = "New sizes"
    idea = (
        "A dual feasible function gives each length a new one, so that what fitted along the"
        " bin's side still does. Every packing stays a packing, so the new area is a bound too."
    )
    turning = "An item that may turn counts the way round that gives least."

    @cached_property
    def choice(self) -> FunctionChoice:
        """The functions that were tried, and the best pair. It also brings `note` up to date."""
        choice = best_functions(self.instance)
        if choice.is_mean:
            mean = "In a square bin, an item may count as the mean of its two ways round."
            self.note = self.note.replace(self.turning, mean)
        return choice

    def best(self) -> Setting:
        return self.choice.best

    def dials(self, setting: Setting) -> list[Threshold]:
        return [self._dial(label, axis) for axis, label in enumerate(AXES)]

    def _dial(self, label: str, axis: int) -> Threshold:
        tried = self.choice.tried[axis]
        order = sorted(range(len(tried)), key=tried.__getitem__)
        return Threshold(label, order, lambda index: tried[index].words(self.show))

    def proof(self, setting: Setting) -> Proof:
        functions = [tried[index] for tried, index in zip(self.choice.tried, setting, strict=True)]
        shapes, areas = self._rescaled(functions)
        total = sum(areas[shape] * shape.copies for shape in shapes)
        counted = [shape for shape in shapes if areas[shape]]
        grown = {s for s in counted if areas[s] > (1 + 1e-9) * s.volume / self.instance.bin_volume}
        old = sum(shape.volume * shape.copies for shape in shapes) / self.instance.bin_volume
        working = [
            *(f"{n}: {f.meaning(self.show)}." for n, f in zip(AXES, functions, strict=True)),
            f"As they are, the items fill {decimal(old)} bins. With their new sizes they fill"
            f" {added(counted, lambda shape: decimal(areas[shape]), decimal(total), '≈')}.",
            f"DFF = {decimal(total)}, rounded up = {bins_for(total)}",
        ]
        groups = [
            Group("More", "count for more than their area", [s for s in counted if s in grown]),
            Group("Less", "count for their area or less", [s for s in counted if s not in grown]),
            Group("", "count for nothing", [shape for shape in shapes if not areas[shape]]),
        ]
        sides = zip(functions, self.instance.bin_size, strict=True)
        return Proof(
            bins_for(total), working, groups, Curves([f.curve(side) for f, side in sides], AXES)
        )

    def _rescaled(self, functions: list[Function]) -> tuple[list[Shape], dict[Shape, float]]:
        """The items with their new sizes, and what each counts for in bins."""
        bin = np.array(self.instance.bin_size)
        rows = list(self.copies)
        ways: list[tuple[Size, ...]] = [self.instance.fitting_orientations(row) for row in rows]
        pairs = [(own[0], own[0][::-1] if self.choice.is_mean else own[-1]) for own in ways]
        sizes = np.array(pairs, np.int64).reshape(-1, 2, 2)
        new = np.stack([f.shares(sizes[..., a], bin[a]) for a, f in enumerate(functions)], axis=-1)
        both = new.prod(axis=-1)
        shapes = []
        areas = {}
        for index, row in enumerate(rows):
            way = int(both[index].argmin())
            counts_as = tuple((new[index, way] * bin).tolist())
            shapes.append(Shape(str(row + 1), pairs[index][way], self.copies[row], counts_as))
            areas[shapes[-1]] = float(
                both[index].mean() if self.choice.is_mean else both[index, way]
            )
        return shapes, areas
