"""The base class of the algorithms for cutting stock."""

from packviz.packing.algorithm import PackingAlgorithm
from packviz.packing.problem import PackingProblem


class StockAlgorithm(PackingAlgorithm):
    """An algorithm for cutting stock. Its `problem` is that of rods or of sheets."""

    def __init__(self, rules: PackingProblem) -> None:
        self.problem = rules
