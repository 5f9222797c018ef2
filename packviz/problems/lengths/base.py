"""The base classes of the algorithms for lengths."""

from packviz.methods.heuristic import Heuristic
from packviz.methods.sources import TEXTBOOK
from packviz.methods.stacks.length_tables import TURN
from packviz.methods.stacks.tables import sizes_of
from packviz.packing.algorithm import PackingAlgorithm
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Bin
from packviz.packing.stacks import pieces_of, stack
from packviz.problems.lengths.problem import LENGTHS
from packviz.solver.compiled import Ints


class LengthAlgorithm(PackingAlgorithm):
    """An algorithm for lengths."""

    problem = LENGTHS


class LengthHeuristic(LengthAlgorithm, Heuristic):
    """A heuristic whose kernel gives each piece a bin, and the turn in which it was put in."""

    source = TEXTBOOK.format("3.4")
    out_columns = 2

    def piece_table(self, instance: Instance) -> Ints:
        return sizes_of(instance)

    def make_bin(self, instance: Instance, number: int, members: list[int], out: Ints) -> Bin:
        in_turn = sorted(zip(out[:, TURN].tolist(), members, strict=True))
        return stack(instance, number, [instance.pieces[index] for _, index in in_turn])

    def without(self, instance: Instance, bin: Bin, gone: Piece) -> Bin:
        return stack(instance, bin.number, [piece for piece in pieces_of(bin) if piece != gone])
