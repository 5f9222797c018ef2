"""The test by maximum flow: it finds k pairs whatever they cost, or proves that there are none.

A source feeds one unit to each row, each cell can carry one unit, and each column passes one unit
to a sink. So a flow of k units is k pairs, and a path that can carry more is an augmenting path.
The thesis finds the flow with Dinic's algorithm; here each unit has its own breadth-first search.
"""

from collections.abc import Generator, Iterator, Mapping
from functools import partial
from itertools import groupby

import numpy as np

from packviz.common.words import capital, count
from packviz.problems.assignment.augmentation import Augmentation
from packviz.problems.assignment.base import AssignmentAlgorithm, MatrixJob, MatrixRecorder
from packviz.problems.assignment.cost_matrix import Cell, Ints, Star
from packviz.problems.assignment.instance import Assignment, AssignmentInstance
from packviz.problems.assignment.marks import MatrixMarks
from packviz.problems.assignment.path_search import (
    END,
    FAR,
    GOING,
    NONE,
    PAIRS,
    REACHED,
    STAR,
    STATE,
    STUCK,
    WORK_PER_CALL,
    SearchState,
    begin_search,
    flip_path,
    new_state,
)
from packviz.problems.assignment.search_record import Search, Snapshot
from packviz.problems.assignment.story import MatrixStep, MatrixStory
from packviz.solver.compiled import INT, INT_LIST, Kernel, kernel, lean_helper
from packviz.solver.settings import Value
from packviz.solver.step import Line, Outcome, Step

FLOW_LINES = (
    Line("search", 0, "while there are fewer than k pairs, start in all free rows:"),
    Line("reach", 1, "reach any new column; if taken, go on from its row"),
    Line("stuck", 1, "if no new column is left: no solution"),
    Line("path", 1, "once a column is free, a path leads to it:"),
    Line("flip", 2, "flip the path, for one more pair"),
)


@lean_helper
def _look_along(star: Star, state: SearchState, row: int) -> int:
    """Reaches the new columns of a row, up to the first free one; returns how many cells it has."""
    for place in range(star.first[row], star.first[row + 1]):
        column = star.heads[place]
        if state.distance[column] == FAR:
            state.distance[column] = 0
            state.came_from[column] = row
            if state.row_of[column] == NONE:
                state.counts[END] = column
                break
            state.order[state.counts[REACHED]] = column
            state.counts[REACHED] += 1
    return int(star.first[row + 1] - star.first[row])


@kernel(INT(STAR, STATE, INT, INT_LIST), lean=True)
def send_units(star: Star, state: SearchState, pairs: int, halt: Ints) -> int:
    """Flips paths with the fewest cells until there are so many pairs."""
    work = 0
    while state.counts[PAIRS] < pairs and work <= WORK_PER_CALL and not halt[0]:
        begin_search(state)
        work += len(state.v)
        for row in range(len(state.u)):
            if state.column_of[row] == NONE and state.counts[END] == NONE:
                work += _look_along(star, state, row)
        followed = 0
        while followed < state.counts[REACHED] and state.counts[END] == NONE:
            work += _look_along(star, state, state.row_of[state.order[followed]])
            followed += 1
        if state.counts[END] == NONE:
            return STUCK
        flip_path(state)
    return GOING


class FlowRun(Augmentation):
    """One run of the test, with the words and marks of its steps."""

    def add_pairs(self, state: SearchState, pairs: int, halt: Ints) -> int:
        return send_units(self.star, state, pairs, halt)

    def state_with(self, layout: Assignment) -> SearchState:
        """The state in which these pairs are chosen."""
        column_of = np.full(self.instance.rows, NONE)
        for row, column in layout.pairs:
            column_of[row] = column
        u, v = (np.zeros(lines, np.int64) for lines in self.instance.costs.shape)
        return new_state(u, v, column_of)

    def search_steps(self, search: Search) -> Iterator[MatrixStep]:
        words = self.wording
        if len(search.path) == 1:
            row, column = search.path[0]
            text = f"{capital(words.row(row))} has a cell in {words.column(column)}; both are free."
            story = MatrixStory(text, partial(MatrixMarks, path=search.path))
            yield MatrixStep(search.layout, "path", story)
            return
        text = (
            "No free row has a cell in a free column, so some row would have to move. The search"
            f" starts in what is free: {words.rows(search.before.free_rows())}."
        )
        yield MatrixStep(search.layout, "search", MatrixStory(text, partial(_marks, search, 0)))
        size = 0
        for row, group in groupby(search.reached, key=lambda reach: reach.cell.row):
            reaches = list(group)
            size += len(reaches)
            text = (
                f"{capital(words.row(row))} leads to"
                f" {words.columns(reach.cell.column for reach in reaches)}, taken by"
                f" {words.rows(reach.owner for reach in reaches)}. The search goes on from there."
            )
            marks = partial(_marks, search, size, tuple(reach.cell for reach in reaches))
            yield MatrixStep(search.layout, "reach", MatrixStory(text, marks))
        if search.end is not None:
            row, column = search.end.cell
            text = (
                f"{capital(words.row(row))} leads to {words.column(column)}, which is free. So one"
                f" more unit can flow there from {words.row(search.path[0].row)}."
            )
            marks = partial(_marks, search, size, path=search.path)
            yield MatrixStep(search.layout, "path", MatrixStory(text, marks))

    def flip_step(self, after: Snapshot, layout: Assignment, path: tuple[Cell, ...]) -> MatrixStep:
        text = (
            f"{self.flip_words(path)}. That makes {len(layout.pairs):,} of"
            f" {count(self.instance.pairs, 'pair')}."
        )
        story = MatrixStory(text, partial(MatrixMarks, path=path))
        return MatrixStep(layout, "flip", story, Outcome.PLACED)


def _marks(
    search: Search, size: int, deciding: tuple[Cell, ...] = (), path: tuple[Cell, ...] = ()
) -> MatrixMarks:
    """The marks once a search has reached `size` columns."""
    return MatrixMarks(
        reached_rows=(*search.before.free_rows(), *search.rows(size)),
        reached_columns=search.columns(size),
        tree=search.tree(size),
        path=path,
        deciding=deciding,
    )


class MaxFlow(AssignmentAlgorithm):
    """The test whether k pairs exist."""

    name = "max-flow"
    title = "Maximum flow test"
    summary = "Finds k pairs whatever they cost, or proves that there are none."
    source = "Lodi (2000), section 8.3.2, with breadth-first search in place of Dinic's algorithm"
    rank = 3

    def pseudocode(self, instance: AssignmentInstance) -> tuple[Line, ...]:
        return (Line("start", 0, "let each row, cell and column carry one unit"), *FLOW_LINES)

    def kernels(self, instance: AssignmentInstance, values: Mapping[str, Value]) -> list[Kernel]:
        return [send_units]

    def work(self, job: MatrixJob, recorder: MatrixRecorder) -> Generator[Step, None, Assignment]:
        run = FlowRun(recorder, self.script(job.instance))
        if job.explain:
            text = (
                "Each row, each cell and each column can carry one unit, so a unit that flows from"
                f" a row to a column is a pair. Can {count(job.instance.pairs, 'unit')} flow? Costs"
                " play no part."
            )
            yield recorder.numbered(MatrixStep(Assignment(), "start", MatrixStory(text)))
        return (yield from run.steps(run.state_with(Assignment())))


ALGORITHM = MaxFlow()
