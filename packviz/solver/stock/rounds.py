"""The rounds of column generation, as stories."""

import math
from dataclasses import dataclass
from functools import partial

from packviz.model.instance import Instance
from packviz.model.marks import Marks, Role
from packviz.model.words import count
from packviz.solver.compiled import Ints
from packviz.solver.control import Control
from packviz.solver.step import Opener, Story, Table
from packviz.solver.stock.master import Round
from packviz.solver.stock.pricing import Pricing
from packviz.solver.stock.words import money, pattern_words, price_table


@dataclass(frozen=True, slots=True)
class SolvedStory(Story):
    instance: Instance
    done: Round
    is_first: bool

    def sentence(self) -> str:
        done, amount = self.done, self.instance.goal.amount
        start = "Each first pattern has one kind of item. " * self.is_first
        if done.short:
            return f"{start}These patterns cannot yet meet the demand from the stock that there is."
        return (
            f"{start}If patterns may be cut in part, {count(len(done.uses), 'pattern')} meet the"
            f" demand with {amount(done.value)}. That gives each item a price."
        )

    def tables(self, control: Control) -> list[Table]:
        return [price_table(self.instance, self.done)]


@dataclass(frozen=True, slots=True)
class PricedStory(Story):
    instance: Instance
    done: Round
    pricing: Pricing
    most: Ints

    def sentence(self) -> str:
        instance, done = self.instance, self.done
        if done.bound == math.inf:
            return "At these prices the items are worth more than all the stock could hold."
        which = "two-stage pattern" if len(instance.bin) > 1 else "pattern"
        if not done.new:
            return (
                f"No {which} is worth noticeably more than it costs: the LP is"
                f" solved.{self._bound()}"
            )
        pattern, others = done.new[0], len(done.new) - 1
        worth = done.unit * sum(int(done.prices[cutout.row]) for cutout in pattern.cutouts)
        return (
            f"The {which} {pattern_words(instance, pattern)} is worth {money(instance, worth)} but"
            f" costs {instance.goal.show(instance.costs[pattern.stock])}, so it joins"
            f"{f', with {others:,} more' * bool(others)}.{self._bound()}"
        )

    def _bound(self) -> str:
        bound, only = self.done.bound, " for two stages" * (len(self.instance.bin) > 1)
        shown = self.instance.goal.show(float(bound or 0))
        return "" if bound is None else f" Farley's bound{only} is {shown}."

    def marks(self) -> Marks:
        return Marks({len(self.done.uses) + 1: Role.NEW_PATTERN} if self.done.new else {})

    def tables(self, control: Control) -> list[Table]:
        return [price_table(self.instance, self.done)]

    def inside(self) -> Opener | None:
        done, stock = self.done, self.done.new[0].stock if self.done.new else 0

        def worth(price: int) -> str:
            return money(self.instance, price * done.unit)

        replay = partial(self.pricing.replay, self.instance, self.most, done.prices, stock, worth)
        return replay if self.pricing.can_replay else None
