"""The part of the integer programme of Lodi (2000), section 6.3.1, that puts items on shelves."""

from collections import defaultdict
from collections.abc import Callable
from typing import Any

from packviz.methods.cp_sat import Model, cp_model
from packviz.packing.algorithm import PackingJob
from packviz.packing.instance import Piece
from packviz.packing.layout import Bin, Placement, Shelf
from packviz.solver.control import Halted

Choices = list[dict[int, Any]]
"""`[i][j]` is 1 if entry j goes with the leader i, and `[i][i]` is 1 if i leads at all."""


class ShelvesModel(Model):
    """The model that puts each item on a shelf. Those for bins and for a strip build on it."""

    def __init__(self, job: PackingJob) -> None:
        super().__init__(job.control)
        self.settings = {"linearization_level": 2}
        instance = self.instance = job.instance
        ways = [
            (p, size) for p in instance.pieces for size in instance.fitting_orientations(p.item)
        ]
        self.entries = sorted(ways, key=lambda entry: -entry[1][1])
        """Each piece in each way round that fits, tallest first."""
        self.shelves = self._groups(axis=0)
        self.label_new_constraints("a shelf is no wider than the bin (6.11)")
        places: dict[Piece, list[Any]] = defaultdict(list)
        for shelf in self.shelves:
            for entry, is_there in shelf.items():
                places[self.entries[entry][0]].append(is_there)
        for own in places.values():
            self.cp.add_exactly_one(own)
        self.label_new_constraints("an item is on one shelf (6.10)")

    def _groups(self, axis: int) -> Choices:
        """The variables by which each entry leads later ones, as far as they fit along the axis."""
        lengths = [size[axis] for _, size in self.entries]
        groups = []
        for i, own in enumerate(lengths):
            if not self.control.may_go_on():
                raise Halted
            room = self.instance.bin_size[axis] - own
            led = {
                j: self.cp.new_bool_var("")
                for j in range(i + 1, len(lengths))
                if lengths[j] <= room
            }
            leads = self.cp.new_bool_var("")
            taken = cp_model().LinearExpr.weighted_sum([*led.values()], [lengths[j] for j in led])
            self.cp.add(taken <= room * leads)
            groups.append({i: leads, **led})
        return groups

    def stacked(self, number: int, leaders: list[int], value: Callable[[Any], int]) -> Bin:
        """The bin with the shelves of these leaders in a solution, one on another."""
        placements = []
        shelves = []
        y = 0
        for i in leaders:
            x = 0
            for piece, size in (self.entries[j] for j in chosen(self.shelves[i], value)):
                placements.append(Placement(piece, (x, y), size))
                x += size[0]
            shelves.append(Shelf(y, self.entries[i][1][1]))
            y += shelves[-1].height
        return Bin(number, self.instance.bin_size, tuple(placements), tuple(shelves))


def chosen(group: dict[int, Any], value: Callable[[Any], int]) -> list[int]:
    """The entries of a group whose variables are 1 in a solution."""
    return [entry for entry, variable in group.items() if value(variable)]
