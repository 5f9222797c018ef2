"""The bookkeeping that all tabu searches share: the best packing, the iterations and cycles."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import count

from packviz.methods.heuristic import Packer
from packviz.methods.next_fit import next_fit
from packviz.methods.tabu.cycles import CycleDetector
from packviz.methods.tabu.neighbourhood import Neighbourhood, Scan
from packviz.methods.tabu.packing_cache import PackingCache
from packviz.methods.tabu.recorder import TabuRecorder
from packviz.methods.tabu.state import SearchBin, State, TabuLists
from packviz.methods.tabu.steering import with_the_repeated_part_off_the_clock
from packviz.methods.tabu.variant import TabuVariant
from packviz.packing.algorithm import PackingJob
from packviz.solver.control import Halted
from packviz.solver.step import Step


class TabuSearchBase(ABC):
    """One run of a tabu search, whose moves `packer` repacks. A subclass adds the loop."""

    def __init__(
        self,
        job: PackingJob,
        packer: Packer,
        alpha: float,
        variant: TabuVariant,
        search_anyway: bool,
    ) -> None:
        self.job = job
        self.control = job.control
        self.packer = packer
        self.search_anyway = search_anyway
        self.neighbourhood = Neighbourhood(packer, alpha, variant)
        self.cache = PackingCache.for_pieces(len(job.instance.pieces))
        self.cycles = CycleDetector()
        self.recorder = TabuRecorder(job, self.neighbourhood)
        self.best: tuple[SearchBin, ...] = ()
        """The packing with the fewest bins so far."""
        self.iteration = 0
        self.enough_bins = job.bound
        """The search ends at a packing with so few bins: as a rule, the lower bound."""

    @property
    def empty_lists(self) -> TabuLists:
        return ((),) * len(self.neighbourhood.variant.tenures)

    @abstractmethod
    def search(self) -> Iterator[Step]:
        """The steps of the pseudocode. Stop and the time limit end them by raising `Halted`."""

    def steps(self) -> Iterator[Step]:
        """The steps of the search, and then a last one with its result."""
        with suppress(Halted):
            yield from with_the_repeated_part_off_the_clock(self.job, self.search())
        if self.recorder.next_number == 0:
            if self.control.stopped_by_user:
                return
            yield self.recorder.out_of_time(next_fit(self.job.instance))
        yield self.recorder.finished()

    def all_packed_by(self, packer: Packer) -> tuple[SearchBin, ...]:
        return self.neighbourhood.packed_by(packer, packer.everything, count(1), self.control)

    def keep_as_best(self, bins: tuple[SearchBin, ...]) -> None:
        self.best = bins
        self.recorder.new_best(bins)

    def keep_if_best(self, bins: tuple[SearchBin, ...]) -> None:
        if len(bins) < len(self.best):
            self.keep_as_best(bins)

    def take_given_packing(self) -> Step:
        """Makes the packing that the job starts from the first best."""
        assert self.job.start is not None
        self.keep_as_best(self.neighbourhood.bins_of(self.job.start))
        return self.recorder.given_packing(self.best)

    def take_best_packing_of(self, packers: Sequence[Packer]) -> Step:
        """Packs all items with each heuristic, and makes the best result the first best."""
        packings = {packer: self.all_packed_by(packer) for packer in packers}
        winner = min(packings, key=lambda packer: len(packings[packer]))
        self.keep_as_best(packings[winner])
        return self.recorder.first_packing(self.best, winner)

    def is_worth_searching(self) -> bool:
        """Whether the first best is above the bound, or the user wants a search even so."""
        return len(self.best) > self.job.bound or (self.search_anyway and len(self.best) > 0)

    def begin(self, state: State, how: str) -> Step:
        """The step that shows the first state. `how` words a start other than the first best."""
        # One that starts at the bound can only be a search for its own sake: let it go on.
        if self.search_anyway and len(state.bins) <= self.job.bound:
            self.enough_bins = 1
        self.keep_if_best(state.bins)
        self.visit(state)
        return self.recorder.start(state, how)

    def has_iterations_left(self) -> bool:
        return self.iteration != self.job.settings.iterations

    def visit(self, state: State) -> int | None:
        """Notes that the next step ends in this state. Returns an earlier step that did, if any."""
        self.cycles.visit(state, self.recorder.next_number)
        return self.cycles.repeats

    def end_iteration(self, before: State, found: Scan, after: State | None) -> Iterator[Step]:
        """Counts and records an iteration. `after` is None if it was a dead end."""
        if found.move is None:
            yield from self.recorder.end_of_merges(before)
        self.iteration += 1
        if after is not None:
            self.visit(after)
        yield from self.recorder.iteration(
            self.iteration, before, found, after, self.cycles.repeats
        )
