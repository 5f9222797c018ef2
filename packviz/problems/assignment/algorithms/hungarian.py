"""The Hungarian method: a tree of zeros grows from each free row, and the duals make new zeros.

The kernel does not move the duals at each δ. It adds the δs up as a column's distance from the
root, and moves the duals once for the whole path. The steps read each δ from those distances.
"""

from collections.abc import Generator, Iterator, Mapping
from functools import partial

import numpy as np

from packviz.common.roles import Role
from packviz.common.words import capital, count
from packviz.problems.assignment.augmentation import Augmentation
from packviz.problems.assignment.base import AssignmentAlgorithm, MatrixJob, MatrixRecorder
from packviz.problems.assignment.bounds import NO_CELL, column_minima, line_minima
from packviz.problems.assignment.cost_matrix import Cell, Ints, Star
from packviz.problems.assignment.instance import Assignment, AssignmentInstance
from packviz.problems.assignment.marks import MatrixMarks
from packviz.problems.assignment.path_search import (
    END,
    GOING,
    LENGTH,
    NONE,
    PAIRS,
    STAR,
    STATE,
    STUCK,
    WORK_PER_CALL,
    SearchState,
    begin_search,
    flip_path,
    move_duals,
    new_state,
    offer_path,
    reach_nearest,
)
from packviz.problems.assignment.search_record import Reach, Search, Snapshot
from packviz.problems.assignment.story import MOST_ANSWERS, MatrixStep, MatrixStory, question
from packviz.problems.assignment.wording import Wording
from packviz.solver.compiled import INT, INT_LIST, Kernel, kernel, lean_helper
from packviz.solver.family import Family
from packviz.solver.parameters import Parameter
from packviz.solver.settings import Value
from packviz.solver.step import Answer, Line, Outcome, Question, Row, Step, Table

PSEUDOCODE = (
    Line("rows", 0, "{u} of each {row} := its least cost"),
    Line("columns", 0, "if square: v of each column := the least left in it"),
    Line("zeros", 0, "each {row} takes its first zero in a free {column}"),
    Line("root", 0, "for each {row} that is still free, grow a tree from it:"),
    Line("look", 1, "if the tree's {row}s have no zero in a new {column}:"),
    Line("stuck", 2, "if they have no cell there at all: no solution"),
    Line("least", 2, "δ := their least reduced cost there"),
    Line("duals", 2, "in the tree, raise each {u} and lower each {v} by δ"),
    Line("grow", 1, "if the zero's {column} is taken: add it and its {row}; repeat"),
    Line("path", 1, "else a path leads from the root to a free {column}:"),
    Line("flip", 2, "flip the path, for one more pair"),
)


@kernel(INT(STAR, STATE), lean=True)
def choose_zeros(star: Star, state: SearchState) -> int:
    """Gives each row its first zero in a free column, and returns the number of pairs."""
    for row in range(len(state.u)):
        for place in range(star.first[row], star.first[row + 1]):
            column = star.heads[place]
            if star.costs[place] == state.u[row] + state.v[column] and state.row_of[column] == NONE:
                state.column_of[row] = column
                state.row_of[column] = row
                state.counts[PAIRS] += 1
                break
    return int(state.counts[PAIRS])


@lean_helper
def _look_along(star: Star, state: SearchState, row: int, distance: int) -> int:
    """Offers the paths through the cells of a row of the tree; returns how many cells it has."""
    start = distance - state.u[row]
    heads = star.heads[star.first[row] : star.first[row + 1]]
    costs = star.costs[star.first[row] : star.first[row + 1]]
    for place in range(len(heads)):
        column = heads[place]
        offer_path(state, row, column, start + costs[place] - state.v[column])
    return len(heads)


@kernel(INT(STAR, STATE, INT, INT_LIST), lean=True)
def grow_trees(star: Star, state: SearchState, pairs: int, halt: Ints) -> int:
    """Finds a column for one free row after the other, until there are so many pairs."""
    work = 0
    for root in range(len(state.u)):
        if state.counts[PAIRS] == pairs or work > WORK_PER_CALL or halt[0]:
            break
        if state.column_of[root] != NONE:
            continue
        begin_search(state)
        work += _look_along(star, state, root, 0)
        column = reach_nearest(state)
        while column != NONE:
            work += _look_along(star, state, state.row_of[column], state.distance[column])
            column = reach_nearest(state)
        if state.counts[END] == NONE:
            return STUCK
        state.u[root] += state.counts[LENGTH]
        move_duals(state)
        flip_path(state)
    return GOING


class HungarianRun(Augmentation):
    """One run of the method, with the words and marks of its steps."""

    def add_pairs(self, state: SearchState, pairs: int, halt: Ints) -> int:
        return grow_trees(self.star, state, pairs, halt)

    def bound(self, snapshot: Snapshot) -> int:
        return int(sum(snapshot.u.tolist()) + sum(snapshot.v.tolist()))

    def searched_rows(self, search: Search) -> list[int]:
        return search.before.free_rows()[:1]

    def first_state(self, reduces_columns: bool) -> SearchState:
        """The state once the minima are subtracted and the first zeros are chosen."""
        matrix = self.instance.costs
        u = line_minima(self.star)
        u[u == NO_CELL] = 0
        v = column_minima(matrix, u) if reduces_columns else np.zeros(max(matrix.shape), np.int64)
        v[v == NO_CELL] = 0
        state = new_state(u, v)
        choose_zeros(self.star, state)
        return state

    def opening_steps(self, first: Snapshot, reduces_columns: bool) -> Iterator[MatrixStep]:
        """The steps that lead to the `first` state."""
        words = self.wording
        row, column = words.row_noun, words.column_noun
        empty = Assignment()
        text = f"Each {row} needs a {column} of its own, and the sum of the costs is to be least."
        yield MatrixStep(empty, "", MatrixStory(text))

        text = (
            f"Each {row}'s least cost is subtracted from it. The amount is called its dual"
            f" {words.row_dual}, and what is left are reduced costs. Every assignment gets cheaper"
            f" by {words.sum(first.u.tolist())}, so the best one stays the best."
        )
        if not np.diff(self.star.first).all():
            text += f" A {row} without a cell has no least cost, and gets 0."
        marks = partial(self.with_duals, first.u, np.zeros_like(first.v), MatrixMarks())
        yield MatrixStep(empty, "rows", MatrixStory(text, marks))

        marks = partial(self.with_duals, first.u, first.v, MatrixMarks())
        if reduces_columns:
            text = self._column_minima_words(first)
            yield MatrixStep(empty, "columns", MatrixStory(text, marks), bound=self.bound(first))

        layout = self.layout_of(first)
        text = (
            f"An assignment on zeros alone is optimal. Each {row} in turn takes its first zero in a"
            f" free {column}, which gives {len(layout.pairs):,} of"
            f" {count(self.instance.pairs, 'pair')}."
        )
        story = MatrixStory(text, marks)
        yield MatrixStep(layout, "zeros", story, Outcome.PLACED, self.bound(first))

    def _column_minima_words(self, first: Snapshot) -> str:
        words = self.wording
        bound, known = self.bound(first), self.recorder.job.bound
        text = (
            "The least that is left in each column becomes its dual v, and is subtracted too:"
            f" {words.sum(first.v.tolist())}. No reduced cost is negative, so no assignment"
            f" costs less than the sum of all duals, {words.number(bound)}."
        )
        if known > bound:
            text += f" The columns' own minima prove more: {words.number(known)}."
        return text

    def search_steps(self, search: Search) -> Iterator[MatrixStep]:
        return TreeSteps(self, search).steps()

    def flip_step(self, after: Snapshot, layout: Assignment, path: tuple[Cell, ...]) -> MatrixStep:
        bound = self.bound(after)
        text = f"{self.flip_words(path)}. That makes {count(len(layout.pairs), 'pair')}"
        if len(layout.pairs) == self.instance.pairs:
            text += f", all on zeros: they cost the sum of the duals, {self.wording.number(bound)}"
        marks = partial(self.with_duals, after.u, after.v, MatrixMarks(path=path))
        return MatrixStep(layout, "flip", MatrixStory(f"{text}.", marks), Outcome.PLACED, bound)


class TreeSteps:
    """The steps of one tree.

    A moment of the tree is its `size`, the number of its columns, and its `level`, the sum of its
    δs so far. A column joins at the level that equals its distance.
    """

    def __init__(self, run: HungarianRun, search: Search) -> None:
        self.run = run
        self.words = run.wording
        self.search = search
        self.root = run.searched_rows(search)[0]
        self.first_bound = run.bound(search.before)

    def steps(self) -> Iterator[MatrixStep]:
        search = self.search
        text = (
            f"{capital(self.words.row(self.root))} has no {self.words.column_noun} yet, so a tree"
            f" starts there: all that can be reached along a zero to a {self.words.column_noun},"
            f" from there to the {self.words.row_noun} that has it, and so on."
        )
        yield MatrixStep(search.layout, "root", MatrixStory(text, partial(self._marks, 0, 0)))
        level = 0
        for size, reach in enumerate(filter(None, [*search.reached, search.end])):
            if reach.distance > level:
                yield self._least(size, level, reach)
                yield self._duals(size, reach.distance - level, reach)
                level = reach.distance
            yield self._path(size, reach) if reach.owner == NONE else self._grow(size, reach)

    def _rows(self, size: int) -> tuple[int, ...]:
        return (self.root, *self.search.rows(size))

    def _marks(
        self,
        size: int,
        level: int,
        deciding: tuple[Cell, ...] = (),
        delta: int = 0,
        path: tuple[Cell, ...] = (),
    ) -> MatrixMarks:
        search = self.search
        u, v = search.before.u.copy(), search.before.v.copy()
        u[self.root] += level
        for reach in search.reached[:size]:
            u[reach.owner] += level - reach.distance
            v[reach.cell.column] -= level - reach.distance
        marks = MatrixMarks(
            row_changes=tuple((row, delta) for row in self._rows(size) if delta),
            column_changes=tuple((column, -delta) for column in search.columns(size) if delta),
            reached_rows=self._rows(size),
            reached_columns=search.columns(size),
            tree=search.tree(size),
            path=path,
            deciding=deciding,
        )
        return self.run.with_duals(u, v, marks)

    def _least(self, size: int, level: int, reach: Reach) -> MatrixStep:
        words = self.words
        text = (
            f"The tree is stuck: its {words.row_noun}s have no zero in a new {words.column_noun}."
            f" Their least reduced cost there is δ = {words.number(reach.distance - level)}, in"
            f" cell {words.cell(reach.cell)}."
        )
        story = MatrixStory(
            text,
            partial(self._marks, size, level, deciding=(reach.cell,)),
            partial(self._tables, size, level),
            partial(self._questions, size, level),
        )
        return MatrixStep(self.search.layout, "least", story)

    def _duals(self, size: int, delta: int, reach: Reach) -> MatrixStep:
        words = self.words
        bound = self.first_bound + reach.distance
        rows, columns = self._rows(size), self.search.columns(size)
        text = f"The dual {words.row_dual} rises by {words.number(delta)} for {words.rows(rows)}"
        if columns:
            text += (
                f", and {words.column_dual} falls as much for {words.columns(columns)}, so the"
                " tree keeps its zeros"
            )
        text += (
            f". Cell {words.cell(reach.cell)} is a new zero, and the duals add up to"
            f" {words.number(bound)}."
        )
        marks = partial(self._marks, size, reach.distance, deciding=(reach.cell,), delta=delta)
        # The kernel moves no dual for a tree that ends without a path.
        proved = bound if self.search.end else None
        return MatrixStep(self.search.layout, "duals", MatrixStory(text, marks), bound=proved)

    def _grow(self, size: int, reach: Reach) -> MatrixStep:
        words = self.words
        text = (
            f"{capital(words.row(reach.cell.row))} has a zero in {words.column(reach.cell.column)},"
            f" but {words.row(reach.owner)} has that {words.column_noun}. Both join the tree:"
            f" perhaps {words.row(reach.owner)} can move."
        )
        marks = partial(self._marks, size + 1, reach.distance, deciding=(reach.cell,))
        return MatrixStep(self.search.layout, "grow", MatrixStory(text, marks))

    def _path(self, size: int, end: Reach) -> MatrixStep:
        words = self.words
        path = self.search.path
        text = (
            f"{capital(words.row(end.cell.row))} has a zero in {words.column(end.cell.column)},"
            " which is free."
        )
        if len(path) > 1:
            text += (
                f" The path to it from {words.row(self.root)} alternates between"
                f" {len(path[::2]):,} zeros that are not chosen and {len(path[1::2]):,} chosen."
            )
        marks = partial(self._marks, size, end.distance, path=path)
        return MatrixStep(self.search.layout, "path", MatrixStory(text, marks))

    def _in_sight(self, size: int) -> list[Reach]:
        return self.search.in_sight(self.run.star, [self.root], size)

    def _tables(self, size: int, level: int) -> list[Table]:
        words = self.words
        rows = [
            Row(
                (
                    words.column_name(reach.cell.column),
                    words.number(reach.distance - level),
                    words.row_name(reach.cell.row),
                ),
                None if index else Role.CHOSEN,
            )
            for index, reach in enumerate(self._in_sight(size))
        ]
        headings = (capital(words.column_noun), "Least reduced cost", f"In {words.row_noun}")
        return [Table.of(f"{capital(words.column_noun)}s outside the tree", headings, rows)]

    def _questions(self, size: int, level: int) -> list[Question]:
        deltas = sorted({reach.distance - level for reach in self._in_sight(size)})
        return question(
            "The tree is stuck. By how much can its duals move before a reduced cost is negative?",
            self.search.layout,
            "least",
            self._marks(size, level),
            (Answer(self.words.number(each), each == deltas[0]) for each in deltas[:MOST_ANSWERS]),
        )


class Hungarian(AssignmentAlgorithm):
    """The Hungarian method. With more rows than columns, the two change places."""

    name = "hungarian"
    title = "Hungarian method"
    summary = "Subtracts from rows and columns until an assignment lies on zeros alone. Exact."
    source = "Lodi (2000), chapter 7, which names the method; here it grows one tree at a time"
    rank = 0
    family = Family.EXACT
    is_exact = True

    def parameters(self) -> tuple[Parameter, ...]:
        return (
            Parameter(
                key="reduce_columns",
                label="Subtract column minima",
                default=True,
                help="In a square matrix, starts with more zeros, so that fewer trees are needed.",
            ),
        )

    def refusal(self, instance: AssignmentInstance) -> str | None:
        if instance.pairs == instance.most_pairs:
            return None
        return (
            f"it always makes {count(instance.most_pairs, 'pair')}, not {instance.pairs:,};"
            " use Shortest augmenting paths"
        )

    def pseudocode(self, instance: AssignmentInstance) -> tuple[Line, ...]:
        words = Wording(instance, transposed=instance.rows > instance.columns)
        nouns = {"row": words.row_noun, "column": words.column_noun}
        duals = {"u": words.row_dual, "v": words.column_dual}
        return tuple(line._replace(text=line.text.format(**nouns, **duals)) for line in PSEUDOCODE)

    def kernels(self, instance: AssignmentInstance, values: Mapping[str, Value]) -> list[Kernel]:
        return [choose_zeros, grow_trees]

    def work(self, job: MatrixJob, recorder: MatrixRecorder) -> Generator[Step, None, Assignment]:
        instance = job.instance
        run = HungarianRun(recorder, self.script(instance), instance.rows > instance.columns)
        # A column that may stay free must keep v = 0, or the duals would prove nothing.
        is_square = instance.rows == instance.columns
        reduces_columns = is_square and bool(job.settings.parameters["reduce_columns"])
        state = run.first_state(reduces_columns)
        if job.explain:
            opening = run.opening_steps(Snapshot.of(state), reduces_columns)
            yield from map(recorder.numbered, opening)
        return (yield from run.steps(state))


ALGORITHM = Hungarian()
