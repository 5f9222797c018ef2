"""The rounds of column generation, as stories."""

import math
from dataclasses import dataclass
from functools import partial

from packviz.common.roles import Role
from packviz.common.words import listed
from packviz.methods.column_generation.master import MasterRound
from packviz.methods.column_generation.stock_pricing import Pricing
from packviz.methods.patterns import Pattern
from packviz.packing.instance import Instance
from packviz.packing.marks import Marks
from packviz.problems.stock.pattern_story import money, pattern_words, price_table, supply_tables
from packviz.problems.stock.programme_table import programme_table
from packviz.solver.compiled import Ints
from packviz.solver.control import Control
from packviz.solver.step import Opener, Story, Table


def _scarce_stock(instance: Instance, lp_round: MasterRound) -> str:
    """The sizes of the stock whose supply has a price."""
    priced = zip(instance.bin_types, lp_round.supply_prices, strict=True)
    return listed(instance.show_size(bin_type.size) for bin_type, price in priced if price)


@dataclass(frozen=True, slots=True)
class SolvedStory(Story):
    """The story of a solved linear programme: its value, and the prices that it gives."""

    instance: Instance
    lp_round: MasterRound
    is_first: bool

    def marks(self) -> Marks:
        return Marks()

    def sentence(self) -> str:
        lp_round = self.lp_round
        amount = self.instance.goal.amount
        start = "Each first pattern has one kind of item. " if self.is_first else ""
        if lp_round.short:
            return f"{start}These patterns cannot yet meet the demand from the stock that there is."
        meet = (
            "1 pattern meets"
            if len(lp_round.uses) == 1
            else f"{len(lp_round.uses):,} patterns meet"
        )
        scarce = _scarce_stock(self.instance, lp_round)
        also = f", and also the stock of {scarce}, which is used up" if scarce else ""
        return (
            f"{start}If patterns may be cut in part, {meet} the demand with"
            f" {amount(lp_round.value)}. That gives each item a price{also}."
        )

    def tables(self, control: Control) -> list[Table]:
        instance = self.instance
        lp_round = self.lp_round
        prices = [price_table(instance, lp_round), *supply_tables(instance, lp_round)]
        return [*prices, programme_table(instance, lp_round)]


@dataclass(frozen=True, slots=True)
class PricedStory(Story):
    """The story of the search for a pattern that is worth more than it costs.

    `most` has the most copies of each item that a pattern may have.
    """

    instance: Instance
    lp_round: MasterRound
    pricing: Pricing
    most: Ints

    def sentence(self) -> str:
        lp_round = self.lp_round
        if lp_round.bound == math.inf:
            return "At these prices the items are worth more than all the stock could hold."
        if lp_round.new:
            others = f", with {len(lp_round.new) - 1:,} more" if len(lp_round.new) > 1 else ""
            return f"{self._gain(lp_round.new[0])}, so it joins{others}.{self._bound()}"
        if lp_round.passed_over:
            return (
                f"{self._gain(lp_round.passed_over)}. Yet the LP stops here: it is so near its"
                f" bound that both round up alike.{self._bound()}"
            )
        return self._no_gain()

    @property
    def _kind(self) -> str:
        return "two-stage pattern" if len(self.instance.bin) > 1 else "pattern"

    def _gain(self, pattern: Pattern) -> str:
        """The start of a sentence on a pattern that is worth more than it costs."""
        instance = self.instance
        lp_round = self.lp_round
        worth = lp_round.unit * sum(int(lp_round.prices[cutout.row]) for cutout in pattern.cutouts)
        cost = instance.bin_types[pattern.stock].cost
        extra = lp_round.supply_prices[pattern.stock]
        costs = instance.goal.show(cost)
        if extra:
            costs += f" plus {money(instance, extra)} for its scarce stock"
        shown = money(instance, worth)
        if shown == money(instance, cost + extra):
            shown = f"a little over {shown}"
        words = pattern_words(instance, pattern)
        return f"The {self._kind} {words} is worth {shown} but costs {costs}"

    def _no_gain(self) -> str:
        """The sentence for a round that found no such pattern."""
        instance = self.instance
        lp_round = self.lp_round
        gains = "is worth noticeably more than it costs"
        if scarce := _scarce_stock(instance, lp_round):
            prices = listed(money(instance, price) for price in lp_round.supply_prices if price)
            gains += f", with {prices} added for the scarce stock of {scarce}"
        if lp_round.bound is None:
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
        if self.lp_round.bound is None:
            return ""
        only = " for two stages" if len(self.instance.bin) > 1 else ""
        return f" Farley's bound{only} is {self.instance.goal.show(float(self.lp_round.bound))}."

    def marks(self) -> Marks:
        return Marks({len(self.lp_round.uses) + 1: Role.NEW_PATTERN} if self.lp_round.new else {})

    def tables(self, control: Control) -> list[Table]:
        return [
            price_table(self.instance, self.lp_round),
            *supply_tables(self.instance, self.lp_round),
        ]

    def inside(self) -> Opener | None:
        lp_round = self.lp_round
        named = lp_round.new[0] if lp_round.new else lp_round.passed_over
        stock = named.stock if named else 0

        def worth(price: int) -> str:
            return money(self.instance, price * lp_round.unit)

        replay = partial(
            self.pricing.replay, self.instance, self.most, lp_round.prices, stock, worth
        )
        return replay if self.pricing.can_replay else None
