"""The table of Gilmore and Gomory: a row for each item, and a column for every length."""

from collections.abc import Iterator, Mapping

import numpy as np

from packviz.methods.dynamic_programming.points import too_large
from packviz.methods.dynamic_programming.table import KnapsackTable, TableItem, fill, offers_of
from packviz.methods.dynamic_programming.table_steps import LINES, TableFillingSteps
from packviz.methods.sources import TEXTBOOK
from packviz.methods.unnumbered_steps import UnnumberedStep, recorded_steps
from packviz.packing.algorithm import PackingJob, PackingRecorder
from packviz.packing.instance import Instance
from packviz.packing.kerf_adjusted import kerf_adjusted
from packviz.problems.knapsack.base import KnapsackAlgorithm, PartialKnapsack
from packviz.solver.compiled import Ints, Kernel
from packviz.solver.settings import Value
from packviz.solver.step import Line, Step


def offers_in(knapsack: PartialKnapsack) -> list[TableItem]:
    """The rows of the table: the items of which a copy could still go in."""
    return [
        offer
        for row in sorted(knapsack.by_yield)
        for offer in offers_of(
            row,
            knapsack.sizes[row],
            knapsack.values[row],
            None if knapsack.is_endless(row) else knapsack.copies[row],
        )
    ]


class GilmoreGomory(KnapsackAlgorithm):
    """The dynamic programme over all lengths up to the capacity."""

    name = "gilmore-gomory"
    title = "Table (Gilmore and Gomory)"
    summary = "Works out the best value for every room, with one more item in each row. Exact."
    source = TEXTBOOK.format("2.2")
    rank = 0
    pseudocode: tuple[Line, ...] = LINES

    def own_refusal(self, instance: Instance) -> str | None:
        knapsack = PartialKnapsack(kerf_adjusted(instance))
        instead = "use Allocation points, or Branch and bound"
        return too_large(len(offers_in(knapsack)) + 1, knapsack.capacity + 1, instead)

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        return [fill]

    def columns(self, job: PackingJob, knapsack: PartialKnapsack) -> Ints:
        """The rooms that the table has a column for."""
        return np.arange(knapsack.capacity + 1)

    def opening(self, job: PackingJob, knapsack: PartialKnapsack) -> Iterator[UnnumberedStep]:
        """The steps that come before the table is filled."""
        yield from ()

    def work(self, job: PackingJob, recorder: PackingRecorder) -> Iterator[Step]:
        knapsack = PartialKnapsack(job.instance, sorted(job.pins))
        table = KnapsackTable(self.columns(job, knapsack), offers_in(knapsack), job.control)
        yield from recorded_steps(recorder, self.opening(job, knapsack))
        yield from recorded_steps(
            recorder,
            TableFillingSteps(job.instance, table, knapsack.layout, recorder.goal.show).steps(),
        )
        recorder.offer(knapsack.layout(table.taken(table.last)))
        recorder.tighten_bound(knapsack.held + int(table.cells[table.last]))


ALGORITHM = GilmoreGomory()
