"""Column generation and then ruin and recreate, which is what `auto` runs for cutting stock.

The first is best with large quantities, and proves bounds. The second is best with few copies of
each item, and has patterns of any number of stages.
"""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress

from packviz.methods.rests.algorithm import RestGatherer
from packviz.methods.ruin_recreate.stock.order import MOST_PIECES
from packviz.packing.algorithm import PackingJob
from packviz.packing.instance import Instance
from packviz.packing.problem import PackingProblem
from packviz.problems.stock.algorithms import ruin_recreate
from packviz.problems.stock.algorithms.column_generation import (
    ColumnGeneration,
    ColumnGenerationRun,
)
from packviz.problems.stock.base import StockAlgorithm
from packviz.problems.stock.problem import RODS, SHEETS
from packviz.solver.compiled import Kernel
from packviz.solver.control import Halted
from packviz.solver.family import Family
from packviz.solver.parameters import Parameter
from packviz.solver.settings import Value
from packviz.solver.step import Line, Script, Step

PSEUDOCODE = (
    Line("start", 0, "best = First Fit Decreasing, to have one"),
    Line("solve", 0, "LP: how often to cut each pattern; prices"),
    Line("price", 1, "add the pattern worth most, and solve again"),
    Line("near", 1, "stop early when very near Farley's bound"),
    Line("round", 0, "round each use down; cut those"),
    Line("residual", 1, "what is left: first fit, and the same again"),
    Line("first", 0, "ruin and recreate, from the best or afresh:"),
    Line("choose", 1, "choose bins that cost less and have most room"),
    Line("ruin", 1, "tear items out of a few bins"),
    Line("recreate", 1, "put them back, in other stock if need be"),
    Line("keep", 1, "pool lighter, or luck allows it: keep"),
    Line("drop", 1, "else drop it, and put all back"),
    Line("best", 1, "pool empty: a new best; choose again"),
    Line("single", 1, "now and then, try each size by itself"),
    Line("flow", 0, "still a gap: arc-flow, for the rest and for all"),
    Line("done", 0, "done, at the bound or when time is up"),
)
MANY_COPIES = 3
"""With fewer copies of an item on average, two-stage patterns seldom beat the search."""
SHARES_OF_TIME = {"few copies": 0.03, "many copies": 0.5, "large order": 0.9}
"""The share of the time limit after which column generation stops."""
LEAST_SECONDS = 0.1
PATIENCE_BEFORE_ARC_FLOW = 20_000
PATIENCE_WITH_NO_LIMIT = 200_000
"""The search ends after so many iterations with no new best, if nothing else would end it."""


def _seconds_for_columns(job: PackingJob) -> float:
    instance = job.instance
    pieces = sum(instance.copies)
    kinds = sum(map(bool, instance.copies))
    if len(instance.bin) > 1 and pieces < MANY_COPIES * kinds:
        order = "few copies"
    elif pieces > MOST_PIECES:
        order = "large order"
    else:
        order = "many copies"
    return max(SHARES_OF_TIME[order] * job.control.seconds_left, LEAST_SECONDS)


class Combined(StockAlgorithm, RestGatherer):
    """Both methods in turn, for rods or for sheets. They share the best cut list and the bound."""

    name = "columns-and-search"
    title = "Column generation, then search"
    summary = "Our strongest: ruin and recreate improves on what column generation finds."
    source = "PackViz itself: its column generation and its ruin and recreate"
    rank = -20
    family = Family.SEARCH
    searches = True

    def __init__(self, rules: PackingProblem) -> None:
        super().__init__(rules)
        self.columns = ColumnGeneration(rules)
        self.search = ruin_recreate.StockRuinRecreate(rules)
        self.holds = self.search.holds

    def own_refusal(self, instance: Instance) -> str | None:
        return self.columns.refusal(instance)

    def parameters(self) -> tuple[Parameter, ...]:
        return (*self.columns.parameters(), *self.search.parameters())

    def script(self, instance: Instance) -> Script:
        lines = tuple(line for line in PSEUDOCODE if line.key != "flow" or self.problem is RODS)
        return Script(self.title, lines, self.search.script(instance).plots, self.about)

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        return [*self.columns.kernels(instance, values), *self.search.kernels(instance, values)]

    def prepare(self) -> None:
        self.columns.prepare()

    def steps(self, job: PackingJob) -> Iterator[Step]:
        columns = ColumnGenerationRun(job)
        recorder = columns.recorder
        with suppress(Halted):
            yield from columns.by_rounding(_seconds_for_columns(job))
        if job.start is not None:  # Column generation may have stopped before it took this.
            recorder.offer(job.start)
        why = ""
        if columns.may_finish_exactly and recorder.goes_on():
            why = yield from self.search.searching(recorder, patience=PATIENCE_BEFORE_ARC_FLOW)
            with suppress(Halted):
                yield from columns.exact_finish()
        if recorder.goes_on():
            has_a_limit = job.control.time_limit or job.settings.iterations
            patience = math.inf if has_a_limit else PATIENCE_WITH_NO_LIMIT
            why = yield from self.search.searching(recorder, patience=patience)
        yield recorder.finished(why)


ALGORITHMS = [Combined(RODS), Combined(SHEETS)]
