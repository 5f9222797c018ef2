"""The evidence for a step of the tabu search over orders."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from packviz.common.roles import Role
from packviz.common.words import count
from packviz.problems.strips.order_search import OrderEvaluator, swapped
from packviz.solver.compiled import Ints
from packviz.solver.control import Control
from packviz.solver.evidence import MOST_CARDS, Card, Evidence, Queue, QueueEntry
from packviz.solver.wrapped_story import WrappedStory

RULE = (
    "Make the swap of two items that gives the least height, even if that is worse, unless it"
    " leads back to a recent order."
)


class TabuOrder(NamedTuple):
    """An order that the search has left. `number` counts the moves that led to it."""

    order: Ints
    top: int
    number: int


@dataclass(frozen=True, slots=True)
class OrderTabuStory(WrappedStory):
    """Adds to the story of a swap the best swaps that were tried, and the tabu list."""

    evaluator: OrderEvaluator
    left: TabuOrder
    """The order that this step leaves."""
    tabu: Sequence[TabuOrder]
    """The tabu list before the step, oldest first."""
    swaps: Ints
    heights: Ints
    roles: dict[int, Role]
    """The roles of the swap that is made and of the tabu ones, by their index."""

    def evidence(self, control: Control) -> Evidence:
        ranking = np.argsort(self.heights, kind="stable").tolist()
        made = next(row for row, i in enumerate(ranking) if self.roles.get(i) is Role.CHOSEN)
        tabu = [row for row, i in enumerate(ranking) if self.roles.get(i) is Role.TABU]
        next_best = [row for row, i in enumerate(ranking) if i not in self.roles]
        rows = sorted([made, *tabu[: MOST_CARDS - 2], *next_best[:1]])
        barring = {self._led_back_to(ranking[row]).number for row in tabu}
        return Evidence(
            rule=RULE,
            heading=f"{count(len(ranking), 'swap')} tried, best first",
            cards=tuple(self._card(ranking[row], row, ranking[made]) for row in rows),
            queue=self._queue(barring),
        )

    def _led_back_to(self, index: int) -> TabuOrder:
        """The latest entry of the list that the tabu swap with this index leads to."""
        order = swapped(self.left.order, self.swaps[index])
        return next(entry for entry in reversed(self.tabu) if (entry.order == order).all())

    def _card(self, index: int, row: int, made: int) -> Card:
        role, top = self.roles.get(index), int(self.heights[index])
        height, was = self.evaluator.height(top), self.evaluator.height(self.left.top)
        if role is Role.TABU:
            verdict, why = "tabu", f"back to order {self._led_back_to(index).number}"
        elif role is Role.CHOSEN:
            verdict, why = "taken", "the lowest not tabu"
        else:
            verdict = "not taken"
            why = "ties, but later" if top == self.heights[made] else "higher"
        return Card(
            title=f"Swap {self.evaluator.names(self.left.order, self.swaps[index])}",
            reason=f"Height {height}: {why}",
            verdict=verdict,
            role=role,
            working=f"Bottom-Left packs the new order to height {height}; before, it was {was}.",
            row=row,
        )

    def _queue(self, barring: set[int]) -> Queue:
        tenure = int(self.evaluator.values["tenure"])
        if not tenure:
            return Queue("Tabu orders", (), tenure, "With a tenure of 0, nothing is ever tabu.")
        roles = {self.left.number: Role.CHOSEN} | dict.fromkeys(barring, Role.TABU)
        entries = (
            QueueEntry(
                value=f"order {entry.number}",
                origin=f"height {self.evaluator.height(entry.top)}",
                left=tenure - age,
                role=roles.get(entry.number),
                working=f"The order of the items after {count(entry.number, 'swap')}.",
            )
            for age, entry in enumerate([self.left, *reversed(self.tabu)])
        )
        note = "To avoid cycles, no swap may lead back to one of these orders."
        return Queue("Tabu orders", tuple(entries), tenure, note)
