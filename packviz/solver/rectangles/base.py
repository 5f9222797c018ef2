"""What every 2D heuristic has in common. Its own file adds the kernel and the words."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from packviz.model.instance import Instance
from packviz.model.layout import Bin, Layout, Placement
from packviz.model.marks import Line
from packviz.model.problem import RECTANGLES
from packviz.solver.algorithm import Algorithm
from packviz.solver.compiled import Ints
from packviz.solver.control import Control
from packviz.solver.dual_feasible import dual_feasible_bound
from packviz.solver.gaps import fill_gaps
from packviz.solver.heuristic import Heuristic, Packer
from packviz.solver.next_fit import next_fit
from packviz.solver.proof import Argument
from packviz.solver.rectangles.bounds import lower_bounds
from packviz.solver.rectangles.cuts import cuts_of
from packviz.solver.rectangles.log import logged
from packviz.solver.rectangles.narrator import explained_steps
from packviz.solver.rectangles.proofs.clashes import StableSetArgument
from packviz.solver.rectangles.proofs.martello_vigo import Area, LargeAndSmall, LostRoom, Stacks
from packviz.solver.rectangles.proofs.rescaled import Rescaled
from packviz.solver.rectangles.stable_set import stable_pieces
from packviz.solver.rectangles.tables import OUT_COLUMNS
from packviz.solver.rectangles.wording import StoryTemplate
from packviz.solver.step import Script, Step


class RectangleAlgorithm(Algorithm):
    """What the searches share with the heuristics."""

    problem = RECTANGLES
    guillotine = False
    """Whether it keeps to cuts from edge to edge where the instance asks for them."""

    def refusal(self, instance: Instance) -> str | None:
        if instance.guillotine and not self.guillotine:
            return "it does not keep to guillotine cuts"
        return None

    def bounds(self, instance: Instance) -> dict[str, int]:
        stable, dual = len(stable_pieces(instance)), dual_feasible_bound(instance)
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


class RectangleHeuristic(RectangleAlgorithm, Heuristic):
    out_columns = OUT_COLUMNS

    @abstractmethod
    def pseudocode(self, instance: Instance) -> tuple[Line, ...]: ...

    @abstractmethod
    def story_templates(self) -> dict[int, StoryTemplate]:
        """The words for each reason that the kernel logs. A reason with none gets no step."""

    def script(self, instance: Instance) -> Script:
        lines = (*self.pseudocode(instance), Line("done", 0, "done"))
        return Script(self.title, lines, about=self.about)

    def piece_table(self, instance: Instance) -> Ints:
        ways = [instance.fitting_orientations(row) for row in range(len(instance.items))]
        rows = np.array([(*sizes[0], len(sizes) > 1) for sizes in ways], np.int64).reshape(-1, 3)
        return rows[[piece.item for piece in instance.pieces]]

    def make_bin(self, instance: Instance, number: int, members: list[int], out: Ints) -> Bin:
        pieces = instance.pieces
        placements = [
            Placement(pieces[index], (x, y), (width, height))
            for index, (_, x, y, width, height) in zip(members, out.tolist(), strict=True)
        ]
        return Bin(number, instance.bin_size, tuple(placements))

    def explained_steps(self, packer: Packer, members: Ints, control: Control) -> Iterator[Step]:
        if (rows := logged(packer, members, control)) is not None:
            pieces = [packer.instance.pieces[index] for index in members]
            yield from explained_steps(
                packer.instance, pieces, rows, self.story_templates(), control
            )
