"""The base classes of the algorithms for boxes."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from packviz.methods.bounds.dual_feasible import dual_feasible_bound
from packviz.methods.gap_filling import fill_gaps
from packviz.methods.heuristic import Heuristic
from packviz.methods.next_fit import next_fit
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Bin, Layout, Placement, Shelf
from packviz.packing.problem import BOXES
from packviz.problems.boxes.bounds import IDEAS, lower_bounds
from packviz.problems.boxes.gravity import dropped
from packviz.problems.boxes.loading import SETTLE, settling
from packviz.problems.boxes.tables import (
    AXIS,
    CORNER,
    LAYER_HEIGHT,
    OUT_COLUMNS,
    PIECE_COLUMNS,
    SIZE,
)
from packviz.solver.algorithm import Algorithm
from packviz.solver.compiled import Ints
from packviz.solver.control import Control
from packviz.solver.proof import Argument, StatedArgument
from packviz.solver.step import Script, Step


class BoxAlgorithm(Algorithm):
    """What all algorithms for boxes share: the bounds, and a last step in which boxes settle."""

    problem = BOXES
    ending_costs = 4.0  # The boxes settle, and are checked again.

    def bounds(self, instance: Instance) -> dict[str, int]:
        return {**lower_bounds(instance), "DFF": dual_feasible_bound(instance)}

    def arguments(self, instance: Instance) -> list[Argument]:
        return [
            StatedArgument(name, *IDEAS[name], value)
            for name, value in self.bounds(instance).items()
        ]

    def fill_gaps(self, instance: Instance, layout: Layout, control: Control) -> Layout:
        return fill_gaps(instance, layout, control, dropped)

    def quick_packing(self, instance: Instance) -> Layout:
        return next_fit(instance)

    def usual_heuristic(self, instance: Instance) -> str:
        return "height-area"

    def whole_script(self, instance: Instance) -> Script:
        script = self.script(instance)
        return replace(script, pseudocode=(*script.pseudocode, SETTLE))

    def last_touch(self, instance: Instance, last: Step, pins: Collection[Piece]) -> Step | None:
        return settling(instance, last, last.best, pins) if last.best else None


class BoxHeuristic(BoxAlgorithm, Heuristic):
    """A heuristic that packs boxes in layers. `tables.py` describes its kernel's arrays."""

    out_columns = OUT_COLUMNS

    def piece_table(self, instance: Instance) -> Ints:
        rows = np.zeros((len(instance.items), PIECE_COLUMNS), np.int64)
        for row in range(len(instance.items)):
            sizes = instance.fitting_orientations(row)
            rows[row, : 1 + 3 * len(sizes)] = len(sizes), *(side for size in sizes for side in size)
        return rows[[piece.item for piece in instance.pieces]]

    def make_bin(self, instance: Instance, number: int, members: list[int], out: Ints) -> Bin:
        rows = out.tolist()
        pieces = instance.pieces
        placements = tuple(
            Placement(pieces[index], tuple(row[CORNER:SIZE]), tuple(row[SIZE:AXIS]))
            for index, row in zip(members, rows, strict=True)
        )
        axis = rows[0][AXIS]
        layers = sorted({Shelf(row[CORNER + axis], row[LAYER_HEIGHT]) for row in rows})
        return Bin(number, instance.bin_size, placements, tuple(layers), axis)
