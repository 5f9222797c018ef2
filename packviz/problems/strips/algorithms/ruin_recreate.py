"""Ruin and recreate for a strip, as steps. `ruin_recreate_kernels.py` has its inner loops."""

import math
import random
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from packviz.common.roles import Role
from packviz.common.words import count, named
from packviz.methods.heuristic import HALTED
from packviz.methods.simple_packings.best import SimplePackings
from packviz.methods.simple_packings.heuristics import heuristics_for, kernels_of
from packviz.packing.algorithm import PackingJob, PackingRecorder
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Layout, top_of
from packviz.packing.marks import Ghost, Marks
from packviz.problems.strips import ruin_recreate_kernels
from packviz.problems.strips.base import StripAlgorithm, placements_of, staged, strip_of, ways_table
from packviz.problems.strips.tables import HEIGHT, PIECE, Y
from packviz.solver.compiled import Ints, Kernel
from packviz.solver.control import Halted
from packviz.solver.family import Family
from packviz.solver.settings import Value
from packviz.solver.step import FixedStory, Line, Outcome, Plot, Step

NO_CEILING = 2**61
SHOWN_AT_FIRST = 100
PIECES_AT_FIRST = 20_000
SPACING = 1.1
"""So many iterations are all shown, or fewer with many pieces; later ones ever more rarely."""
WORK_AT_ONCE = 20_000_000
"""The most pieces squared times iterations between two looks at Pause."""
WORK_AT_ONCE_UNCOMPILED = 100_000
PATIENCE = 4
"""After so many iterations with no gain for each pair of pieces, any result is kept."""
STRIDE = 8
"""The ceiling comes down by this part of the gap to the bound, and at least by one tick."""


class StripRuinRun:
    """One run, as steps. It lowers a ceiling, and iterates until all pieces fit under it."""

    def __init__(self, job: PackingJob, recorder: PackingRecorder) -> None:
        self.job = job
        self.recorder = recorder
        self.instance = job.instance
        ways = ways_table(job.instance)
        order = np.argsort(-ways[:, :2].sum(axis=1), kind="stable")
        self.tables = ruin_recreate_kernels.new_tables(ways, order, job.control.halt)
        self.state = self.tables.state[0]
        self.area = int(ways[:, :2].prod(axis=1).sum())
        self.state["random"] = random.Random(job.settings.seed).getrandbits(64) | 1
        self.state["width"] = job.instance.bin_size[0]
        self.state["ceiling"] = NO_CEILING
        self.state["patience"] = PATIENCE * len(ways) ** 2
        self.floor = recorder.bound - job.instance.strip_height(0)
        """The lowest ceiling: the lower bound, or the top of a pinned piece."""
        self._next_shown = 0
        self.simple = SimplePackings(job, quickest=None, in_blocks=False)

    def _call(self, kernel: Kernel, number: int) -> None:
        if kernel(self.tables, number) == HALTED:
            raise Halted
        self.recorder.iteration = int(self.state["iteration"])

    @property
    def kept(self) -> Ints:
        """The rows of the packing that the search stands at."""
        return self.tables.kept[: self.state["placed"]]

    def _layout(self, table: Ints) -> Layout:
        waiting = self.tables.order[~np.isin(self.tables.order, table[:, PIECE])].tolist()
        pieces = (self.instance.pieces[index] for index in waiting)
        return strip_of(self.instance, placements_of(self.instance, table), pieces)

    def _load(self, start: Layout) -> None:
        """Makes a packing the current one. Pinned pieces stay, and all that reach no higher."""
        placed = sorted(start.bins[0].placements, key=lambda p: top_of([p]))
        index = {piece: row for row, piece in enumerate(self.instance.pieces)}
        self.tables.kept[:] = [(index[p.piece], *p.position, *p.size) for p in placed]
        held = top_of(p for p in placed if p.piece in self.job.pins)
        self.state["placed"] = len(placed)
        self.floor = max(self.floor, held)
        self.state["pinned"] = sum(top_of([p]) <= held for p in placed)

    def steps(self) -> Iterator[Step]:
        recorder = self.recorder
        if self.job.start:
            self._load(self.job.start)
        else:
            self._call(ruin_recreate_kernels.build, 0)
        yield self._new_best(
            "start", "Again and again, the lowest gap gets the item that fits it best"
        )
        while self._top > self.floor:
            if self._is_the_simple_turn():
                yield from self._simple_turn()
            elif not recorder.goes_on():
                return
            elif not self.state["left_out"]:
                yield from self._lower(self._top)
                yield from self._if_all_fits()
            else:
                yield from self._some_iterations()
                yield from self._if_all_fits()

    @property
    def _top(self) -> int:
        """The top of the best packing."""
        assert self.recorder.value is not None
        return self.recorder.value - self.instance.strip_height(0)

    def _if_all_fits(self) -> Iterator[Step]:
        if not self.state["left_out"]:
            yield self._new_best("best", "Nothing is left out, so this is a new best")

    def _new_best(self, line: str, words: str) -> Step:
        recorder = self.recorder
        best = self._layout(self.kept)
        recorder.offer(best)
        if not recorder.stage.pool:
            recorder.stage = replace(staged(self.instance, self._top), pool=True)
        return recorder.step(
            best, line, f"{words}: {recorder.amount(recorder.value or 0)}.", Outcome.PLACED
        )

    def _is_the_simple_turn(self) -> bool:
        """Whether the quick heuristics are due. They come early if the search ends before that."""
        due = self.simple.due
        return due is not None and (self.recorder.iteration >= due or not self.recorder.goes_on())

    def _simple_turn(self) -> Iterator[Step]:
        """Tries the quick heuristics, and goes on from the packing of one that does better."""
        self.simple.due = None
        self.simple.try_all()
        if better := self.simple.better_than(self.recorder.value or 0):
            self._load(better.layout)
            self.state["left_out"] = self.state["in_vain"] = 0
            yield self._new_best("simple", f"{better.method} does better")

    def _lower(self, top: int) -> Iterator[Step]:
        """Lowers the ceiling, and packs anew from the first piece that reaches above it."""
        self.state["ceiling"] = top - max((top - self.floor) // STRIDE, 1)
        too_high = self.kept[:, Y] + self.kept[:, HEIGHT] > self.state["ceiling"]
        self._call(ruin_recreate_kernels.build, int(too_high.argmax()))
        if self.job.explain:
            ceiling = self.recorder.goal.show(
                self.instance.strip_height(int(self.state["ceiling"]))
            )
            text = (
                f"The ceiling comes down to {ceiling}, and the top is packed again:"
                f" {self._left('left_out')}."
            )
            yield self._step(self.kept, "lower", text)

    def _some_iterations(self) -> Iterator[Step]:
        """Runs one iteration that is shown, or a batch of them that is not."""
        size = len(self.instance.pieces)
        now = self.recorder.iteration
        if self.job.explain and now >= self._next_shown:
            at_first = min(SHOWN_AT_FIRST, PIECES_AT_FIRST // size)
            self._next_shown = 0 if now < at_first else math.ceil(SPACING * now) + 1
            yield from self._iteration()
            return
        work = (
            WORK_AT_ONCE
            if ruin_recreate_kernels.iterate.load_if_ready()
            else WORK_AT_ONCE_UNCOMPILED
        )
        ends = [now + work // size**2 + 1, self.job.settings.iterations, self.simple.due]
        if self.job.explain:
            ends.append(self._next_shown)
        self._call(ruin_recreate_kernels.iterate, min(end for end in ends if end is not None))

    def _left(self, field: str) -> str:
        """Words for the area that is left out, by this field of the state."""
        area = int(self.state[field])
        return f"an area of {self.instance.show(area, 2)} is left out" if area else "all fits"

    def _iteration(self) -> Iterator[Step]:
        """One iteration, as a step for the ruin and one for the recreate."""
        state = self.state
        before = self.kept.copy()
        was = int(self.state["left_out"])
        is_stuck = state["in_vain"] >= state["patience"]
        self._call(ruin_recreate_kernels.iterate, self.recorder.iteration + 1)
        spared = int(state["spared"])
        trial = self.tables.trial[: state["tried"]]
        pieces = self.instance.pieces
        pair = list(dict.fromkeys(pieces[state[which]] for which in ("one", "other")))
        names = named("item", map(self.instance.piece_name, pair))
        trades = f", and {names} trade places in the order" if len(pair) > 1 else ""
        text = f"Ruin tears out the last {count(len(before) - spared, 'item')} placed{trades}."
        yield self._step(before[:spared], "ruin", text, dict.fromkeys(pair, Role.SWAPPED))
        is_kept = state["tried_left_out"] <= was
        verdict = (
            "no more than before, so it is kept"
            if is_kept
            else f"more than {self.instance.show(was, 2)}, so it is dropped"
        )
        if is_stuck and not is_kept:
            is_kept = True
            verdict = "more than before, but the search has long been stuck and keeps it"
        roles = {pieces[index]: Role.PLACED for index in trial[spared:, PIECE].tolist()}
        text = f"Recreate, lowest gap first: {self._left('tried_left_out')}. That is {verdict}."
        yield self._step(trial, "keep" if is_kept else "drop", text, roles)

    def _step(
        self, table: Ints, line: str, text: str, roles: dict[Piece, Role] | None = None
    ) -> Step:
        place = (0, int(self.state["ceiling"])), (self.instance.bin_size[0], 0)
        marks = Marks(
            pieces=roles or {}, ghosts=[Ghost(self.instance.pieces[0], 1, *place, Role.CEILING)]
        )
        figures = {"left": 100 * int(self.state["left_out"]) / self.area}
        return self.recorder.step(
            self._layout(table), line, FixedStory(text, marks), Outcome.MOVED, figures=figures
        )


class StripRuinRecreate(StripAlgorithm):
    """The algorithm's description and pseudocode."""

    name = "ruin-recreate"
    title = "Ruin and recreate"
    summary = (
        "Our strongest: under a lower ceiling, it tears off the top and refills until all fit."
    )
    source = "PackViz itself, with the best-fit rule of Burke, Kendall and Whitwell (2004) refined"
    rank = -10
    family = Family.SEARCH
    searches = True
    holds_pins = True
    needed_kernels = (ruin_recreate_kernels.build, ruin_recreate_kernels.iterate)
    plots = (Plot("left", "left out (%)"),)
    lines = (
        Line("start", 0, "best = fill the lowest gap, again and again"),
        Line("lower", 0, "put a ceiling just below the best; repeat:"),
        Line("ruin", 1, "ruin: tear out all from a random item on"),
        Line("", 1, "swap it with another in the order for ties"),
        Line("", 1, "recreate: fill the lowest gap, and so on"),
        Line("keep", 1, "no more area is left out, or long stuck: keep it"),
        Line("drop", 1, "else drop it"),
        Line("best", 1, "all fits: a new best; lower the ceiling"),
        Line("simple", 1, "once: try the quick heuristics too"),
    )

    def optional_kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        return kernels_of(heuristics_for(instance), instance)

    def work(self, job: PackingJob, recorder: PackingRecorder) -> Iterator[Step]:
        return StripRuinRun(job, recorder).steps()


ALGORITHM = StripRuinRecreate()
