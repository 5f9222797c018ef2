"""The classic tabu search: its pseudocode, its loop and its parameters.

Comments that begin with ">" quote the pseudocode. The lines that judge a move are in `scan.py`.
"""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from packviz.methods.heuristic import Packer
from packviz.methods.tabu import steering
from packviz.methods.tabu.classic import scan
from packviz.methods.tabu.classic.neighbourhood import Neighbourhood
from packviz.methods.tabu.classic.recorder import ClassicRecorder
from packviz.methods.tabu.classic.state import Move, Rules, State, TabuEntry, score_of
from packviz.methods.tabu.parameters import SEARCH_ANYWAY
from packviz.methods.tabu.repacking_search import RepackingSearch
from packviz.packing.algorithm import PackingJob
from packviz.packing.instance import Instance
from packviz.solver.compiled import Kernel
from packviz.solver.control import Halted
from packviz.solver.parameters import Choice, Parameter
from packviz.solver.registry import AUTO
from packviz.solver.settings import Value
from packviz.solver.steering import Intervention
from packviz.solver.step import Line, Plot, Script, Step

PSEUDOCODE = (
    Line("start", 0, "start from the heuristic's packing"),
    Line("", 0, "repeat:"),
    Line("", 1, "try each shift of one item and each swap of two"),
    Line("", 2, "the heuristic cannot fit it: no move"),
    Line("tabu", 2, "an item would return to a bin that it left: tabu"),
    Line("aspired", 2, "but the move beats the best score: allowed"),
    Line("move", 1, "make the best allowed move, even a worse one"),
    Line("wait", 1, "if every move is tabu, wait"),
    Line("", 1, "the way back is tabu for tenure iterations"),
    Line("best", 1, "fewer bins, or a higher score: a new best"),
    Line("done", 0, "until bins = lower bound, nothing fits, or time is up"),
)
PLOTS = (Plot("score", "score"), Plot("tabu", "tabu entries (at right)", whole_numbers=True))


class ClassicTabuRun:
    """One run of the classic tabu search. Each `yield` hands a step to whoever is watching."""

    def __init__(
        self,
        job: PackingJob,
        packer: Packer,
        rules: Rules,
        interventions: Mapping[int, Intervention],
        search_anyway: bool,
    ) -> None:
        self.job = job
        self.control = job.control
        self.first_rules = rules
        self.interventions = interventions
        """The user's changes to the search, by iteration."""
        self.search_anyway = search_anyway
        self.neighbourhood = Neighbourhood(packer)
        self.recorder = ClassicRecorder(job, self.neighbourhood, rules)

    def search(self) -> Iterator[Step]:
        """The steps of the pseudocode. Stop and the time limit end them by raising `Halted`."""
        # > start from the heuristic's packing
        state = self.first_state()
        yield self.recorder.start(state)
        enough_bins = self.enough_bins(state)

        # > repeat:
        # > until bins = lower bound, nothing fits, or time is up
        while len(state.bins) > enough_bins and state.iteration != self.job.settings.iterations:
            state = self.with_the_users_rules(state)
            found = self.neighbourhood.scan(state, self.control)
            if found.move is None and found.refused is None:
                self.recorder.note_that_nothing_fits()
                return
            users_move = self.users_move(state, found.tried)

            after = state._replace(iteration=state.iteration + 1)
            # > make the best allowed move, even a worse one
            # > if every move is tabu, wait
            if move := users_move or found.move:
                after = self.moved(after, move)
            after = after.without_expired_entries()
            yield self.recorder.iteration(state, found, users_move, after)
            state = after

    def first_state(self) -> State:
        if self.job.start is None:
            pieces = list(range(len(self.job.instance.pieces)))
            bins = self.neighbourhood.packed(pieces, self.control)
        else:
            bins = self.neighbourhood.bins_of(self.job.start)
        return State(bins, score=score_of(bins), best_score=score_of(bins), rules=self.first_rules)

    def enough_bins(self, start: State) -> int:
        """The bins at which the search ends: the lower bound, unless it is to search anyway."""
        if self.search_anyway and len(start.bins) <= self.job.bound:
            return 1
        return self.job.bound

    def moved(self, state: State, move: Move) -> State:
        """The state after a move."""
        bins = self.neighbourhood.after(state, move, self.control)
        score = state.score + move.gain

        # > the way back is tabu for tenure iterations
        ways_back = [(transfer.piece, transfer.source) for transfer in move.transfers]
        older = [entry for entry in state.tabu if (entry.piece, entry.bin) not in ways_back]
        newer = [TabuEntry(piece, bin, state.iteration) for piece, bin in ways_back]

        # > fewer bins, or a higher score: a new best
        best_score = score if move.saves_a_bin else max(score, state.best_score)
        return state._replace(bins=bins, score=score, best_score=best_score, tabu=(*older, *newer))

    def with_the_users_rules(self, state: State) -> State:
        """The state with the parameters that the user has set from its next iteration on.

        A new tenure also holds for the entries that are on the list already.
        """
        change = self.interventions.get(state.iteration + 1)
        if change is None:
            return state
        values: dict[str, Any] = dict(change.parameters)
        return state._replace(rules=state.rules._replace(**values)).without_expired_entries()

    def users_move(self, state: State, tried: int) -> Move | None:
        """The move that the user has chosen for the state's next iteration, if any."""
        change = self.interventions.get(state.iteration + 1)
        if change is None or change.move is None:
            return None
        return self.neighbourhood.named_move(state, tried, change.move, self.control)

    def steps(self) -> Iterator[Step]:
        """The steps of the search, and then a last one with its result."""
        with suppress(Halted):
            yield from steering.with_the_repeated_part_off_the_clock(self.job, self.search())
        yield from self.recorder.ending()


class ClassicTabuSearch(RepackingSearch):
    """The classic tabu search as an algorithm. A problem adds its bounds and its heuristics."""

    name = "tabu-classic"
    title = "Classic tabu search"
    summary = (
        "Shifts or swaps items between bins, takes the best allowed move even if it is worse,"
        " and forbids an item to go back for a while."
    )
    source = "the textbook scheme of tabu search, which is due to Glover"
    rank = 1
    uses_randomness = False
    explains_its_start = True
    can_be_steered = True
    steerable_parameters = Rules._fields
    usual_tenure = 30

    def parameters(self) -> tuple[Parameter, ...]:
        return (
            Parameter(
                key="tenure",
                label="Tabu tenure",
                short_label="Tenure",
                default=self.usual_tenure,
                help="For how many iterations an item may not return to the bin that it left;"
                " 0 turns the list off.",
                span=(0, 200),
            ),
            Parameter(
                key="aspiration",
                label="Aspiration",
                default=True,
                help="Allow a tabu move if it gives the best packing so far.",
            ),
            Parameter(
                key="inner",
                label="Heuristic",
                default=AUTO,
                help="Makes the first packing, and repacks each bin that gets an item.",
                choices=(Choice(AUTO, "Suited to the variant"), *self.heuristic_choices()),
            ),
            SEARCH_ANYWAY,
        )

    def script(self, instance: Instance) -> Script:
        return Script(self.title, PSEUDOCODE, PLOTS, self.about)

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        inner = self.inner(instance, values["inner"])
        return [inner.kernel, scan.scan] if inner.compiled else []

    def steps(self, job: PackingJob) -> Iterator[Step]:
        values = job.settings.parameters
        inner = self.inner(job.instance, values["inner"])
        with job.control.off_the_clock():
            inner.prepare()
        rules = Rules(tenure=int(values["tenure"]), aspiration=bool(values["aspiration"]))
        interventions = steering.by_iteration(self, job.steering)
        packer = Packer(inner, job.instance)
        search_anyway = bool(values["search_anyway"])
        return ClassicTabuRun(job, packer, rules, interventions, search_anyway).steps()
