"""Packs equal items in blocks: grids in which every copy is turned the same way.

A bin is filled many times, with a little chance, and the fullest pattern is repeated for as long
as the copies last. What a block leaves of its space is cut off from edge to edge, so every
pattern keeps to guillotine cuts, and to a limit on their stages.
"""

import math
import random
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice, product
from typing import NamedTuple

import numpy as np

from packviz.methods.next_fit import AXES
from packviz.packing.instance import Instance, Piece, Size
from packviz.packing.layout import Bin, Layout, Placement
from packviz.packing.saw_rules import HORIZONTAL, VERTICAL, StagesLeft, stages_of_a_sheet
from packviz.solver.compiled import Ints
from packviz.solver.control import Control, Halted

FEWEST_COPIES = 4
"""The fewest copies of an item that are worth a grid; with fewer, a search finds it."""
MOST_KINDS = 500
TRIES_A_BIN = 60
MOST_SPACES = 6000
"""Once so many spaces have been filled, each further bin gets one try. That bounds the time."""
NOISE = 0.3
"""In a try by chance, the volume of each block counts for up to this share more."""
SHORTEN = 0.3
"""The chance that a block leaves out some of its slices, to make room for turned copies."""


class Space(NamedTuple):
    corner: Size
    sides: Size
    stages: StagesLeft | None = None


class Block(NamedTuple):
    """A grid with `counts` cells along the axes, of which the first `copies` are filled."""

    kind: int
    corner: Size
    size: Size
    counts: Size
    copies: int


def kinds_of(instance: Instance) -> list[list[Piece]]:
    """The pieces in groups that can take each other's places."""
    groups: dict[frozenset[Size], list[Piece]] = defaultdict(list)
    for piece in instance.pieces:
        groups[frozenset(instance.fitting_orientations(piece.item))].append(piece)
    return list(groups.values())


def pack_in_blocks(instance: Instance, seed: int, control: Control) -> Layout | None:
    """A whole packing in blocks, or None if the items are too varied for that."""
    kinds = kinds_of(instance)
    if len(kinds) > MOST_KINDS or max(map(len, kinds), default=0) < FEWEST_COPIES:
        return None
    return BlockPacker(instance, kinds, random.Random(seed)).layout(control)


class BlockPacker:
    """Fills bins with blocks of these kinds of pieces, until none is left."""

    def __init__(self, instance: Instance, kinds: list[list[Piece]], rng: random.Random) -> None:
        self.bin_size = instance.bin_size
        self.stages = stages_of_a_sheet(instance)
        self.rng = rng
        self.axes = AXES[len(self.bin_size)]
        self.waiting = [iter(pieces) for pieces in kinds]
        self.left = np.array([len(pieces) for pieces in kinds])
        # These three have a row for each way round of each kind.
        ways = [instance.fitting_orientations(pieces[0].item) for pieces in kinds]
        self.sizes = np.array([size for sizes in ways for size in sizes])
        self.kinds = np.repeat(np.arange(len(kinds)), [len(sizes) for sizes in ways])
        self.volumes = self.sizes.prod(axis=1, dtype=float)
        self.noise = np.random.default_rng(rng.getrandbits(32))
        self.spaces_filled = 0

    def layout(self, control: Control) -> Layout:
        bins: list[Bin] = []
        while self.left.any():
            if not control.may_go_on():
                raise Halted
            pattern = self._fullest_pattern()
            used: Counter[int] = Counter()
            for block in pattern:
                used[block.kind] += block.copies
            for _ in range(min(self.left[kind] // copies for kind, copies in used.items())):
                placements = [placed for block in pattern for placed in self._place(block)]
                bins.append(Bin(len(bins) + 1, self.bin_size, tuple(placements)))
        return Layout(tuple(bins))

    def _place(self, block: Block) -> Iterator[Placement]:
        """Places a block's copies row by row, and layer by layer from the floor up."""
        self.left[block.kind] -= block.copies
        slowest_first = self.axes[::-1]
        cells = product(*(range(block.counts[axis]) for axis in slowest_first))
        for cell in islice(cells, block.copies):
            position = list(block.corner)
            for axis, index in zip(slowest_first, cell, strict=True):
                position[axis] += index * block.size[axis]
            yield Placement(next(self.waiting[block.kind]), tuple(position), block.size)

    def _fullest_pattern(self) -> list[Block]:
        best = self._fill_a_bin(by_chance=False)
        for _ in range(TRIES_A_BIN):
            takes_the_rest = sum(block.copies for block in best) == self.left.sum()
            if takes_the_rest or self.spaces_filled >= MOST_SPACES:
                break
            best = max(best, self._fill_a_bin(by_chance=True), key=_volume)
        return best

    def _fill_a_bin(self, by_chance: bool) -> list[Block]:
        """The blocks for one bin, each the largest for its space; `by_chance` adds noise."""
        left = self.left.copy()
        blocks = []
        spaces = [Space((0,) * len(self.bin_size), self.bin_size, self._first_stages(by_chance))]
        while spaces and left.any():
            space = spaces.pop()
            self.spaces_filled += 1
            if block := self._largest_block(space, left, by_chance):
                blocks.append(block)
                left[block.kind] -= block.copies
                cuts = self.rng.sample(self.axes, len(self.axes)) if by_chance else self.axes[::-1]
                spaces += _spaces_beside(block, space, cuts)
        return blocks

    def _first_stages(self, by_chance: bool) -> StagesLeft | None:
        """The stages of a new bin, with the direction of the first settled."""
        if self.stages is None or self.stages.vertical != self.stages.horizontal:
            return self.stages
        return self.stages.after_cut(self.rng.choice(self.axes) if by_chance else HORIZONTAL)

    def _largest_block(self, space: Space, left: Ints, by_chance: bool) -> Block | None:
        grids = np.array(space.sides) // self.sizes
        if space.stages is not None and (axis := _axis_of_one_cell(space.stages)) is not None:
            grids[:, axis] = np.minimum(grids[:, axis], 1)
        copies = np.minimum(grids.prod(axis=1), left[self.kinds])
        scores = copies * self.volumes
        if by_chance:
            scores *= 1 + NOISE * self.noise.random(len(scores))
        row = int(scores.argmax())
        if not copies[row]:
            return None
        grid: list[int] = grids[row].tolist()
        if by_chance and self.rng.random() < SHORTEN:
            axis = self.rng.choice(self.axes)
            grid[axis] = self.rng.randint(1, grid[axis])
        wanted = min(int(copies[row]), math.prod(grid))
        counts = self._counts(grid, wanted, only_full=by_chance)
        return Block(
            kind=int(self.kinds[row]),
            corner=space.corner,
            size=tuple(self.sizes[row].tolist()),
            counts=counts,
            copies=min(wanted, math.prod(counts)),
        )

    def _counts(self, grid: Sequence[int], copies: int, only_full: bool) -> Size:
        """The part of a grid that so many copies take. With `only_full`, no cell stays empty."""
        counts = list(grid)
        for axis in self.axes:
            counts[axis] = min(grid[axis], copies)
            copies = copies // counts[axis] if only_full else math.ceil(copies / counts[axis])
        return tuple(counts)


def _volume(blocks: Sequence[Block]) -> int:
    return sum(block.copies * math.prod(block.size) for block in blocks)


def _order_of_cuts(stages: StagesLeft) -> list[int]:
    """The axes in the order that wastes no stage."""
    return sorted((VERTICAL, HORIZONTAL), key=lambda axis: -stages[axis])


def _axis_of_one_cell(stages: StagesLeft) -> int | None:
    """The axis along which so few stages allow a grid only one cell, if any.

    The first stage frees a strip, the second the block and its slices, and the third its cells.
    """
    first, second = _order_of_cuts(stages)
    return {1: second, 2: first}.get(stages[first])


def _spaces_beside(block: Block, space: Space, cuts: Sequence[int]) -> Iterator[Space]:
    """The spaces that are left when a block is cut free, along the axes in this order.

    A limit on stages sets its own order.
    """
    sides, stages = list(space.sides), space.stages
    for axis in cuts if stages is None else _order_of_cuts(stages):
        if stages is not None:
            stages = stages.after_cut(axis)
            if not stages.may_hold_items:
                return
        length = block.counts[axis] * block.size[axis]
        if length < sides[axis]:
            corner, beyond = list(space.corner), list(sides)
            corner[axis] += length
            beyond[axis] -= length
            yield Space(tuple(corner), tuple(beyond), stages)
        sides[axis] = length
