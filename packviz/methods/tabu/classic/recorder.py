"""Gives each event of the classic tabu search its step: a story, a line and milestones."""

from collections.abc import Iterator

from packviz.common.words import count
from packviz.methods import search_story
from packviz.methods.next_fit import next_fit
from packviz.methods.tabu.classic import scan
from packviz.methods.tabu.classic.history import History
from packviz.methods.tabu.classic.iteration import Iteration
from packviz.methods.tabu.classic.neighbourhood import Neighbourhood, Scan
from packviz.methods.tabu.classic.scores import points
from packviz.methods.tabu.classic.state import Move, Rules, State
from packviz.methods.tabu.classic.stories import IterationStory, StartStory
from packviz.methods.tabu.parameters import OFFER_TO_SEARCH_ANYWAY
from packviz.packing.algorithm import PackingJob, PackingRecorder
from packviz.packing.marks import Marks, Stage
from packviz.solver.step import FixedStory, Milestone, Outcome, Step


class ClassicRecorder:
    """The steps of one classic tabu search: the start is step 0, and iteration n is step n."""

    def __init__(self, job: PackingJob, neighbourhood: Neighbourhood, rules: Rules) -> None:
        self._job = job
        self._neighbourhood = neighbourhood
        self._rules = rules
        """The rules of the latest step."""
        self._steps = PackingRecorder(job)
        self._history = History()
        self._steered_iterations = {
            change.iteration for change in job.steering if change.move or change.parameters
        }
        self._nothing_fits = False
        self._has_a_higher_score = False
        """Whether a step has beaten the best packing's score, without saving a bin."""

    def start(self, state: State) -> Step:
        layout = state.layout()
        self._steps.set_best(layout)
        self._steps.stage = Stage(tuple(bin.number for bin in state.bins))
        self._history.visit(state, self._height(state))
        story = StartStory(self._neighbourhood, state, self._job.bound, self._job.start is not None)
        return self._steps.record(
            layout, "start", story, Outcome.STARTED, figures=self._figures(state)
        )

    def iteration(self, before: State, found: Scan, users_move: Move | None, after: State) -> Step:
        steps, layout = self._steps, after.layout()
        steps.iteration = after.iteration
        if after.iteration in self._steered_iterations:
            self._history.forget_the_states()
        arrival = self._history.visit(after, self._height(after))
        flags = Milestone.NONE if arrival.same_state is None else Milestone.REPEATED
        if len(after.bins) < len(before.bins):
            steps.set_best(layout)
            flags |= Milestone.BIN_EMPTIED
        iteration = Iteration(
            self._neighbourhood, steps.stage, before, found, users_move, after, arrival, self._rules
        )
        self._rules = before.rules
        if iteration.is_new_best:
            self._has_a_higher_score = len(after.bins) == len(before.bins)
        return steps.record(
            layout,
            _line_of(iteration),
            IterationStory(iteration),
            Outcome.MOVED if iteration.move else Outcome.NO_MOVE,
            flags,
            self._figures(after),
        )

    def note_that_nothing_fits(self) -> None:
        """Has the last step say that the search ended for want of any move."""
        self._nothing_fits = True

    def ending(self) -> Iterator[Step]:
        """The last step, after a makeshift packing if the heuristic has not finished in time."""
        steps, job = self._steps, self._job
        if steps.best is None:
            if job.control.stopped_by_user:
                return
            makeshift = next_fit(job.instance)
            steps.set_best(makeshift)
            yield steps.record(makeshift, "start", search_story.OUT_OF_TIME, Outcome.STARTED)
        best = steps.best
        assert best is not None
        text = search_story.finished(job, len(best.bins), steps.best_step, steps.iteration)
        if self._nothing_fits:
            text = (
                "No shift and no swap fits, so the search ends: the best packing has"
                f" {count(len(best.bins), 'bin')}, and the lower bound is {job.bound:,}."
            )
        if self._has_a_higher_score:
            text += " Later steps raised the score, but only bins count for the result."
        steps.stage = Stage(tuple(bin.number for bin in best.bins))
        had_nothing_to_search = steps.iteration == 0 and not self._nothing_fits
        is_optimal_from_the_start = had_nothing_to_search and 1 < len(best.bins) == job.bound
        offer = OFFER_TO_SEARCH_ANYWAY if is_optimal_from_the_start else None
        yield steps.record(best, "done", FixedStory(text, Marks(), offered=offer), Outcome.FINISHED)

    def _height(self, state: State) -> float:
        """A figure that is higher for a better packing: with fewer bins, or else a higher score."""
        bins = len(state.bins)
        return state.score / (self._neighbourhood.capacity**2 * (bins + 1)) - bins

    def _figures(self, state: State) -> dict[str, float]:
        """The values that the chart plots for a step."""
        return {"score": points(self._neighbourhood, state.score), "tabu": len(state.tabu)}


def _line_of(iteration: Iteration) -> str:
    """The line of the pseudocode that tells most about an iteration."""
    if iteration.move is None:
        return "wait"
    if iteration.move.verdict == scan.ASPIRED:
        return "aspired"
    if iteration.refused:
        return "tabu"
    return "best" if iteration.is_new_best else "move"
