"""The base classes of the algorithms for boxes."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from packviz.methods.heuristic import Heuristic
from packviz.packing.algorithm import PackingAlgorithm
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Bin, Placement, Shelf
from packviz.problems.boxes.loading import SETTLE, settling
from packviz.problems.boxes.problem import BOXES
from packviz.problems.boxes.tables import (
    AXIS,
    CORNER,
    LAYER_HEIGHT,
    OUT_COLUMNS,
    PIECE_COLUMNS,
    SIZE,
)
from packviz.solver.compiled import Ints
from packviz.solver.step import Script, Step


class BoxAlgorithm(PackingAlgorithm):
    """An algorithm for boxes. Its run ends with a step in which the boxes settle."""

    problem = BOXES
    ending_costs = 4.0  # The boxes settle, and are checked again.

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
