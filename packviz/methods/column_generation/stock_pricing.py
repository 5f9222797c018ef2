"""The most valuable pattern at given prices: a knapsack for a rod, and two stages for a sheet."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence

import numpy as np

from packviz.methods.column_generation import bin_pricing
from packviz.methods.column_generation.master import PricedStock
from packviz.methods.dynamic_programming.points import allocation_points, too_large
from packviz.methods.dynamic_programming.stages import TWO_STAGES, StagedSteps, TwoStages
from packviz.methods.dynamic_programming.table import KnapsackTable, TableItem, offers_of
from packviz.methods.dynamic_programming.table_steps import LINES, TableFillingSteps
from packviz.methods.patterns import Cutout, Pattern, Shapes, in_a_row, laid_out
from packviz.methods.unnumbered_steps import inner_run
from packviz.packing.instance import Instance, Size
from packviz.packing.layout import Layout
from packviz.packing.saw_rules import allows
from packviz.solver.compiled import Ints
from packviz.solver.control import Control
from packviz.solver.step import InnerRun, Script

FEW_ITEMS = 12
"""The most kinds of item for which a round proposes only the best pattern."""
PATTERNS_AT_ONCE = 10
CAPTION = "The most valuable pattern at these prices"
Worth = Callable[[int], str]


class Pricing(ABC):
    """Finds the patterns that are worth most at given prices of the items."""

    is_proper: bool
    """Whether the patterns never have more than the `most` copies of an item."""

    @abstractmethod
    def best(self, most: Ints, prices: Ints) -> list[PricedStock]:
        """The most valuable patterns of each stock."""

    @abstractmethod
    def replay(
        self,
        instance: Instance,
        most: Ints,
        prices: Ints,
        stock: int,
        worth: Worth,
        control: Control,
    ) -> InnerRun:
        """The search for one stock's best pattern, as a run that the user can step into."""

    @property
    def can_replay(self) -> bool:
        return True


def _alone(instance: Instance, pattern: Pattern) -> Layout:
    return Layout(laid_out(instance, [(pattern, 1)]).bins)


class RodPricing(Pricing):
    """Prices rods: by one table for all lengths of stock, or by a search if that is too large."""

    is_proper = True

    def __init__(self, sizes: Sequence[Size], lengths: Sequence[int], control: Control) -> None:
        self.sizes = sizes
        self.lengths = lengths
        self.control = control
        each = [allocation_points((size[0] for size in sizes), length) for length in lengths]
        known = [points for points in each if points is not None]
        self.points = np.unique(np.concatenate(known)) if len(known) == len(each) else None
        rows = sum((max(lengths) // size[0]).bit_length() for size in sizes)
        if too_large(rows, self.points, instead=""):
            self.points = None

    @property
    def can_replay(self) -> bool:
        return self.points is not None

    def _offers(self, most: Ints, prices: Ints) -> list[TableItem]:
        offers: list[TableItem] = []
        for row in np.flatnonzero((prices > 0) & (most > 0)).tolist():
            size = self.sizes[row][0]
            copies = int(most[row])
            is_endless = copies >= max(self.lengths) // size
            offers += offers_of(row, size, int(prices[row]), None if is_endless else copies)
        return offers

    def best(self, most: Ints, prices: Ints) -> list[PricedStock]:
        stocks = range(len(self.lengths))
        if self.points is None:
            return [self._by_search(most, prices, stock) for stock in stocks]
        table = KnapsackTable(self.points, self._offers(most, prices), self.control)
        return [self._from_the_table(table, stock) for stock in stocks]

    def _from_the_table(self, table: KnapsackTable, stock: int) -> PricedStock:
        """The best pattern, and with many items also the best that end in other items."""
        column = table.column(self.lengths[stock])
        best = table.last[0], column
        choices = [table.taken(best)]
        if len(self.sizes) > FEW_ITEMS:
            rests = {row: table.beside((row, column)) for row in range(1, table.last[0] + 1)}
            values = {r: table.offers[r - 1].value + table.cells[c] for r, c in rests.items() if c}
            for row in sorted(values, key=values.__getitem__)[-PATTERNS_AT_ONCE:]:
                offer = table.offers[row - 1]
                choices.append([offer.thing] * offer.copies + table.taken(rests[row]))
        return PricedStock(
            [in_a_row(self.sizes, rows, stock) for rows in choices], int(table.cells[best])
        )

    def _by_search(self, most: Ints, prices: Ints, stock: int) -> PricedStock:
        sizes = np.array(self.sizes, np.int64)
        room = np.array([self.lengths[stock]])
        counts, value, _ = bin_pricing.best_patterns(sizes, room, most, prices)
        choices = [np.repeat(np.arange(len(sizes)), each).tolist() for each in counts]
        choices.sort(key=lambda rows: -int(prices[rows].sum()))
        return PricedStock([in_a_row(self.sizes, rows, stock) for rows in choices], value)

    def replay(
        self,
        instance: Instance,
        most: Ints,
        prices: Ints,
        stock: int,
        worth: Worth,
        control: Control,
    ) -> InnerRun:
        assert self.points is not None
        points = self.points[self.points <= self.lengths[stock]]
        table = KnapsackTable(points, self._offers(most, prices), control)

        def layout(rows: list[int]) -> Layout:
            return _alone(instance, in_a_row(self.sizes, rows, stock))

        return inner_run(
            CAPTION,
            Script("Knapsack", LINES),
            TableFillingSteps(instance, table, layout, worth).steps(),
        )


class SheetPricing(Pricing):
    """Prices sheets in two stages. Strips may hold unwanted copies.

    They run either way, as far as the saw rules allow.
    """

    is_proper = False

    def __init__(self, instance: Instance, control: Control) -> None:
        self.ways = Shapes(instance).ways
        self.rooms = instance.stock_sizes
        # Strips that run along one axis are parted along the other.
        self.axes = [axis for axis in (0, 1) if allows(instance, 2, 1 - axis)]
        self.control = control

    def _both_ways(self, prices: Ints, stock: int, control: Control) -> list[TwoStages]:
        values = prices.tolist()
        both = [
            TwoStages(self.ways, values, self.rooms[stock], axis, exact=False, control=control)
            for axis in self.axes
        ]
        return sorted(both, key=lambda stages: -stages.value)

    def best(self, most: Ints, prices: Ints) -> list[PricedStock]:
        found = (self._both_ways(prices, stock, self.control) for stock in range(len(self.rooms)))
        return [
            PricedStock([Pattern(tuple(each.pattern()), stock) for each in both], both[0].value)
            for stock, both in enumerate(found)
        ]

    def replay(
        self,
        instance: Instance,
        most: Ints,
        prices: Ints,
        stock: int,
        worth: Worth,
        control: Control,
    ) -> InnerRun:
        def layout(cutouts: list[Cutout]) -> Layout:
            return _alone(instance, Pattern(tuple(cutouts), stock))

        staged = StagedSteps(instance, self._both_ways(prices, stock, control)[0], layout, worth)
        return inner_run(CAPTION, TWO_STAGES, staged.steps())


def pricing_for(instance: Instance, control: Control) -> Pricing:
    if len(instance.bin) > 1:
        return SheetPricing(instance, control)
    return RodPricing(instance.sizes, [size[0] for size in instance.stock_sizes], control)
