"""One search's tables, as Python sees them: filled from an instance, and read out as packings."""

import math
import random
from collections.abc import Collection, Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

import numpy as np

from packviz.methods.ruin_recreate import kernels
from packviz.methods.ruin_recreate.defects import (
    enter_clean_rectangles,
    has_cut_trees,
    most_clean_rectangles,
)
from packviz.methods.ruin_recreate.regions import Region, regions_of
from packviz.methods.ruin_recreate.tables import (
    NONE,
    SPACES_A_PART,
    Records,
    RuinParameters,
    SearchTables,
    new_tables,
    widened,
)
from packviz.methods.simple_packings.blocks import FEWEST_COPIES
from packviz.packing.algorithm import PackingJob
from packviz.packing.instance import Instance, Piece
from packviz.packing.layout import Layout
from packviz.packing.rules import rules_of
from packviz.packing.saw_rules import stages_of_a_sheet
from packviz.solver.compiled import Ints
from packviz.solver.control import Control, Halted

PIECES_A_LOT = 1000
"""The first packing deals the pieces into lots of about so many, to take linear time."""
FEWEST_BINS_A_LOT = 20


class Packing(NamedTuple):
    """A packing as arrays: for each piece its bin's number or NONE, its corner and its sides."""

    bin: Ints
    low: Ints
    sides: Ints
    types: Mapping[int, int] = MappingProxyType({})
    """With stock, the row of each bin's type, by the bin's number."""

    def enter(self, pieces: Ints, bins: Ints | int, rows: Records) -> None:
        """Puts these pieces into these bins, with the corners and sides that the rows have."""
        self.bin[pieces] = bins
        self.low[pieces] = rows["low"]
        self.sides[pieces] = rows["sides"]

    def copy(self) -> "Packing":
        return Packing(self.bin.copy(), self.low.copy(), self.sides.copy(), self.types)

    def with_bins_swapped(self, one: int, other: int) -> "Packing":
        bins = np.select([self.bin == one, self.bin == other], [other, one], self.bin)
        return self._replace(bin=bins)

    def with_bin(self, number: int, other: "Packing") -> "Packing":
        """A copy in which all that `other` has placed lies in the bin of this number."""
        packing = self.copy()
        placed = other.bin != NONE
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
    """The kernel's table of pieces, with a row for each of `instance.pieces`."""
    rows = range(len(instance.items))
    table = new_tables(len(rows), len(widened(instance.bin_size)), Control().halt).pieces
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
    """The tables of one search, and its kernel. Pieces go by their index in `Instance.pieces`."""

    def __init__(
        self, job: PackingJob, pieces: Records, rules: RuinParameters, thread: int = 0
    ) -> None:
        count = len(pieces)
        seed = f"{job.settings.seed} {thread}"
        self.instance = instance = job.instance
        self.rules = rules
        self.size = widened(instance.bin_size)
        self.work = work = self._new_tables(job, count)
        self._kernel = kernels.KERNELS[len(self.size)]
        work.pieces[:] = pieces
        self.state = work.state[0]
        self.state["guillotine"] = has_cut_trees(instance)
        if instance.has_defects:
            self.state["checks_cuts"] = instance.guillotine
            enter_clean_rectangles(instance, work)
        self.state["is_staged"] = instance.stages is not None
        self.state["stacked"] = rules_of(instance).is_stacked
        self.state["has_copies"] = _has_copies(pieces)
        self.state["smallest"] = pieces["least"].min(axis=0, initial=max(instance.bin_size))
        self.state["random"] = random.Random(seed).getrandbits(64) | 1
        corners = np.zeros((count, len(self.size)), np.int64)
        self.pinned = Packing(np.full(count, NONE), corners, corners.copy())
        self.pinned_bins: set[int] = set()
        """The numbers of the bins with a pin, which are never closed."""
        self.closed = NONE
        """The number of the bin that was closed last."""

    def _new_tables(self, job: PackingJob, pieces: int) -> SearchTables:
        clean = most_clean_rectangles(job.instance)
        return new_tables(pieces, len(self.size), job.control.halt, len(job.pins), clean=clean)

    @property
    def iteration(self) -> int:
        return int(self.state["iteration"])

    @property
    def bins(self) -> Records:
        return self.work.bins[: self.state["bins"]]

    @property
    def bin_count(self) -> int:
        return len(self.pinned_bins) + int(self._closable().sum())

    @property
    def pool(self) -> Ints:
        return self.work.pool[: self.state["pool"]]

    @property
    def pool_volume(self) -> float:
        return float(self.work.pieces["share"][self.pool].sum())

    @property
    def log(self) -> Records | None:
        """The log of the last iteration; None if it was too long."""
        rows = self.state["log"]
        return self.work.log[:rows] if rows < len(self.work.log) else None

    def share_pins_of(self, other: "SearchWorkspace") -> None:
        self.pinned = other.pinned
        self.pinned_bins = other.pinned_bins

    def iterate(self, iterations: int, logging: bool = False) -> int:
        """Makes up to so many iterations, and returns the kernel's verdict."""
        self.state["logging"] = logging
        verdict = self._kernel(self.work, self.rules, kernels.ITERATE, iterations)
        if verdict == kernels.HALTED:
            raise Halted
        return verdict

    def pack(self, pieces: Ints) -> None:
        """Packs these pieces from nothing: the largest first, each where it fits best."""
        shares = self.work.pieces["share"][pieces]
        order = pieces[np.argsort(-shares, kind="stable")]
        lots = math.ceil(min(len(pieces) / PIECES_A_LOT, shares.sum() / FEWEST_BINS_A_LOT))
        self.state["bins"] = self.state["parts"] = 0
        self._set_bin(0, Region(1, (0,) * len(self.size), self.size))
        for lot in range(lots):
            self._set_pool(order[lot::lots])
            self._finish(first_bin=max(0, len(self.bins) - 1))

    def load(self, layout: Layout, pins: Collection[Piece]) -> None:
        """Adds the bins of a layout to the tables. The `pins` will stay where they are."""
        index = {piece: row for row, piece in enumerate(self.instance.pieces)}
        for bin in layout.used_bins:
            if self.work.halt[0]:
                raise Halted
            for piece, position, size in bin.placements:
                if piece in pins:
                    self.pinned_bins.add(bin.number)
                    row = index[piece]
                    self.pinned.bin[row] = bin.number
                    self.pinned.low[row], self.pinned.sides[row] = position, size
            for region in regions_of(bin, pins, index, self.instance):
                self._add(region)
        self._finish(first_bin=0)

    def start_afresh(self, layout: Layout) -> None:
        """Replaces the packing in the tables with a whole layout that has no pins."""
        if self.work.halt[0]:
            raise Halted
        self.state["bins"] = self.state["parts"] = self.state["pool"] = 0
        self.load(layout.renumbered(), ())

    def _finish(self, first_bin: int) -> None:
        """Has the kernel measure the bins from `first_bin` on, and place all of the pool."""
        plain = self.rules._replace(blink=0.0, touch=0.0, corners=False)
        if self._kernel(self.work, plain, kernels.BUILD, first_bin) == kernels.HALTED:
            raise Halted

    def _set_bin(self, row: int, region: Region) -> None:
        self.work.bins[row] = np.zeros((), self.work.bins.dtype)
        bin = self.work.bins[row]
        bin["number"] = region.number
        bin["low"] = region.low
        bin["sides"] = region.sides
        bin["pinned"] = region.pinned
        bin["stages"] = region.stages or stages_of_a_sheet(self.instance) or 0
        bin["reward"] = 1.0
        bin["volume"] = math.prod(region.sides) / math.prod(self.size)

    def _add(self, region: Region) -> None:
        row = len(self.bins)
        first = self.state["parts"]
        count = len(region.parts)
        self._set_bin(row, region)
        bin = self.work.bins[row]
        parts = self.work.parts[first : first + count]
        bin["first"] = first
        bin["parts"] = count
        bin["capacity"] = max(self.state["first_capacity"], count + 2)
        if count:
            parts["piece"], parts["low"], parts["sides"] = zip(*region.parts, strict=True)
        parts["span"] = 1
        bin["load"] = self.work.pieces["share"][parts["piece"][parts["piece"] >= 0]].sum()
        self.state["bins"] = row + 1
        self.state["parts"] = first + bin["capacity"]

    def _set_pool(self, pieces: Ints | Sequence[int]) -> None:
        self.work.pool[: len(pieces)] = pieces
        self.state["pool"] = len(pieces)

    def _closable(self) -> Records:
        return ~np.isin(self.bins["number"], list(self.pinned_bins))

    def drop_empty_bins(self) -> None:
        self._keep(~self._closable() | (self.bins["parts"] > 0))

    def close_a_bin(self) -> bool:
        """Takes the emptiest bin away and makes its pieces the pool. False if no bin can go."""
        closable = self._closable()
        if not closable.any() or len(self.bins) == 1:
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
        return Snapshot(
            bins=self.bins.copy(),
            parts=self.work.parts[:parts].copy(),
            spaces=spaces.copy(),
            pool=self.pool.copy(),
            closed=self.closed,
        )

    def restore(self, snapshot: Snapshot) -> None:
        bins, parts, spaces, pool, self.closed = snapshot
        self._set_bins(bins)
        self.work.parts[: len(parts)] = parts
        self.state["parts"] = len(parts)
        self.work.spaces[: len(spaces)] = spaces
        self._set_pool(pool)

    def _keep(self, wanted: Records) -> None:
        self._set_bins(self.bins[wanted])

    def _set_bins(self, bins: Records) -> None:
        self.work.bins[: len(bins)] = bins
        self.state["bins"] = len(bins)

    def packing(self) -> Packing:
        """Where each piece now lies."""
        packing = self.pinned.copy()
        counts = self.bins["parts"]
        before = np.cumsum(counts) - counts
        parts = self.work.parts[
            np.repeat(self.bins["first"] - before, counts) + np.arange(counts.sum())
        ]
        real = parts["piece"] >= 0
        packing.enter(
            parts["piece"][real], np.repeat(self.bins["number"], counts)[real], parts[real]
        )
        return packing
