"""Keeps the latest solutions that a search has visited, for the map in its evidence."""

from collections.abc import Hashable

from packviz.solver.evidence import MOST_VISITS, Visit

MOST_SOLUTIONS = 40_000
"""The most solutions that keep their numbers. Beyond that, only those of the trail do."""


class Trail:
    """The latest visits of one search. `visits` is immutable, so a story can keep it."""

    def __init__(self) -> None:
        self.visits: tuple[Visit, ...] = ()
        self._numbers: dict[Hashable, int] = {}
        self._next_number = 0

    def visit(self, step: int, solution: Hashable, height: float) -> tuple[Visit, ...]:
        """Notes that a step ends at a solution, and returns the visits up to that step.

        `solution` is anything that is equal just for equal solutions, such as a hash. A step that
        stays where the last one was takes over its visit, so that the trail holds only moves.
        """
        number = self._number_of(solution)
        earlier = self.visits
        if earlier and earlier[-1].solution == number:
            earlier = earlier[:-1]
        self.visits = (*earlier[1 - MOST_VISITS :], Visit(step, number, height))
        return self.visits

    def _number_of(self, solution: Hashable) -> int:
        if solution not in self._numbers:
            if len(self._numbers) >= MOST_SOLUTIONS:
                shown = {visit.solution for visit in self.visits}
                self._numbers = {key: n for key, n in self._numbers.items() if n in shown}
            self._numbers[solution] = self._next_number
            self._next_number += 1
        return self._numbers[solution]
