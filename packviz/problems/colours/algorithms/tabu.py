"""The tabu search TS, section 3 of the paper. `moves.py` has its inner loops."""

import random
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from packviz.common.words import count
from packviz.methods.stacks.tables import bins_in
from packviz.methods.tabu.trail import Trail
from packviz.packing.instance import Instance
from packviz.packing.layout import Layout
from packviz.packing.marks import Marks
from packviz.problems.colours import moves, tabu_evidence
from packviz.problems.colours.algorithms.bpp_lb import ALONE, SuperItems
from packviz.problems.colours.algorithms.bpp_ub import ROUNDS, Colouring
from packviz.problems.colours.base import PAPER, ColourAlgorithm, ColourTask
from packviz.problems.colours.neighbourhood import (
    ColourMove,
    ColourNeighbourhood,
    ColourState,
    ScanResult,
    TabuPlacement,
    pieces_of,
)
from packviz.problems.colours.tabu_story import ColourMoveStory
from packviz.solver.compiled import Kernel
from packviz.solver.evidence import Evidence, Visit
from packviz.solver.family import Family
from packviz.solver.parameters import Parameter
from packviz.solver.settings import Value
from packviz.solver.step import FixedStory, Line, Milestone, Outcome, Plot, Step

MOST_PIECES = 3000
"""The most items for the tabu search, since an iteration looks at every pair."""
LOOP = (
    Line("", 0, "repeat:"),
    Line("empty", 1, "a bin is empty: a random group, if any, goes there"),
    Line("move", 1, "else the best transfer or swap that is not tabu"),
    Line("", 2, "ties: the one that gathers colours most (δ)"),
    Line("aspired", 2, "a tabu move is allowed for a new best"),
    Line("", 1, "the way back becomes tabu, for τ moves"),
    Line("diversify", 1, "ND moves in vain: gather free room for a while"),
    Line("reset", 1, "every move is worse: clear the tabu list, once"),
)
PLOTS = (Plot("delta", "δ"), Plot("bans", "tabu list →", whole_numbers=True))


class ColourTabuParameters(NamedTuple):
    """The search's parameters. The defaults are the paper's."""

    tenure: int = 50
    diversify: int = 40
    patience: int = 5000
    fill_empty: bool = True


class ColourTabuRun:
    """One run of the tabu search, from a given packing."""

    def __init__(self, task: ColourTask, rules: ColourTabuParameters, rng: random.Random) -> None:
        self.task = task
        self.recorder = task.recorder
        self.rules = rules
        self.rng = rng
        self.moves = ColourNeighbourhood(task)
        self.trail = Trail()

    def steps(self, start: Layout) -> Iterator[Step]:
        """The main loop, as in `LOOP`.

        `in_vain` counts the moves since the last new best, and `in_phase` those since the rule for
        ties last changed.
        """
        recorder = self.recorder
        rules = self.rules
        state = self.moves.state_of(bins_in(self.task.instance, start), recorder.value or 0)
        in_vain = in_phase = 0
        may_reset = True
        recorder.stage = self.task.all_places
        self._visit(state, recorder.number - 1)
        while recorder.goes_on() and in_vain < rules.patience:
            scan_data = self.moves.scan_data(state)
            found = self._into_an_empty_bin(scan_data) or self.moves.scan(state, scan_data)
            if found.move is None:
                self.task.why = "Every move is tabu" if found.fitting else "No move fits"
                return
            if may_reset and found.fitting and found.move.change > 0:
                state = state._replace(bans=(), by_loss=rules.diversify > 0)
                may_reset = False
                in_phase = 0
                yield self._reset_step(state)
                continue
            before = state
            state = self._moved(state, found.move)
            yield self._move_step(before, found, found.move, state)
            in_vain += 1
            in_phase += 1
            if state.record < before.record:
                state = state._replace(by_loss=False)
                may_reset = True
                in_vain = 0
                in_phase = 0
            elif in_phase == rules.diversify:
                state = state._replace(by_loss=not state.by_loss)
                in_phase = 0
                yield self._switch_step(state)
        if in_vain >= rules.patience:
            self.task.why = f"After {count(in_vain, 'move')} with no new best"

    def _into_an_empty_bin(self, scan_data: moves.ColourScanData) -> ScanResult | None:
        """A random super transfer into an empty bin, or None.

        It never moves a whole bin, which would only leave another empty.
        """
        empty = np.flatnonzero(scan_data.room == scan_data.capacity)
        parcels = scan_data.parcels
        if not len(empty) or not self.rules.fill_empty:
            return None
        shares = (
            parcels[:, moves.WEIGHT] + scan_data.room[parcels[:, moves.BIN]] < scan_data.capacity
        )
        groups = np.flatnonzero(shares & (parcels[:, moves.COUNT] > 1)).tolist()
        if not groups:
            return None
        group = self.rng.choice(groups)
        move = ColourMove(
            going=pieces_of(scan_data, group),
            coming=(),
            home=int(parcels[group, moves.BIN]),
            to=int(empty[0]),
            change=0,
        )
        return ScanResult(move)

    def _moved(self, state: ColourState, move: ColourMove) -> ColourState:
        """The state after a move, with the way back tabu. A super move bans one random item."""
        recorder = self.recorder
        recorder.iteration += 1
        left = [*((p, move.home) for p in move.going), *((p, move.to) for p in move.coming)]
        if move.is_super:
            left = [self.rng.choice(left)]
        new = (
            TabuPlacement(*each, recorder.iteration + self.rules.tenure, recorder.number)
            for each in left
        )
        bans = tuple(ban for ban in (*state.bans, *new) if ban.until > recorder.iteration)
        return self.moves.after(state, move)._replace(bans=bans)

    def _move_step(
        self, before: ColourState, found: ScanResult, move: ColourMove, after: ColourState
    ) -> Step:
        """The step for a move. It also offers the packing, if that is a new best."""
        if after.record < before.record:
            self.recorder.offer(after.layout)
        story = ColourMoveStory(
            self.moves,
            before,
            found,
            move,
            after.bans,
            self.recorder.iteration,
            self._visit(after, self.recorder.number),
        )
        if move.barred_by:
            line = "aspired"
        elif found.fitting:
            line = "move"
        else:
            line = "empty"
        figures = {"delta": move.gain / self.task.capacity, "bans": len(after.bans)}
        return self.recorder.step(after.layout, line, story, Outcome.MOVED, figures=figures)

    def _reset_step(self, state: ColourState) -> Step:
        """The step that clears the tabu list."""
        then = ", and ties now go to the move that gathers the free room" if state.by_loss else ""
        text = f"Every move that is allowed adds a fragment. So the tabu list is cleared{then}."
        story = self._story_of_a_state(state, text, tabu_evidence.RESET)
        return self.recorder.step(
            state.layout, "reset", story, Outcome.DIVERSIFIED, Milestone.DIVERSIFIED
        )

    def _switch_step(self, state: ColourState) -> Step:
        """The step that changes the rule for ties."""
        what = "the free room, to open up new moves" if state.by_loss else "the colours again"
        in_vain = count(self.rules.diversify, "move")
        text = f"After {in_vain} in vain, ties go to the move that gathers {what}."
        flags = Milestone.DIVERSIFIED if state.by_loss else Milestone.NONE
        story = self._story_of_a_state(state, text, tabu_evidence.SWITCH)
        return self.recorder.step(state.layout, "diversify", story, Outcome.DIVERSIFIED, flags)

    def _story_of_a_state(self, state: ColourState, text: str, rule: str) -> FixedStory:
        """The story of the next step, which makes no move."""
        if not self.task.job.explain:
            return FixedStory(text, Marks())
        queue = tabu_evidence.tabu_queue(self.task, state.bans, state.bans, self.recorder.iteration)
        trail = self._visit(state, self.recorder.number)
        return FixedStory(text, Marks(), reasons=Evidence(rule, queue=queue, trail=trail))

    def _visit(self, state: ColourState, step: int) -> tuple[Visit, ...]:
        """The trail up to a step that ends in this state; none if nobody watches."""
        if not self.task.job.explain:
            return ()
        return self.trail.visit(step, hash(state.homes.tobytes()), height=-state.value)


class ColourTabuSearch(ColourAlgorithm):
    """The algorithm TS, with its parameters and pseudocode. It starts from BPP-UB."""

    name = "tabu"
    title = "Tabu search"
    summary = "Moves and swaps items, or all of a colour in a bin, and bars them from going back."
    source = PAPER.format("section 3")
    rank = 0
    family = Family.TABU_SEARCH
    searches = True
    plots = PLOTS
    pseudocode = (
        ALONE,
        Line("plain", 0, "pack with colours ignored"),
        Line("split", 0, "best = its best colouring (BPP-UB)"),
        *LOOP,
        Line("done", 0, "until best = L*, NT moves in vain, or no move"),
    )

    def parameters(self) -> tuple[Parameter, ...]:
        paper = ColourTabuParameters()
        return (
            Parameter(
                key="tenure",
                label="Tabu tenure (τ)",
                short_label="Tenure",
                default=paper.tenure,
                help="For how many moves an item may not go back into a bin that it has left.",
                span=(0, 1000),
            ),
            Parameter(
                key="diversify",
                label="Moves to diversify (ND)",
                default=paper.diversify,
                help=(
                    "After so many moves in vain, ties gather the free room for as long; 0"
                    " is never."
                ),
                span=(0, 100_000),
            ),
            Parameter(
                key="patience",
                label="Moves to give up (NT)",
                default=paper.patience,
                help="The search ends after so many moves with no new best.",
                span=(1, 10_000_000),
            ),
            ROUNDS,
        )

    def own_refusal(self, instance: Instance) -> str | None:
        if len(instance.pieces) > MOST_PIECES:
            return f"it tries every pair of items, which takes too long with over {MOST_PIECES:,}"
        return super().own_refusal(instance)

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        return [*super().kernels(instance, values), moves.scan]

    def work(self, task: ColourTask) -> Iterator[Step]:
        yield from SuperItems(task).bounding()
        colouring = Colouring(task)
        start = task.job.start
        if start is None:
            yield from colouring.colourless()
            start = yield from colouring.rounds(int(task.values["rounds"]), show_each=False)
        if start is not None:
            rules = ColourTabuParameters(
                tenure=int(task.values["tenure"]),
                diversify=int(task.values["diversify"]),
                patience=int(task.values["patience"]),
            )
            yield from ColourTabuRun(task, rules, colouring.rng).steps(start)


ALGORITHM = ColourTabuSearch()
