"""The main loop of the tabu searches in chapters 3 and 4 of Lodi (2000).

They differ in their heuristics and in how they restart, which their own files add.
"""

from abc import abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from operator import attrgetter
from typing import NamedTuple

from packviz.methods.heuristic import Heuristic, Packer
from packviz.methods.tabu import scan
from packviz.methods.tabu.search_base import SEARCH_ANYWAY, TabuSearchBase, alpha_parameter
from packviz.methods.tabu.state import Move, SearchBin, State, weakest_first
from packviz.methods.tabu.variant import TwoNeighbourhoods
from packviz.packing.instance import Instance
from packviz.packing.marks import Line
from packviz.packing.settings import Value
from packviz.packing.words import count
from packviz.solver.algorithm import Algorithm, Job
from packviz.solver.compiled import Kernel
from packviz.solver.parameters import Parameter
from packviz.solver.step import Plot, Script, Step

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
    state: State
    line: str
    words: str


class HeuristicRoles(NamedTuple):
    """The heuristics for the first best, for the start, and for the moves."""

    openers: Sequence[Heuristic]
    start: Heuristic
    inner: Heuristic
    given: Mapping[str, Value] = {}
    """Parameters of the one for the moves."""


class TwoNeighbourhoodRun(TabuSearchBase):
    def __init__(self, job: Job, cast: HeuristicRoles) -> None:
        self.values = values = job.settings.parameters
        tenures = int(values["tenure1"]), int(values["tenure2"])
        variant = TwoNeighbourhoods(tenures, -1 if values["highest_score"] else 1)
        anyway = bool(values["search_anyway"])
        inner = Packer(cast.inner, job.instance, cast.given)
        super().__init__(job, inner, float(values["alpha"]), variant, anyway)
        self.starter, *self.openers = (
            inner if heuristic is cast.inner else Packer(heuristic, job.instance)
            for heuristic in (cast.start, *cast.openers)
        )

    @abstractmethod
    def restart(self, state: State, stuck: bool) -> TabuRestart: ...

    def search(self, packing: tuple[SearchBin, ...]) -> Iterator[Step]:
        how = "" if self.job.start else f"from the packing of {self.starter.heuristic.title}"
        state = State.aimed(self.all_packed_by(self.starter) if how else packing, self.no_tabu)
        yield self.begin(state, how)
        in_vain = 0
        while self.goes_on(state) and self.control.may_go_on():
            found = self.moves.scan(state, self.memory, self.control)
            widened = state._replace(k=2, after=-1) if state.k == 1 else None
            after = self.moved(state, found.move) if found.move else widened
            yield from self.recorder.iteration_done(state, found, after)
            if after and found.move:
                in_vain = 0 if len(after.loads) < len(state.loads) else in_vain + 1
            # As in section 4.3.4, the count matters only once the second neighbourhood is done.
            if after is None or (state.k == 2 and in_vain >= int(self.values["patience"])):
                why = f"After {count(in_vain, 'move')} with no bin saved" if after else "Stuck"
                state, (after, line, words) = (
                    after or state,
                    self.restart(after or state, not after),
                )
                yield self.recorder.restarted(state, after, line, _said(f"{why}: {words}"))
                in_vain = 0
            state = after

    def moved(self, state: State, move: Move) -> State:
        loads = self.moves.after(state, move, self.control)
        after = state._replace(loads=loads, tabu=self.lists_after(state, move), k=1, after=-1)
        saved = len(loads) < len(state.loads)
        if saved or move.verdict == scan.PENALISED:
            return aimed(after)
        by_number = {load.number: load for load in loads}
        target = by_number[state.target.number]
        if state.k == 1:
            return after._replace(target=target, rank=0, after=move.j)
        touched = (target, *(by_number[number] for number in move.bins))
        weakest = min(touched, key=attrgetter("filling"))
        return after._replace(target=weakest, rank=0, k=2 if weakest is target else 1)


def _said(words: str) -> Callable[[], str]:
    return lambda: words


def aimed(state: State, rank: int = 1) -> State:
    """At the weakest bin that is not fixed, or the next after it."""
    return state._replace(target=weakest_first(state.movable)[rank - 1], rank=rank)


def stronger_half(state: State) -> list[SearchBin]:
    return weakest_first(state.movable)[::-1][: len(state.loads) // 2]


class TwoNeighbourhoodTabuSearch(Algorithm):
    searches = True
    uses_randomness = False
    cast: HeuristicRoles
    opening: tuple[Line, ...]
    restarts: tuple[Line, ...]

    def parameters(self) -> tuple[Parameter, ...]:
        return (
            Parameter(
                key="tenure1",
                label="Tenure of items (τ1)",
                default=3,
                help="For how many moves of the first neighbourhood an item that moved stays tabu.",
                span=(0, 1000),
            ),
            Parameter(
                key="tenure2",
                label="Tenure of scores (τ2)",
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
        heuristics = (*self.cast.openers, self.cast.start, self.cast.inner)
        return [*(heuristic.kernel for heuristic in heuristics), scan.scan]
