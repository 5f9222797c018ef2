"""Notices when a tabu search comes back to a state that it has been in before."""

from packviz.methods.tabu.state import State

MOST_STATES = 40_000
"""The most states that are remembered: about 5 MB.

Beyond that all are forgotten, and a cycle is noticed one round later.
"""


class CycleDetector:
    """The states that a search has been in, each with the first step that ended in it."""

    def __init__(self) -> None:
        self._first_steps: dict[int, int] = {}
        self.repeats: int | None = None
        """The earlier step that ended in the state visited last; None if that state was new."""

    def visit(self, state: State, step: int) -> None:
        """Notes that the step with this number ends in this state."""
        if len(self._first_steps) >= MOST_STATES:
            self.forget()
        first = self._first_steps.setdefault(state.fingerprint(), step)
        self.repeats = None if first == step else first

    def forget(self) -> None:
        self._first_steps.clear()
