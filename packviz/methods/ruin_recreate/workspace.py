"""One search's tables, as Python sees them: filled from an instance, and read out as packings."""

import math
import random
from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np

from packviz.methods.ruin_recreate import kernels
from packviz.methods.ruin_recreate.regions import Region, regions_of
from packviz.methods.ruin_recreate.tables import (
    FIRST_CAPACITY,
    NONE,
    SPACES_A_PART,
    Records,
    RuinParameters,
    new_work,
    widened,
)
from packviz.methods.simple_packings.blocks import FEWEST_COPIES
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Layout
from packviz.packing.problem import problem_of
from packviz.solver.algorithm import Job
from packviz.solver.compiled import Ints
from packviz.solver.control import Control, Halted

# The first packing deals the pieces into lots of about so many, to take linear time.
PIECES_A_LOT, FEWEST_BINS_A_LOT = 1000, 20


class Packing(NamedTuple):
    """For each piece its bin's number or NONE, its corner and its sides."""

    bin: Ints
    low: Ints
    sides: Ints

    def enter(self, pieces: Ints, bins: Ints | int, rows: Records) -> None:
        self.bin[pieces], self.low[pieces], self.sides[pieces] = bins, rows["low"], rows["sides"]

    def copy(self) -> "Packing":
        return Packing(self.bin.copy(), self.low.copy(), self.sides.copy())

    def with_bins_swapped(self, one: int, other: int) -> "Packing":
        bins = np.select([self.bin == one, self.bin == other], [other, one], self.bin)
        return self._replace(bin=bins)

    def with_bin(self, number: int, other: "Packing") -> "Packing":
        """All that the other has placed comes into the bin of this number."""
        packing, placed = self.copy(), other.bin != NONE
        packing.bin[placed] = number
        packing.low[placed], packing.sides[placed] = other.low[placed], other.sides[placed]
        return packing


class Snapshot(NamedTuple):
    """Where a search stands, for another to go on from."""

    bins: Records
    parts: Records
    spaces: Records
    pool: Ints
    closed: int


def piece_table(instance: Instance) -> Records:
    """A row for each of `instance.pieces`."""
    rows = range(len(instance.items))
    table = new_work(len(rows), len(widened(instance.bin_size)), Control().halt).pieces
    most = table["sides"].shape[1]
    ways = [[*map(widened, instance.fitting_orientations(row))] for row in rows]
    table["ways"] = list(map(len, ways))
    table["sides"] = np.reshape([(sizes * most)[:most] for sizes in ways], table["sides"].shape)
    table["least"] = table["sides"].min(axis=1)
    table["share"] = list(map(instance.share, instance.sizes))
    table = table[[piece.item for piece in instance.pieces]]
    table["kind"] = _kinds_with_copies(table)
    return table


def _kinds_with_copies(table: Records) -> Ints:
    """A number that equal pieces share if they may turn and are many; else NONE."""
    if (table["ways"] <= 1).all():
        return np.full(len(table), NONE)
    given = table["sides"][:, 0]
    _, kinds, copies = np.unique(given, axis=0, return_inverse=True, return_counts=True)
    kinds = kinds.ravel()
    return np.where((copies[kinds] >= FEWEST_COPIES) & (table["ways"] > 1), kinds, NONE)


def _has_copies(table: Records) -> bool:
    """Whether equal pieces matter: they are a quarter of all, or would fill half a bin."""
    copies = table[table["kind"] != NONE]
    return bool(4 * len(copies) > len(table) or copies["share"].sum() >= 0.5)


class SearchWorkspace:
    """Pieces go by their index in `Instance.pieces`."""

    def __init__(self, job: Job, pieces: Records, rules: RuinParameters, thread: int = 0) -> None:
        instance, count, seed = job.instance, len(pieces), f"{job.settings.seed} {thread}"
        self.instance, self.rules, self.size = instance, rules, widened(instance.bin_size)
        self.work = work = new_work(count, len(self.size), job.control.halt, len(job.pins))
        self._kernel = kernels.KERNELS[len(self.size)]
        work.pieces[:] = pieces
        self.state = work.state[0]
        self.state["guillotine"] = instance.guillotine
        self.state["stacked"] = problem_of(instance).is_stacked
        self.state["has_copies"] = _has_copies(pieces)
        self.state["smallest"] = pieces["least"].min(axis=0, initial=max(instance.bin_size))
        self.state["random"] = random.Random(seed).getrandbits(64) | 1
        corners = np.zeros((count, len(self.size)), np.int64)
        self.pinned = Packing(np.full(count, NONE), corners, corners.copy())
        self.lasting: set[int] = set()
        """The numbers of the bins with a pin, which are never closed."""
        self.closed = NONE
        """The number of the bin that was closed last."""

    @property
    def iteration(self) -> int:
        return int(self.state["iteration"])

    @property
    def bins(self) -> Records:
        return self.work.bins[: self.state["bins"]]

    @property
    def bin_count(self) -> int:
        return len(self.lasting) + int(self._closable().sum())

    @property
    def pool(self) -> Ints:
        return self.work.pool[: self.state["pool"]]

    @property
    def pool_volume(self) -> float:
        return float(self.work.pieces["share"][self.pool].sum())

    @property
    def log(self) -> Records | None:
        """Of the last iteration; None if it was too long."""
        rows = self.state["log"]
        return self.work.log[:rows] if rows < len(self.work.log) else None

    def iterate(self, iterations: int, logging: bool = False) -> int:
        self.state["logging"] = logging
        verdict = self._kernel(self.work, self.rules, kernels.ITERATE, iterations)
        if verdict == kernels.HALTED:
            raise Halted
        return verdict

    def pack(self, pieces: Ints) -> None:
        """From nothing: the largest first, each into the space that fits it best."""
        shares = self.work.pieces["share"][pieces]
        order = pieces[np.argsort(-shares, kind="stable")]
        lots = math.ceil(min(len(pieces) / PIECES_A_LOT, shares.sum() / FEWEST_BINS_A_LOT))
        self.state["bins"] = self.state["parts"] = 0
        self._set_bin(0, Region(1, (0,) * len(self.size), self.size))
        for lot in range(lots):
            self._set_pool(order[lot::lots])
            self._finish(first_bin=max(0, len(self.bins) - 1))

    def load(self, layout: Layout, pins: Collection[Piece]) -> None:
        index = {piece: row for row, piece in enumerate(self.instance.pieces)}
        for bin in layout.used_bins:
            if self.work.halt[0]:
                raise Halted
            for piece, position, size in bin.placements:
                if piece in pins:
                    self.lasting.add(bin.number)
                    row = index[piece]
                    self.pinned.bin[row] = bin.number
                    self.pinned.low[row], self.pinned.sides[row] = position, size
            for region in regions_of(bin, pins, index, self.instance.guillotine):
                self._add(region)
        self._finish(first_bin=0)

    def start_afresh(self, layout: Layout) -> None:
        if self.work.halt[0]:
            raise Halted
        self.state["bins"] = self.state["parts"] = self.state["pool"] = 0
        self.load(layout.renumbered(), ())

    def _finish(self, first_bin: int) -> None:
        plain = self.rules._replace(blink=0.0, touch=0.0, corners=False)
        if self._kernel(self.work, plain, kernels.BUILD, first_bin) == kernels.HALTED:
            raise Halted

    def _set_bin(self, row: int, region: Region) -> None:
        self.work.bins[row] = np.zeros((), self.work.bins.dtype)
        bin = self.work.bins[row]
        bin["number"], bin["low"], bin["sides"], bin["pinned"] = *region[:3], region.pinned
        bin["volume"] = math.prod(region.sides) / math.prod(self.size)

    def _add(self, region: Region) -> None:
        row, first, count = len(self.bins), self.state["parts"], len(region.parts)
        self._set_bin(row, region)
        bin, parts = self.work.bins[row], self.work.parts[first : first + count]
        bin["first"], bin["parts"], bin["capacity"] = first, count, max(FIRST_CAPACITY, count + 2)
        if count:
            parts["piece"], parts["low"], parts["sides"] = zip(*region.parts, strict=True)
        parts["span"] = 1
        bin["load"] = self.work.pieces["share"][parts["piece"][parts["piece"] >= 0]].sum()
        self.state["bins"], self.state["parts"] = row + 1, first + bin["capacity"]

    def _set_pool(self, pieces: Ints | Sequence[int]) -> None:
        self.work.pool[: len(pieces)], self.state["pool"] = pieces, len(pieces)

    def _closable(self) -> Records:
        return ~np.isin(self.bins["number"], list(self.lasting))

    def drop_empty_bins(self) -> None:
        self._keep(~self._closable() | (self.bins["parts"] > 0))

    def close_a_bin(self) -> bool:
        """The emptiest goes, and its pieces are the pool. False if none can go."""
        if not (closable := self._closable()).any() or len(self.bins) == 1:
            return False
        row = int(np.where(closable, self.bins["load"], np.inf).argmin())
        first, count, self.closed = self.bins[["first", "parts", "number"]][row].tolist()
        pieces = self.work.parts["piece"][first : first + count]
        self._set_pool(pieces[pieces >= 0])
        self._keep(np.arange(len(self.bins)) != row)
        return True

    def snapshot(self) -> Snapshot:
        parts = self.state["parts"]
        spaces = self.work.spaces[: parts * SPACES_A_PART[len(self.size)]]
        tables = self.bins.copy(), self.work.parts[:parts].copy(), spaces.copy()
        return Snapshot(*tables, self.pool.copy(), self.closed)

    def restore(self, snapshot: Snapshot) -> None:
        bins, parts, spaces, pool, self.closed = snapshot
        self.work.bins[: len(bins)], self.state["bins"] = bins, len(bins)
        self.work.parts[: len(parts)], self.state["parts"] = parts, len(parts)
        self.work.spaces[: len(spaces)] = spaces
        self._set_pool(pool)

    def _keep(self, wanted: Records) -> None:
        kept = self.bins[wanted]
        self.work.bins[: len(kept)], self.state["bins"] = kept, len(kept)

    def packing(self) -> Packing:
        counts, packing = self.bins["parts"], self.pinned.copy()
        before = np.cumsum(counts) - counts
        parts = self.work.parts[
            np.repeat(self.bins["first"] - before, counts) + np.arange(counts.sum())
        ]
        real = parts["piece"] >= 0
        packing.enter(
            parts["piece"][real], np.repeat(self.bins["number"], counts)[real], parts[real]
        )
        return packing
