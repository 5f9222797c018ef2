"""The story of a choice of bins: which stock the search takes next, and why."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from packviz.common.roles import Role
from packviz.common.words import count, listed, named
from packviz.methods.ruin_recreate.stock.choice import Candidate
from packviz.methods.ruin_recreate.stock.thread import Restocking
from packviz.packing.instance import Instance, Piece
from packviz.packing.marks import Marks
from packviz.packing.rules import rules_of
from packviz.packing.stock_words import stock_title
from packviz.solver.control import Control
from packviz.solver.evidence import Card, Evidence
from packviz.solver.step import Row, Story, Table

RULE = (
    "Choose bins that cost less than the best packing and have the most room. Fewer bins, fewer"
    " items to repack, and a set that was not yet tried count in favour."
)


def stock_words(instance: Instance, type_rows: Iterable[int]) -> str:
    """Bins of these types in words, such as '2 of 100×50 and 1 of 60×40'."""
    counts = sorted(Counter(type_rows).items())
    types = instance.bin_types
    return listed((f"{n:,} of {stock_title(instance, types[row])}" for row, n in counts), 4)


@dataclass(frozen=True, slots=True)
class ChoiceStory(Story):
    """The story of a `Restocking`, after which these pieces are `waiting`."""

    task: Instance
    restocking: Restocking
    waiting: tuple[Piece, ...]

    def sentence(self) -> str:
        choice, budget, in_vain = self.restocking
        task = self.task
        changes = []
        if choice.closed:
            numbers = sorted(bin.number for bin in choice.closed)
            changes.append(f"gives up {named(rules_of(task).holder, numbers)}")
        if choice.opened:
            changes.append(f"takes {stock_words(task, choice.opened)}")
        change = " and ".join(changes) or "keeps its bins"
        stuck = f"{count(in_vain, 'iteration')} did not empty the pool. " if in_vain else ""
        aim = "To find any packing"
        if budget < math.inf:
            aim = f"To get down to {task.goal.amount(int(budget))}"
        items = named("item", map(task.piece_name, self.waiting))
        return f"{stuck}{aim}, the search {change}, with {items} left in the pool."

    def marks(self) -> Marks:
        return Marks(pieces=dict.fromkeys(self.waiting, Role.TORN))

    def evidence(self, control: Control) -> Evidence:
        candidates = self.restocking.choice.candidates
        cards = tuple(self._card(each, each is candidates[0]) for each in candidates)
        return Evidence(RULE, "Which stock?", cards)

    def _card(self, candidate: Candidate, is_chosen: bool) -> Card:
        task = self.task
        rows = [row for row, bins in enumerate(candidate.counts) for _ in range(bins)]
        cost = task.goal.amount(sum(task.costs[row] for row in rows))
        needed = sum(task.share(task.sizes[piece.item]) for piece in task.pieces)
        room = f"{candidate.volume / needed:.1%}"
        tried = f"; tried {count(candidate.tries, 'time')}" if candidate.tries else ""
        return Card(
            title=stock_words(task, rows) or "No bin",
            reason=f"Room for {room} of the items{tried}",
            verdict="chosen" if is_chosen else "not chosen",
            role=Role.CHOSEN if is_chosen else None,
            working=f"This stock has {cost}. Its size is {room} of all items' size.",
        )

    def tables(self, control: Control) -> list[Table]:
        task = self.task
        chosen = self.restocking.choice.candidates[0].counts
        rows = []
        for each, bins in zip(task.bin_types, chosen, strict=True):
            supply = "any" if each.supply is None else f"{each.supply:,}"
            cells = stock_title(task, each), task.goal.show(each.cost), supply, f"{bins:,}"
            rows.append(Row(cells, Role.CHOSEN if bins else None))
        return [Table.of("The stock", ("Size", "Cost", "Supply", "Taken"), rows)]
