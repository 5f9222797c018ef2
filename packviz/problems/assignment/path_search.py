"""The parts of the kernels that find an augmenting path, move the duals and flip the path.

A path starts in a free row, and goes through any cell to a column. From a column that is taken, it
goes on to the row that has it. It ends in a free column. Its length is the sum of its reduced
costs, cost − u − v, which are never negative, and are zero for the chosen cells.
"""

from typing import Any, NamedTuple

import numba
import numpy as np
from numpy.typing import NDArray

from packviz.problems.assignment.cost_matrix import Star
from packviz.solver.compiled import INT, INT_LIST, Ints, lean_helper, lean_routine

NONE = -1
FAR = 2**62
"""The distance of a column that no path has reached."""
WORK_PER_CALL = 5_000_000
"""After so many cells a kernel starts no further search, but comes back for a pause."""

# The places in `SearchState.counts`.
PAIRS = 0
HEAP_SIZE = 1
REACHED = 2
"""How many taken columns the search has reached; they are the first of `SearchState.order`."""
END = 3
"""The nearest free column that the search has seen, or `NONE`."""
LENGTH = 4
"""The distance of that column, or `FAR`."""

# What a kernel returns.
GOING, STUCK = 0, 1


class SearchState(NamedTuple):
    """The pairs and the duals so far, and what the last search for a path has left behind."""

    u: Ints
    v: Ints
    column_of: Ints
    """The column that each row has, or `NONE`."""
    row_of: Ints
    distance: Ints
    """For each column, the length of the shortest path to it that is known."""
    came_from: Ints
    """For each column, the row before it on that path."""
    order: Ints
    heap: Ints
    """The taken columns that are seen but not yet reached, as a binary heap: nearest first."""
    place: Ints
    """Where each column is in the heap, or `NONE`."""
    passed: Ints
    """For each column, how many of its cheapest cells are known to lie in taken rows."""
    counts: Ints


def new_state(u: Ints, v: Ints, column_of: NDArray[Any] | None = None) -> SearchState:
    """A state with copies of these duals and pairs."""
    columns = len(v)
    state = SearchState(
        u=u.astype(np.int64),
        v=v.astype(np.int64),
        column_of=np.full(len(u), NONE) if column_of is None else column_of.astype(np.int64),
        row_of=np.full(columns, NONE),
        distance=np.full(columns, FAR),
        came_from=np.full(columns, NONE),
        order=np.zeros(columns, np.int64),
        heap=np.zeros(columns, np.int64),
        place=np.full(columns, NONE),
        passed=np.zeros(columns, np.int64),
        counts=np.zeros(LENGTH + 1, np.int64),
    )
    taken = np.flatnonzero(state.column_of != NONE)
    state.row_of[state.column_of[taken]] = taken
    state.counts[PAIRS] = len(taken)
    return state


_FIXED_INTS = numba.types.Array(INT, 1, "C", readonly=True)
_FIXED_HEADS = numba.types.Array(numba.uint16, 1, "C", readonly=True)
STAR = numba.types.NamedTuple([_FIXED_INTS, _FIXED_HEADS, _FIXED_INTS], Star)
STATE = numba.types.NamedUniTuple(INT_LIST, len(SearchState._fields), SearchState)


@lean_helper
def begin_search(state: SearchState) -> None:
    for column in range(len(state.distance)):
        state.distance[column] = FAR
        state.place[column] = NONE
    state.counts[HEAP_SIZE] = 0
    state.counts[REACHED] = 0
    state.counts[END] = NONE
    state.counts[LENGTH] = FAR


@lean_helper
def offer_path(state: SearchState, row: int, column: int, distance: int) -> None:
    """Notes a path that comes to a column from this row, if it is the shortest one so far.

    A path that is no shorter than one to a free column cannot matter, and is dropped.
    """
    if distance < state.counts[LENGTH] and distance < state.distance[column]:
        state.distance[column] = distance
        state.came_from[column] = row
        if state.row_of[column] == NONE:
            state.counts[END] = column
            state.counts[LENGTH] = distance
        else:
            _move_up(state, column)


@lean_helper
def reach_nearest(state: SearchState) -> int:
    """Reaches the nearest taken column and gives it; `NONE` if a free column is as near."""
    if state.counts[HEAP_SIZE] == 0 or state.distance[state.heap[0]] >= state.counts[LENGTH]:
        return NONE
    column: int = state.heap[0]
    _remove_first(state)
    state.order[state.counts[REACHED]] = column
    state.counts[REACHED] += 1
    return column


@lean_helper
def move_duals(state: SearchState) -> None:
    """Moves the duals of each reached pair by as much as it is nearer than the path's end.

    The caller adds the path's whole length to the rows that the search began in. Then the cells of
    the path are zeros, the chosen cells still are, and no reduced cost is negative.
    """
    for index in range(state.counts[REACHED]):
        column = state.order[index]
        change = state.counts[LENGTH] - state.distance[column]
        state.v[column] -= change
        state.u[state.row_of[column]] += change


@lean_helper
def flip_path(state: SearchState) -> None:
    """Gives each row on the path the column after it, in place of the column before it."""
    column = state.counts[END]
    while column != NONE:
        row = state.came_from[column]
        given_up = state.column_of[row]
        state.column_of[row] = column
        state.row_of[column] = row
        column = given_up
    state.counts[PAIRS] += 1


@lean_helper
def _is_nearer(state: SearchState, column: int, other: int) -> bool:
    """Whether a column comes before the other in the heap. Ties go to the one on the left."""
    if state.distance[column] == state.distance[other]:
        return column < other
    return bool(state.distance[column] < state.distance[other])


@lean_helper
def _put(state: SearchState, column: int, place: int) -> None:
    state.heap[place] = column
    state.place[column] = place


@lean_routine
def _move_up(state: SearchState, column: int) -> None:
    """Puts a column into the heap, or moves it up there, now that its distance has fallen."""
    place = state.place[column]
    if place == NONE:
        place = state.counts[HEAP_SIZE]
        state.counts[HEAP_SIZE] += 1
    while place > 0:
        parent = (place - 1) // 2
        if not _is_nearer(state, column, state.heap[parent]):
            break
        _put(state, state.heap[parent], place)
        place = parent
    _put(state, column, place)


@lean_routine
def _remove_first(state: SearchState) -> None:
    state.counts[HEAP_SIZE] -= 1
    size = state.counts[HEAP_SIZE]
    last = state.heap[size]
    place = 0
    while 2 * place + 1 < size:
        child = 2 * place + 1
        if child + 1 < size and _is_nearer(state, state.heap[child + 1], state.heap[child]):
            child += 1
        if not _is_nearer(state, state.heap[child], last):
            break
        _put(state, state.heap[child], place)
        place = child
    _put(state, last, place)
