"""Ruin and recreate for rectangles: the search itself is in `search/ruin/`."""

from packviz.solver.rectangles import finite_best_strip
from packviz.solver.rectangles.base import RectangleAlgorithm
from packviz.solver.rectangles.exact.fitter import KERNELS
from packviz.solver.rectangles.exact.prover import TreeProver
from packviz.solver.search.ruin.algorithm import RuinRecreate
from packviz.solver.search.ruin.proving import ExactMethod


class RectangleRuinRecreate(RectangleAlgorithm, RuinRecreate):
    guillotine = True
    exact = ExactMethod(
        "branch and bound", TreeProver, wait=10_000, most_pieces=200, kernels=KERNELS
    )
    quickest = finite_best_strip.ALGORITHM


ALGORITHM = RectangleRuinRecreate()
