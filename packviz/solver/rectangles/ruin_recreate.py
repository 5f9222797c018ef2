"""Ruin and recreate for rectangles: the search itself is in `search/ruin/`."""

from collections.abc import Mapping

from packviz.model.instance import Instance
from packviz.model.settings import Value
from packviz.solver.compiled import Kernel
from packviz.solver.rectangles.base import RectangleAlgorithm
from packviz.solver.rectangles.exact.fitter import KERNELS
from packviz.solver.rectangles.exact.prover import TreeProver
from packviz.solver.search.ruin.proving import Exact
from packviz.solver.search.ruin.search import RuinRecreate


class RectangleRuinRecreate(RectangleAlgorithm, RuinRecreate):
    guillotine = True
    exact = Exact("branch and bound", TreeProver, wait=10_000, most_pieces=200)

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        return super().kernels(instance, values) + (KERNELS if values["prove"] else [])


ALGORITHM = RectangleRuinRecreate()
