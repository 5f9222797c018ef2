"""The compiled loop of ruin and recreate, and the building of the first packing."""

import math

import numba
import numpy as np

from packviz.methods.ruin_recreate.bins import keep_or_restore, update_spaces
from packviz.methods.ruin_recreate.exchanges import shrink_ruined_bins, undo_exchanges
from packviz.methods.ruin_recreate.random_numbers import below, uniform
from packviz.methods.ruin_recreate.recreate import LARGE_PRIME, place, recreate, worsening
from packviz.methods.ruin_recreate.ruin import loosen, ruin
from packviz.methods.ruin_recreate.tables import (
    NONE,
    RuinParameters,
    SearchTables,
    new_tables,
)
from packviz.solver.compiled import INT, Kernel, inlined_helper, kernel, lean_helper

# Why `iterate` came back. After the first three, the last iteration has counted.
KEPT, DROPPED, GIVEN_UP, GOAL_AHEAD, HALTED = range(5)
# The tasks of the kernel.
BUILD, ITERATE = range(2)
WEIGHING = 100
"""The number of iterations between two changes of the pieces' weights."""


@inlined_helper
def iterate(work: SearchTables, rules: RuinParameters, iterations: int) -> int:
    """Makes up to so many iterations, and returns the verdict on the last.

    With the log off, an iteration that meets the goal is rewound, to be run again with it on.
    """
    state = work.state[0]
    verdict = HALTED
    for _ in range(iterations):
        random = state.random
        verdict = _attempt(work, rules)
        must_log = verdict == KEPT and not state.logging and _unplaced_volume(work) < state.goal
        if work.halt[0] or must_log or verdict != KEPT:
            undo_exchanges(work)
        if work.halt[0] or must_log:
            keep_or_restore(work, False)
            state.random = random
            return HALTED if work.halt[0] else GOAL_AHEAD
        keep_or_restore(work, verdict == KEPT)
        if verdict == KEPT:
            _refill_the_pool(work)
        state.iteration += 1
        if state.iteration % WEIGHING == 0:
            _reweigh(work, rules)
    return verdict


@inlined_helper
def _attempt(work: SearchTables, rules: RuinParameters) -> int:
    """Ruins and recreates once, and returns KEPT, DROPPED or GIVEN_UP."""
    state = work.state[0]
    state.loose = state.log = state.exchanges = 0
    state.weight_before = state.weight = state.gain = 0.0
    # Annealing: a worsening by d is let through with the chance exp(-d / temperature).
    state.allowance = -rules.temperature * math.log(1 - uniform(state))
    state.alike = 0
    if state.has_copies and uniform(state) < rules.alike:
        state.alike = 1 + below(state, LARGE_PRIME - 1)
    for row in range(state.pool):
        state.weight_before += loosen(work, work.pool[row])
    ruin(work, rules)
    state.ruin_log = state.log
    state.restocks = rules.restock > 0 and uniform(state) < rules.restock
    if state.restocks:
        shrink_ruined_bins(work)
    if not recreate(work, rules):
        return GIVEN_UP
    if state.weight == 0 or worsening(state, rules) <= state.allowance:
        return KEPT
    return DROPPED


@lean_helper
def _unplaced_volume(work: SearchTables) -> float:
    """The volume of the pieces that found no place."""
    volume = 0.0
    for row in range(work.state[0].loose):
        volume += work.pieces[work.loose[row].piece].share * (work.loose[row].bin == NONE)
    return volume


@lean_helper
def _refill_the_pool(work: SearchTables) -> None:
    state = work.state[0]
    state.pool = 0
    for row in range(state.loose):
        if work.loose[row].bin == NONE:
            work.pool[state.pool] = work.loose[row].piece
            state.pool += 1


@lean_helper
def _reweigh(work: SearchTables, rules: RuinParameters) -> None:
    """Makes the waiting pieces heavier, so that others make way; all extra weight fades."""
    state = work.state[0]
    for row in range(state.pool):
        work.pieces[work.pool[row]].boost += rules.growth
    # Among many pieces each is met less often, and so they fade more slowly.
    if state.iteration % (WEIGHING * (1 + len(work.pieces) // 256)) == 0:
        for piece in range(len(work.pieces)):
            work.pieces[piece].boost *= rules.decay


@inlined_helper
def build(work: SearchTables, rules: RuinParameters, first_bin: int) -> int:
    """Empties the pool in its order, into the bins from `first_bin` on and into new ones.

    The row of `bins` after the last one in use is the pattern for a new bin. With stock, no
    bin is opened, and the pieces that fit nowhere stay in the pool.
    """
    state = work.state[0]
    state.for_good = True
    state.alike = 0
    for index in range(first_bin, state.bins):
        update_spaces(work, work.bins[index], 0)
    left = 0
    for row in range(state.pool):
        loose = work.loose[0]
        loose.piece = work.pool[row]
        state.first_bin, state.end_bin = first_bin, state.bins
        while not work.halt[0] and not place(work, rules, loose):
            if len(work.types):
                work.pool[left] = loose.piece
                left += 1
                break
            _open_a_bin(work)
    state.pool = left
    state.for_good = False
    return HALTED if work.halt[0] else KEPT


@inlined_helper
def _open_a_bin(work: SearchTables) -> None:
    state = work.state[0]
    bin = work.bins[state.bins]
    work.bins[state.bins + 1] = bin
    work.bins[state.bins + 1].number += 1
    bin.first, bin.capacity = state.parts, state.first_capacity
    update_spaces(work, bin, 0)
    state.parts += bin.capacity
    state.first_bin = state.bins
    state.bins += 1
    state.end_bin = state.bins


def perform(work: SearchTables, rules: RuinParameters, task: int, number: int) -> int:
    """Runs BUILD or ITERATE. Both are in one kernel, so that what they share is compiled once."""
    if task == BUILD:
        return build(work, rules, first_bin=number)
    return iterate(work, rules, iterations=number)


def _kernel(dimensions: int) -> Kernel:
    """The kernel for so many dimensions. Compiling each on its own unrolls its loops."""
    work = numba.typeof(new_tables(0, dimensions, np.zeros(1, np.int64)))
    signature = INT(work, numba.typeof(RuinParameters()), INT, INT)
    return kernel(signature, f"{dimensions}d", lean=True)(perform)


KERNELS = {dimensions: _kernel(dimensions) for dimensions in (2, 3)}
