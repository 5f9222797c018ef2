"""Column generation, rounding, the residual problem and an exact finish: sections 4.3 and 4.4."""

import math
from collections.abc import Generator, Iterator, Mapping
from contextlib import closing, suppress
from functools import partial

import numpy as np

from packviz.common.words import count
from packviz.methods import cp_sat
from packviz.methods.column_generation import bin_pricing
from packviz.methods.column_generation.covering_lp import linear_solver
from packviz.methods.column_generation.master import (
    MasterProgramme,
    MasterRound,
    PricedStock,
    rounded_up,
)
from packviz.methods.column_generation.stock_pricing import pricing_for
from packviz.methods.dynamic_programming.stages import too_large_for_stages
from packviz.methods.dynamic_programming.table import fill
from packviz.methods.integer_models.flow_model import MOST_ARCS_DRAWN
from packviz.methods.patterns import Shapes, laid_out
from packviz.methods.sources import TEXTBOOK
from packviz.packing.algorithm import PackingJob, PackingRecorder
from packviz.packing.instance import Instance
from packviz.packing.layout import Layout
from packviz.packing.marks import Marks
from packviz.packing.restrictions import Restriction
from packviz.packing.saw_rules import too_many_stages
from packviz.problems.stock.arc_flow_model import StockFlow, arcs_for
from packviz.problems.stock.base import StockAlgorithm
from packviz.problems.stock.bounds import material
from packviz.problems.stock.pattern_story import demand_table
from packviz.problems.stock.plan import CuttingPlan, first_fit
from packviz.problems.stock.problem import RODS, SHEETS
from packviz.problems.stock.round_story import PricedStory, SolvedStory
from packviz.solver import or_tools
from packviz.solver.compiled import Ints, Kernel
from packviz.solver.control import Halted
from packviz.solver.family import Family
from packviz.solver.parameters import Parameter
from packviz.solver.settings import Value
from packviz.solver.step import FixedStory, Line, Milestone, Outcome, Plot, Script, Step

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
"""The most kinds of item for which the linear programme is tried."""
MOST_ROUNDS_SHOWN = 300
"""The most rounds that become steps, besides the last."""
TOLERANCE = 1e-6
"""A use that is this close below a whole number counts as that number."""


class ColumnGenerationRun:
    """One run, as steps: first fit, the linear programme, rounding, and for rods arc-flow."""

    def __init__(self, job: PackingJob) -> None:
        self.job = job
        self.instance = job.instance
        self.recorder = PackingRecorder(job)
        self.is_rods = len(job.instance.bin) == 1
        self.why = "Rounding can do no more"
        self.master = MasterProgramme(len(job.instance.items), job.instance.costs, job.control)
        self.pricing = pricing_for(job.instance, job.control)
        self.propose = first_fit(job.instance)
        self._rounded: CuttingPlan | None = None
        """The whole uses of the programme's solution, once it is solved."""
        self._deadline = math.inf

    def steps(self) -> Iterator[Step]:
        recorder = self.recorder
        with suppress(Halted):
            yield from self.by_rounding()
            yield from self.exact_finish()
        is_at_the_limit = recorder.iteration == self.job.settings.iterations
        yield recorder.finished("" if is_at_the_limit else self.why)

    def by_rounding(self, seconds: float = math.inf) -> Iterator[Step]:
        """The steps up to the exact finish. Raises `Halted` soon after so many seconds."""
        recorder = self.recorder
        began = self.job.control.seconds
        # If first fit needs more than a third of the time, the programme would never be solved.
        self._deadline = began + seconds / 3
        recorder.infeasible = material(self.instance) == math.inf
        if not recorder.infeasible:
            yield from self._starting()
        self._deadline = began + seconds
        if recorder.goes_on():
            lp_round = yield from self._generating()
            if lp_round:
                yield from self._rounding(lp_round)

    @property
    def may_finish_exactly(self) -> bool:
        return self.is_rods and self._rounded is not None

    def exact_finish(self) -> Iterator[Step]:
        """The steps of arc-flow for rods: for the residual problem, and then for all items."""
        if self.is_rods and self._rounded:
            for start in (self._rounded, CuttingPlan(self.instance)):
                if self.recorder.goes_on() and not start.is_done:
                    yield from self._by_arc_flow(start)

    def _halt_if_late(self) -> None:
        if self.job.control.seconds > self._deadline:
            raise Halted

    def _completed(self, plan: CuttingPlan) -> CuttingPlan:
        """A copy of the plan, completed by first fit. It is offered if the stock was enough."""
        whole = plan.copy()
        for _ in whole.one_by_one(self.propose):
            if not self.job.control.may_go_on():
                raise Halted
            self._halt_if_late()
        if whole.is_done and self.recorder.goal.beats(whole.cost, self.recorder.value):
            self.recorder.offer(whole.layout())
        return whole

    def _starting(self) -> Iterator[Step]:
        recorder = self.recorder
        quick = self._completed(CuttingPlan(self.instance))
        if self.job.start is not None:
            recorder.offer(self.job.start)
        text = f"First Fit Decreasing gives a first cut list, with {recorder.amount(quick.cost)}."
        if not quick.is_done:
            text = "First Fit Decreasing runs out of stock."
        yield recorder.step(quick.layout(), "start", text)

    def _most_copies(self, plan: CuttingPlan) -> Ints:
        """The most copies of each item that one pattern may have."""
        is_proper = self.job.settings.parameters.get("proper")
        return plan.left.copy() if is_proper else np.where(plan.left, 2**40, 0)

    def _rounds(self, plan: CuttingPlan) -> Iterator[MasterRound]:
        """The rounds of column generation for the demand that the plan has left."""
        if self.pricing.is_proper:
            self.master.allow(self._most_copies(plan))
        pricer = partial(self._priced, self._most_copies(plan))
        for lp_round in self.master.rounds(plan.left, plan.supplies, pricer):
            self._halt_if_late()
            yield lp_round

    def _priced(self, most: Ints, prices: Ints) -> list[PricedStock]:
        """Each stock's best patterns. Stock of another material has no supply, and offers none."""
        found = zip(self.instance.bin_types, self.pricing.best(most, prices), strict=True)
        return [
            priced._replace(patterns=[]) if bin_type.supply == 0 else priced
            for bin_type, priced in found
        ]

    def _generating(self) -> Generator[Step, None, MasterRound | None]:
        """Solves the linear programme. Returns its last round, or None if the run is to end."""
        recorder = self.recorder
        instance = self.instance
        plan = CuttingPlan(self.instance)
        lp_round = None
        shapes = Shapes(instance)
        most = self._most_copies(plan)
        for bin_type in instance.bin_types:
            for only in np.eye(len(most), dtype=np.int64):
                if not self.job.control.may_go_on():
                    raise Halted
                self._halt_if_late()
                self.master.add(shapes.on_shelves(bin_type.size, only * most, bin_type.row))
        for lp_round in self._rounds(plan):
            recorder.iteration += 1
            if self.job.explain and (recorder.iteration <= MOST_ROUNDS_SHOWN or not lp_round.new):
                yield from self._round(lp_round, most)
            self._take_bound(lp_round)
            if not recorder.goes_on():
                return None
        return lp_round

    def _take_bound(self, lp_round: MasterRound) -> None:
        """Takes a round's bound, for rods. That of two-stage patterns need not hold for all."""
        if self.is_rods and lp_round.bound == math.inf:
            self.recorder.infeasible = True
        elif self.is_rods and lp_round.bound is not None:
            self.recorder.tighten_bound(rounded_up(lp_round.bound, self.instance.costs))

    def _round(self, lp_round: MasterRound, most: Ints) -> Iterator[Step]:
        """The two steps of a round: the programme is solved, and a pattern is priced."""
        recorder = self.recorder
        instance = self.instance
        scale = self.recorder.goal.scale
        is_known = lp_round.bound is not None and not lp_round.short
        figures = (
            {"gap": max(lp_round.value - float(lp_round.bound or 0), 0) / scale} if is_known else {}
        )
        is_first = recorder.iteration == 1
        story = SolvedStory(instance, lp_round, is_first)
        flags = Milestone.NEW_PHASE
        layout = laid_out(instance, lp_round.uses)
        yield recorder.step(
            layout, "solve", story, flags=flags if is_first else Milestone.NONE, figures=figures
        )
        self._take_bound(lp_round)
        layout = laid_out(
            instance, [*lp_round.uses, *((pattern, 0) for pattern in lp_round.new[:1])]
        )
        line = "near" if lp_round.passed_over and lp_round.bound != math.inf else "price"
        yield recorder.step(
            layout, line, PricedStory(instance, lp_round, self.pricing, most), figures=figures
        )

    def _cut_whole_uses(self, plan: CuttingPlan, lp_round: MasterRound) -> bool:
        """Cuts each pattern's whole uses; if there are none, the most used pattern once.

        Returns False if that cuts nothing.
        """
        before = int(plan.left.sum())
        for pattern, times in lp_round.uses:
            plan.cut(pattern, math.floor(times + TOLERANCE))
        if plan.left.sum() == before and lp_round.uses:
            plan.cut(max(lp_round.uses, key=lambda use: use[1])[0], 1)
        return bool(plan.left.sum() < before)

    def _rounding(self, lp_round: MasterRound) -> Iterator[Step]:
        """Rounds the programme's solution down, and then solves the residual problem."""
        recorder = self.recorder
        plan = CuttingPlan(self.instance)
        self._cut_whole_uses(plan, lp_round)
        has_whole = any(times + TOLERANCE >= 1 for _, times in lp_round.uses)
        how = (
            "Each use is rounded down"
            if has_whole
            else "No use is whole, so the largest is rounded up"
        )
        left = count(int(plan.left.sum()), "item")
        text = f"{how}, which takes {recorder.amount(plan.cost)}. The residual problem has {left}."
        story = FixedStory(text, Marks(), lists=[demand_table(plan)])
        yield recorder.step(plan.layout(), "round", story, flags=Milestone.NEW_PHASE)
        self._rounded = plan
        yield from self._diving(plan.copy())

    def _diving(self, plan: CuttingPlan) -> Iterator[Step]:
        """Solves and rounds the programme for what is left, again and again."""
        recorder = self.recorder
        opening = ""
        while True:
            left = count(int(plan.left.sum()), "item")
            whole = self._completed(plan)
            ends = f"{recorder.amount(whole.cost)} in all" if whole.is_done else "too little stock"
            rest = f"First fit for the {left} left comes to {ends}."
            text = opening + ("Nothing is left to cut." if plan.is_done else rest)
            if self.job.explain:
                yield recorder.step(whole.layout(), "residual", text, Outcome.PLACED)
            if plan.is_done or not recorder.goes_on():
                return
            lp_round = None
            for lp_round in self._rounds(plan):  # noqa: B007
                pass  # Only the last round counts.
            if lp_round is None or lp_round.short or not self._cut_whole_uses(plan, lp_round):
                return
            so_far = recorder.amount(plan.cost)
            opening = f"The rest gets its own LP, which is rounded too: {so_far} so far. "

    def _by_arc_flow(self, plan: CuttingPlan) -> Iterator[Step]:
        """Finishes a plan exactly. If the plan is empty, CP-SAT's bounds hold for all cut lists."""
        recorder = self.recorder
        job = self.job
        is_all = not plan.runs
        if (arcs := arcs_for(plan)) is None:
            self.why = "The graph is too large for an exact finish"
            return
        model = StockFlow(plan, arcs, job.control)
        what = "all items" if is_all else "the residual problem"
        text = (
            f"A gap is left, so the arc-flow model for {what} is solved: {count(len(arcs), 'arc')}."
        )
        marks = Marks(arcs=model.arcs() if len(arcs) <= MOST_ARCS_DRAWN else ())
        story = FixedStory(text, marks, lists=[model.table()])
        yield recorder.step(plan.layout(), "flow", story, flags=Milestone.NEW_PHASE)
        above_any_cost = int(plan.left.sum()) * max(self.instance.costs) + plan.cost + 1
        limits = recorder.bound, above_any_cost if recorder.value is None else recorder.value
        with closing(cp_sat.solve(model, *limits, job.settings.seed, job.threads)) as solving:
            for news in solving:
                if isinstance(news, Layout):
                    recorder.offer(news)
                    text = f"CP-SAT finds a flow with {recorder.amount(model.value(news))}."
                    yield recorder.step(news, "flow", text, Outcome.PLACED)
                elif is_all and news < above_any_cost:
                    recorder.tighten_bound(rounded_up(news, self.instance.costs))
                    beyond = recorder.goal.beyond(recorder.bound)
                    text = f"CP-SAT proves that no cut list has {beyond}."
                    yield recorder.step(recorder.best or plan.layout(), "flow", text)
                elif is_all:
                    recorder.infeasible = True
                if recorder.is_settled:
                    return


class ColumnGeneration(StockAlgorithm):
    """The algorithm for rods or for sheets, with its parameter and pseudocode."""

    name = "column-generation"
    title = "Column generation"
    summary = "A linear programme mixes patterns, and its prices ask a knapsack for better ones."
    source = f"Gilmore and Gomory (1961), as in {TEXTBOOK.format('4.3')}"
    rank = 0
    family = Family.SEARCH
    searches = True
    uses_randomness = False
    counts = "round"
    holds = frozenset({Restriction.STAGES})

    def own_refusal(self, instance: Instance) -> str | None:
        if reason := or_tools.refusal() or too_many_stages(instance, 2):
            return reason
        instead = "use First Fit Decreasing"
        if len(instance.items) > MOST_ITEMS:
            return f"its programme is too slow with over {MOST_ITEMS:,} kinds of item; {instead}"
        return too_large_for_stages(instance, instead) if self.problem is SHEETS else None

    def parameters(self) -> tuple[Parameter, ...]:
        if self.problem is not RODS:
            return ()
        help = "No pattern has more copies of an item than are wanted. That can raise the bound."
        return (
            Parameter(
                key="proper",
                label="Keep to the demand",
                default=True,
                help=help,
            ),
        )

    def script(self, instance: Instance) -> Script:
        applies = {
            "flow": self.problem is RODS,
            "scarce": any(bin_type.supply is not None for bin_type in instance.bin_types),
        }
        lines = tuple(line for line in PSEUDOCODE if applies.get(line.key, True))
        return Script(self.title, lines, (Plot("gap", "LP − Farley"),), self.about)

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        return [fill, bin_pricing.fill_table, bin_pricing.search]

    def prepare(self) -> None:
        linear_solver()
        cp_sat.cp_model()

    def steps(self, job: PackingJob) -> Iterator[Step]:
        return ColumnGenerationRun(job).steps()


ALGORITHMS = [ColumnGeneration(RODS), ColumnGeneration(SHEETS)]
