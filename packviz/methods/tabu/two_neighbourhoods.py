"""The main loop of the tabu searches in chapters 3 and 4 of Lodi (2000).

They differ in their heuristics and in how they restart, which their own files add.
"""

from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from packviz.common.words import count
from packviz.methods.heuristic import Heuristic, Packer
from packviz.methods.tabu import scan
from packviz.methods.tabu.parameters import SEARCH_ANYWAY, alpha_parameter
from packviz.methods.tabu.search_base import TabuSearchBase
from packviz.methods.tabu.state import (
    Move,
    SearchBin,
    State,
    TabuEntry,
    weakest,
    weakest_first,
    with_entry,
)
from packviz.methods.tabu.variant import TwoNeighbourhoods
from packviz.packing.algorithm import PackingAlgorithm, PackingJob
from packviz.packing.instance import Instance
from packviz.solver.compiled import Kernel
from packviz.solver.family import Family
from packviz.solver.parameters import Parameter
from packviz.solver.settings import Value
from packviz.solver.step import Line, Plot, Script, Step

LOOP = (
    Line("repeat", 0, "repeat, with the weakest bin as the target:"),
    Line("fits", 1, "1: move an item that is not tabu to another bin"),
    Line("aspired", 2, "the target's last item may go even if tabu"),
    Line("second", 1, "2: if none can go, repack one with two bins"),
    Line("saves", 2, "two bins or one will do: take it"),
    Line("penalty", 2, "else take the best swap that is not tabu"),
    Line("", 1, "the item (1) or the swap's score (2) becomes tabu"),
    Line("stuck", 1, "no move at all, or μ moves with no bin saved:"),
    Line("", 2, "clear the tabu lists"),
)
PLOTS = (Plot("filling", "target's φ"),)


class TabuRestart(NamedTuple):
    """The state after a restart, its line of pseudocode, and the words for what was done."""

    state: State
    line: str
    words: str


class HeuristicRoles(NamedTuple):
    """The heuristics that a search uses."""

    first_best: Sequence[Heuristic]
    """The best of their packings is the first best."""
    start: Heuristic
    """The search starts from this heuristic's packing."""
    inner: Heuristic
    """The heuristic that repacks a move's items."""
    inner_parameters: Mapping[str, Value] = {}


class TwoNeighbourhoodRun(TabuSearchBase):
    """One run of a search with two neighbourhoods: k = 1 and k = 2. A subclass adds `restart`."""

    def __init__(self, job: PackingJob, heuristics: HeuristicRoles) -> None:
        self.values = values = job.settings.parameters
        variant = TwoNeighbourhoods(
            tenures=(int(values["tenure1"]), int(values["tenure2"])),
            sign=-1 if values["highest_score"] else 1,
        )
        inner = Packer(heuristics.inner, job.instance, heuristics.inner_parameters)
        super().__init__(job, inner, float(values["alpha"]), variant, bool(values["search_anyway"]))

        def packer_of(heuristic: Heuristic) -> Packer:
            return inner if heuristic is heuristics.inner else Packer(heuristic, job.instance)

        self.start_packer = packer_of(heuristics.start)
        self.first_packers = [packer_of(heuristic) for heuristic in heuristics.first_best]

    @abstractmethod
    def restart(self, state: State, stuck: bool) -> TabuRestart:
        """Leaves a state that has no move (`stuck`), or that μ moves in vain have led to."""

    def search(self) -> Iterator[Step]:
        if self.job.start is None:
            yield self.take_best_packing_of(self.first_packers)
        else:
            yield self.take_given_packing()
        if not self.is_worth_searching():
            return

        bins, how = self.best, ""
        if self.job.start is None:
            bins = self.all_packed_by(self.start_packer)
            how = f"from the packing of {self.start_packer.heuristic.title}"
        state = State(bins, self.empty_lists, target=weakest(bins))
        yield self.begin(state, how)
        yield from self.loop(state)

    def loop(self, state: State) -> Iterator[Step]:
        in_vain = 0
        while (
            len(state.bins) > self.enough_bins
            and self.has_iterations_left()
            and self.control.may_go_on()
        ):
            found = self.neighbourhood.scan(state, self.cache, self.control)
            after = None
            if found.move:
                after = self.moved(state, found.move)
                in_vain = 0 if len(after.bins) < len(state.bins) else in_vain + 1
                self.keep_if_best(after.bins)
            elif state.k == 1:
                after = state._replace(k=2, last_moved=-1)
            yield from self.end_iteration(state, found, after)

            # As in section 4.3.4, the count matters only once the second neighbourhood is done.
            if after is None or (state.k == 2 and in_vain >= int(self.values["patience"])):
                why = f"After {count(in_vain, 'move')} with no bin saved" if after else "Stuck"
                after, step = self.restarted(after or state, why, stuck=after is None)
                yield step
                in_vain = 0
            state = after

    def restarted(self, state: State, why: str, stuck: bool) -> tuple[State, Step]:
        """The state after a restart, and its step."""
        after, line, words = self.restart(state, stuck)
        self.keep_if_best(after.bins)
        repeats = self.visit(after)
        return after, self.recorder.restarted(
            state, after, line, lambda: f"{why}: {words}", repeats
        )

    def moved(self, state: State, move: Move) -> State:
        """The state after a move. Only a saved bin or a swap has the target chosen from all."""
        bins = self.neighbourhood.after(state, move, self.control)
        tabu = state.tabu
        if state.k == 1 or move.verdict == scan.PENALISED:
            entry = TabuEntry(move, self.recorder.next_number, state.target.number, bins)
            tabu = with_entry(tabu, state.k, entry, self.neighbourhood.variant.tenures[state.k - 1])
        after = state._replace(bins=bins, tabu=tabu, k=1, last_moved=-1)
        if len(bins) < len(state.bins) or move.verdict == scan.PENALISED:
            return with_new_target(after)
        by_number = {bin.number: bin for bin in bins}
        target = by_number[state.target.number]
        if state.k == 1:
            return after._replace(target=target, rank=0, last_moved=move.j)
        new_target = weakest((target, *(by_number[number] for number in move.bins)))
        return after._replace(target=new_target, rank=0, k=2 if new_target is target else 1)


def with_new_target(state: State, rank: int = 1) -> State:
    """The state with the weakest bin that is not fixed as its target, or the `rank`-th weakest."""
    return state._replace(target=weakest_first(state.movable)[rank - 1], rank=rank)


def stronger_half(state: State) -> list[SearchBin]:
    """Half as many bins as the state has: those with the highest φ that are not fixed."""
    return weakest_first(state.movable)[::-1][: len(state.bins) // 2]


class TwoNeighbourhoodTabuSearch(PackingAlgorithm):
    """The parameters, pseudocode and kernels that the searches of chapters 3 and 4 share."""

    family = Family.TABU_SEARCH
    searches = True
    uses_randomness = False
    heuristics: HeuristicRoles
    opening: tuple[Line, ...]
    """The lines of pseudocode before the loop."""
    restarts: tuple[Line, ...]
    """The lines of pseudocode for the restarts, at the end of the loop."""

    def parameters(self) -> tuple[Parameter, ...]:
        return (
            Parameter(
                key="tenure1",
                label="Tenure of items (τ1)",
                short_label="Item tenure",
                default=3,
                help="For how many moves of the first neighbourhood an item that moved stays tabu.",
                span=(0, 1000),
            ),
            Parameter(
                key="tenure2",
                label="Tenure of scores (τ2)",
                short_label="Score tenure",
                default=5,
                help="For how many swaps of the second neighbourhood a score stays tabu.",
                span=(0, 1000),
            ),
            Parameter(
                key="patience",
                label="Moves before restart (μ)",
                default=50,
                help="The search restarts after so many moves that have saved no bin.",
                span=(1, 100_000),
            ),
            alpha_parameter(5.0),
            Parameter(
                key="highest_score",
                label="Highest score wins",
                default=False,
                help=(
                    "Take the swap that leaves the target fullest, as the outline in"
                    " section 4.3 says."
                ),
            ),
            SEARCH_ANYWAY,
        )

    def script(self, instance: Instance) -> Script:
        done = Line("done", 0, "until best = lower bound, or time is up")
        return Script(self.title, (*self.opening, *LOOP, *self.restarts, done), PLOTS, self.about)

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        heuristics = (*self.heuristics.first_best, self.heuristics.start, self.heuristics.inner)
        return [*(heuristic.kernel for heuristic in heuristics), scan.scan]
