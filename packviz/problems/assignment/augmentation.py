"""The loop of every algorithm that adds one pair with each augmenting path."""

from abc import ABC, abstractmethod
from collections.abc import Generator, Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from packviz.common.words import capital, count, listed
from packviz.problems.assignment.base import MatrixRecorder
from packviz.problems.assignment.cost_matrix import Cell, Ints
from packviz.problems.assignment.instance import Assignment
from packviz.problems.assignment.marks import MatrixMarks
from packviz.problems.assignment.path_search import PAIRS, STUCK, SearchState
from packviz.problems.assignment.search_record import Search, Snapshot, flipped, path_of
from packviz.problems.assignment.story import MatrixStep, MatrixStory
from packviz.problems.assignment.wording import Wording
from packviz.solver.control import Control
from packviz.solver.step import InnerRun, Script, Step
from packviz.solver.step_recorder import StepSequence

MOST_LINES_IN_DETAIL = 20
"""With more rows or columns, a path is one step, and its search is a run to step into."""


class Augmentation(ABC):
    """One run of such an algorithm. A subclass has the kernel, and words what the kernel did.

    Its rows are the user's columns if `transposed`.
    """

    def __init__(self, recorder: MatrixRecorder, script: Script, transposed: bool = False) -> None:
        self.recorder = recorder
        self.script = script
        self.instance = recorder.instance
        self.wording = Wording(self.instance, transposed)
        matrix = self.instance.costs
        self.star = matrix.by_column if transposed else matrix.by_row

    @abstractmethod
    def add_pairs(self, state: SearchState, pairs: int, halt: Ints) -> int:
        """Calls the kernel, which flips paths until there are so many pairs or it comes back."""

    @abstractmethod
    def search_steps(self, search: Search) -> Iterator[MatrixStep]:
        """The steps of one search, up to the flip of its path or until it is stuck."""

    @abstractmethod
    def flip_step(self, after: Snapshot, layout: Assignment, path: tuple[Cell, ...]) -> MatrixStep:
        """The step that flips a path. `layout` and `after` have the pairs that this gives."""

    def bound(self, snapshot: Snapshot) -> int | None:
        """The lower bound that the duals prove, if the algorithm has duals."""
        return None

    def searched_rows(self, search: Search) -> list[int]:
        """The free rows that a search began in."""
        return search.before.free_rows()

    def steps(self, state: SearchState) -> Generator[Step, None, Assignment]:
        """Adds pairs until there are enough, no path is left or the run is halted; gives them."""
        if self.recorder.job.explain:
            yield from self._path_by_path(state)
        else:
            self._at_full_speed(state)
        last = Snapshot.of(state)
        if (bound := self.bound(last)) is not None:
            self.recorder.tighten_bound(bound)
        return self.layout_of(last)

    def _goes_on(self, state: SearchState) -> bool:
        is_short = state.counts[PAIRS] < self.instance.pairs
        return is_short and not self.recorder.infeasible and self.recorder.control.may_go_on()

    def _at_full_speed(self, state: SearchState) -> None:
        while self._goes_on(state):
            if self.add_pairs(state, self.instance.pairs, self.recorder.control.halt) == STUCK:
                stuck = Snapshot.of(state)  # A search that finds no path changes nothing.
                self._stuck_step(Search.of(stuck, self.layout_of(stuck), state))

    def _path_by_path(self, state: SearchState) -> Iterator[Step]:
        in_detail = max(self.instance.costs.shape) <= MOST_LINES_IN_DETAIL
        before = Snapshot.of(state)
        layout = self.layout_of(before)
        while self._goes_on(state):
            is_stuck = self._add_one_pair(state) == STUCK
            if in_detail:
                steps = self.search_steps(Search.of(before, layout, state))
                yield from map(self.recorder.numbered, steps)
            opener = None if in_detail else partial(self._search_again, before, layout)
            if is_stuck:
                step = self._stuck_step(Search.of(before, layout, state))
            else:
                path = path_of(before, state)
                layout = flipped(layout, map(self.wording.real, path))
                before = Snapshot.of(state)
                step = self.flip_step(before, layout, path)
            yield self.recorder.numbered(step._replace(story=replace(step.story, opener=opener)))

    def _add_one_pair(self, state: SearchState) -> int:
        """Makes exactly one search, which is too short to need halting."""
        return self.add_pairs(state, int(state.counts[PAIRS]) + 1, Control().halt)

    def _search_again(self, before: Snapshot, layout: Assignment, control: Control) -> InnerRun:
        """Runs the kernel again from a snapshot, for the steps of one search."""
        state = before.state()
        self._add_one_pair(state)
        sequence = StepSequence[Assignment](stage=None)
        steps = [
            sequence.step(step.layout, step.line, step.story, step.outcome)
            for step in self.search_steps(Search.of(before, layout, state))
        ]
        return InnerRun(f"The search for pair {len(layout.pairs) + 1:,}", self.script, steps)

    def _stuck_step(self, search: Search) -> MatrixStep:
        """Notes that there is no solution, and gives the step that proves it.

        Every cell of a reached row lies in a reached column. So those columns and the other rows
        with a cell hold all cells, and they are fewer than the pairs that are asked for.
        """
        words = self.wording
        columns = search.columns(len(search.reached))
        roots = self.searched_rows(search)
        reached = {*roots, *search.rows(len(search.reached))}
        rows_with_cells = np.flatnonzero(np.diff(self.star.first)).tolist()
        rows = tuple(row for row in rows_with_cells if row not in reached)
        marks = self.real(MatrixMarks(cover_rows=rows, cover_columns=columns))
        self.recorder.prove_infeasible(marks)
        lines = [words.rows(rows, with_noun=True)] if rows else []
        lines += [words.columns(columns, with_noun=True)] if columns else []
        size = len(rows) + len(columns)
        text = (
            f"No path leads from {words.rows(roots)} to a free {words.column_noun}. Every cell"
            f" lies in {', or in '.join(lines)}. A line holds one pair at most, so"
            f" {count(size, 'line')} cannot hold {count(self.instance.pairs, 'pair')}."
        )
        if not lines:
            text = "Every cell is missing, so there can be no pair."
        return MatrixStep(search.layout, "stuck", MatrixStory(text, lambda: marks))

    def layout_of(self, snapshot: Snapshot) -> Assignment:
        """A snapshot's pairs in the user's matrix."""
        return Assignment.of(map(self.wording.real, snapshot.cells()))

    def real(self, marks: MatrixMarks) -> MatrixMarks:
        """Marks on the algorithm's matrix, as marks on the user's."""
        return marks.transposed() if self.wording.transposed else marks

    def with_duals(self, u: Ints, v: Ints, marks: MatrixMarks) -> MatrixMarks:
        """The marks with these duals added, on the user's matrix."""
        return self.real(
            replace(marks, row_duals=tuple(u.tolist()), column_duals=tuple(v.tolist()))
        )

    def flip_words(self, path: Sequence[Cell]) -> str:
        """What flipping a path does: 'Row 2 takes column 5', and what longer paths give up."""
        words = self.wording
        if len(path) == 1:
            return f"{capital(words.row(path[0].row))} takes {words.column(path[0].column)}"
        chosen = listed(map(words.cell, path[::2]), most=4)
        given_up = listed(map(words.cell, path[1::2]), most=4)
        return f"The path flips: {chosen} are chosen in place of {given_up}"
