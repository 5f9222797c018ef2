"""The blocks of Wang's method: each is one item, or two smaller blocks that are joined."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from packviz.methods.knapsack_base import by_yield, copies_that_fit
from packviz.methods.patterns import Cutout, Shapes
from packviz.packing.instance import Instance
from packviz.packing.saw_rules import stages_of_a_sheet
from packviz.solver.compiled import Floats, Ints
from packviz.solver.control import Control, Halted

# Columns of a block. Two blocks are joined along AXIS; a single item has NONE there, and its row
# as FIRST. Under a limit, the two columns from STAGES on have the stages that part its items, if
# the first is vertical and if it is horizontal. The copies of each item follow.
WIDTH, HEIGHT, VALUE, AREA, AXIS, FIRST, SECOND, STAGES = range(8)
COPIES = STAGES + 2
NONE = -1


class BlockLimits(NamedTuple):
    """What decides whether a block is kept.

    `waste` is the most area that it may waste, and `most` the most blocks that a round keeps. With
    `bound`, a block that cannot lead to a better pattern is dropped.
    """

    waste: float
    most: int
    bound: bool


class BlockRound(NamedTuple):
    """How many joins fitted, why some were dropped, and the indices of those that were kept."""

    fitting: int
    wasteful: int
    hopeless: int
    crowded: int
    new: range

    @property
    def duplicates(self) -> int:
        """The number of joins that gave the size and the items of another block."""
        return self.fitting - self.wasteful - self.hopeless - self.crowded - len(self.new)


class Blocks:
    """All blocks kept so far, a row of `table` each. `record` is the value to beat."""

    def __init__(
        self, instance: Instance, rules: BlockLimits, record: int, control: Control
    ) -> None:
        self.instance = instance
        self.rules = rules
        self.record = record
        self.control = control
        self.stages_left = stages_of_a_sheet(instance)
        self.rows = by_yield(instance)
        self.limits = np.array(copies_that_fit(instance), np.int64)[self.rows]
        self.values = np.array(instance.values, np.int64)[self.rows]
        self.areas = np.array(instance.sizes, np.int64).reshape(-1, 2)[self.rows].prod(axis=1)
        self.table = np.zeros((0, COPIES + len(self.rows)), np.int64)
        self._known: set[bytes] = set()
        self._tally = np.zeros(4, np.int64)
        """This round's joins that fitted, and of those the wasteful, hopeless and crowded out."""

    def rounds(self) -> Iterator[BlockRound]:
        """The rounds. Each joins the new blocks of the round before with all blocks."""
        last = self._kept(self._filtered(self._singles()))
        while True:
            yield last
            if not last.new:
                return
            self._tally[:] = 0
            found = self.table[:0]
            for index in last.new:
                if not self.control.may_go_on():
                    raise Halted
                found = np.concatenate([found, self._filtered(self._joins(index))])
                if len(found) > 4 * self.rules.most:
                    found = self._most_promising(found)
            last = self._kept(found)

    def _singles(self) -> Ints:
        """A block for each item and way round."""
        places = {row: place for place, row in enumerate(self.rows)}
        ways = [way for way in Shapes(self.instance).ways if way[0] in places]
        blocks = np.zeros((len(ways), self.table.shape[1]), np.int64)
        for block, (row, (width, height)) in zip(blocks, ways, strict=True):
            block[:SECOND] = width, height, self.instance.values[row], width * height, NONE, row
            block[COPIES + places[row]] = 1
        return blocks

    def _joins(self, index: int) -> Ints:
        """A block joined with itself and each earlier one, within the sheet and all limits."""
        own = self.table[index]
        others = self.table[: index + 1]
        joins = []
        for axis in (WIDTH, HEIGHT):
            fitting = np.flatnonzero(others[:, axis] + own[axis] <= self.instance.bin_size[axis])
            joined = others[fitting] + own
            joined[:, 1 - axis] = np.maximum(others[fitting, 1 - axis], own[1 - axis])
            joined[:, AXIS] = axis
            joined[:, FIRST] = index
            joined[:, SECOND] = fitting
            if self.stages_left is not None:
                stages = np.maximum(others[fitting, STAGES + axis], max(own[STAGES + axis], 1))
                joined[:, STAGES + axis] = stages
                joined[:, STAGES + 1 - axis] = stages + 1
                joined = joined[stages <= self.stages_left[axis]]
            joins.append(joined[(joined[:, COPIES:] <= self.limits).all(axis=1)])
        return np.concatenate(joins)

    def upper_bounds(self, blocks: Ints) -> Floats:
        """Each block's bound: its value, and that of the items left, poured into the rest."""
        room = self.instance.bin_volume - blocks[:, WIDTH] * blocks[:, HEIGHT]
        areas = (self.limits - blocks[:, COPIES:]) * self.areas
        used = np.clip(room[:, None] - areas.cumsum(axis=1) + areas, 0, areas)
        return np.asarray(blocks[:, VALUE] + used @ (self.values / self.areas) * (1 + 1e-12))

    def _filtered(self, blocks: Ints) -> Ints:
        """The blocks that neither waste too much nor are ruled out by their bound."""
        tidy = blocks[blocks[:, WIDTH] * blocks[:, HEIGHT] - blocks[:, AREA] <= self.rules.waste]
        hopeful = tidy[self.upper_bounds(tidy) >= self.record + 1] if self.rules.bound else tidy
        self._tally[:3] += len(blocks), len(blocks) - len(tidy), len(tidy) - len(hopeful)
        return hopeful

    def _most_promising(self, blocks: Ints) -> Ints:
        """The blocks to keep: the most valuable, then by their bounds, and none that is known."""
        order = np.lexsort((-blocks[:, VALUE], -np.floor(self.upper_bounds(blocks))))
        order = np.append(blocks[:, VALUE].argmax(), order) if len(order) else order
        keys = map(np.ndarray.tobytes, np.delete(blocks[order], (AXIS, FIRST, SECOND), axis=1))
        new = {
            key: at for key, at in zip(keys, order.tolist(), strict=True) if key not in self._known
        }
        self._tally[3] += max(len(new) - self.rules.most, 0)
        return blocks[list(new.values())[: self.rules.most]]

    def _kept(self, blocks: Ints) -> BlockRound:
        """Ends a round: adds the most promising of its blocks to the table."""
        blocks = self._most_promising(blocks)
        first = len(self.table)
        self._known.update(
            map(np.ndarray.tobytes, np.delete(blocks, (AXIS, FIRST, SECOND), axis=1))
        )
        self.table = np.concatenate([self.table, blocks])
        self.record = int(blocks[:, VALUE].max(initial=self.record))
        fitting, wasteful, hopeless, crowded = self._tally.tolist()
        return BlockRound(fitting, wasteful, hopeless, crowded, range(first, len(self.table)))

    def pattern(self, index: int) -> list[Cutout]:
        """The cutouts of a block."""
        waiting = [(index, 0, 0)]
        cutouts = []
        while waiting:
            index, x, y = waiting.pop()
            width, height, _, _, axis, first, second = self.table[index, :STAGES].tolist()
            if axis == NONE:
                cutouts.append(Cutout(first, (x, y), (width, height)))
            else:
                shift = int(self.table[first, axis])
                waiting += [(second, x + shift * (1 - axis), y + shift * axis), (first, x, y)]
        return cutouts
