"""The result of a run."""

from dataclasses import dataclass

from packviz.packing.instance import Instance
from packviz.packing.judge import is_whole, objective
from packviz.packing.layout import Layout
from packviz.packing.settings import Document, Settings


@dataclass(frozen=True, repr=False)
class Solution:
    """A run's best packing and its figures. With no packing, every item is unplaced."""

    instance: Instance
    settings: Settings
    layout: Layout
    proved: int
    """The bound, as a whole number of the instance's goal."""
    iterations: int
    seconds: float
    infeasible: bool = False
    """Whether it is proved that there is no packing."""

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
        """The bound in the user's units: no packing is better."""
        return self.instance.goal.number(self.proved)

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
