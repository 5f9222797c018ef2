"""Ruin and recreate for cutting stock: the search is in `methods/ruin_recreate/stock/`."""

import math
from collections.abc import Collection, Generator, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace

from packviz.methods.ruin_recreate.algorithm import PLOTS, RuinRecreate
from packviz.methods.ruin_recreate.stock.order import MOST_PIECES, Order
from packviz.methods.ruin_recreate.stock.search import StockSearch
from packviz.methods.ruin_recreate.tables import RuinParameters
from packviz.packing.algorithm import PackingJob, PackingRecorder
from packviz.packing.instance import Instance, Piece
from packviz.packing.marks import Marks
from packviz.packing.problem import PackingProblem
from packviz.problems.stock.base import StockAlgorithm
from packviz.problems.stock.bounds import material
from packviz.problems.stock.lots import cut_in_lots
from packviz.problems.stock.problem import PROBLEMS
from packviz.solver.compiled import Kernel
from packviz.solver.control import Halted
from packviz.solver.parameters import Parameter
from packviz.solver.settings import Value
from packviz.solver.step import FixedStory, Line, Outcome, Script, Step
from packviz.solver.step_recorder import StepSequence

PSEUDOCODE = (
    Line("first", 0, "best = largest first, in the cheapest stock"),
    Line("choose", 0, "choose bins that cost less and have most room"),
    Line("", 0, "repeat:"),
    Line("ruin", 1, "ruin: tear items out of a few bins"),
    Line("ruin", 2, "now and then, shrink those to cheaper stock"),
    Line("recreate", 1, "recreate: put items back, heavy ones first"),
    Line("recreate", 2, "no place: buy room with what was saved"),
    Line("keep", 1, "pool lighter, or luck allows it: keep"),
    Line("drop", 1, "else drop it, and put all back"),
    Line("best", 1, "pool empty: a new best; choose again"),
    Line("", 1, "stuck: choose other bins"),
    Line("single", 1, "now and then, try each size by itself"),
    Line("done", 0, "done, at the bound or when time is up"),
)
SETTLE = Line("settle", 0, "let the boxes settle")
RODS = RuinParameters(clear_free=0.3, spare_one=0.5, exact_fit=0.0, restock=0.5)
SHEETS = RuinParameters(
    most_ruined=3, noise=0.2, temperature=0.003, growth=0.01, fullness=0.3, restock=0.5
)
BOXES = RuinParameters(most_ruined=8, growth=0.15, temperature=0.004, clear_free=0.85, restock=0.5)
TUNED = {1: RODS, 2: SHEETS, 3: BOXES}
"""The rules by the number of sizes."""
CROWDED = {
    1: RODS._replace(restock=0.1),
    2: SHEETS._replace(clear_cut=0.2, exact_fit=0.6, restock=0.1),
    3: BOXES._replace(touch=8.0, clear_free=0.65, restock=0.1),
}
"""The same for bins with many pieces."""


class StockRuinRecreate(StockAlgorithm, RuinRecreate):
    """Ruin and recreate that chooses among the stock. A pin freezes its pattern."""

    summary = (
        "In stock that costs less than the best, it tears out and repacks until all items fit."
    )
    holds_pins = False

    def __init__(self, rules: PackingProblem) -> None:
        super().__init__(rules)
        self.tuned = TUNED[len(rules.sides)]
        self.crowded = CROWDED[len(rules.sides)]

    def parameters(self) -> tuple[Parameter, ...]:
        keys = (*RuinParameters._fields, *(["empty_last"] if self.problem.has_offcuts else []))
        return tuple(each for each in super().parameters() if each.key in keys)

    def script(self, instance: Instance) -> Script:
        return Script(self.title, PSEUDOCODE, PLOTS, self.about)

    def whole_script(self, instance: Instance) -> Script:
        script = super().whole_script(instance)
        settles = (SETTLE,) if self.problem.has_gravity else ()
        return replace(script, pseudocode=(*script.pseudocode, *settles))

    def last_touch(self, instance: Instance, last: Step, pins: Collection[Piece]) -> Step | None:
        if not self.problem.has_gravity or last.best is None:
            return None
        sequence = StepSequence.after(last)
        sequence.best = self.problem.settled(instance, last.best, frozenset(pins))
        story = FixedStory("The boxes fall until each rests on something.", Marks())
        return sequence.step(sequence.best, SETTLE.key, story, Outcome.FINISHED)

    def optional_kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        return []

    def steps(self, job: PackingJob) -> Iterator[Step]:
        recorder = PackingRecorder(job)
        recorder.infeasible = material(job.instance) == math.inf
        if job.start is not None:
            recorder.offer(job.start)
        why = yield from self.searching(recorder)
        yield recorder.finished(why)

    def searching(
        self, recorder: PackingRecorder, patience: float = math.inf
    ) -> Generator[Step, None, str]:
        """The steps of a search from the recorder's best. Returns why it ended, if not at a limit.

        It also ends after `patience` iterations in a row that find no new best.
        """
        instance = recorder.instance
        if recorder.infeasible:
            return ""
        if recorder.best is None and not 0 < sum(instance.copies) <= MOST_PIECES:
            with suppress(Halted):
                if (plan := cut_in_lots(recorder.job)).is_done:
                    recorder.offer(plan.layout())
            if recorder.best is None:
                return "The stock has run out"
        order = Order(instance, recorder.best)
        if not order.task.pieces:
            assert recorder.best is not None
            yield recorder.step(recorder.best, "first", "There is nothing to repack.")
            return "Done"
        yield from StockSearch(order, recorder, self.setup, patience).run()
        is_at_the_limit = recorder.iteration == recorder.job.settings.iterations
        return "" if is_at_the_limit else "Ruin and recreate can do no more"


ALGORITHMS = [StockRuinRecreate(problem) for problem in PROBLEMS]
