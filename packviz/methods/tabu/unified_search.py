"""The unified tabu search of Lodi (2000), section 5.4: its pseudocode and its loop.

The search tries to empty a target bin by repacking one of its items with k other bins. Comments
that begin with ">" quote the pseudocode. The lines that choose a move are in `scan.py`.
"""

import random
from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from typing import Any, NamedTuple

from packviz.methods.heuristic import Heuristic, Packer
from packviz.methods.tabu import scan, steering
from packviz.methods.tabu.break_outs import BreakOutHistory
from packviz.methods.tabu.neighbourhood import Neighbourhood, Scan, free_numbers
from packviz.methods.tabu.packing_cache import PackingCache
from packviz.methods.tabu.parameters import (
    BREAK_CYCLES,
    SEARCH_ANYWAY,
    patience_parameter,
    unified_parameters,
)
from packviz.methods.tabu.repacking_search import RepackingSearch
from packviz.methods.tabu.search_base import TabuSearchBase
from packviz.methods.tabu.state import (
    Move,
    SearchBin,
    State,
    TabuEntry,
    unpacked,
    weakest,
    weakest_first,
    with_entry,
)
from packviz.methods.tabu.variant import TabuVariant
from packviz.packing.algorithm import PackingJob
from packviz.packing.instance import Instance
from packviz.solver.compiled import Kernel
from packviz.solver.parameters import Parameter
from packviz.solver.settings import Value
from packviz.solver.steering import Intervention
from packviz.solver.step import Line, Plot, Script, Step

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
    """The values of the parameters for one run; `parameters.py` says what they mean."""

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


class UnifiedTabuRun(TabuSearchBase):
    """One run of the unified tabu search. Each `yield` hands a step to whoever is watching."""

    def __init__(
        self,
        job: PackingJob,
        parameters: TabuParameters,
        heuristic: Heuristic,
        interventions: Mapping[int, Intervention],
    ) -> None:
        variant = TabuVariant(tenures=(parameters.tenure,) * parameters.kmax)
        has_phase_4 = any(parameter.key == "phase4" for parameter in heuristic.parameters())
        given = {"phase4": parameters.phase4} if has_phase_4 else {}
        packer = Packer(heuristic, job.instance, given)
        super().__init__(job, packer, parameters.alpha, variant, parameters.search_anyway)
        self.parameters = parameters
        self.interventions = interventions
        """The user's changes to the search, by iteration."""
        self.break_outs = BreakOutHistory()
        self.rng = random.Random(job.settings.seed)
        self.patience = parameters.patience * len(job.instance.pieces)
        """ℓ of section 6.1.2: the most iterations with one k and no new best; 0 is no limit."""

    def search(self) -> Iterator[Step]:
        # > best = the heuristic's packing
        if self.job.start is None:
            yield self.take_best_packing_of([self.packer])
        else:
            yield self.take_given_packing()
        if not self.is_worth_searching():
            return

        # > lay out the start; k = 1; d = 1
        bins, how = self.best, ""
        if self.parameters.start == "one-per-bin" and self.job.start is None:
            bins, how = self.one_item_per_bin(), "with each item in a bin of its own"
        state = self.fresh_state(bins)
        yield self.begin(state, how)
        yield from self.loop(state)

    def loop(self, state: State) -> Iterator[Step]:
        """The main loop. A `State` is immutable: the bins, the tabu lists, the target, k and d."""
        in_vain = 0
        # > repeat, with the weakest bin as the target:
        # > until best = lower bound, or time is up
        while len(state.bins) > self.enough_bins and self.has_iterations_left():
            # `scan.py` chooses the move, and raises `Halted` through this call when time is up.
            state, found = self.scanned(state)
            after = self.moved(state, found.move) if found.move else self.widened(state)

            if after is None or after.k != state.k:
                in_vain = 0
            else:
                in_vain += 1
            if after is not None and len(after.bins) < len(self.best):
                self.keep_as_best(after.bins)
                in_vain = 0
            yield from self.end_iteration(state, found, after)

            # > k cannot grow: k = 1; d = d + 1; then
            if after is None:
                after = self.diversified(state)
                repeats = self.visit(after)
                yield self.recorder.diversified(state, after, self.parameters.dmax, repeats)
            state = after

            # > been here before: break out (ours)
            if self.parameters.break_cycles and self.cycles.repeats is not None:
                state, step = self.broken_out(state, cycle_start=self.cycles.repeats)
                yield step
                in_vain = 0
            # > ℓ iterations with one k in vain: k = k + 1
            elif 0 < self.patience <= in_vain:
                after = self.widened(state) or self.diversified(state)
                repeats = self.visit(after)
                yield self.recorder.lost_patience(state, after, in_vain, repeats)
                state = after
                in_vain = 0

    def fresh_state(self, bins: tuple[SearchBin, ...]) -> State:
        """The state at the start, and after a restart."""
        return State(bins, self.empty_lists, target=weakest(bins), k=1, d=1)

    def moved(self, state: State, move: Move) -> State:
        """The state after a move, with the weakest bin as its target."""
        bins = self.neighbourhood.after(state, move, self.control)
        tabu, k = state.tabu, state.k
        # > its penalty (if k = 1, the new φ) becomes tabu
        if k == 1 or move.is_swap:
            entry = TabuEntry(move, self.recorder.next_number, state.target.number, bins)
            tabu = with_entry(tabu, k, entry, self.parameters.tenure)
        # > a bin was saved, and k > 1: k = k − 1
        if len(bins) < len(state.bins) and k > 1:
            k -= 1
        # A move needs k bins besides the target.
        k = max(1, min(k, len(bins) - 1))
        return State(bins, tabu, target=weakest(bins), k=k, d=state.d)

    def widened(self, state: State) -> State | None:
        """The state with one more bin in a move, or None if k cannot grow."""
        # > no move at all: k = k + 1
        if state.k < self.parameters.kmax and state.k < len(state.bins) - 1:
            return state._replace(k=state.k + 1)
        return None

    def diversified(self, state: State) -> State:
        """The state after a dead end: a new target, or a restart."""
        bins, d = state.bins, state.d + 1
        # > if d < dmax, aim at the d-th weakest, if any
        if d < self.parameters.dmax and d <= len(bins):
            return State(bins, state.tabu, target=weakest_first(bins)[d - 1], rank=d, k=1, d=d)
        # > else unpack the weaker half; reset d and lists
        weaker_half = weakest_first(bins)[: len(bins) // 2]
        return self.fresh_state(self.with_unpacked(bins, weaker_half))

    def broken_out(self, before: State, cycle_start: int) -> tuple[State, Step]:
        """The state that leaves a cycle, and its step. This rule is not in the thesis.

        A state that came back counts as one with no move, and the bins are shuffled, so that the
        search does not walk the same way again. Where that only leads back to known packings,
        random bins are unpacked.
        """
        state = before._replace(bins=self.shuffled(before.bins))
        after = self.widened(state) or self.diversified(state)
        shared_bins = [bin for bin in state.bins if len(bin.members) > 1]
        if self.break_outs.is_futile(before, after) and shared_bins:
            half = (len(state.bins) + 1) // 2
            chosen = self.rng.sample(shared_bins, min(half, len(shared_bins)))
            after = self.fresh_state(self.shuffled(self.with_unpacked(state.bins, chosen)))
            # With the old states in mind, the search would break out again at nearly every step.
            self.cycles.forget()
            repeats = self.visit(after)
            return after, self.recorder.unpacked_at_random(before, after, chosen, repeats)
        is_reordered = state.bins != before.bins
        repeats = self.visit(after)
        return after, self.recorder.broke_out(before, after, cycle_start, is_reordered, repeats)

    def scanned(self, state: State) -> tuple[State, Scan]:
        """The state and its scan, both with the user's changes if the next iteration has any."""
        intervention = self.interventions.get(self.iteration + 1)
        if intervention is None:
            return state, self.neighbourhood.scan(state, self.cache, self.control)
        _, name, values = intervention
        changes = {key: new for key, new in values if new != getattr(self.parameters, key)}
        if changes:
            state = self.with_parameters(state, changes)
        found = self.neighbourhood.scan(state, self.cache, self.control)
        if name is not None:
            found = steering.with_the_users_move(
                self.neighbourhood, state, found, name, self.control
            )
        if changes or found.is_overruled:
            # A state that comes back from before this change need not lead the same way again.
            self.cycles.forget()
        return state, found._replace(changes=steering.changes_in_words(changes))

    def with_parameters(self, state: State, changes: Mapping[str, Any]) -> State:
        """Changes parameters in mid-run, and returns the state that suits them."""
        self.parameters = new = self.parameters._replace(**changes)
        variant = TabuVariant(tenures=(new.tenure,) * new.kmax)
        self.neighbourhood = Neighbourhood(self.packer, new.alpha, variant)
        self.recorder.use(self.neighbourhood)
        tabu = steering.resized_lists(state.tabu, variant.tenures)
        state = state._replace(k=min(state.k, new.kmax), tabu=tabu)
        if "alpha" not in changes:
            return state
        # The cache knows the weakest bin of each packing, which depends on α.
        self.cache = PackingCache.for_pieces(len(self.job.instance.pieces))
        return steering.rescored(self.neighbourhood, state)

    def one_item_per_bin(self) -> tuple[SearchBin, ...]:
        pieces = range(len(self.job.instance.pieces))
        return self.neighbourhood.one_per_bin(pieces, count(1), self.control)

    def with_unpacked(
        self, bins: tuple[SearchBin, ...], chosen: Sequence[SearchBin]
    ) -> tuple[SearchBin, ...]:
        """The bins after each item of the chosen ones has got a bin of its own."""
        kept, loose = unpacked(bins, chosen)
        return kept + self.neighbourhood.one_per_bin(loose, free_numbers(kept), self.control)

    def shuffled(self, bins: tuple[SearchBin, ...]) -> tuple[SearchBin, ...]:
        return tuple(sorted(bins, key=lambda _: self.rng.random()))


class Tuning(NamedTuple):
    """The values of the parameters that the thesis found best for a problem."""

    tenure: int
    kmax: int
    dmax: int
    alpha: float
    patience: float | None = None
    """None for a problem whose search has no such rule."""


class TabuSearch(RepackingSearch):
    """The unified tabu search as an algorithm. A problem adds its bounds and usual heuristic."""

    name = "tabu"
    title = "Tabu search"
    summary = "Tries to empty the weakest bin by repacking its items together with other bins."
    source = "Lodi (2000), section 5.4: algorithm 2BP_TABU"
    rank = 0
    can_be_steered = True
    steerable_parameters = ("tenure", "kmax", "dmax", "alpha")
    published = Tuning(tenure=3, kmax=3, dmax=50, alpha=20.0)
    inner_parameters: tuple[Parameter, ...] = ()
    """The parameters of heuristics that can also be set for the search."""

    def parameters(self) -> tuple[Parameter, ...]:
        heuristics = self.heuristic_choices()
        tenure, kmax, dmax, alpha, patience = self.published
        parameters = unified_parameters(
            heuristics, tenure=tenure, kmax=kmax, dmax=dmax, alpha=alpha
        )
        if patience is not None:
            parameters.append(patience_parameter(patience))
        return (*parameters, BREAK_CYCLES, *self.inner_parameters, SEARCH_ANYWAY)

    def script(self, instance: Instance) -> Script:
        has_patience = self.published.patience is not None
        lines = tuple(line for line in PSEUDOCODE if has_patience or line.key != "patience")
        return Script(self.title, lines, PLOTS, self.about)

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        inner = self.inner(instance, values["inner"])
        return [inner.kernel, scan.scan] if inner.compiled else []

    def steps(self, job: PackingJob) -> Iterator[Step]:
        values: Mapping[str, Any] = job.settings.parameters
        parameters = TabuParameters(**values)
        inner = self.inner(job.instance, parameters.inner)
        with job.control.off_the_clock():
            inner.prepare()
        interventions = steering.by_iteration(self, job.steering)
        return UnifiedTabuRun(job, parameters, inner, interventions).steps()
