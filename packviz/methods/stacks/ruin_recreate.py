"""Ruin and recreate for lengths and vectors, with the pattern LP to prove and to finish."""

from collections.abc import Iterator

from packviz.common.words import count
from packviz.methods.column_generation.covering_lp import linear_solver
from packviz.methods.column_generation.diving import KERNELS, MOST_KINDS, Diver
from packviz.methods.ruin_recreate.algorithm import RuinRecreate
from packviz.methods.ruin_recreate.proving import ExactMethod, Progress
from packviz.methods.ruin_recreate.tables import RuinParameters
from packviz.methods.stacks.tables import bins_in, capacity_of, layout_of, sizes_of
from packviz.packing.algorithm import PackingJob
from packviz.packing.layout import Layout
from packviz.solver import or_tools
from packviz.solver.control import Halted

MORE_WORK = 3
"""The factor on the work of a turn. The LP finds more than the search, so it gets more time."""


class PatternProver:
    """The `Prover` that dives in the pattern LP, a turn at a time."""

    def __init__(self, job: PackingJob) -> None:
        self.job = job
        self.rounds = 0
        self._going: tuple[Diver, Iterator[int]] | None = None
        self._owed = 0
        """The work that turns have granted and the LP has not yet spent."""

    def __call__(self, best: Layout, work: int) -> Progress:
        if reason := or_tools.refusal():
            return Progress("The LP over patterns", self.job.bound, ending=reason)
        instance, control = self.job.instance, self.job.control
        if self._going is None:
            diver = Diver(sizes_of(instance), capacity_of(instance), [], control)
            diver.bound = self.job.bound
            self._going = (diver, diver.work())
        diver, rounds = self._going
        diver.best = bins_in(instance, best)
        self._owed += MORE_WORK * work
        while self._owed > 0 and len(diver.best) == best.bin_count:
            if not control.may_go_on():
                raise Halted
            if (spent := next(rounds, None)) is None:
                return self._progress(diver, best, self._ending(diver))
            self._owed -= spent
            self.rounds += 1
        return self._progress(diver, best)

    def _progress(self, diver: Diver, best: Layout, ending: str = "") -> Progress:
        who = f"After {count(self.rounds, 'round')}, the LP over patterns"
        is_better = len(diver.best) < best.bin_count
        better = layout_of(self.job.instance, diver.best) if is_better else None
        return Progress(who, diver.bound, better, ending)

    def _ending(self, diver: Diver) -> str:
        if len(diver.kinds) > MOST_KINDS:
            return f"over {MOST_KINDS} different sizes are too many for it"
        return f"its bound is {diver.bound:,}, but rounding its solution gave no such packing"


class StackRuinRecreate(RuinRecreate):
    """Ruin and recreate with the rules tuned for stacks, and the LP as its exact method."""

    exact = ExactMethod(
        "the LP over patterns", PatternProver, wait=100, most_pieces=20_000, kernels=KERNELS
    )
    tuned = crowded = RuinParameters(clear_free=0.3, spare_one=0.5, exact_fit=0.0)

    def prepare(self) -> None:
        if or_tools.is_installed():
            linear_solver()
