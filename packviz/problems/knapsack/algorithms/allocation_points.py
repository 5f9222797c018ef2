"""The table of Gilmore and Gomory, with columns only for the allocation points."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from packviz.common.words import count, listed
from packviz.methods.dynamic_programming.points import allocation_points, too_large
from packviz.methods.dynamic_programming.table_steps import LINES, room_words
from packviz.methods.dynamic_programming.view import Axis, TableText
from packviz.methods.sources import TEXTBOOK
from packviz.methods.unnumbered_steps import UnnumberedStep
from packviz.packing.algorithm import PackingJob
from packviz.packing.instance import Instance
from packviz.packing.kerf_adjusted import kerf_adjusted
from packviz.packing.marks import Marks
from packviz.problems.knapsack.algorithms.gilmore_gomory import GilmoreGomory, offers_in
from packviz.problems.knapsack.base import PartialKnapsack
from packviz.solver.compiled import Ints
from packviz.solver.parameters import Choice, Parameter
from packviz.solver.step import FixedStory, Line

MOST_LENGTHS_SHOWN = 60
"""The longest knapsack for which every length is shown, and not just the points."""


def points_in(knapsack: PartialKnapsack, reduced: bool) -> Ints | None:
    """The knapsack's allocation points, or None if there are too many."""
    return allocation_points(
        (knapsack.sizes[row] for row in knapsack.by_yield), knapsack.capacity, reduced
    )


def _too_many_points(reduced: bool, instance: Instance) -> str | None:
    """Why the table on these points would be too large, or None."""
    knapsack = PartialKnapsack(kerf_adjusted(instance))
    instead = "use Branch and bound" if reduced else "use the reduced points, or Branch and bound"
    return too_large(len(offers_in(knapsack)) + 1, points_in(knapsack, reduced), instead)


class AllocationPoints(GilmoreGomory):
    """The dynamic programme over the lengths that items can add up to."""

    name = "allocation-points"
    title = "Table on allocation points"
    summary = "The same table, with columns only for the rooms that can come up. Exact."
    source = TEXTBOOK.format("2.7")
    rank = 10
    pseudocode = (
        Line("sums", 0, "points = every length that items add up to"),
        Line("reduced", 0, "reduced: only those that a point leaves free"),
        *LINES,
    )

    def own_refusal(self, instance: Instance) -> str | None:
        return _too_many_points(True, instance)

    def parameters(self) -> tuple[Parameter, ...]:
        plain = Choice("plain", "All sums of sizes", partial(_too_many_points, False))
        help = "The reduced points are fewer, and still enough for the whole knapsack."
        choices = Choice("reduced", "Reduced"), plain
        return (
            Parameter(
                key="points",
                label="Points",
                short_label="Points",
                default="reduced",
                help=help,
                choices=choices,
            ),
        )

    def columns(self, job: PackingJob, knapsack: PartialKnapsack) -> Ints:
        points = points_in(knapsack, job.settings.parameters["points"] == "reduced")
        assert points is not None
        return points

    def opening(self, job: PackingJob, knapsack: PartialKnapsack) -> Iterator[UnnumberedStep]:
        sums = points_in(knapsack, False)
        used = self.columns(job, knapsack)
        show = job.instance.show_side
        assert sums is not None
        text = (
            f"Items can only add up to {count(len(sums) - 1, 'length')}:"
            f" {listed(map(show, sums[1:].tolist())) or 'none'}. Between them, a value"
            " cannot change."
        )
        yield UnnumberedStep(
            knapsack.layout([]), "sums", FixedStory(text, self._marks(knapsack, [sums]))
        )
        if job.settings.parameters["points"] == "reduced":
            text = (
                "Take each point off the whole knapsack, and round what is left down to a point."
                f" Only those can come up on the way back: {len(used):,} of {len(sums):,}."
            )
            yield UnnumberedStep(
                knapsack.layout([]),
                "reduced",
                FixedStory(text, self._marks(knapsack, [sums, used])),
            )

    def _marks(self, knapsack: PartialKnapsack, sets: list[Ints]) -> Marks:
        """A grid with a row of dots for each set of points."""
        is_short = knapsack.capacity <= MOST_LENGTHS_SHOWN
        lengths = np.arange(knapsack.capacity + 1) if is_short else sets[0]
        page = TableText(
            title="Allocation points",
            corner="length",
            rows=Axis(len(sets), ("sums", "reduced").__getitem__),
            columns=Axis(
                len(lengths), lambda column: room_words(knapsack.instance, int(lengths[column]))
            ),
            cell=lambda row, column: "●" if lengths[column] in sets[row] else "",
            longest="●",
        )
        return Marks(grid=page.grid())


ALGORITHM = AllocationPoints()
