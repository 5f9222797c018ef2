"""First Fit Decreasing for cutting stock: section 4.4 of Scheithauer (2018).

It makes one pattern after the other, and cuts each as often as the demand allows.
"""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress

import numpy as np

from packviz.common.roles import Role
from packviz.common.words import count, named
from packviz.methods.patterns import Pattern
from packviz.methods.sources import TEXTBOOK
from packviz.packing.algorithm import PackingJob, PackingRecorder
from packviz.packing.instance import Instance
from packviz.packing.marks import Marks
from packviz.packing.restrictions import Restriction
from packviz.problems.stock.base import StockAlgorithm
from packviz.problems.stock.bounds import material
from packviz.problems.stock.pattern_story import demand_table, pattern_words
from packviz.problems.stock.plan import CuttingPlan, Proposer, first_fit
from packviz.problems.stock.problem import CARTONS, RODS, SHEETS
from packviz.solver.compiled import Kernel
from packviz.solver.control import Halted
from packviz.solver.settings import Value
from packviz.solver.step import FixedStory, Line, Outcome, Script, Step

MOST_PATTERNS_SHOWN = 300
"""The most patterns that become steps."""
HOW_ITEMS_LIE = {1: "", 2: " (on shelves)", 3: " (in blocks)"}
"""The end of the rule's line, by the number of sizes."""


class FirstFitDecreasing(StockAlgorithm):
    """The heuristic for rods, sheets or cartons. A subclass may propose its patterns otherwise."""

    name = "first-fit-decreasing"
    title = "First Fit Decreasing"
    summary = "Fills a pattern with the largest items that fit, and repeats it while it can."
    source = TEXTBOOK.format("4.4")
    rank = 20
    holds = frozenset({Restriction.STAGES, Restriction.DEFECTS})
    rule = "fill a pattern, largest items first"

    def script(self, instance: Instance) -> Script:
        lines = (
            Line("start", 0, "while items are wanted:"),
            Line("cut", 1, self.rule + HOW_ITEMS_LIE[len(instance.bin)]),
            Line("cut", 1, "cut it as often as the demand allows"),
            Line("done", 0, "done"),
        )
        return Script(self.title, lines, about=self.about)

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        return []

    def proposer(self, job: PackingJob) -> Proposer:
        return first_fit(job.instance)

    def steps(self, job: PackingJob) -> Iterator[Step]:
        recorder = PackingRecorder(job)
        plan = CuttingPlan(job.instance)
        recorder.infeasible = material(job.instance) == math.inf
        text = f"{count(int(plan.left.sum()), 'item')} are wanted, and no pattern is cut yet."
        yield recorder.step(
            plan.layout(), "start", FixedStory(text, Marks(), lists=[demand_table(plan)])
        )
        with suppress(Halted):
            cuts = () if recorder.infeasible else plan.one_by_one(self.proposer(job))
            for pattern, times in cuts:
                recorder.iteration += 1
                if job.explain and recorder.iteration <= MOST_PATTERNS_SHOWN:
                    yield recorder.step(
                        plan.layout(), "cut", _story(plan, pattern, times), Outcome.PLACED
                    )
                if not job.control.may_go_on():
                    break
        if plan.is_done:
            recorder.offer(plan.layout())
        yield recorder.finished("Done" if plan.is_done else "The stock has run out")


def _story(plan: CuttingPlan, pattern: Pattern, times: int) -> FixedStory:
    """The story of a pattern that has been cut so many times, and why not more often."""
    counts = pattern.counts(len(plan.left))
    scarce = named("item", np.flatnonzero(plan.left < counts) + 1)
    why = (
        f"too few of {scarce} are wanted" if (plan.left < counts).any() else "that stock is used up"
    )
    text = (
        f"The pattern {pattern_words(plan.instance, pattern)} is cut"
        f" {count(times, 'time')}; then {why}."
    )
    marks = Marks({list(plan.runs).index(pattern) + 1: Role.NEW_PATTERN})
    return FixedStory(text, marks, lists=[demand_table(plan)])


ALGORITHMS = [FirstFitDecreasing(problem) for problem in (RODS, SHEETS, CARTONS)]
