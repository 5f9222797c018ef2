"""The rounds of column generation, as stories."""

import math
from dataclasses import dataclass
from functools import partial

from packviz.methods.column_generation.master import MasterRound
from packviz.methods.column_generation.stock_pricing import Pricing
from packviz.methods.patterns import Pattern
from packviz.packing.instance import Instance
from packviz.packing.marks import Marks, Role
from packviz.packing.words import listed
from packviz.problems.stock.programme import programme_table
from packviz.problems.stock.story import money, pattern_words, price_table, supply_tables
from packviz.solver.compiled import Ints
from packviz.solver.control import Control
from packviz.solver.step import Opener, Story, Table


def _scarce_stock(instance: Instance, done: MasterRound) -> str:
    """The sizes of the stock whose supply has a price."""
    priced = zip(instance.stock_sizes, done.supply_prices, strict=True)
    return listed(instance.show_size(size) for size, price in priced if price)


@dataclass(frozen=True, slots=True)
class SolvedStory(Story):
    instance: Instance
    done: MasterRound
    is_first: bool

    def sentence(self) -> str:
        done, amount = self.done, self.instance.goal.amount
        start = "Each first pattern has one kind of item. " if self.is_first else ""
        if done.short:
            return f"{start}These patterns cannot yet meet the demand from the stock that there is."
        meet = "1 pattern meets" if len(done.uses) == 1 else f"{len(done.uses):,} patterns meet"
        scarce = _scarce_stock(self.instance, done)
        also = f", and also the stock of {scarce}, which is used up" if scarce else ""
        return (
            f"{start}If patterns may be cut in part, {meet} the demand with {amount(done.value)}."
            f" That gives each item a price{also}."
        )

    def tables(self, control: Control) -> list[Table]:
        instance, done = self.instance, self.done
        prices = [price_table(instance, done), *supply_tables(instance, done)]
        return [*prices, programme_table(instance, done)]


@dataclass(frozen=True, slots=True)
class PricedStory(Story):
    instance: Instance
    done: MasterRound
    pricing: Pricing
    most: Ints

    def sentence(self) -> str:
        done = self.done
        if done.bound == math.inf:
            return "At these prices the items are worth more than all the stock could hold."
        if done.new:
            others = f", with {len(done.new) - 1:,} more" if len(done.new) > 1 else ""
            return f"{self._gain(done.new[0])}, so it joins{others}.{self._bound()}"
        if done.passed_over:
            return (
                f"{self._gain(done.passed_over)}. Yet the LP stops here: it is so near its bound"
                f" that both round up alike.{self._bound()}"
            )
        return self._no_gain()

    @property
    def _kind(self) -> str:
        return "two-stage pattern" if len(self.instance.bin) > 1 else "pattern"

    def _gain(self, pattern: Pattern) -> str:
        instance, done = self.instance, self.done
        worth = done.unit * sum(int(done.prices[cutout.row]) for cutout in pattern.cutouts)
        cost, extra = instance.costs[pattern.stock], done.supply_prices[pattern.stock]
        costs = instance.goal.show(cost)
        if extra:
            costs += f" plus {money(instance, extra)} for its scarce stock"
        shown = money(instance, worth)
        if shown == money(instance, cost + extra):
            shown = f"a little over {shown}"
        words = pattern_words(instance, pattern)
        return f"The {self._kind} {words} is worth {shown} but costs {costs}"

    def _no_gain(self) -> str:
        instance, done = self.instance, self.done
        gains = "is worth noticeably more than it costs"
        if scarce := _scarce_stock(instance, done):
            prices = listed(money(instance, price) for price in done.supply_prices if price)
            gains += f", with {prices} added for the scarce stock of {scarce}"
        if done.bound is None:
            return f"The search for patterns was cut short, and found none that {gains}."
        if self._demand_matters():
            gains += ", unless it has more copies than are wanted"
        return f"No {self._kind} {gains}: the LP is solved.{self._bound()}"

    def _demand_matters(self) -> bool:
        """Whether a rod could hold more copies of an item than a pattern may have."""
        if not self.pricing.is_proper:
            return False
        fitting = [self.instance.bin_size[0] // size[0] for size in self.instance.sizes]
        return bool((self.most < fitting).any())

    def _bound(self) -> str:
        bound, only = self.done.bound, " for two stages" if len(self.instance.bin) > 1 else ""
        shown = self.instance.goal.show(float(bound or 0))
        return "" if bound is None else f" Farley's bound{only} is {shown}."

    def marks(self) -> Marks:
        return Marks({len(self.done.uses) + 1: Role.NEW_PATTERN} if self.done.new else {})

    def tables(self, control: Control) -> list[Table]:
        return [price_table(self.instance, self.done), *supply_tables(self.instance, self.done)]

    def inside(self) -> Opener | None:
        done = self.done
        named = done.new[0] if done.new else done.passed_over
        stock = named.stock if named else 0

        def worth(price: int) -> str:
            return money(self.instance, price * done.unit)

        replay = partial(self.pricing.replay, self.instance, self.most, done.prices, stock, worth)
        return replay if self.pricing.can_replay else None
