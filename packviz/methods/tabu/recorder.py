"""Makes steps of what a tabu search does, and keeps the best packing and the states seen."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from packviz.methods import search_story
from packviz.methods.heuristic import Packer
from packviz.methods.next_fit import next_fit
from packviz.methods.tabu import sentences
from packviz.methods.tabu.iteration_story import IterationStory, StateStory
from packviz.methods.tabu.neighbourhood import Neighbourhood, Scan
from packviz.methods.tabu.state import SearchBin, State, layout_of
from packviz.packing.layout import Layout
from packviz.packing.marks import Stage
from packviz.solver.algorithm import Job
from packviz.solver.step import FixedStory, Milestone, Offer, Outcome, Step, Story

# About 5 MB. Beyond that the states are forgotten, and a cycle is noticed one round later.
MOST_STATES = 40_000


class TabuRecorder:
    def __init__(self, job: Job, moves: Neighbourhood) -> None:
        self.job, self.moves = job, moves
        self.number = 0
        """Of the next step."""
        self.iteration = 0
        self.best: Layout | None = None
        self.repeats: int | None = None
        """The earlier step that ended in the same state as the last one, if there is one."""
        self._best_step = 0
        self._seen: dict[int, int] = {}
        self._stage = Stage()
        self._merging = False
        self._targets_in_vain: set[int] | None = set()
        """The targets since the start or the last restart; None once a bin has been saved."""

    def first_packing(self, loads: tuple[SearchBin, ...], packer: Packer) -> Step:
        text = search_story.first_packing(packer.heuristic.title, len(loads), self.job.bound)
        story = FixedStory(
            text, opener=partial(packer.inside, "The heuristic packs all items", packer.everything)
        )
        return self._step(self._laid_out(loads), "heuristic", Outcome.STARTED, story)

    def given_packing(self, loads: tuple[SearchBin, ...]) -> Step:
        story = FixedStory("The search goes on from this packing, in place of the heuristic's.")
        return self._step(self._laid_out(loads), "heuristic", Outcome.STARTED, story)

    def fallback(self) -> Step:
        return self._step(
            next_fit(self.job.instance), "start", Outcome.STARTED, search_story.OUT_OF_TIME
        )

    def start(self, state: State, how: str) -> Step:
        """`how` names a loose start of the search's own, if it has one."""
        self._merging = bool(how)
        self._remember(state)
        story = self._story(state, partial(sentences.start, state, how))
        return self._step(self._laid_out(state.loads), "start", Outcome.STARTED, story, state)

    def iteration_done(self, before: State, found: Scan, after: State | None) -> Iterator[Step]:
        """`after` is None if there was no move and k cannot grow."""
        if found.move is None:
            yield from self._end_of_merges(before)
        self.iteration += 1
        state, move = after or before, found.move
        flags = self._remember(after) if after else Milestone.NONE
        if len(state.loads) < len(before.loads):
            flags |= Milestone.BIN_EMPTIED
            self._targets_in_vain = None
        elif self._targets_in_vain is not None:
            self._targets_in_vain.add(before.target.number)
        if state.k != before.k and self.moves.variant.marks_k:
            flags |= Milestone.K_CHANGED
        record = self._improves(state.loads)
        story = IterationStory(self.moves, self._stage, before, found, state, self.repeats, record)
        line = self.moves.variant.line(before, move, after is None)
        outcome = Outcome.MOVED if move else Outcome.NO_MOVE
        # The merges are routine until the search has caught up with the best, or gets stuck.
        routine = self._merging and move is not None and self.repeats is None
        caught_up = self.best is not None and len(state.loads) <= len(self.best.bins)
        yield self._step(
            state.layout(), line, outcome, story, before, flags, routine and not record
        )
        if caught_up or not routine:
            yield from self._end_of_merges(state)

    def _end_of_merges(self, state: State) -> Iterator[Step]:
        if self._merging and len(state.loads) < len(self._stage.places):
            story = self._story(state, partial(sentences.closed_up, state))
            layout = self._laid_out(state.loads)
            yield self._step(layout, "repeat", Outcome.DECIDED, story, state, Milestone.NEW_PHASE)
        self._merging = False

    def diversified(self, before: State, after: State, dmax: int) -> Step:
        in_vain = len(self._targets_in_vain or ())
        why = partial(sentences.diversified, before, after, in_vain, dmax)
        if after.is_fresh:
            self._targets_in_vain = set()
        return self.restarted(before, after, "restart" if after.is_fresh else "diversify", why)

    def restarted(self, before: State, after: State, line: str, why: Callable[[], str]) -> Step:
        flags = Milestone.DIVERSIFIED | self._remember(after)
        story = self._story(after, partial(sentences.restarted, why, self.repeats))
        return self._step(
            self._after(before, after), line, Outcome.DIVERSIFIED, story, after, flags
        )

    def broke_out(self, before: State, after: State, is_reordered: bool) -> Step:
        sentence = partial(sentences.broke_out, before, after, self.repeats, is_reordered)
        return self._pushed_on(before, after, "break out", Outcome.BROKE_OUT, sentence)

    def unpacked_at_random(self, before: State, after: State, chosen: Sequence[SearchBin]) -> Step:
        # With the old states in mind, the search would break out again at nearly every step.
        self._seen.clear()
        sentence = partial(sentences.unpacked_at_random, sorted(load.number for load in chosen))
        return self._pushed_on(before, after, "break out", Outcome.BROKE_OUT, sentence)

    def lost_patience(self, before: State, after: State, calls: int) -> Step:
        sentence = partial(sentences.lost_patience, before, after, calls)
        line = "patience" if after.k > before.k else "restart" if after.d == 1 else "diversify"
        return self._pushed_on(before, after, line, Outcome.DIVERSIFIED, sentence)

    def _pushed_on(
        self, before: State, after: State, line: str, outcome: Outcome, sentence: "partial[str]"
    ) -> Step:
        """k has grown or the search has diversified, although there was a move."""
        flags = Milestone.K_CHANGED if after.k > before.k else Milestone.DIVERSIFIED
        flags |= self._remember(after)
        if after.is_fresh:
            self._targets_in_vain = set()
        layout = self._after(before, after)
        return self._step(layout, line, outcome, self._story(after, sentence), after, flags)

    def finished(self, best: Layout) -> Step:
        offer = None
        if self.number == 1 and 0 < len(best.bins) == self.job.bound:
            offer = Offer("Search anyway", {"search_anyway": True})
        text = search_story.finished(self.job, len(best.bins), self._best_step, self.iteration)
        self._stage = Stage(tuple(bin.number for bin in best.bins))
        return self._step(best, "done", Outcome.FINISHED, FixedStory(text, offered=offer))

    def _after(self, before: State, after: State) -> Layout:
        if {load.number for load in after.loads} == {load.number for load in before.loads}:
            return after.layout()
        self._merging = True
        return self._laid_out(after.loads)

    def _laid_out(self, loads: tuple[SearchBin, ...]) -> Layout:
        """From here on, the picture has a place for each of these bins and for no other."""
        layout = layout_of(loads)
        self._stage = Stage(tuple(bin.number for bin in layout.bins))
        return layout

    def _story(self, state: State, sentence: "partial[str]") -> Story:
        return StateStory(self.moves, state, sentence)

    def _remember(self, state: State) -> Milestone:
        if len(self._seen) >= MOST_STATES:
            self._seen.clear()
        first = self._seen.setdefault(state.fingerprint(), self.number)
        self.repeats = None if first == self.number else first
        return Milestone.NONE if self.repeats is None else Milestone.REPEATED

    def _improves(self, bins: tuple[object, ...]) -> bool:
        return self.best is None or len(bins) < len(self.best.bins)

    def _step(
        self,
        layout: Layout,
        line: str,
        outcome: Outcome,
        story: Story,
        state: State | None = None,
        flags: Milestone = Milestone.NONE,
        opening: bool = False,
    ) -> Step:
        if self._improves(layout.bins):
            self.best, self._best_step, flags = layout, self.number, flags | Milestone.NEW_BEST
        figures = {"filling": state.target.filling, "k": state.k} if state else {}
        self.number += 1
        return Step(
            layout=layout,
            line=line,
            outcome=outcome,
            story=story,
            stage=self._stage,
            number=self.number - 1,
            iteration=self.iteration,
            best=self.best,
            bound=self.job.bound,
            milestones=flags,
            figures=figures,
            opening=opening,
        )
