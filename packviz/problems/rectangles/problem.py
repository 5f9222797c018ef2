"""The bounds for rectangles in equal bins, and how a packing is mended."""

from dataclasses import replace

from packviz.methods.bin_count_bounds.dual_feasible import dual_feasible_bound
from packviz.methods.bin_count_bounds.rectangles import lower_bounds
from packviz.methods.gap_filling import fill_gaps
from packviz.methods.guillotine_cuts import cuts_of
from packviz.methods.next_fit import next_fit
from packviz.packing.instance import Instance
from packviz.packing.layout import Bin, Layout, Placement
from packviz.packing.problem import RECTANGLES
from packviz.problems.rectangles.proofs.clashes import StableSetArgument
from packviz.problems.rectangles.proofs.martello_vigo import Area, LargeAndSmall, LostRoom, Stacks
from packviz.problems.rectangles.proofs.rescaled import Rescaled
from packviz.problems.rectangles.stable_set import stable_pieces
from packviz.solver.control import Control
from packviz.solver.problem import Problem
from packviz.solver.proof import Argument


class RectangleProblem(Problem):
    """The problem of rectangles in equal bins."""

    def bounds(self, instance: Instance) -> dict[str, int]:
        stable = len(stable_pieces(instance))
        dual = dual_feasible_bound(instance)
        return {**lower_bounds(instance), "stable set": stable, "DFF": dual}

    def arguments(self, instance: Instance) -> list[Argument]:
        kinds = Area, Stacks, LostRoom, LargeAndSmall, StableSetArgument, Rescaled
        return [kind(instance) for kind in kinds]

    def quick_packing(self, instance: Instance) -> Layout:
        return next_fit(instance)

    def usual_heuristic(self, instance: Instance) -> str:
        """The heuristic that the thesis made for this variant."""
        if instance.guillotine:
            return "knapsack-shelves"
        return "touching-perimeter" if instance.rotates else "alternate-directions"

    def fill_gaps(self, instance: Instance, layout: Layout, control: Control) -> Layout:
        def if_it_can_be_cut(bin: Bin, new: Placement) -> Placement | None:
            with_it = replace(bin, placements=(*bin.placements, new))
            return None if instance.guillotine and cuts_of(with_it, kerf=0) is None else new

        return fill_gaps(instance, layout, control, if_it_can_be_cut)


PROBLEMS = [RectangleProblem(RECTANGLES)]
