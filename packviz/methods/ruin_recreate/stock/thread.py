"""One thread's search for cheaper stock: it keeps to a budget under the cost of its best."""

import math
from typing import NamedTuple

from packviz.methods.ruin_recreate.stock.choice import Choice, StockChooser
from packviz.methods.ruin_recreate.stock.workspace import StockWorkspace
from packviz.methods.ruin_recreate.tables import CLOSED
from packviz.methods.ruin_recreate.threads import EMPTY, FoundPacking, SearchThread, ThreadGroup
from packviz.methods.ruin_recreate.workspace import Snapshot

NO_PACKING = 2**1000
"""The cost of a search that has not yet packed all pieces."""
FIRST_AMBITION = 0.05
"""At first, the budget lies this share of the way from the best cost to the bound."""
AMBITION_LEFT = 0.25
"""The factor on that share each time that the search is stuck."""
PATIENCE_A_PIECE = 100
"""The search is stuck after so many iterations for each piece that do not empty the pool."""
LEAST_PATIENCE = 1000
MORE_PATIENCE = 1.2
"""The factor on the patience each time that it runs out."""


class Restocking(NamedTuple):
    """A choice of bins, with its budget, and the iterations in vain that led to it, if any."""

    choice: Choice
    budget: float
    in_vain: int


class StockThread(SearchThread):
    """A search with stock. Its `bins`, and those of a `FoundPacking`, are a cost."""

    workspace: StockWorkspace

    def __init__(
        self, workspace: StockWorkspace, group: ThreadGroup, floor: int, shares: bool
    ) -> None:
        """No packing costs less than `floor`."""
        super().__init__(workspace, None, group, shares)
        self.floor = floor
        self.bins = NO_PACKING
        self.restocking: Restocking | None = None
        """The latest choice of bins."""
        self._rules = workspace.rules
        self._ambition = FIRST_AMBITION
        self._patience = max(LEAST_PATIENCE, PATIENCE_A_PIECE * len(workspace.work.pieces))
        self._chooser = StockChooser(
            types=workspace.work.types[:CLOSED],
            supplies=workspace.supplies,
            fits=workspace.fits,
            shares=workspace.work.pieces["share"],
            seed=int(workspace.state["random"]),
        )
        workspace.state["goal"] = EMPTY

    @property
    def stuck_at(self) -> int:
        """The iteration at which the search gives up on its bins, unless all pieces fit by then."""
        return self.closed_at + self._patience

    def note_a_best(self) -> None:
        """Takes the whole packing in the workspace, in its cheapest bins, as the best if it is."""
        self.workspace.shrink()
        cost = self.workspace.cost
        if cost < self.bins:
            self.bins, self.took_over = cost, False
            self.group.offer(FoundPacking(cost, 0.0, self.workspace.packing()))
        self.can_go_on = self.bins > self.floor

    def check_the_pool(self) -> None:
        """After an empty pool, notes the best and chooses cheaper bins, until something waits."""
        while self.can_go_on and not len(self.workspace.pool):
            self.note_a_best()
            if self.can_go_on:
                self.restock()

    def try_other_bins(self) -> None:
        """Gives up on the present bins, and aims at a smaller saving with others."""
        self._chooser.note_a_failure(self.workspace.open_bins())
        self._ambition *= AMBITION_LEFT
        self._patience = round(self._patience * MORE_PATIENCE)
        self.restock(in_vain=self.workspace.iteration - self.closed_at)
        self.check_the_pool()

    def restock(self, in_vain: int = 0) -> None:
        """Chooses bins within the budget, and puts the pool into them as far as it goes."""
        workspace = self.workspace
        budget = self._budget()
        choice = self._chooser.choose(workspace.open_bins(), budget)
        workspace.exchange([bin.number for bin in choice.closed], choice.opened)
        self.restocking = Restocking(choice, budget, in_vain)
        self._begin(budget)

    def take_over(self, bins: int, snapshot: Snapshot) -> None:
        self.workspace.restore(snapshot)
        self.bins, self.took_over = bins, True
        self._begin(max(self._budget(), self.workspace.cost))

    def run_unlogged(self, until: float) -> bool:
        if self.workspace.iteration >= self.stuck_at:
            self.try_other_bins()
            return False
        return super().run_unlogged(min(until, self.stuck_at))

    def _budget(self) -> float:
        """The most that the bins may cost. Until there is a whole packing, any cost will do."""
        if self.bins == NO_PACKING:
            return math.inf
        # Costs are added as floats, which must still tell the budget from the best.
        least_saving = max(math.gcd(*self.workspace.instance.costs), self.bins >> 48)
        saving = max(least_saving, int(self._ambition * (self.bins - self.floor)))
        return max(self.bins - saving, 0)

    def _begin(self, budget: float) -> None:
        """Starts on the bins that the workspace has, with a temperature that suits their size."""
        workspace = self.workspace
        workspace.set_budget(budget)
        volumes = workspace.work.types["volume"][list(workspace.bin_types().values())]
        typical = float(volumes.mean()) if len(volumes) else 1.0
        workspace.rules = self._rules._replace(temperature=self._rules.temperature * typical)
        self.improved_at = self.closed_at = workspace.iteration
