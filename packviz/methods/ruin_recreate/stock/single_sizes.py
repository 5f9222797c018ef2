"""Searches that use only one size of stock, beside the one that mixes them.

More stock should never cost more, but the freedom to mix can hide a packing into equal bins. So
each size that could beat the best by itself gets a share of the iterations.
"""

import math
from collections.abc import Callable

from packviz.methods.ruin_recreate.kernels import GOAL_AHEAD
from packviz.methods.ruin_recreate.stock.workspace import StockWorkspace
from packviz.methods.ruin_recreate.threads import EMPTY, ROUNDING
from packviz.packing.stock import BinType

TURN = 500
"""The iterations of one turn."""
LEAST_WAIT = 2 * TURN
MOST_WAIT = 16 * TURN
"""The iterations of the main search between two turns grow from the least to the most."""
MOST_SIZES = 8


class SingleSize:
    """A search with as many bins of one type as cost less than the best packing."""

    def __init__(self, bin_type: BinType, workspace: StockWorkspace) -> None:
        self.bin_type = bin_type
        self.workspace = workspace
        self.turns = 0
        self.least_waiting = 0.0
        """The smallest volume that has waited in its pool after a turn."""
        volume = workspace.instance.share(bin_type.size)
        rules = workspace.rules
        workspace.rules = rules._replace(restock=0.0, temperature=rules.temperature * volume)
        workspace.state["goal"] = EMPTY

    def go_on(self, bins: int) -> bool:
        """Takes a turn with so many bins, and says whether all pieces are in them."""
        workspace = self.workspace
        emptiest_first = sorted(workspace.open_bins(), key=lambda bin: bin.load)
        if not emptiest_first:
            workspace.start_with([self.bin_type.row] * bins)
        elif len(emptiest_first) > bins:
            workspace.exchange([bin.number for bin in emptiest_first[:-bins]], [])
        if len(emptiest_first) != bins:
            self.turns, self.least_waiting = 0, math.inf
        if len(workspace.pool) and workspace.iterate(TURN) == GOAL_AHEAD:
            workspace.iterate(1, logging=True)
        self.turns += 1
        self.least_waiting = min(self.least_waiting, workspace.pool_volume)
        return not len(workspace.pool)


class SingleSizes:
    """Shares out the turns among the sizes that hold every piece."""

    def __init__(self, main: StockWorkspace, new_workspace: Callable[[], StockWorkspace]) -> None:
        self._main = main
        self._new_workspace = new_workspace
        self._volume = float(main.work.pieces["share"].sum())
        on_offer = [each for each in main.types if main.supplies[each.row]]
        self._types = [each for each in on_offer if main.fits[each.row].all() and len(on_offer) > 1]
        self._searches: dict[int, SingleSize] = {}
        self._wait = LEAST_WAIT
        self.due: float = main.iteration + self._wait
        """The iteration of the main search at which the next turn comes."""

    def take_a_turn(self, best_cost: float) -> SingleSize | None:
        """Lets the most promising search go on, and returns it if it beats this cost."""
        self._wait = min(self._wait + TURN // 2, MOST_WAIT)
        self.due = self._main.iteration + self._wait
        self._types = [each for each in self._types if self._spare_room(each, best_cost) >= 0]
        self._types.sort(key=lambda each: -self._spare_room(each, best_cost))
        for each in self._types[:MOST_SIZES]:
            if each.row not in self._searches:
                self._searches[each.row] = SingleSize(each, self._new_workspace())
        searches = [self._searches[each.row] for each in self._types[:MOST_SIZES]]
        if not searches:
            self.due = math.inf
            return None
        search = min(searches, key=lambda each: each.turns * each.least_waiting)
        return search if search.go_on(self._affordable(search.bin_type, best_cost)) else None

    def _affordable(self, bin_type: BinType, best_cost: float) -> int:
        """The most bins of a type that are in stock, and cost less than the best packing."""
        most = min(int(self._main.supplies[bin_type.row]), len(self._main.work.pieces))
        if not bin_type.cost or best_cost == math.inf:
            return most
        return min(most, int(best_cost - 1) // bin_type.cost)

    def _spare_room(self, bin_type: BinType, best_cost: float) -> float:
        room = self._affordable(bin_type, best_cost) * self._main.instance.share(bin_type.size)
        return room * (1 + ROUNDING) - self._volume
