"""One iteration of the classic tabu search, as its stories need it."""

from typing import NamedTuple

from packviz.methods.tabu.classic.history import Arrival
from packviz.methods.tabu.classic.move_story import MoveStory
from packviz.methods.tabu.classic.neighbourhood import MoveList, Neighbourhood, Scan
from packviz.methods.tabu.classic.state import Move, Rules, State
from packviz.packing.marks import Stage
from packviz.solver.control import Control
from packviz.solver.settings import Value


class Iteration(NamedTuple):
    """The states before and after an iteration, and what the scan found between them."""

    neighbourhood: Neighbourhood
    stage: Stage
    before: State
    found: Scan
    users_move: Move | None
    after: State
    arrival: Arrival
    earlier_rules: Rules
    """The rules of the iteration before, which differ if the user has just changed them."""

    @property
    def move(self) -> Move | None:
        """The move that was made; None if the search waited."""
        return self.users_move or self.found.move

    @property
    def refused(self) -> Move | None:
        """The best move of all, if the search has refused it as tabu and made its own choice."""
        return None if self.users_move else self.found.refused

    @property
    def is_new_best(self) -> bool:
        has_fewer_bins = len(self.after.bins) < len(self.before.bins)
        return has_fewer_bins or self.after.score > self.before.best_score

    @property
    def changes(self) -> dict[str, Value]:
        """The parameters that the user has changed for this iteration, with their new values."""
        values = zip(Rules._fields, self.earlier_rules, self.before.rules, strict=True)
        return {key: new for key, old, new in values if new != old}

    def about(self, move: Move) -> MoveStory:
        return MoveStory(self.neighbourhood, self.before, move)

    def moves(self, to_pack: int, control: Control) -> MoveList:
        """The iteration's moves. The search kept none, so its scan is run again."""
        return self.neighbourhood.replay(self.before, self.found.tried, to_pack, control)
