"""The bounds for boxes in equal bins, and how a packing is mended."""

from packviz.methods.bin_count_bounds.dual_feasible import dual_feasible_bound
from packviz.methods.gap_filling import fill_gaps
from packviz.methods.next_fit import next_fit
from packviz.packing.instance import Instance
from packviz.packing.layout import Layout
from packviz.packing.problem import BOXES
from packviz.problems.boxes.bounds import IDEAS, lower_bounds
from packviz.problems.boxes.gravity import dropped
from packviz.solver.control import Control
from packviz.solver.problem import Problem
from packviz.solver.proof import Argument, StatedArgument


class BoxProblem(Problem):
    """The problem of boxes in equal bins."""

    def bounds(self, instance: Instance) -> dict[str, int]:
        return {**lower_bounds(instance), "DFF": dual_feasible_bound(instance)}

    def arguments(self, instance: Instance) -> list[Argument]:
        return [
            StatedArgument(name, *IDEAS[name], value)
            for name, value in self.bounds(instance).items()
        ]

    def fill_gaps(self, instance: Instance, layout: Layout, control: Control) -> Layout:
        return fill_gaps(instance, layout, control, dropped)

    def quick_packing(self, instance: Instance) -> Layout:
        return next_fit(instance)

    def usual_heuristic(self, instance: Instance) -> str:
        return "height-area"


PROBLEMS = [BoxProblem(BOXES)]
