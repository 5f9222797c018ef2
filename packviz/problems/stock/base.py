"""The base class of the algorithms for cutting stock."""

from packviz.packing.problem import ProblemKind
from packviz.solver.algorithm import Algorithm


class StockAlgorithm(Algorithm):
    """An algorithm for cutting stock. Its `problem` is that of rods or of sheets."""

    def __init__(self, problem: ProblemKind) -> None:
        self.problem = problem
