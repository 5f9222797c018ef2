"""Next, First, Best and Worst Fit, online and decreasing: section 3.4 of Scheithauer (2018).

Ties go to the bin with the lowest number.
"""

from collections.abc import Iterator, Mapping

import numpy as np

from packviz.methods.heuristic import BIN, HALTED, PACKER, Packer
from packviz.methods.stacks.fit_story import FitRule, fit_steps, pseudocode
from packviz.methods.stacks.length_tables import CAPACITY, RULE, TURN, order_of
from packviz.packing.instance import Instance
from packviz.packing.marks import Marks
from packviz.problems.lengths.base import LengthHeuristic
from packviz.solver.compiled import Ints, helper, kernel, lean_helper
from packviz.solver.control import Control
from packviz.solver.settings import Value
from packviz.solver.step import FixedStory, Script, Step

NEXT, FIRST, BEST, WORST = map(int, FitRule)


@kernel(PACKER)
def pack(pieces: Ints, bin_size: Ints, out: Ints, log: Ints, halt: Ints) -> int:
    """Writes each piece's bin and turn into `out`, and returns the number of bins.

    `room_tree` finds a bin for First and Worst Fit, and `by_room` one for Best Fit, in log n steps.
    """
    capacity = bin_size[CAPACITY]
    rule = bin_size[RULE]
    bins = 0
    room_tree = _empty_tree(len(pieces))
    by_room = np.empty(len(pieces), np.int64)
    room = room_tree[len(room_tree) // 2 :]
    for turn, piece in enumerate(order_of(pieces, bin_size)):
        size = pieces[piece, 0]
        if halt[0]:
            return HALTED
        most_room = room[bins - 1] if rule == NEXT and bins else room_tree[1]
        if size > most_room:
            room[bins] = capacity
            by_room[bins] = bins
            bins += 1
            bin = bins - 1
        elif rule == NEXT:
            bin = bins - 1
        elif rule == BEST:
            bin = by_room[_rank_of(by_room[:bins], room, size, 0)]
        else:
            bin = _first_with(room_tree, size if rule == FIRST else room_tree[1])
        if rule == BEST:
            _sort_in(by_room[:bins], room, bin, room[bin] - size)
        _set_room(room_tree, bin, room[bin] - size)
        out[piece, BIN] = bin
        out[piece, TURN] = turn
    return bins


@helper
def _empty_tree(bins: int) -> Ints:
    """A binary tree as an array, with no bin open.

    Its second half has each bin's room, and cell i has the larger of cells 2i and 2i + 1.
    """
    leaves = 1
    while leaves < bins:
        leaves *= 2
    return np.zeros(2 * leaves, np.int64)


@lean_helper
def _first_with(room_tree: Ints, room: int) -> int:
    """The first bin with at least this much room."""
    cell = 1
    while 2 * cell < len(room_tree):
        cell = 2 * cell + (room_tree[2 * cell] < room)
    return cell - len(room_tree) // 2


@lean_helper
def _set_room(room_tree: Ints, bin: int, room: int) -> None:
    """Sets a bin's room, and the cells above it in the tree."""
    cell = len(room_tree) // 2 + bin
    room_tree[cell] = room
    while cell > 1:
        cell //= 2
        room_tree[cell] = max(room_tree[2 * cell], room_tree[2 * cell + 1])


@lean_helper
def _rank_of(by_room: Ints, room: Ints, free: int, bin: int) -> int:
    """Where a bin with so much free belongs among the bins, sorted by room and then number."""
    low, high = 0, len(by_room)
    while low < high:
        middle = (low + high) // 2
        if (room[by_room[middle]], by_room[middle]) < (free, bin):
            low = middle + 1
        else:
            high = middle
    return low


@lean_helper
def _sort_in(by_room: Ints, room: Ints, bin: int, free: int) -> None:
    """Moves a bin to its place in `by_room` for when it has only so much free."""
    new = _rank_of(by_room, room, free, bin)
    old = _rank_of(by_room, room, room[bin], bin)
    for rank in range(old, new, -1):
        by_room[rank] = by_room[rank - 1]
    by_room[new] = bin


SUMMARIES = {
    FitRule.NEXT: "keeps one bin open, and closes it for good when an item does not fit",
    FitRule.FIRST: "puts each item into the first bin that has room",
    FitRule.BEST: "puts each item into the fullest bin that has room",
    FitRule.WORST: "puts each item into the emptiest bin, if that has room",
}


class FitHeuristic(LengthHeuristic):
    """One of the eight heuristics: a rule for choosing the bin, with or without sorting first."""

    kernel = pack

    def __init__(self, rule: FitRule, decreasing: bool) -> None:
        self.rule = rule
        self.decreasing = decreasing
        self.title = f"{rule.name.capitalize()} Fit" + (" Decreasing" if decreasing else "")
        self.name = self.title.lower().replace(" ", "-")
        self.summary = f"{'Largest first' if decreasing else 'Online'}: it {SUMMARIES[rule]}."
        self.rank = (14 if decreasing else 10) + rule

    def settings(self, instance: Instance, values: Mapping[str, Value]) -> list[int]:
        return [self.decreasing, self.rule]

    def script(self, instance: Instance) -> Script:
        order = (
            "sort the items, largest first" if self.decreasing else "take the items as they come"
        )
        return Script(self.title, pseudocode(self.rule, order), about=self.about)

    def explained_steps(self, packer: Packer, members: Ints, control: Control) -> Iterator[Step]:
        used, out = packer.run(members, control)
        if used != HALTED:
            instance = packer.instance
            turns = np.argsort(out[:, TURN])
            order = [instance.pieces[index] for index in members[turns].tolist()]
            text = "The items come one by one, and each must be placed before the next is known."
            if self.decreasing:
                text = "The items are sorted, largest first, so that small ones can fill the gaps."
            homes = out[turns, BIN].tolist()
            yield from fit_steps(
                instance, order, homes, self.rule, FixedStory(text, Marks()), control
            )


ALGORITHMS = [FitHeuristic(rule, decreasing) for decreasing in (False, True) for rule in FitRule]
