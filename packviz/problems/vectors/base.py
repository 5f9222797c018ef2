"""The base classes of the algorithms for vectors."""

from collections.abc import Iterator, Mapping

from packviz.methods.next_fit import next_fit
from packviz.methods.stacks import first_fit
from packviz.methods.stacks.arguments import StackArgument
from packviz.methods.stacks.base import StackAlgorithm
from packviz.methods.stacks.fit_story import FitRule, fit_steps
from packviz.methods.stacks.tables import capacity_of, sizes_of
from packviz.packing.instance import Instance
from packviz.packing.layout import Layout
from packviz.packing.problem import VECTORS
from packviz.packing.settings import Value
from packviz.problems.vectors.bound_arguments import Clique, Totals
from packviz.solver.compiled import Ints, Kernel
from packviz.solver.control import Control
from packviz.solver.step import Step, Story


class VectorAlgorithm(StackAlgorithm):
    """What all algorithms for vectors share: the bounds, and a quick packing."""

    problem = VECTORS

    def kinds_of_bound(self) -> tuple[type[StackArgument], ...]:
        return Totals, Clique

    def quick_packing(self, instance: Instance) -> Layout:
        return next_fit(instance)

    def usual_heuristic(self, instance: Instance) -> str:
        return "ffgar"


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
