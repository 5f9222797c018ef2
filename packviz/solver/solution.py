"""The result of a run."""

from dataclasses import dataclass
from typing import Any

from packviz.solver.document import Document
from packviz.solver.goal import Goal
from packviz.solver.judge import is_whole, objective
from packviz.solver.settings import Settings


@dataclass(frozen=True, repr=False)
class Solution:
    """A run's best solution and its figures. With none, the layout has nothing decided."""

    instance: Any
    settings: Settings
    layout: Any
    proved: int
    """The bound, as a whole number of the instance's goal."""
    iterations: int
    seconds: float
    infeasible: bool = False
    """Whether it is proved that there is no solution."""

    @property
    def figure(self) -> int | None:
        """The objective, as a whole number of the instance's goal."""
        whole = is_whole(self.instance, self.layout)
        return objective(self.instance, self.layout) if whole else None

    @property
    def objective(self) -> float | None:
        return None if (figure := self.figure) is None else self.instance.goal.number(figure)

    @property
    def bound(self) -> float:
        """The bound in the user's units: no solution is better."""
        goal: Goal = self.instance.goal
        return goal.number(self.proved)

    @property
    def status(self) -> str:
        if self.objective is None:
            return "infeasible" if self.infeasible else "unknown"
        return "optimal" if self.figure == self.proved else "feasible"

    @property
    def document(self) -> Document:
        return Document(self.instance, self.settings, self.layout)

    def __repr__(self) -> str:
        figures = f"objective={self.objective} bound={self.bound}"
        return f"<{type(self).__name__} {self.instance.name!r} {self.status} {figures}>"
