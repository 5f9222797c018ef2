"""Column generation for cutting stock, with costs and supplies, and Farley's bound on it."""

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from packviz.methods.column_generation.covering_lp import CoveringLP, LpSolution
from packviz.methods.patterns import Pattern
from packviz.solver.compiled import Ints
from packviz.solver.control import Control, Halted

PRICE_UNIT = 2**40
"""The highest price. Prices are whole numbers, so that the bound that comes of them is exact."""
PENALTY = 1000
"""The cost of a copy that no pattern gives, in costs of the dearest stock."""
TOLERANCE = 1e-9
CLOSE_ENOUGH = 0.005
"""The gap between value and bound at which the rounds may end, in costs of the dearest stock."""

Supplies = Sequence[int | None]


class PricedStock(NamedTuple):
    """The most valuable pattern of a stock first, and then other good ones.

    `most` is None if the search for it was cut short.
    """

    patterns: list[Pattern]
    most: int | None


Pricer = Callable[[Ints], list[PricedStock]]
"""Takes each item's price, and finds valuable patterns for each stock."""


class MasterRound(NamedTuple):
    """One solution of the programme, and what its prices lead to. Money is in the goal's numbers.

    A price of 1 is `unit` money. `short` says that the patterns so far cannot meet the demand.
    `bound` is None if nothing is proved, and infinite if no patterns can.
    `supply_prices` has what the programme charges for each stock on top of its cost, because its
    supply is used up. `passed_over` is the best pattern that gains, if the rounds stop early.
    """

    value: float
    uses: list[tuple[Pattern, float]]
    prices: Ints
    unit: float
    short: bool
    new: list[Pattern]
    bound: Fraction | float | None
    supply_prices: list[float]
    passed_over: Pattern | None


def farley(
    worth: int, most: Sequence[int], costs: Sequence[int], supplies: Supplies
) -> Fraction | float:
    """Farley's bound on the cost; infinite if the supplies cannot do.

    At some prices all items are `worth` so much, and each stock holds at `most` so much. The bound
    buys that worth where it is cheapest, as far as the supplies go.
    """
    total = Fraction(0)
    left = Fraction(worth)
    useful = (stock for stock in range(len(costs)) if most[stock])
    for stock in sorted(useful, key=lambda stock: Fraction(costs[stock], most[stock])):
        needed = left / most[stock]
        supply = supplies[stock]
        bought = needed if supply is None else min(needed, Fraction(supply))
        total += bought * costs[stock]
        left -= bought * most[stock]
    return math.inf if left else total


def rounded_up(bound: Fraction | float, costs: Sequence[int]) -> int:
    """A bound rounded up to a multiple of the costs' common divisor, as any total is."""
    step = math.gcd(*costs) or 1
    return math.ceil(bound / step) * step


class MasterProgramme:
    """The LP that picks how often to cut each known pattern. They outlast a change of demand."""

    def __init__(self, items: int, costs: Sequence[int], control: Control) -> None:
        self.costs = costs
        self.control = control
        self.dearest = max(*costs, 1)
        self._items = items
        self._lp = CoveringLP(items, stocks=len(costs))
        self._columns: dict[Pattern, int] = {}
        # The first columns each give one missing copy, so that the LP always has a solution.
        for item in range(items):
            self._lp.add_column(np.bincount([item]), PENALTY)

    def add(self, pattern: Pattern) -> None:
        """Gives the LP a pattern, unless it is empty or known."""
        if pattern.cutouts and pattern not in self._columns:
            counts = pattern.counts(self._items)
            cost = self.costs[pattern.stock] / self.dearest
            self._columns[pattern] = self._lp.add_column(counts, cost, pattern.stock)

    def allow(self, most: Ints) -> None:
        """Bars the patterns with more than so many copies of any item, and frees the others."""
        for pattern, column in self._columns.items():
            self._lp.set_barred(column, bool((pattern.counts(len(most)) > most).any()))

    def rounds(self, demand: Ints, supplies: Supplies, pricer: Pricer) -> Iterator[MasterRound]:
        """Solves and prices in turn, until no pattern gains or the value is close to its bound."""
        for item, wanted in enumerate(demand.tolist()):
            self._lp.set_demand(item, wanted)
        for stock, supply in enumerate(supplies):
            self._lp.set_supply(stock, supply)
        while (solution := self._solve()) is not None:
            done = self._round(solution, demand, supplies, pricer)
            yield done
            if not done.new:
                return
            for pattern in done.new:
                self.add(pattern)

    def _solve(self) -> LpSolution | None:
        if not self.control.may_go_on():
            raise Halted
        # A solve that fails from an old basis starts from none the second time.
        return self._lp.solve() or self._lp.solve()

    def _round(
        self, solution: LpSolution, demand: Ints, supplies: Supplies, pricer: Pricer
    ) -> MasterRound:
        """Prices the items by a solution's duals, and looks for patterns that would gain."""
        items = len(demand)
        value, duals, uses = solution
        unit = max(float(duals[:items].max(initial=0)), TOLERANCE) / PRICE_UNIT
        prices = (np.maximum(duals[:items], 0) * (demand > 0) / unit).astype(np.int64)
        found = pricer(prices)
        bound = None
        most = [each.most for each in found]
        if None not in most:
            worth = sum(map(int.__mul__, demand.tolist(), prices.tolist()))
            bound = farley(worth, [each or 0 for each in most], self.costs, supplies)

        def gain(pattern: Pattern) -> float:
            cost = self.costs[pattern.stock] / self.dearest - duals[items + pattern.stock]
            return float(unit * prices[[cutout.row for cutout in pattern.cutouts]].sum() - cost)

        offered = dict.fromkeys(
            p for each in found for p in each.patterns if p not in self._columns
        )
        new = sorted((p for p in offered if gain(p) > TOLERANCE), key=gain, reverse=True)
        value *= self.dearest
        passed_over = None
        if new and bound is not None and (bound == math.inf or self._is_close(value, bound)):
            passed_over = new[0]
            new = []
        supply_prices = [
            -dual * self.dearest if -dual > TOLERANCE else 0.0 for dual in duals[items:].tolist()
        ]
        used = [(p, float(n)) for p, n in zip(self._columns, uses[items:], strict=True) if n > 1e-7]
        is_short = bool((uses[:items] > 1e-7).any())
        return MasterRound(
            value=value,
            uses=used,
            prices=prices,
            unit=unit * self.dearest,
            short=is_short,
            new=new,
            bound=bound,
            supply_prices=supply_prices,
            passed_over=passed_over,
        )

    def _is_close(self, value: float, bound: Fraction | float) -> bool:
        is_near = value - bound < CLOSE_ENOUGH * self.dearest
        return is_near and value <= rounded_up(bound, self.costs) + 1e-6
