"""Column generation, rounding, the residual problem and an exact finish: sections 4.3 and 4.4."""

import math
from collections.abc import Generator, Iterator, Mapping
from contextlib import closing, suppress
from functools import partial

import numpy as np

from packviz.methods import cp_sat
from packviz.methods.column_generation import bin_pricing
from packviz.methods.column_generation.master import MasterProgramme, MasterRound, rounded_up
from packviz.methods.column_generation.pattern_lp import linear_solver
from packviz.methods.column_generation.stock_pricing import pricing_for
from packviz.methods.dynamic_programming.stages import too_large_for_stages
from packviz.methods.dynamic_programming.table import fill
from packviz.methods.integer_models.flow_model import MOST_ARCS_DRAWN
from packviz.methods.patterns import Shapes, laid_out
from packviz.methods.sources import TEXTBOOK
from packviz.packing.instance import Instance
from packviz.packing.layout import Layout
from packviz.packing.marks import Line, Marks
from packviz.packing.problem import RODS, SHEETS
from packviz.packing.settings import Value
from packviz.packing.words import count
from packviz.problems.stock.base import StockAlgorithm, material
from packviz.problems.stock.flow import StockFlow, arcs_for
from packviz.problems.stock.plan import CuttingPlan, first_fit
from packviz.problems.stock.rounds import PricedStory, SolvedStory
from packviz.problems.stock.story import demand_table
from packviz.solver import or_tools
from packviz.solver.algorithm import Job
from packviz.solver.compiled import Ints, Kernel
from packviz.solver.control import Halted
from packviz.solver.parameters import Parameter
from packviz.solver.step import FixedStory, Milestone, Outcome, Plot, Script, Step
from packviz.solver.step_recorder import StepRecorder

PSEUDOCODE = (
    Line("start", 0, "best = First Fit Decreasing, to have one"),
    Line("", 0, "start with a pattern for each item; repeat:"),
    Line("solve", 1, "LP: how often to cut each; that gives prices"),
    Line("price", 1, "find the pattern worth most at those prices"),
    Line("price", 1, "worth more than it costs: add it; else stop"),
    Line("scarce", 2, "stock that is used up costs a price on top"),
    Line("near", 1, "stop early when very near Farley's bound (ours)"),
    Line("round", 0, "round each use down; cut those"),
    Line("residual", 0, "what is left: first fit, and the same again"),
    Line("flow", 0, "still a gap: arc-flow, for the rest and for all"),
    Line("done", 0, "done, once best = lower bound"),
)
MOST_ITEMS = 2000
MOST_ROUNDS_TOLD = 300
ALMOST = 1e-6


class ColumnGenerationRun:
    def __init__(self, job: Job) -> None:
        self.job, self.instance, self.recorder = job, job.instance, StepRecorder(job)
        self.is_rods, self.why = len(job.instance.bin) == 1, "Rounding can do no more"
        self.master = MasterProgramme(len(job.instance.items), job.instance.costs, job.control)
        self.pricing, self.propose = pricing_for(job.instance, job.control), first_fit(job.instance)

    def steps(self) -> Iterator[Step]:
        recorder = self.recorder
        recorder.infeasible = material(self.instance) == math.inf
        with suppress(Halted):
            if not recorder.infeasible:
                yield from self._starting()
            if recorder.goes_on() and (done := (yield from self._generating())):
                yield from self._rounding(done)
        is_at_the_limit = recorder.iteration == self.job.settings.iterations
        yield recorder.finished("" if is_at_the_limit else self.why)

    def _finished(self, plan: CuttingPlan) -> CuttingPlan:
        """By first fit. It is offered if the stock was enough."""
        whole = plan.copy()
        for _ in whole.one_by_one(self.propose):
            if not self.job.control.may_go_on():
                raise Halted
        if whole.is_done and self.recorder.goal.beats(whole.cost, self.recorder.value):
            self.recorder.offer(whole.layout())
        return whole

    def _starting(self) -> Iterator[Step]:
        recorder, quick = self.recorder, self._finished(CuttingPlan(self.instance))
        if self.job.start is not None:
            recorder.offer(self.job.start)
        text = f"First Fit Decreasing gives a first cut list, with {recorder.amount(quick.cost)}."
        text = text if quick.is_done else "First Fit Decreasing runs out of stock."
        yield recorder.step(quick.layout(), "start", text)

    def _most(self, plan: CuttingPlan) -> Ints:
        """Of each item in one pattern."""
        is_proper = self.job.settings.parameters.get("proper")
        return plan.left.copy() if is_proper else np.where(plan.left, 2**40, 0)

    def _rounds(self, plan: CuttingPlan) -> Iterator[MasterRound]:
        if self.pricing.is_proper:
            self.master.allow(self._most(plan))
        pricer = partial(self.pricing.best, self._most(plan))
        return self.master.rounds(plan.left, plan.supplies, pricer)

    def _generating(self) -> Generator[Step, None, MasterRound | None]:
        recorder, instance, plan, done = (
            self.recorder,
            self.instance,
            CuttingPlan(self.instance),
            None,
        )
        shapes, most = Shapes(instance), self._most(plan)
        for stock, room in enumerate(instance.stock_sizes):
            for only in np.eye(len(most), dtype=np.int64):
                self.master.add(shapes.on_shelves(room, only * most, stock))
        for done in self._rounds(plan):
            recorder.iteration += 1
            if self.job.explain and (recorder.iteration <= MOST_ROUNDS_TOLD or not done.new):
                yield from self._round(done, most)
            self._prove(done)
            if not recorder.goes_on():
                return None
        return done

    def _prove(self, done: MasterRound) -> None:
        """What holds for patterns of two stages need not hold for all."""
        if self.is_rods and done.bound == math.inf:
            self.recorder.infeasible = True
        elif self.is_rods and done.bound is not None:
            self.recorder.raise_bound(rounded_up(done.bound, self.instance.costs))

    def _round(self, done: MasterRound, most: Ints) -> Iterator[Step]:
        recorder, instance, scale = self.recorder, self.instance, self.recorder.goal.scale
        is_known = done.bound is not None and not done.short
        figures = {"gap": max(done.value - float(done.bound or 0), 0) / scale} if is_known else {}
        is_first = recorder.iteration == 1
        story, flags = SolvedStory(instance, done, is_first), Milestone.NEW_PHASE
        layout = laid_out(instance, done.uses)
        yield recorder.step(
            layout, "solve", story, flags=flags if is_first else Milestone.NONE, figures=figures
        )
        self._prove(done)
        layout = laid_out(instance, [*done.uses, *((pattern, 0) for pattern in done.new[:1])])
        line = "near" if done.passed_over and done.bound != math.inf else "price"
        yield recorder.step(
            layout, line, PricedStory(instance, done, self.pricing, most), figures=figures
        )

    def _fix(self, plan: CuttingPlan, done: MasterRound) -> bool:
        """The whole uses; if there are none, the most used pattern once. False if it adds none."""
        before = int(plan.left.sum())
        for pattern, times in done.uses:
            plan.cut(pattern, math.floor(times + ALMOST))
        if plan.left.sum() == before and done.uses:
            plan.cut(max(done.uses, key=lambda use: use[1])[0], 1)
        return bool(plan.left.sum() < before)

    def _rounding(self, done: MasterRound) -> Iterator[Step]:
        recorder, plan = self.recorder, CuttingPlan(self.instance)
        self._fix(plan, done)
        has_whole = any(times + ALMOST >= 1 for _, times in done.uses)
        how = (
            "Each use is rounded down"
            if has_whole
            else "No use is whole, so the largest is rounded up"
        )
        left = count(int(plan.left.sum()), "item")
        text = f"{how}, which takes {recorder.amount(plan.cost)}. The residual problem has {left}."
        story = FixedStory(text, lists=[demand_table(plan)])
        yield recorder.step(plan.layout(), "round", story, flags=Milestone.NEW_PHASE)
        yield from self._diving(plan.copy())
        if self.is_rods:
            for start in (plan, CuttingPlan(self.instance)):
                if recorder.goes_on() and not start.is_done:
                    yield from self._by_arc_flow(start)

    def _diving(self, plan: CuttingPlan) -> Iterator[Step]:
        recorder, opening = self.recorder, ""
        while True:
            left, whole = count(int(plan.left.sum()), "item"), self._finished(plan)
            ends = f"{recorder.amount(whole.cost)} in all" if whole.is_done else "too little stock"
            rest = f"First fit for the {left} left comes to {ends}."
            text = opening + ("Nothing is left to cut." if plan.is_done else rest)
            if self.job.explain:
                yield recorder.step(whole.layout(), "residual", text, Outcome.PLACED)
            if plan.is_done or not recorder.goes_on():
                return
            *_, done = None, *self._rounds(plan)
            if done is None or done.short or not self._fix(plan, done):
                return
            so_far = recorder.amount(plan.cost)
            opening = f"The rest gets its own LP, which is rounded too: {so_far} so far. "

    def _by_arc_flow(self, plan: CuttingPlan) -> Iterator[Step]:
        recorder, job, is_all = self.recorder, self.job, not plan.runs
        if (arcs := arcs_for(plan)) is None:
            self.why = "The graph is too large for an exact finish"
            return
        model, what = (
            StockFlow(plan, arcs, job.control),
            "all items" if is_all else "the residual problem",
        )
        text = (
            f"A gap is left, so the arc-flow model for {what} is solved: {count(len(arcs), 'arc')}."
        )
        marks = Marks(arcs=model.arcs() if len(arcs) <= MOST_ARCS_DRAWN else ())
        story = FixedStory(text, marks, lists=[model.table()])
        yield recorder.step(plan.layout(), "flow", story, flags=Milestone.NEW_PHASE)
        too_dear = int(plan.left.sum()) * max(self.instance.costs) + plan.cost + 1
        limits = recorder.bound, too_dear if recorder.value is None else recorder.value
        with closing(cp_sat.solve(model, *limits, job.settings.seed, job.threads)) as solving:
            for news in solving:
                if isinstance(news, Layout):
                    recorder.offer(news)
                    text = f"CP-SAT finds a flow with {recorder.amount(model.value(news))}."
                    yield recorder.step(news, "flow", text, Outcome.PLACED)
                elif is_all and news < too_dear:
                    recorder.raise_bound(rounded_up(news, self.instance.costs))
                    beyond = recorder.goal.beyond(recorder.bound)
                    text = f"CP-SAT proves that no cut list has {beyond}."
                    yield recorder.step(recorder.best or plan.layout(), "flow", text)
                elif is_all:
                    recorder.infeasible = True
                if recorder.is_settled:
                    return


class ColumnGeneration(StockAlgorithm):
    name = "column-generation"
    title = "Column generation"
    summary = "A linear programme mixes patterns, and its prices ask a knapsack for better ones."
    source = f"Gilmore and Gomory (1961), as in {TEXTBOOK.format('4.3')}"
    rank = 0
    searches, uses_randomness, counts = True, False, "round"

    def refusal(self, instance: Instance) -> str | None:
        if reason := or_tools.refusal():
            return reason
        instead = "use First Fit Decreasing"
        if len(instance.items) > MOST_ITEMS:
            return f"its programme is too slow with over {MOST_ITEMS:,} kinds of item; {instead}"
        return too_large_for_stages(instance, instead) if self.problem is SHEETS else None

    def parameters(self) -> tuple[Parameter, ...]:
        help = "No pattern has more copies of an item than are wanted. That can raise the bound."
        return (
            (
                Parameter(
                    key="proper",
                    label="Keep to the demand",
                    default=True,
                    help=help,
                ),
            )
            if self.problem is RODS
            else ()
        )

    def script(self, instance: Instance) -> Script:
        applies = {
            "flow": self.problem is RODS,
            "scarce": any(stock.supply is not None for stock in instance.stocks),
        }
        lines = tuple(line for line in PSEUDOCODE if applies.get(line.key, True))
        return Script(self.title, lines, (Plot("gap", "LP − Farley"),), self.about)

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        return [fill, bin_pricing.fill_table, bin_pricing.search]

    def prepare(self) -> None:
        linear_solver()
        cp_sat.cp_model()

    def steps(self, job: Job) -> Iterator[Step]:
        return ColumnGenerationRun(job).steps()


ALGORITHMS = [ColumnGeneration(RODS), ColumnGeneration(SHEETS)]
