"""The table of Gilmore and Gomory, with a column for every length or for allocation points."""

from collections.abc import Iterator, Mapping
from functools import partial

import numpy as np

from packviz.methods.dynamic_programming.points import allocation_points, too_large
from packviz.methods.dynamic_programming.table import KnapsackTable, TableItem, fill, offers_of
from packviz.methods.dynamic_programming.table_steps import (
    LINES,
    TableFillingSteps,
    UnnumberedStep,
    room_words,
)
from packviz.methods.dynamic_programming.view import Axis, TableText
from packviz.methods.knapsack_base import told
from packviz.methods.sources import TEXTBOOK
from packviz.packing.instance import Instance
from packviz.packing.marks import Line, Marks
from packviz.packing.settings import Value
from packviz.packing.words import count, listed
from packviz.problems.knapsack.base import KnapsackAlgorithm, PartialKnapsack
from packviz.solver.algorithm import Job
from packviz.solver.compiled import Ints, Kernel
from packviz.solver.kerf_adjusted import as_plain
from packviz.solver.parameters import Choice, Parameter
from packviz.solver.step import FixedStory, Step
from packviz.solver.step_recorder import StepRecorder

MOST_LENGTHS_SHOWN = 60


def offers_in(sack: PartialKnapsack) -> list[TableItem]:
    return [
        offer
        for row in sorted(sack.by_yield)
        for offer in offers_of(
            row,
            sack.sizes[row],
            sack.values[row],
            None if sack.is_endless(row) else sack.copies[row],
        )
    ]


def points_in(sack: PartialKnapsack, reduced: bool) -> Ints | None:
    return allocation_points((sack.sizes[row] for row in sack.by_yield), sack.capacity, reduced)


def _too_many_points(reduced: bool, instance: Instance) -> str | None:
    sack = PartialKnapsack(as_plain(instance))
    instead = "use Branch and bound" if reduced else "use the reduced points, or Branch and bound"
    return too_large(len(offers_in(sack)) + 1, points_in(sack, reduced), instead)


class GilmoreGomory(KnapsackAlgorithm):
    name = "gilmore-gomory"
    title = "Table (Gilmore and Gomory)"
    summary = "Works out the best value for every room, with one more item in each row. Exact."
    source = TEXTBOOK.format("2.2")
    rank = 0
    pseudocode: tuple[Line, ...] = LINES

    def refusal(self, instance: Instance) -> str | None:
        sack, instead = (
            PartialKnapsack(as_plain(instance)),
            "use Allocation points, or Branch and bound",
        )
        return too_large(len(offers_in(sack)) + 1, sack.capacity + 1, instead)

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        return [fill]

    def columns(self, job: Job, sack: PartialKnapsack) -> Ints:
        return np.arange(sack.capacity + 1)

    def opening(self, job: Job, sack: PartialKnapsack) -> Iterator[UnnumberedStep]:
        yield from ()

    def work(self, job: Job, recorder: StepRecorder) -> Iterator[Step]:
        sack = PartialKnapsack(job.instance, sorted(job.pins))
        table = KnapsackTable(self.columns(job, sack), offers_in(sack), job.control)
        yield from told(recorder, self.opening(job, sack))
        yield from told(
            recorder,
            TableFillingSteps(job.instance, table, sack.layout, recorder.goal.show).steps(),
        )
        recorder.offer(sack.layout(table.taken(table.last)))
        recorder.raise_bound(sack.held + int(table.cells[table.last]))


class AllocationPoints(GilmoreGomory):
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

    def refusal(self, instance: Instance) -> str | None:
        return _too_many_points(True, instance)

    def parameters(self) -> tuple[Parameter, ...]:
        plain = Choice("plain", "All sums of sizes", partial(_too_many_points, False))
        help = "The reduced points are fewer, and still enough for the whole knapsack."
        choices = Choice("reduced", "Reduced"), plain
        return (
            Parameter(
                key="points",
                label="Points",
                default="reduced",
                help=help,
                choices=choices,
            ),
        )

    def columns(self, job: Job, sack: PartialKnapsack) -> Ints:
        points = points_in(sack, job.settings.parameters["points"] == "reduced")
        assert points is not None
        return points

    def opening(self, job: Job, sack: PartialKnapsack) -> Iterator[UnnumberedStep]:
        sums, used, show = points_in(sack, False), self.columns(job, sack), job.instance.show_side
        assert sums is not None
        text = (
            f"Items can only add up to {count(len(sums) - 1, 'length')}:"
            f" {listed(map(show, sums[1:].tolist())) or 'none'}. Between them, a value"
            " cannot change."
        )
        yield UnnumberedStep(sack.layout([]), "sums", FixedStory(text, self._marks(sack, [sums])))
        if job.settings.parameters["points"] == "reduced":
            text = (
                "Take each point off the whole knapsack, and round what is left down to a point."
                f" Only those can come up on the way back: {len(used):,} of {len(sums):,}."
            )
            yield UnnumberedStep(
                sack.layout([]), "reduced", FixedStory(text, self._marks(sack, [sums, used]))
            )

    def _marks(self, sack: PartialKnapsack, sets: list[Ints]) -> Marks:
        is_short = sack.capacity <= MOST_LENGTHS_SHOWN
        lengths = np.arange(sack.capacity + 1) if is_short else sets[0]
        page = TableText(
            title="Allocation points",
            corner="length",
            rows=Axis(len(sets), ("sums", "reduced").__getitem__),
            columns=Axis(
                len(lengths), lambda column: room_words(sack.instance, int(lengths[column]))
            ),
            cell=lambda row, column: "●" if lengths[column] in sets[row] else "",
            longest="●",
        )
        return Marks(grid=page.grid())


ALGORITHMS = [GilmoreGomory(), AllocationPoints()]
