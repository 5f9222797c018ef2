"""Ruin and recreate for rectangles: the search is in `methods/ruin_recreate/`."""

from packviz.methods.ruin_recreate.algorithm import RuinRecreate
from packviz.methods.ruin_recreate.proving import ExactMethod
from packviz.problems.rectangles.algorithms import finite_best_strip
from packviz.problems.rectangles.base import RectangleAlgorithm
from packviz.problems.rectangles.exact.one_bin_tester import KERNELS
from packviz.problems.rectangles.exact.prover import TreeProver


class RectangleRuinRecreate(RectangleAlgorithm, RuinRecreate):
    """Ruin and recreate, with a branch and bound beside it that may prove its best optimal."""

    guillotine = True
    exact = ExactMethod(
        "branch and bound", TreeProver, wait=10_000, most_pieces=200, kernels=KERNELS
    )
    quickest = finite_best_strip.ALGORITHM


ALGORITHM = RectangleRuinRecreate()
