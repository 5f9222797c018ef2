"""The base classes of the algorithms for vectors."""

from collections.abc import Iterator, Mapping

from packviz.methods.stacks import first_fit
from packviz.methods.stacks.fit_story import FitRule, fit_steps
from packviz.methods.stacks.tables import capacity_of, sizes_of
from packviz.packing.algorithm import PackingAlgorithm
from packviz.packing.instance import Instance
from packviz.problems.vectors.problem import VECTORS
from packviz.solver.compiled import Ints, Kernel
from packviz.solver.control import Control
from packviz.solver.settings import Value
from packviz.solver.step import Step, Story


class VectorAlgorithm(PackingAlgorithm):
    """An algorithm for vectors."""

    problem = VECTORS


class FirstFitting(VectorAlgorithm):
    """An algorithm that needs the kernel of first fit."""

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        return [first_fit.place]


def first_fit_steps(
    instance: Instance, order: Ints, opening: Story, control: Control
) -> Iterator[Step]:
    """The steps of first fit, with the pieces in this order. `opening` is the first one's story."""
    homes = first_fit.homes_by_first_fit(sizes_of(instance), capacity_of(instance), order, control)
    pieces = [instance.pieces[index] for index in order.tolist()]
    return fit_steps(instance, pieces, homes.tolist(), FitRule.FIRST, opening, control)
