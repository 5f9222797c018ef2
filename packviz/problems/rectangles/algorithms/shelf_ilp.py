"""The integer programme for shelf packings of Lodi (2000), section 6.3.1.

A shelf is named after its first and tallest item, and a bin after its first and tallest shelf. An
item that may turn takes part once each way round, of which one is used; the thesis has no turning.
"""

from collections.abc import Callable
from typing import Any

from packviz.methods.cp_sat import Model
from packviz.methods.integer_models.shelves_model import ShelvesModel, chosen
from packviz.packing.algorithm import PackingJob
from packviz.packing.layout import Layout
from packviz.problems.rectangles.base import ShelfAlgorithm
from packviz.problems.rectangles.model_algorithm import ModelAlgorithm
from packviz.solver.step import Line


class ShelfModel(ShelvesModel):
    """The model's shelves, with the variables and constraints that stack them into bins."""

    def __init__(self, job: PackingJob) -> None:
        super().__init__(job)
        self.stacks = self._groups(axis=1)
        self.label_new_constraints("a bin's shelves are no higher than it (6.13)")
        for i, shelf in enumerate(self.shelves):
            self.cp.add(sum(stack[i] for stack in self.stacks[: i + 1] if i in stack) == shelf[i])
        self.label_new_constraints("a shelf that is used is in one bin (6.12)")
        self.objective = sum(stack[k] for k, stack in enumerate(self.stacks))

    def layout(self, value: Callable[[Any], int]) -> Layout:
        used = (chosen(stack, value) for k, stack in enumerate(self.stacks) if value(stack[k]))
        return Layout(tuple(self.stacked(n, own, value) for n, own in enumerate(used, 1)))


class ShelfModelAlgorithm(ModelAlgorithm, ShelfAlgorithm):
    """The algorithm that hands `ShelfModel` to CP-SAT."""

    name = "shelf-ilp"
    title = "Shelf model (ILP)"
    summary = "The best packing by shelves, from an integer programme. Others may need fewer bins."
    source = "Lodi (2000), section 6.3.1, solved by OR-Tools"
    rank = 80
    scope = " by shelves"
    formulation = (
        Line("model", 0, "model, with variables that are 0 or 1:"),
        Line("", 1, "y: item i starts a shelf; x: j joins it"),
        Line("", 1, "q: shelf k starts a bin; z: i joins it"),
        Line("", 1, "make the sum of all q least"),
    )

    def model(self, job: PackingJob, most_bins: int) -> Model:
        return ShelfModel(job)


ALGORITHM = ShelfModelAlgorithm()
