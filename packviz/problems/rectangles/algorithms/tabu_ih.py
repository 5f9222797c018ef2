"""The first of the three tabu searches of Lodi (2000): chapter 3, for oriented guillotine cuts."""

from collections.abc import Iterator

import numpy as np

from packviz.common.words import count
from packviz.methods.tabu.neighbourhood import free_numbers
from packviz.methods.tabu.state import State, unpacked, weakest
from packviz.methods.tabu.two_neighbourhoods import (
    HeuristicRoles,
    TabuRestart,
    TwoNeighbourhoodRun,
    TwoNeighbourhoodTabuSearch,
    stronger_half,
)
from packviz.packing.algorithm import PackingJob
from packviz.problems.rectangles.algorithms import (
    finite_best_strip,
    finite_first_fit,
    strip_and_slices,
)
from packviz.problems.rectangles.base import RectangleAlgorithm
from packviz.solver.step import Line, Step


class OrientedTabuRun(TwoNeighbourhoodRun):
    """One run of the search of chapter 3, which restarts by repacking the stronger bins with IH."""

    def restart(self, state: State, stuck: bool) -> TabuRestart:
        half = stronger_half(state)
        kept, loose = unpacked(state.bins, half)
        members = np.array(loose, np.int64)
        new = self.neighbourhood.packed_by(
            self.start_packer, members, free_numbers(kept), self.control
        )
        words = (
            f"IH packs the items of the {count(len(half), 'bin')} with the highest φ anew, into"
            f" {count(len(new), 'bin')}, and the tabu lists are cleared"
        )
        bins = kept + new
        return TabuRestart(State(bins, self.empty_lists, target=weakest(bins)), "restart", words)


class OrientedTabuSearch(RectangleAlgorithm, TwoNeighbourhoodTabuSearch):
    """The tabu search of chapter 3, whose moves Finite Best Strip repacks."""

    name = "tabu-ih"
    title = "Tabu search from IH"
    summary = "Two neighbourhoods in turn, from a loose start; a restart loosens the fuller bins."
    source = "Lodi (2000), section 3.3, where items are oriented and cuts are guillotine"
    rank = 2
    guillotine = True
    heuristics = HeuristicRoles(
        first_best=(finite_first_fit.ALGORITHM, finite_best_strip.ALGORITHM),
        start=strip_and_slices.ALGORITHM,
        inner=finite_best_strip.ALGORITHM,
    )
    opening = (
        Line("heuristic", 0, "best = First Fit's or Best Strip's packing"),
        Line("start", 0, "start from Strip and Slices (IH)"),
    )
    restarts = (Line("restart", 2, "repack the stronger half of the bins by IH"),)

    def steps(self, job: PackingJob) -> Iterator[Step]:
        return OrientedTabuRun(job, self.heuristics).steps()


ALGORITHM = OrientedTabuSearch()
