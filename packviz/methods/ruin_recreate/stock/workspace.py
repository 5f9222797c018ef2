"""The tables of a search whose bins have types, as Python sees them."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import count

import numpy as np

from packviz.methods.ruin_recreate.defects import fit_between_defects, most_clean_rectangles
from packviz.methods.ruin_recreate.regions import Region, regions_of
from packviz.methods.ruin_recreate.stock.choice import OpenBin
from packviz.methods.ruin_recreate.tables import (
    CLOSED,
    SPARE_ROWS,
    Records,
    RuinParameters,
    SearchTables,
    new_tables,
    widened,
)
from packviz.methods.ruin_recreate.workspace import Packing, SearchWorkspace
from packviz.packing.algorithm import PackingJob
from packviz.packing.layout import Bin, Layout, type_of
from packviz.packing.stock import BinType
from packviz.solver.compiled import Ints

FEWEST_CLOSED_ROWS = 3
BINS_A_CLOSED_ROW = 8
"""The kernel can open only closed rows, so there is one more of them for so many bins."""


class StockWorkspace(SearchWorkspace):
    """A workspace for a task whose `pieces` are all its copies. Bins go by their numbers."""

    def __init__(
        self, job: PackingJob, pieces: Records, rules: RuinParameters, thread: int = 0
    ) -> None:
        super().__init__(job, pieces, rules, thread)
        self.types = types = self.instance.bin_types
        self._index = {piece: row for row, piece in enumerate(self.instance.pieces)}
        table = self.work.types[:CLOSED]
        table["sides"] = [widened(each.size) for each in types]
        table["volume"] = [self.instance.share(each.size) for each in types]
        table["cost"] = [float(each.cost) for each in types]
        table["has_defects"] = [bool(each.defects) for each in types]
        # Divided by its volume, a bin's squared load is its load times the share that is filled.
        table["reward"] = 1 / table["volume"]
        self.supplies = np.array([len(pieces) if t.supply is None else t.supply for t in types])
        """How many bins of each type may be open. No more than one for each piece is needed."""
        rooms = table["sides"][:, None, None]
        self.fits = (pieces["sides"] <= rooms).all(axis=3).any(axis=2)
        """For each type and each piece, whether its size holds the piece."""
        for each in (each for each in types if each.defects):
            self.fits[each.row] = fit_between_defects(pieces, each)
        self.supplies[~self.fits.any(axis=1)] = 0

    def _new_tables(self, job: PackingJob, pieces: int) -> SearchTables:
        types = len(job.instance.bin_types) + 1
        clean = most_clean_rectangles(job.instance)
        return new_tables(pieces, len(self.size), job.control.halt, types=types, clean=clean)

    def bin_types(self) -> dict[int, int]:
        """The row of each open bin's type, by the bin's number."""
        return {bin.number: bin.type_row for bin in self.open_bins()}

    def open_bins(self) -> list[OpenBin]:
        bins = self.bins[self.bins["type"] != CLOSED]
        return [OpenBin(*each) for each in bins[["number", "type", "load"]].tolist()]

    @property
    def cost(self) -> int:
        return sum(self.types[row].cost for row in self.bin_types().values())

    def packing(self) -> Packing:
        return super().packing()._replace(types=self.bin_types())

    def set_budget(self, budget: float) -> None:
        """Tells the kernel what the open bins may cost in all, and what is left of the stock."""
        self.work.types["left"][:CLOSED] = self._left()
        self.state["spare"] = budget - self.cost

    def _left(self) -> Ints:
        used = np.bincount(list(self.bin_types().values()), minlength=len(self.types))
        left: Ints = self.supplies - used
        return left

    def start_with(self, opened: Sequence[int]) -> None:
        """Packs from nothing into a bin of each of these types, as far as that goes."""
        self.state["bins"] = self.state["parts"] = 0
        self._set_pool(np.arange(len(self.work.pieces)))
        self.exchange([], opened)

    def pack_all(self) -> None:
        """Packs from nothing, into the stock that is cheapest for its volume first.

        What the supplies cannot hold stays in the pool.
        """
        self.start_with([])
        volumes = self.work.types["volume"]
        for each in sorted(self.types, key=lambda t: (t.cost / volumes[t.row], -volumes[t.row])):
            waiting = math.inf
            while len(self.pool) < waiting:
                waiting = len(self.pool)
                fitting = self.pool[self.fits[each.row, self.pool]]
                needed = math.ceil(self.work.pieces["share"][fitting].sum() / volumes[each.row])
                if bins := min(needed, len(fitting), self._left()[each.row]):
                    self.exchange(self._empty_bins(), [each.row] * bins)
        self.exchange(self._empty_bins(), [])

    def load_cut_list(self, layout: Layout) -> None:
        """Replaces the packing with a whole layout, whose bins are each cut once."""
        self.state["bins"] = self.state["parts"] = self.state["pool"] = 0
        for bin in layout.bins:
            bin_type = type_of(self.instance, bin)
            assert bin_type is not None
            self._add_bin(bin, bin_type)
        self._finish(first_bin=0)

    def shrink(self) -> None:
        """Closes the empty bins, and gives each other the cheapest type that holds its pieces.

        The bins' spaces are then out of date until the next `exchange`.
        """
        self._keep(self.bins["parts"] > 0)
        packing = self.packing()
        extents = np.zeros((packing.bin.max() + 1, len(self.size)), np.int64)
        np.maximum.at(extents, packing.bin, packing.low + packing.sides)
        table, bins = self.work.types[:CLOSED], self.bins
        holds = (extents[bins["number"], None] <= table["sides"]).all(axis=2)
        self.set_budget(math.inf)
        while True:
            savings = table["cost"][bins["type"], None] - table["cost"]
            savings *= holds & (table["left"] > 0) & (table["has_defects"] == 0)
            row, cheaper = np.unravel_index(savings.argmax(), savings.shape)
            if savings[row, cheaper] <= 0:
                return
            table["left"][bins["type"][row]] += 1
            table["left"][cheaper] -= 1
            self._set_type(bins[row : row + 1], int(cheaper))

    def exchange(self, closed: Collection[int], opened: Sequence[int]) -> None:
        """Closes the bins with these numbers, and opens one of each of these types.

        Their pieces join the pool, and all of that goes where it fits, the largest first.
        """
        homeless = np.flatnonzero(np.isin(self.packing().bin, list(closed)))
        pool = np.append(self.pool, homeless)
        self._set_pool(pool[np.argsort(-self.work.pieces["share"][pool], kind="stable")])
        self._keep((self.bins["type"] != CLOSED) & ~np.isin(self.bins["number"], list(closed)))
        self._move_parts_together()
        numbers = _numbers_beside(self.bin_types())
        for row in opened:
            self._add_bin(Bin(next(numbers), self.types[row].size, type_row=row), self.types[row])
        self._add_closed_rows(numbers)
        self._finish(first_bin=0)

    def _empty_bins(self) -> list[int]:
        return list(self.bins["number"][self.bins["parts"] == 0].tolist())

    def _add_bin(self, bin: Bin, bin_type: BinType) -> None:
        (region,) = regions_of(bin, (), self._index, self.instance)
        self._add(region)
        self._set_type(self.bins[-1:], bin_type.row)

    def _set_type(self, rows: Records, type_row: int) -> None:
        rows["type"] = type_row
        for name in ("sides", "volume", "reward"):
            rows[name] = self.work.types[name][type_row]

    def _add_closed_rows(self, numbers: Iterator[int]) -> None:
        """Adds rows that the kernel may open, spread out since it may see only some of the rows."""
        bins = len(self.bins)
        wanted = min(FEWEST_CLOSED_ROWS + bins // BINS_A_CLOSED_ROW, SPARE_ROWS // 2)
        closed = min(wanted, len(self.work.bins) - bins) if self.rules.restock else 0
        origin = (0,) * len(self.size)
        for _ in range(closed):
            self._add(Region(next(numbers), origin, origin))
        self._set_type(self.bins[bins:], CLOSED)
        places = np.append(np.arange(bins), np.linspace(0, bins, closed))
        self._set_bins(self.bins[np.argsort(places, kind="stable")])

    def _move_parts_together(self) -> None:
        """Gives back the rows of `parts` that closed bins had, or that bins have outgrown."""
        bins = self.bins
        counts = bins["parts"]
        within = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
        parts = self.work.parts[np.repeat(bins["first"], counts) + within]
        bins["capacity"] = np.minimum(bins["capacity"], 2 * counts + self.state["first_capacity"])
        bins["first"] = np.cumsum(bins["capacity"]) - bins["capacity"]
        self.work.parts[np.repeat(bins["first"], counts) + within] = parts
        self.state["parts"] = bins["capacity"].sum()


def _numbers_beside(taken: Mapping[int, int]) -> Iterator[int]:
    """The numbers for new bins, lowest first."""
    return (number for number in count(1) if number not in taken)
