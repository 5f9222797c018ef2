"""The second phase of a two-phase algorithm: the strip's shelves are stacked into bins.

Only their heights matter, so this is bin packing in one dimension. Shelves come tallest first.
A plan is an array with the bin of each shelf.
"""

import numpy as np

from packviz.methods.placement.log import FITS, MOVE_SHELF, TOO_TALL, note, note_try, say
from packviz.methods.placement.shelves import HOME, LEVEL, SHELF_HEIGHT, TAKEN
from packviz.methods.placement.tables import BIN, NONE, Y
from packviz.solver.compiled import Ints, helper, lean_helper

# Reasons in the log. They start at 100, since each algorithm numbers its own reasons from 0.
STRIP_DONE, SEARCH_WINS, BEST_BIN, FIRST_BIN, PLANNED_BIN, OPENS_BIN = range(100, 106)
BACKTRACKS = 300
"""The backtracks after which the search for a plan gives up, as in the thesis: it is NP-hard."""


@helper
def stack_shelves(shelves: Ints, bin_height: int, backtracks: int, log: Ints) -> int:
    """Gives each shelf its bin and its level, and returns the number of bins.

    The plan is that of best fit, unless a search with so many `backtracks` finds a better one.
    """
    say(log, STRIP_DONE, len(shelves))
    heights = shelves[:, SHELF_HEIGHT].copy()
    plan = np.empty(len(shelves), np.int64)
    bins = by_best_fit = best_fit(heights, bin_height, plan)
    while backtracks and bins > 1 and fit_into(bins - 1, heights, bin_height, backtracks, plan):
        bins = plan.max() + 1
    if bins < by_best_fit:
        say(log, SEARCH_WINS, by_best_fit - bins)
    follow_plan(shelves, plan, bin_height, BEST_BIN if bins == by_best_fit else PLANNED_BIN, log)
    return bins


@helper
def stack_by_first_fit(shelves: Ints, bin_height: int, log: Ints) -> int:
    """Puts each shelf into the first bin with room, and returns the number of bins."""
    say(log, STRIP_DONE, len(shelves))
    room, plan, bins = np.full(len(shelves), bin_height), np.empty(len(shelves), np.int64), 0
    for shelf in range(len(shelves)):
        bin = 0
        while room[bin] < shelves[shelf, SHELF_HEIGHT]:
            bin += 1
        room[bin] -= shelves[shelf, SHELF_HEIGHT]
        plan[shelf], bins = bin, max(bins, bin + 1)
    follow_plan(shelves, plan, bin_height, FIRST_BIN, log)
    return bins


@helper
def best_fit(heights: Ints, bin_height: int, plan: Ints) -> int:
    """Plans each shelf for the bin that it leaves fullest, and returns the number of bins."""
    room = np.full(len(heights), bin_height)
    bins = 0
    for shelf in range(len(heights)):
        best = bins  # A new bin, unless an open one has room.
        for bin in range(bins):
            if heights[shelf] <= room[bin] < room[best]:
                best = bin
        plan[shelf] = best
        room[best] -= heights[shelf]
        bins = max(bins, best + 1)
    return bins


@helper
def fit_into(bins: int, heights: Ints, bin_height: int, backtracks: int, plan: Ints) -> bool:
    """Searches depth first for a plan with so many bins, and says whether it found one.

    `plan` is written only if it did.
    """
    spare = bins * bin_height - heights.sum()
    # Shelves of over half the bin's height cannot share a bin, so there must not be too many.
    if spare < 0 or 2 * heights[bins] > bin_height:
        return False
    room = np.full(bins, bin_height)
    trial = np.full(len(heights), NONE)
    shelf = 0
    while shelf >= 0 and backtracks >= 0:
        if trial[shelf] != NONE:
            room[trial[shelf]] += heights[shelf]
        trial[shelf] = next_bin(room, trial[shelf] + 1, heights[shelf])
        if trial[shelf] == NONE:
            shelf, backtracks = shelf - 1, backtracks - 1
            continue
        room[trial[shelf]] -= heights[shelf]
        if shelf == len(heights) - 1:
            for done in range(len(heights)):
                plan[done] = trial[done]
            return True
        if lost_height(room, heights[-1]) <= spare:
            shelf += 1
    return False


@lean_helper
def next_bin(room: Ints, first: int, height: int) -> int:
    """The next bin, from `first` on, that has room for this height; NONE if there is none.

    A bin with the same room as an earlier one is skipped, since it would lead to the same plans.
    """
    for bin in range(first, len(room)):
        earlier = 0
        while room[bin] >= height and room[earlier] != room[bin]:
            earlier += 1
        if room[bin] >= height and earlier == bin:
            return bin
    return NONE


@lean_helper
def lost_height(room: Ints, lowest_shelf: int) -> int:
    """The total free height of the bins that not even the lowest shelf fits into."""
    lost = 0
    for free in room:
        if free < lowest_shelf:
            lost += free
    return lost


@helper
def follow_plan(shelves: Ints, plan: Ints, bin_height: int, why: int, log: Ints) -> None:
    """Moves each shelf into its planned bin, and logs that with the reason `why`.

    The tries that it logs are the bins that this rule would have looked at.
    """
    top = np.full(len(shelves), 0)
    bins = 0
    for shelf in range(len(shelves)):
        width, height = shelves[shelf, TAKEN], shelves[shelf, SHELF_HEIGHT]
        tried = min(bins, plan[shelf] + 1) if why == FIRST_BIN else bins
        for bin in range(tried if len(log) else 0):
            left = bin_height - top[bin] - height
            verdict = FITS if left >= 0 else TOO_TALL
            note_try(log, verdict, shelf, (bin, 0, top[bin], width, height), left)
        bin = plan[shelf]
        shelves[shelf, HOME], shelves[shelf, LEVEL] = bin, top[bin]
        reason = OPENS_BIN if bin == bins and why != PLANNED_BIN else why
        place = (bin, 0, top[bin], width, height)
        note(log, MOVE_SHELF, reason, shelf, place, bin_height - top[bin] - height)
        top[bin] += height
        bins = max(bins, bin + 1)


@lean_helper
def move_with_shelves(out: Ints, shelf_of: Ints, shelves: Ints) -> None:
    """Gives each piece the bin and the level to which its shelf has moved."""
    for piece in range(len(out)):
        out[piece, BIN] = shelves[shelf_of[piece], HOME]
        out[piece, Y] = shelves[shelf_of[piece], LEVEL]
