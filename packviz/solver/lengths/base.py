"""What every algorithm for lengths has in common, and every such heuristic."""

import numpy as np

from packviz.model.instance import Instance, Piece
from packviz.model.layout import Bin, Layout
from packviz.model.problem import LENGTHS
from packviz.model.stacks import pieces_of, stack
from packviz.solver.compiled import Ints, helper
from packviz.solver.heuristic import Heuristic
from packviz.solver.lengths.arguments import (
    Counting,
    LargeAndSmallLengths,
    LostLength,
    RescaledLengths,
    TotalSize,
)
from packviz.solver.next_fit import next_fit
from packviz.solver.sorting import largest_first
from packviz.solver.stacks.arguments import StackArgument
from packviz.solver.stacks.base import StackAlgorithm
from packviz.solver.stacks.tables import sizes_of

TURN = 1
"""The column of `out` that says how many pieces were placed before this one."""
# Cells of `bin_size`.
CAPACITY, DECREASING, RULE = range(3)
TEXTBOOK = "Scheithauer (2018), section {}"


class LengthAlgorithm(StackAlgorithm):
    problem = LENGTHS

    def kinds_of_bound(self) -> tuple[type[StackArgument], ...]:
        return TotalSize, LostLength, LargeAndSmallLengths, Counting, RescaledLengths

    def quick_packing(self, instance: Instance) -> Layout:
        return next_fit(instance)

    def usual_heuristic(self, instance: Instance) -> str:
        return "first-fit-decreasing"


class LengthHeuristic(LengthAlgorithm, Heuristic):
    source = TEXTBOOK.format("3.4")
    out_columns = 2

    def piece_table(self, instance: Instance) -> Ints:
        return sizes_of(instance)

    def make_bin(self, instance: Instance, number: int, members: list[int], out: Ints) -> Bin:
        in_turn = sorted(zip(out[:, TURN].tolist(), members, strict=True))
        return stack(instance, number, [instance.pieces[index] for _, index in in_turn])

    def without(self, instance: Instance, bin: Bin, gone: Piece) -> Bin:
        return stack(instance, bin.number, [piece for piece in pieces_of(bin) if piece != gone])


@helper
def order_of(pieces: Ints, bin_size: Ints) -> Ints:
    return largest_first(pieces[:, 0].copy()) if bin_size[DECREASING] else np.arange(len(pieces))
