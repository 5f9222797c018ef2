"""The k-cardinality assignment problem by k shortest augmenting paths.

Dijkstra's search starts in all free rows at once, so the first h paths give the cheapest h pairs.
All free rows have the same u, which is the greatest, and no v is above zero.
"""

from collections.abc import Generator, Iterator, Mapping
from functools import partial

import numpy as np

from packviz.common.roles import Role
from packviz.common.words import capital, count, listed
from packviz.problems.assignment.augmentation import Augmentation
from packviz.problems.assignment.base import AssignmentAlgorithm, MatrixJob, MatrixRecorder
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
from packviz.solver.compiled import INT, INT_LIST, Kernel, kernel, lean_helper
from packviz.solver.family import Family
from packviz.solver.settings import Value
from packviz.solver.step import Answer, Line, Outcome, Question, Row, Script, Step, Table

MOST_DUALS_NAMED = 3
PSEUDOCODE = (
    Line("start", 0, "v := 0; u := 0, or the least cost if that is negative"),
    Line("search", 0, "k times, start in all free rows at distance 0:"),
    Line("stuck", 1, "if no new column is in sight: no solution"),
    Line("reach", 1, "reach the nearest column; if taken, go on from its row"),
    Line("path", 1, "once it is free, L := its distance"),
    Line("duals", 1, "in reached lines, raise u and lower v by L − distance"),
    Line("flip", 1, "flip the path: optimal for one more pair"),
)


@lean_helper
def _start_in_free_rows(columns: Star, state: SearchState) -> None:
    """Offers each column its cheapest cell in a free row. A taken row never becomes free again."""
    for column in range(len(state.v)):
        place = columns.first[column] + state.passed[column]
        end = columns.first[column + 1]
        while place < end and state.column_of[columns.heads[place]] != NONE:
            place += 1
        state.passed[column] = place - columns.first[column]
        if place < end:
            row = columns.heads[place]
            offer_path(state, row, column, columns.costs[place] - state.u[row] - state.v[column])


@lean_helper
def _look_along(rows: Star, state: SearchState, row: int, distance: int) -> int:
    """Offers the paths through a row's cells, cheapest first; returns how many it looked at."""
    for place in range(rows.first[row], rows.first[row + 1]):
        at_least = distance + rows.costs[place] - state.u[row]
        if at_least >= state.counts[LENGTH]:  # Since v ≤ 0, no dearer cell can matter either.
            return int(place - rows.first[row] + 1)
        column = rows.heads[place]
        offer_path(state, row, column, at_least - state.v[column])
    return int(rows.first[row + 1] - rows.first[row])


@kernel(INT(STAR, STAR, STATE, INT, INT_LIST), lean=True)
def flip_shortest_paths(
    rows: Star, columns: Star, state: SearchState, pairs: int, halt: Ints
) -> int:
    """Flips shortest paths until there are so many pairs. Both stars are cheapest first."""
    work = 0
    while state.counts[PAIRS] < pairs and work <= WORK_PER_CALL and not halt[0]:
        begin_search(state)
        _start_in_free_rows(columns, state)
        work += len(state.v)
        column = reach_nearest(state)
        while column != NONE:
            work += _look_along(rows, state, state.row_of[column], state.distance[column])
            column = reach_nearest(state)
        if state.counts[END] == NONE:
            return STUCK
        for row in range(len(state.u)):
            if state.column_of[row] == NONE:
                state.u[row] += state.counts[LENGTH]
        move_duals(state)
        flip_path(state)
    return GOING


class ShortestPathsRun(Augmentation):
    """One run of the algorithm, with the words and marks of its steps."""

    def __init__(self, recorder: MatrixRecorder, script: Script) -> None:
        super().__init__(recorder, script)
        self.rows = self.star.cheapest_first()
        self.columns = self.instance.costs.by_column.cheapest_first()
        self.optima = [0]
        """The least cost of 0, 1, 2 ... pairs, as far as the steps have come."""

    def add_pairs(self, state: SearchState, pairs: int, halt: Ints) -> int:
        return flip_shortest_paths(self.rows, self.columns, state, pairs, halt)

    def bound(self, snapshot: Snapshot) -> int:
        """A cell costs at least u + v, and k rows have at most the greatest u each."""
        greatest = int(snapshot.u.max())
        below = sum((snapshot.u - greatest).tolist()) + sum(snapshot.v.tolist())
        return self.instance.pairs * greatest + int(below)

    def opening_step(self, first: Snapshot) -> MatrixStep:
        text = (
            f"The task is {count(self.instance.pairs, 'pair')} of least cost. An augmenting path"
            " leads from a free row to a free column, and adds a pair. Its length is in reduced"
            " costs: what is left once the duals, u for a row and v for a column, are subtracted."
        )
        if first.u[0] < 0:
            text += f" With u = {self.wording.number(int(first.u[0]))}, none of them is negative."
        marks = partial(self.with_duals, first.u, first.v, MatrixMarks())
        return MatrixStep(Assignment(), "start", MatrixStory(text, marks))

    def search_steps(self, search: Search) -> Iterator[MatrixStep]:
        return DijkstraSteps(self, search).steps()

    def flip_step(self, after: Snapshot, layout: Assignment, path: tuple[Cell, ...]) -> MatrixStep:
        words = self.wording
        pairs = len(layout.pairs)
        added = sum(map(words.ticks, path[::2])) - sum(map(words.ticks, path[1::2]))
        self.optima.append(self.optima[-1] + added)
        text = (
            f"{self.flip_words(path)}. That adds {words.number(added)}, and the least cost of"
            f" {count(pairs, 'pair')} is {words.number(self.optima[-1])}."
        )
        story = MatrixStory(
            text,
            partial(self.with_duals, after.u, after.v, MatrixMarks(path=path)),
            partial(self._optima_tables, pairs),
        )
        return MatrixStep(layout, "flip", story, Outcome.PLACED, self.bound(after))

    def _optima_tables(self, pairs: int) -> list[Table]:
        number = self.wording.number

        def row(index: int) -> Row:
            earlier, cost = self.optima[index : index + 2]
            cells = (f"{index + 1:,}", number(cost), number(cost - earlier))
            return Row(cells, Role.CHOSEN if index + 1 == pairs else None)

        note = "No path adds less than the one before."
        headings = ("Pairs", "Least cost", "Added")
        return [Table("Optima so far", headings, pairs, row, note, focus=pairs - 1)]


class DijkstraSteps:
    """The steps of one search. Its `size` at some moment is the number of columns reached."""

    def __init__(self, run: ShortestPathsRun, search: Search) -> None:
        self.run = run
        self.words = run.wording
        self.search = search
        self.roots = tuple(search.before.free_rows())
        self.row_distances = {reach.owner: reach.distance for reach in search.reached}

    def steps(self) -> Iterator[MatrixStep]:
        search = self.search
        text = (
            f"The search for pair {len(search.layout.pairs) + 1:,} starts at distance 0 in what is"
            f" free: {self.words.rows(self.roots)}."
        )
        yield MatrixStep(search.layout, "search", MatrixStory(text, partial(self._marks, 0)))
        for size, reach in enumerate(search.reached):
            text = (
                f"{self._nearest_words(reach)} It is taken, so the search goes on from"
                f" {self.words.row(reach.owner)}."
            )
            marks = partial(self._marks, size + 1, deciding=(reach.cell,))
            story = MatrixStory(text, marks, *self._evidence(size))
            yield MatrixStep(search.layout, "reach", story)
        if search.end is not None:
            yield from self._ending_steps(search.end)

    def _ending_steps(self, end: Reach) -> Iterator[MatrixStep]:
        search = self.search
        size = len(search.reached)
        text = f"{self._nearest_words(end)} It is free, so this is a shortest augmenting path."
        marks = partial(self._marks, size, end=end)
        yield MatrixStep(search.layout, "path", MatrixStory(text, marks, *self._evidence(size)))
        if end.distance == 0:
            return
        text = f"The dual u of the free rows rises by {self.words.number(end.distance)}."
        if nearer := [reach for reach in search.reached if reach.distance < end.distance]:
            text += f" {self._nearer_words(nearer, end)}"
        text += " Now the path lies on zeros, and no reduced cost is negative."
        yield MatrixStep(search.layout, "duals", MatrixStory(text, partial(self._moved, end)))

    def _nearer_words(self, nearer: list[Reach], end: Reach) -> str:
        """How the duals move in the columns that are nearer than the path's end, and their rows."""
        words = self.words
        falls = (
            f"{words.number(end.distance)} − {words.number(reach.distance)} ="
            f" {words.number(end.distance - reach.distance)} for {words.column(reach.cell.column)}"
            for reach in nearer
        )
        owners = listed((words.row(reach.owner) for reach in nearer), MOST_DUALS_NAMED)
        return (
            f"In nearer columns v falls by {listed(falls, MOST_DUALS_NAMED)},"
            f" and u rises as much for {owners}."
        )

    def _nearest_words(self, reach: Reach) -> str:
        words = self.words
        terms = [reach.distance]
        if reach.cell.row in self.row_distances:
            so_far = self.row_distances[reach.cell.row]
            terms = [so_far, reach.distance - so_far]
        return (
            f"{capital(words.column(reach.cell.column))} is the nearest, at distance"
            f" {words.sum(terms)} through {words.row(reach.cell.row)}."
        )

    def _marks(
        self, size: int, deciding: tuple[Cell, ...] = (), end: Reach | None = None
    ) -> MatrixMarks:
        search = self.search
        measured = filter(None, [*search.reached[:size], end])
        marks = MatrixMarks(
            reached_rows=(*self.roots, *search.rows(size)),
            reached_columns=search.columns(size),
            tree=search.tree(size),
            distances=tuple((reach.cell.column, reach.distance) for reach in measured),
            path=search.path if end else (),
            deciding=deciding,
        )
        return self.run.with_duals(search.before.u, search.before.v, marks)

    def _moved(self, end: Reach) -> MatrixMarks:
        """The marks once the duals have moved."""
        reached = self.search.reached
        rows = dict.fromkeys(self.roots, end.distance)
        rows |= {reach.owner: end.distance - reach.distance for reach in reached}
        columns = {reach.cell.column: reach.distance - end.distance for reach in reached}
        u, v = self.search.before.u.copy(), self.search.before.v.copy()
        for row, change in rows.items():
            u[row] += change
        for column, change in columns.items():
            v[column] += change
        marks = MatrixMarks(
            row_changes=tuple((row, change) for row, change in rows.items() if change),
            column_changes=tuple((column, change) for column, change in columns.items() if change),
            reached_rows=tuple(rows),
            reached_columns=tuple(columns),
            distances=tuple((reach.cell.column, reach.distance) for reach in [*reached, end]),
            path=self.search.path,
        )
        return self.run.with_duals(u, v, marks)

    def _evidence(self, size: int) -> tuple[partial[list[Table]], partial[list[Question]]]:
        """What makes the table and the question for the column that is reached after `size`."""
        return partial(self._tables, size), partial(self._questions, size)

    def _tables(self, size: int) -> list[Table]:
        words = self.words
        rows = [
            Row(
                (
                    words.column_name(reach.cell.column),
                    words.number(reach.distance),
                    words.row_name(reach.cell.row),
                    "free" if reach.owner == NONE else words.row(reach.owner),
                ),
                None if index else Role.CHOSEN,
            )
            for index, reach in enumerate(self.search.in_sight(self.run.star, self.roots, size))
        ]
        headings = ("Column", "Distance", "Through row", "Taken by")
        note = "In a tie, a free column comes first."
        return [Table.of("Columns in sight", headings, rows, note)]

    def _questions(self, size: int) -> list[Question]:
        seen = self.search.in_sight(self.run.star, self.roots, size)
        offered = sorted(seen[:MOST_ANSWERS], key=lambda reach: reach.cell.column)
        answers = (
            Answer(
                capital(self.words.column(reach.cell.column)), reach.distance == seen[0].distance
            )
            for reach in offered
        )
        text = "Which column that is not yet reached is the nearest?"
        return question(text, self.search.layout, "reach", self._marks(size), answers)


class ShortestPaths(AssignmentAlgorithm):
    """The successive shortest paths, which look only at the cells that are not missing."""

    name = "shortest-paths"
    title = "Shortest augmenting paths"
    summary = "Adds k pairs by a shortest path each, and is optimal for each number on the way."
    source = "Lodi (2000), section 8.1, with the stars of 8.3.1 and the heap of 8.4"
    rank = 1
    family = Family.EXACT
    is_exact = True

    def pseudocode(self, instance: AssignmentInstance) -> tuple[Line, ...]:
        return PSEUDOCODE

    def kernels(self, instance: AssignmentInstance, values: Mapping[str, Value]) -> list[Kernel]:
        return [flip_shortest_paths]

    def work(self, job: MatrixJob, recorder: MatrixRecorder) -> Generator[Step, None, Assignment]:
        instance = job.instance
        run = ShortestPathsRun(recorder, self.script(instance))
        u = np.full(instance.rows, min(0, instance.costs.least))
        state = new_state(u, np.zeros(instance.columns, np.int64))
        if job.explain:
            yield recorder.numbered(run.opening_step(Snapshot.of(state)))
        return (yield from run.steps(state))


ALGORITHM = ShortestPaths()
