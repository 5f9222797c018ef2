"""Mends a packing in which only sums count, by best fit."""

from collections import defaultdict

import numpy as np

from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Layout
from packviz.packing.stacks import pieces_of, stack
from packviz.solver.control import Control


def fill_gaps(instance: Instance, layout: Layout, control: Control) -> Layout:
    """Places the largest pieces first. Once time is up, only the last bin is looked at."""
    if not layout.unplaced:
        return layout
    filler = Filler(instance, len(layout.bins) + len(layout.unplaced))
    left = []
    for index, bin in enumerate(layout.bins):
        for piece in pieces_of(bin):
            filler.put(piece, index)
    for piece in sorted(layout.unplaced, key=lambda p: -instance.share(instance.sizes[p.item])):
        first = 0 if control.may_go_on() else max(len(filler.contents) - 1, 0)
        home = filler.best_bin(piece, first)
        if home is None:
            left.append(piece)
        else:
            filler.put(piece, home)
    bins = (stack(instance, n, held) for n, held in enumerate(filler.contents.values(), 1))
    return Layout(tuple(bins), tuple(left))


class Filler:
    """The contents and the free room of bins that pieces are being fitted into."""

    def __init__(self, instance: Instance, most_bins: int) -> None:
        self.instance = instance
        self.capacity = np.array(instance.bin_size)
        self.room = np.tile(
            self.capacity, (most_bins if instance.bins is None else instance.bins, 1)
        )
        self.contents: dict[int, list[Piece]] = defaultdict(list)
        self._homes: dict[str, set[int]] = defaultdict(set)

    def put(self, piece: Piece, bin: int) -> None:
        self.contents[bin].append(piece)
        self.room[bin] -= self.instance.sizes[piece.item]
        if colour := self.instance.items[piece.item].colour:
            self._homes[colour].add(bin)

    def best_bin(self, piece: Piece, first: int) -> int | None:
        """The bin from `first` on that a piece fills best, preferring those with its colour."""
        after = self.room[first : len(self.contents) + 1] - self.instance.sizes[piece.item]
        score = np.where((after >= 0).all(axis=1), (after / self.capacity).mean(axis=1), np.inf)
        homes = self._homes[self.instance.items[piece.item].colour]
        score[[bin - first for bin in homes if bin >= first]] -= 1
        return first + int(score.argmin()) if (score < np.inf).any() else None
