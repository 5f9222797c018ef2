"""Notices when the classic search returns to a packing, or goes round in a cycle.

This serves the stories only: the search itself remembers nothing but its tabu list.
"""

from typing import NamedTuple

from packviz.methods.tabu.classic.state import State
from packviz.methods.tabu.trail import Trail
from packviz.solver.evidence import Visit

MOST_REMEMBERED = 40_000
"""Beyond so many states all are forgotten, and a cycle is noticed one round later."""


class Arrival(NamedTuple):
    """What the earlier steps say of the state that a step ends in."""

    trail: tuple[Visit, ...]
    same_packing: int | None = None
    """The latest earlier step that had the same items together in its bins."""
    same_state: int | None = None
    """The earlier step that also had the same tabu list, so that the search is in a cycle."""


class History:
    """The packings and the states that a search has been in."""

    def __init__(self) -> None:
        self._latest_steps: dict[int, int] = {}
        """The latest step that ended in each packing, by the packing's hash."""
        self._first_steps: dict[int, int] = {}
        """The first step that ended in each state, by the state's hash."""
        self._trail = Trail()

    def visit(self, state: State, height: float) -> Arrival:
        """Notes that a step ends in this state; `height` is its place on the map of visits."""
        if max(len(self._first_steps), len(self._latest_steps)) >= MOST_REMEMBERED:
            self._latest_steps.clear()
            self.forget_the_states()
        step = state.iteration
        keys = tuple(bin.key for bin in state.bins)
        packing = hash(frozenset(keys))
        earlier = self._latest_steps.get(packing)
        self._latest_steps[packing] = step

        tabu = tuple((entry.piece, entry.bin, step - entry.iteration) for entry in state.tabu)
        first = self._first_steps.setdefault(hash((keys, tabu, state.best_score)), step)
        return Arrival(
            self._trail.visit(step, packing, height),
            same_packing=earlier,
            same_state=first if first != step else None,
        )

    def forget_the_states(self) -> None:
        """After the user has stepped in, a state that comes back proves no cycle."""
        self._first_steps.clear()
