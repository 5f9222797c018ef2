"""What every heuristic that places rectangles has in common, for bins and for a strip."""

from abc import abstractmethod
from collections.abc import Iterator

import numpy as np

from packviz.methods.heuristic import Heuristic, Packer
from packviz.methods.placement.log import logged
from packviz.methods.placement.log_steps import explained_steps
from packviz.methods.placement.story_template import StoryTemplate
from packviz.methods.placement.tables import OUT_COLUMNS
from packviz.packing.instance import Instance
from packviz.packing.layout import Bin, Placement
from packviz.solver.compiled import Ints
from packviz.solver.control import Control
from packviz.solver.step import Line, Script, Step


class PlacementHeuristic(Heuristic):
    """A heuristic for rectangles whose steps come from the log that its kernel writes."""

    out_columns = OUT_COLUMNS

    @abstractmethod
    def pseudocode(self, instance: Instance) -> tuple[Line, ...]:
        """The lines of pseudocode, without the closing "done"."""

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
