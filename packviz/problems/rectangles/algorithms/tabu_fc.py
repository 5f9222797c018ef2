"""The second of the three tabu searches of Lodi (2000): chapter 4, with rotation and fixed bins."""

from collections.abc import Iterator

from packviz.common.words import count
from packviz.methods.tabu.neighbourhood import free_numbers
from packviz.methods.tabu.state import State, unpacked, weakest_first
from packviz.methods.tabu.two_neighbourhoods import (
    HeuristicRoles,
    TabuRestart,
    TwoNeighbourhoodRun,
    TwoNeighbourhoodTabuSearch,
    stronger_half,
    with_new_target,
)
from packviz.packing.algorithm import PackingJob
from packviz.problems.rectangles.algorithms import (
    finite_best_strip,
    finite_first_fit,
    floor_ceiling,
)
from packviz.problems.rectangles.base import RectangleAlgorithm
from packviz.solver.parameters import Parameter
from packviz.solver.step import Line, Step

THESIS_SECONDS = 100
"""The seconds that stand in for the time limit of a run that has none."""


class RotatingTabuRun(TwoNeighbourhoodRun):
    """One run of the search of chapter 4, with its restarts R1, R2 and R3."""

    retargets = 0
    """r: the restarts of type R1 since the last of another type."""

    def restart(self, state: State, stuck: bool) -> TabuRestart:
        state = state._replace(tabu=self.empty_lists, k=1, last_moved=-1)
        rank = weakest_first(state.movable).index(state.target) + 2
        if stuck and self.retargets < int(self.values["retargets"]) and rank <= len(state.movable):
            self.retargets += 1
            state = with_new_target(state, rank)
            words = f"the next weakest, bin {state.target.number}, becomes the target (restart R1)"
            return TabuRestart(state, "R1", words)
        self.retargets = 0
        if self.share_spent() < float(self.values["fix_after"]):
            return self.loosened(state, "R2", "")
        if len(state.fixed) < len(state.bins) // 2:
            strongest = weakest_first(state.movable)[-1].number
            state = state._replace(fixed=state.fixed | {strongest})
            return self.loosened(state, "R3", f"bin {strongest}, the strongest, is fixed, and ")
        return self.loosened(state._replace(fixed=frozenset()), "R2", "no bin is fixed now, and ")

    def loosened(self, state: State, kind: str, preamble: str) -> TabuRestart:
        """The restart that gives each item of the stronger half of the bins a bin of its own."""
        half = stronger_half(state)
        kept, loose = unpacked(state.bins, half)
        alone = self.neighbourhood.one_per_bin(loose, free_numbers(kept), self.control)
        bins = count(len(half), "free bin" if state.fixed else "bin")
        words = (
            f"{preamble}each item of the {bins} with the highest φ gets its own (restart {kind})"
        )
        return TabuRestart(with_new_target(state._replace(bins=kept + alone)), kind, words)

    def share_spent(self) -> float:
        """The share of the run that is over.

        It is that of the iterations if they are limited, since then the run must be repeatable.
        """
        settings = self.job.settings
        if settings.iterations:
            return self.iteration / settings.iterations
        return self.control.seconds / (settings.time_limit or THESIS_SECONDS)


class RotatingTabuSearch(RectangleAlgorithm, TwoNeighbourhoodTabuSearch):
    """The tabu search of chapter 4, whose moves Floor-Ceiling repacks."""

    name = "tabu-fc"
    title = "Tabu search with Floor-Ceiling"
    summary = "Two neighbourhoods in turn, and three kinds of restart, of which one fixes a bin."
    source = "Lodi (2000), section 4.3, where items may rotate and cuts are guillotine"
    rank = 3
    guillotine = True
    heuristics = HeuristicRoles(
        first_best=(
            finite_first_fit.ALGORITHM,
            finite_best_strip.ALGORITHM,
            floor_ceiling.ALGORITHM,
        ),
        start=floor_ceiling.ALGORITHM,
        inner=floor_ceiling.ALGORITHM,
        inner_parameters={"stacking": "best-fit"},
    )
    opening = (
        Line("heuristic", 0, "best = the best of three shelf heuristics"),
        Line("start", 0, "start from Floor-Ceiling"),
    )
    restarts = (
        Line("R1", 2, "no move, up to R times: the next weakest bin"),
        Line("R2", 2, "else unpack the stronger half of the bins"),
        Line("R3", 2, "late in the run, fix the strongest bin first;"),
        Line("", 3, "if half are fixed already, free them all"),
    )

    def parameters(self) -> tuple[Parameter, ...]:
        *shared, highest, anyway = super().parameters()
        return (
            *shared,
            Parameter(
                key="retargets",
                label="New targets in a row (R)",
                default=5,
                help="So many restarts in a row only aim at the next weakest bin.",
                span=(0, 1000),
            ),
            Parameter(
                key="fix_after",
                label="Fix bins after share (T/L)",
                default=0.2,
                help=(
                    "After this share of the iteration limit, or else of the time limit, restarts"
                    " fix bins."
                ),
                span=(0, 1),
            ),
            highest,
            anyway,
        )

    def steps(self, job: PackingJob) -> Iterator[Step]:
        return RotatingTabuRun(job, self.heuristics).steps()


ALGORITHM = RotatingTabuSearch()
