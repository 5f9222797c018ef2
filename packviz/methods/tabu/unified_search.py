"""The unified tabu search of Lodi (2000), section 5.4. `scan.py` has its inner loops."""

import random
from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from typing import Any, NamedTuple

from packviz.methods.heuristic import Heuristic, Packer
from packviz.methods.tabu import scan
from packviz.methods.tabu.break_outs import BreakOutHistory
from packviz.methods.tabu.neighbourhood import free_numbers
from packviz.methods.tabu.search_base import (
    SEARCH_ANYWAY,
    TabuSearchBase,
    alpha_parameter,
    unpacked,
)
from packviz.methods.tabu.state import Move, SearchBin, State, weakest_first
from packviz.methods.tabu.variant import TabuVariant
from packviz.packing.instance import Instance
from packviz.packing.marks import Line
from packviz.packing.settings import Value
from packviz.solver.algorithm import Algorithm, Job
from packviz.solver.compiled import Kernel
from packviz.solver.parameters import Choice, Parameter
from packviz.solver.registry import AUTO, algorithms_for
from packviz.solver.step import Plot, Script, Step

PSEUDOCODE = (
    Line("heuristic", 0, "best = the heuristic's packing"),
    Line("start", 0, "lay out the start; k = 1; d = 1"),
    Line("repeat", 0, "repeat, with the weakest bin as the target:"),
    Line("", 1, "repack each target item with any k other bins"),
    Line("saves", 2, "fewer than k bins: take it"),
    Line("fits", 2, "k bins, and not tabu: take it"),
    Line("aspired", 2, "k bins, tabu, but empties the target: take it"),
    Line("penalty", 1, "else if k > 1: swap of least penalty, not tabu"),
    Line("", 1, "its penalty (if k = 1, the new φ) becomes tabu"),
    Line("", 1, "a bin was saved, and k > 1: k = k − 1"),
    Line("widen", 1, "no move at all: k = k + 1"),
    Line("patience", 1, "ℓ iterations with one k in vain: k = k + 1"),
    Line("dead end", 1, "k cannot grow: k = 1; d = d + 1; then"),
    Line("diversify", 2, "if d < dmax, aim at the d-th weakest, if any"),
    Line("restart", 2, "else unpack the weaker half; reset d and lists"),
    Line("break out", 1, "been here before: break out (ours)"),
    Line("done", 0, "until best = lower bound, or time is up"),
)
PLOTS = (Plot("filling", "target's φ"), Plot("k", "k (at right)", whole_numbers=True))


class TabuParameters(NamedTuple):
    """The values of the parameters."""

    inner: str
    start: str
    tenure: int
    kmax: int
    dmax: int
    alpha: float
    break_cycles: bool
    search_anyway: bool
    patience: float = 0
    phase4: bool = True


class Tuning(NamedTuple):
    """The values that the thesis found best for a problem."""

    tenure: int
    kmax: int
    dmax: int
    alpha: float
    patience: float | None = None


class UnifiedTabuRun(TabuSearchBase):
    def __init__(self, job: Job, rules: TabuParameters, heuristic: Heuristic) -> None:
        variant = TabuVariant((rules.tenure,) * rules.kmax)
        has_phase_4 = any(parameter.key == "phase4" for parameter in heuristic.parameters())
        inner = Packer(heuristic, job.instance, {"phase4": rules.phase4} if has_phase_4 else {})
        super().__init__(job, inner, rules.alpha, variant, rules.search_anyway)
        self.rules = rules
        self.break_outs = BreakOutHistory()
        self.rng = random.Random(job.settings.seed)
        self.most_calls = rules.patience * len(job.instance.pieces)
        """The limit on iterations with one k and no new best, of section 6.1.2; 0 is none."""

    def search(self, packing: tuple[SearchBin, ...]) -> Iterator[Step]:
        from_nothing = self.rules.start == "one-per-bin" and self.job.start is None
        state = State.aimed(self.one_per_bin() if from_nothing else packing, self.no_tabu)
        yield self.begin(state, "with each item in a bin of its own" * from_nothing)
        calls = 0
        while self.goes_on(state):
            found = self.moves.scan(state, self.memory, self.control)
            after = self.moved(state, found.move) if found.move else self.widened(state)
            best = self.recorder.best
            yield from self.recorder.iteration_done(state, found, after)
            calls = calls + 1 if after and after.k == state.k and self.recorder.best is best else 0
            if after is None:
                after = self.diversified(state)
                yield self.recorder.diversified(state, after, self.rules.dmax)
            if self.rules.break_cycles and self.recorder.repeats is not None:
                after, step = self.broken_out(after)
                yield step
                calls = 0
            elif 0 < self.most_calls <= calls:
                state, after = after, self.widened(after) or self.diversified(after)
                yield self.recorder.lost_patience(state, after, calls)
                calls = 0
            state = after

    def one_per_bin(self) -> tuple[SearchBin, ...]:
        return self.moves.one_per_bin(range(len(self.job.instance.pieces)), count(1), self.control)

    def moved(self, state: State, move: Move) -> State:
        k, tabu = state.k, self.lists_after(state, move)
        loads = self.moves.after(state, move, self.control)
        if len(loads) < len(state.loads):
            k -= 1
        # A move needs k bins besides the target.
        return State.aimed(loads, tabu, k=max(1, min(k, len(loads) - 1)), d=state.d)

    def widened(self, state: State) -> State | None:
        """None if k cannot grow."""
        if state.k >= min(self.rules.kmax, len(state.loads) - 1):
            return None
        return state._replace(k=state.k + 1)

    def diversified(self, state: State) -> State:
        d, loads = state.d + 1, state.loads
        if d <= len(loads) and d < self.rules.dmax:
            return State.aimed(loads, state.tabu, rank=d, d=d)
        weaker_half = weakest_first(loads)[: len(loads) // 2]
        return State.aimed(self.with_unpacked(loads, weaker_half), self.no_tabu)

    def with_unpacked(
        self, loads: tuple[SearchBin, ...], chosen: Sequence[SearchBin]
    ) -> tuple[SearchBin, ...]:
        kept, loose = unpacked(loads, chosen)
        return kept + self.moves.one_per_bin(loose, free_numbers(kept), self.control)

    def shuffled(self, loads: tuple[SearchBin, ...]) -> tuple[SearchBin, ...]:
        return tuple(sorted(loads, key=lambda _: self.rng.random()))

    def broken_out(self, before: State) -> tuple[State, Step]:
        """Not in the thesis. A state that came back counts as one with no move, and the bins are
        shuffled, so that the search does not walk the same way again. Where that only leads back
        to known packings, random bins are unpacked."""
        state = before._replace(loads=self.shuffled(before.loads))
        after = self.widened(state) or self.diversified(state)
        shared_bins = [load for load in state.loads if len(load.members) > 1]
        if self.break_outs.is_futile(before, after) and shared_bins:
            half = (len(state.loads) + 1) // 2
            chosen = self.rng.sample(shared_bins, min(half, len(shared_bins)))
            loads = self.shuffled(self.with_unpacked(state.loads, chosen))
            after = State.aimed(loads, self.no_tabu)
            return after, self.recorder.unpacked_at_random(before, after, chosen)
        return after, self.recorder.broke_out(
            before, after, is_reordered=state.loads != before.loads
        )


class TabuSearch(Algorithm):
    """A problem adds its bounds and its usual heuristic."""

    name = "tabu"
    title = "Tabu search"
    summary = "Tries to empty the weakest bin by repacking its items together with other bins."
    source = "Lodi (2000), section 5.4: algorithm 2BP_TABU"
    rank = 0
    searches = True
    published = Tuning(tenure=3, kmax=3, dmax=50, alpha=20.0)
    inner_parameters: tuple[Parameter, ...] = ()
    """The parameters of heuristics that can also be set for the search."""

    def heuristics(self) -> dict[str, Heuristic]:
        return {a.name: a for a in algorithms_for(self.problem) if isinstance(a, Heuristic)}

    def inner(self, instance: Instance, name: Value) -> Heuristic:
        return self.heuristics()[self.usual_heuristic(instance) if name == AUTO else str(name)]

    def parameters(self) -> tuple[Parameter, ...]:
        heuristics = (Choice(h.name, h.title, h.refusal) for h in self.heuristics().values())
        starts = (
            Choice("one-per-bin", "One item per bin"),
            Choice("heuristic", "Heuristic's packing"),
        )
        tenure, kmax, dmax, alpha, patience = self.published
        patient = Parameter(
            key="patience",
            label="Patience per item (ℓ/n)",
            default=patience or 0.0,
            help=(
                "After this many iterations per item with one k and no new best, k grows or"
                " the search diversifies; 0 is never."
            ),
            span=(0, 1000),
        )
        return (
            Parameter(
                key="inner",
                label="Heuristic",
                default=AUTO,
                help=(
                    "Repacks a move's items. By default the usual one: in 2D and 3D, Lodi's choice."
                ),
                choices=(Choice(AUTO, "Suited to the variant"), *heuristics),
            ),
            Parameter(
                key="start",
                label="Start from",
                default="one-per-bin",
                help="The packing that the search starts from. The thesis has one item per bin.",
                choices=starts,
            ),
            Parameter(
                key="tenure",
                label="Tabu tenure (τ)",
                default=tenure,
                help="For how many moves of the same k a value stays tabu; 0 turns the lists off.",
                span=(0, 1000),
            ),
            Parameter(
                key="kmax",
                label="Most bins in a move (kmax)",
                default=kmax,
                help="How many other bins a move may repack at once.",
                span=(1, 10),
            ),
            Parameter(
                key="dmax",
                label="Restart when d is (dmax)",
                default=dmax,
                help="d starts at 1, and grows each time that k must grow but cannot. When it gets"
                " here, the weaker half of the bins is unpacked.",
                span=(2, 1000),
            ),
            alpha_parameter(alpha),
            *([] if patience is None else [patient]),
            Parameter(
                key="break_cycles",
                label="Break out of cycles",
                default=True,
                help="Leave a state that comes back. The thesis does not, and can go in circles.",
            ),
            *self.inner_parameters,
            SEARCH_ANYWAY,
        )

    def script(self, instance: Instance) -> Script:
        patient = self.published.patience is not None
        lines = tuple(line for line in PSEUDOCODE if patient or line.key != "patience")
        return Script(self.title, lines, PLOTS, self.about)

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        inner = self.inner(instance, values["inner"])
        return [inner.kernel, scan.scan] if inner.compiled else []

    def steps(self, job: Job) -> Iterator[Step]:
        values: Mapping[str, Any] = job.settings.parameters
        rules = TabuParameters(**values)
        inner = self.inner(job.instance, rules.inner)
        with job.control.off_the_clock():
            inner.prepare()
        return UnifiedTabuRun(job, rules, inner).steps()
