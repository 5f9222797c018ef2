"""What every algorithm for vectors has in common."""

from collections.abc import Iterator, Mapping

from packviz.model.instance import Instance
from packviz.model.layout import Layout
from packviz.model.problem import VECTORS
from packviz.model.settings import Value
from packviz.solver.compiled import Ints, Kernel
from packviz.solver.control import Control
from packviz.solver.next_fit import next_fit
from packviz.solver.stacks import first_fit
from packviz.solver.stacks.arguments import StackArgument
from packviz.solver.stacks.base import StackAlgorithm
from packviz.solver.stacks.fit_story import FitRule, fit_steps
from packviz.solver.stacks.tables import capacity_of, sizes_of
from packviz.solver.step import Step, Story
from packviz.solver.vectors.arguments import Clique, Totals


class VectorAlgorithm(StackAlgorithm):
    problem = VECTORS

    def kinds_of_bound(self) -> tuple[type[StackArgument], ...]:
        return Totals, Clique

    def quick_packing(self, instance: Instance) -> Layout:
        return next_fit(instance)

    def usual_heuristic(self, instance: Instance) -> str:
        return "ffgar"


class FirstFitting(VectorAlgorithm):
    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        return [first_fit.place]


def first_fit_steps(
    instance: Instance, order: Ints, opening: Story, control: Control
) -> Iterator[Step]:
    homes = first_fit.homes_by_first_fit(sizes_of(instance), capacity_of(instance), order, control)
    pieces = [instance.pieces[index] for index in order.tolist()]
    return fit_steps(instance, pieces, homes.tolist(), FitRule.FIRST, opening, control)
