"""Gives each event of a tabu search its step: a story, a line of pseudocode and milestones."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from packviz.methods import search_story
from packviz.methods.heuristic import Packer
from packviz.methods.tabu import rules, sentences
from packviz.methods.tabu.iteration_story import IterationStory, StateStory
from packviz.methods.tabu.neighbourhood import Neighbourhood, Scan
from packviz.methods.tabu.parameters import OFFER_TO_SEARCH_ANYWAY
from packviz.methods.tabu.state import SearchBin, State, layout_of, packing_key, weakest
from packviz.methods.tabu.trail import Trail
from packviz.packing.algorithm import PackingJob, PackingRecorder
from packviz.packing.layout import Layout
from packviz.packing.marks import Marks, Stage
from packviz.solver.evidence import Evidence, Visit
from packviz.solver.step import FixedStory, Milestone, Outcome, Step


class TabuRecorder:
    """The steps of one tabu search. The search tells it what has happened.

    An argument `repeats` is the earlier step that ended in the same state, or None.
    """

    def __init__(self, job: PackingJob, neighbourhood: Neighbourhood) -> None:
        self._job = job
        self._neighbourhood = neighbourhood
        self._steps = PackingRecorder(job)
        self._trail = Trail()
        self._merging = False
        """Whether the search is still merging the bins of a loose start or a restart."""
        self._targets_in_vain: set[int] | None = set()
        """The targets since the start or the last restart; None once a bin has been saved."""

    @property
    def next_number(self) -> int:
        """The number that the next step will get."""
        return self._steps.number

    def use(self, neighbourhood: Neighbourhood) -> None:
        """Has later steps told with this neighbourhood. Earlier ones keep theirs."""
        self._neighbourhood = neighbourhood

    def new_best(self, bins: tuple[SearchBin, ...]) -> None:
        """Has the next step, and all later ones, show this packing as the best."""
        self._steps.set_best(layout_of(bins))

    def first_packing(self, bins: tuple[SearchBin, ...], packer: Packer) -> Step:
        text = search_story.first_packing(packer.heuristic.title, len(bins), self._job.bound)
        opener = partial(packer.inside, "The heuristic packs all items", packer.everything)
        story = FixedStory(text, Marks(), opener=opener, reasons=Evidence(rules.FIRST_PACKING))
        return self._steps.record(self._staged(bins), "heuristic", story, Outcome.STARTED)

    def given_packing(self, bins: tuple[SearchBin, ...]) -> Step:
        story = FixedStory(
            "The search goes on from this packing, in place of the heuristic's.", Marks()
        )
        return self._steps.record(self._staged(bins), "heuristic", story, Outcome.STARTED)

    def out_of_time(self, layout: Layout) -> Step:
        """The step with a makeshift packing, when the heuristic has not finished in time."""
        self._steps.set_best(layout)
        return self._steps.record(layout, "start", search_story.OUT_OF_TIME, Outcome.STARTED)

    def start(self, state: State, how: str) -> Step:
        """The step with the first state. `how` words a loose start, if the search has one."""
        self._merging = bool(how)
        sentence = partial(sentences.start, state, how)
        return self._state_step(self._staged(state.bins), "start", Outcome.STARTED, state, sentence)

    def iteration(
        self, iteration: int, before: State, found: Scan, after: State | None, repeats: int | None
    ) -> Iterator[Step]:
        """The step of an iteration, and one more if it ends the merges.

        `after` is None if there was no move and k cannot grow.
        """
        steps, variant = self._steps, self._neighbourhood.variant
        steps.iteration = iteration
        state = after or before
        flags = _cycle_milestone(repeats) if after else Milestone.NONE
        if len(state.bins) < len(before.bins):
            flags |= Milestone.BIN_EMPTIED
            self._targets_in_vain = None
        elif self._targets_in_vain is not None:
            self._targets_in_vain.add(before.target.number)
        if state.k != before.k and variant.k_is_milestone:
            flags |= Milestone.K_CHANGED
        is_new_best = steps.best_step == steps.number
        story = IterationStory(
            self._neighbourhood,
            steps.stage,
            before,
            found,
            state,
            repeats,
            is_new_best,
            self._visit(state),
        )
        # The merges are routine until the search has caught up with the best, or gets stuck.
        is_routine = self._merging and found.move is not None and repeats is None
        is_steered = found.is_users_move or bool(found.changes)
        has_caught_up = steps.best is not None and len(state.bins) <= len(steps.best.bins)
        # A move that the search would not have made is on no line of its pseudocode.
        line = "" if found.is_overruled else variant.line(before, found.move, stuck=after is None)
        yield steps.record(
            state.layout(),
            line,
            story,
            Outcome.MOVED if found.move else Outcome.NO_MOVE,
            flags,
            figures=_figures(before),
            opening=is_routine and not is_new_best and not is_steered,
        )
        if has_caught_up or not is_routine:
            yield from self.end_of_merges(state)

    def end_of_merges(self, state: State) -> Iterator[Step]:
        """A step that closes the gaps which the merges have left in the picture, if any."""
        if self._merging and len(state.bins) < len(self._steps.stage.places):
            sentence = partial(sentences.closed_up, state)
            layout = self._staged(state.bins)
            yield self._state_step(
                layout, "repeat", Outcome.DECIDED, state, sentence, Milestone.NEW_PHASE
            )
        self._merging = False

    def diversified(self, before: State, after: State, dmax: int, repeats: int | None) -> Step:
        """The unified search's step after a dead end."""
        targets_in_vain = len(self._targets_in_vain or ())
        why = partial(sentences.diversified, before, after, targets_in_vain, dmax)
        if after.is_fresh:
            self._targets_in_vain = set()
        line = "restart" if after.is_fresh else "diversify"
        return self.restarted(before, after, line, why, repeats)

    def restarted(
        self, before: State, after: State, line: str, why: Callable[[], str], repeats: int | None
    ) -> Step:
        """The step of a new target or a restart. `why` words it when it is shown."""
        flags = Milestone.DIVERSIFIED | _cycle_milestone(repeats)
        sentence = partial(sentences.restarted, why, repeats)
        layout = self._layout_after(before, after)
        return self._state_step(layout, line, Outcome.DIVERSIFIED, after, sentence, flags, before)

    def broke_out(
        self, before: State, after: State, cycle_start: int, is_reordered: bool, repeats: int | None
    ) -> Step:
        sentence = partial(sentences.broke_out, before, after, cycle_start, is_reordered)
        return self._forced_step(before, after, "break out", Outcome.BROKE_OUT, sentence, repeats)

    def unpacked_at_random(
        self, before: State, after: State, chosen: Sequence[SearchBin], repeats: int | None
    ) -> Step:
        sentence = partial(sentences.unpacked_at_random, sorted(bin.number for bin in chosen))
        return self._forced_step(before, after, "break out", Outcome.BROKE_OUT, sentence, repeats)

    def lost_patience(
        self, before: State, after: State, iterations: int, repeats: int | None
    ) -> Step:
        if after.k > before.k:
            line = "patience"
        elif after.d == 1:
            line = "restart"
        else:
            line = "diversify"
        sentence = partial(sentences.lost_patience, before, after, iterations)
        return self._forced_step(before, after, line, Outcome.DIVERSIFIED, sentence, repeats)

    def finished(self) -> Step:
        """The last step, which shows the best packing."""
        steps, best = self._steps, self._steps.best
        assert best is not None
        offer = None
        if steps.number == 1 and 0 < len(best.bins) == self._job.bound:
            offer = OFFER_TO_SEARCH_ANYWAY
        text = search_story.finished(self._job, len(best.bins), steps.best_step, steps.iteration)
        steps.stage = Stage(tuple(bin.number for bin in best.bins))
        return steps.record(
            best, "done", FixedStory(text, Marks(), offered=offer), Outcome.FINISHED
        )

    def _forced_step(
        self,
        before: State,
        after: State,
        line: str,
        outcome: Outcome,
        sentence: Callable[[], str],
        repeats: int | None,
    ) -> Step:
        """A step in which k grows or the search diversifies without being at a dead end."""
        flags = Milestone.K_CHANGED if after.k > before.k else Milestone.DIVERSIFIED
        flags |= _cycle_milestone(repeats)
        if after.is_fresh:
            self._targets_in_vain = set()
        layout = self._layout_after(before, after)
        return self._state_step(layout, line, outcome, after, sentence, flags, before)

    def _state_step(
        self,
        layout: Layout,
        line: str,
        outcome: Outcome,
        state: State,
        sentence: Callable[[], str],
        flags: Milestone = Milestone.NONE,
        earlier: State | None = None,
    ) -> Step:
        """A step that shows a state, and makes no move. The search comes from `earlier`."""
        story = StateStory(self._neighbourhood, state, sentence, line, self._visit(state), earlier)
        return self._steps.record(layout, line, story, outcome, flags, _figures(state))

    def _visit(self, state: State) -> tuple[Visit, ...]:
        """The trail up to the next step, which ends in this state; none if nobody watches."""
        if not self._job.explain:
            return ()
        # Fewer bins are better, and of as many, a weaker weakest bin. φ is from −1 to α.
        weakness = (weakest(state.bins).filling + 1) / (self._neighbourhood.data.alpha + 2)
        height = -len(state.bins) - weakness
        return self._trail.visit(self._steps.number, packing_key(state.bins), height)

    def _layout_after(self, before: State, after: State) -> Layout:
        """The layout of `after`. If it has other bins than `before`, the merges begin anew."""
        if {bin.number for bin in after.bins} == {bin.number for bin in before.bins}:
            return after.layout()
        self._merging = True
        return self._staged(after.bins)

    def _staged(self, bins: tuple[SearchBin, ...]) -> Layout:
        """The layout of these bins. From here on, the picture has a place for just these."""
        layout = layout_of(bins)
        self._steps.stage = Stage(tuple(bin.number for bin in layout.bins))
        return layout


def _cycle_milestone(repeats: int | None) -> Milestone:
    return Milestone.NONE if repeats is None else Milestone.REPEATED


def _figures(state: State) -> dict[str, float]:
    """The values that the chart plots for a step."""
    return {"filling": state.target.filling, "k": state.k}
