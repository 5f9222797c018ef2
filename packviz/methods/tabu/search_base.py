"""What all tabu searches do alike: the first packing, the tabu lists, the limits and the end."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator
from contextlib import suppress
from itertools import count

from packviz.methods.heuristic import Packer
from packviz.methods.tabu import scan
from packviz.methods.tabu.neighbourhood import Neighbourhood
from packviz.methods.tabu.packing_cache import PackingCache
from packviz.methods.tabu.recorder import TabuRecorder
from packviz.methods.tabu.state import Move, SearchBin, State, TabuEntry, TabuLists
from packviz.methods.tabu.variant import TabuVariant
from packviz.solver.algorithm import Job
from packviz.solver.control import Halted
from packviz.solver.parameters import Parameter
from packviz.solver.step import Step

SEARCH_ANYWAY = Parameter(
    key="search_anyway",
    label="Search even if optimal",
    default=False,
    help="Search although the heuristic's packing already meets the lower bound.",
)


def alpha_parameter(default: float) -> Parameter:
    help = "Filling value = α × share of the bin that is full − share of all items in it."
    return Parameter(
        key="alpha",
        label="Weight of fullness (α)",
        default=default,
        help=help,
        span=(0, 1000),
    )


class TabuSearchBase(ABC):
    def __init__(
        self, job: Job, inner: Packer, alpha: float, variant: TabuVariant, anyway: bool
    ) -> None:
        self.job, self.control, self.anyway = job, job.control, anyway
        self.moves = Neighbourhood(inner, alpha, variant)
        self.memory = PackingCache.for_pieces(len(job.instance.pieces))
        self.recorder = TabuRecorder(job, self.moves)
        self.no_tabu: TabuLists = ((),) * len(variant.tenures)
        self.openers: list[Packer] = [inner]
        """The first best is the best packing that these make."""
        self._goal = job.bound

    @abstractmethod
    def search(self, packing: tuple[SearchBin, ...]) -> Iterator[Step]: ...

    def steps(self) -> Iterator[Step]:
        with suppress(Halted):
            if self.job.start is None:
                packings = {packer: self.all_packed_by(packer) for packer in self.openers}
                packer, packing = min(packings.items(), key=lambda each: len(each[1]))
                yield self.recorder.first_packing(packing, packer)
            else:
                packing = self.moves.loads_of(self.job.start)
                yield self.recorder.given_packing(packing)
            if len(packing) > self.job.bound or (self.anyway and packing):
                yield from self.search(packing)
        if self.recorder.best is None and not self.control.stopped_by_user:
            yield self.recorder.fallback()
        if self.recorder.best is not None:
            yield self.recorder.finished(self.recorder.best)

    def all_packed_by(self, packer: Packer) -> tuple[SearchBin, ...]:
        return self.moves.packed_by(packer, packer.everything, count(1), self.control)

    def begin(self, state: State, how: str) -> Step:
        # One that starts at the bound can only be a search for its own sake: let it go on.
        if self.anyway and len(state.loads) <= self.job.bound:
            self._goal = 1
        return self.recorder.start(state, how)

    def goes_on(self, state: State) -> bool:
        return (
            len(state.loads) > self._goal
            and self.recorder.iteration != self.job.settings.iterations
        )

    def lists_after(self, state: State, move: Move) -> TabuLists:
        k, lists = state.k, list(state.tabu)
        tenure = self.moves.variant.tenures[k - 1]
        if tenure and (k == 1 or move.verdict == scan.PENALISED):
            lists[k - 1] = (*lists[k - 1], TabuEntry(move, self.recorder.number))[-tenure:]
        return tuple(lists)


def unpacked(
    loads: tuple[SearchBin, ...], chosen: Collection[SearchBin]
) -> tuple[tuple[SearchBin, ...], list[int]]:
    """The other bins, and the pieces of the chosen ones."""
    gone = set(chosen)
    kept = tuple(load for load in loads if load not in gone)
    return kept, sorted(index for load in chosen for index in load.members.tolist())
