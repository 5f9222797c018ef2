"""What a run leaves behind."""

from dataclasses import dataclass

from packviz.model.instance import Instance
from packviz.model.judge import objective
from packviz.model.layout import Layout
from packviz.model.settings import Document, Settings


@dataclass(frozen=True, repr=False)
class Solution:
    """If no packing was found, the layout lists every item as unplaced."""

    instance: Instance
    settings: Settings
    layout: Layout
    bound: int
    iterations: int
    seconds: float
    infeasible: bool = False
    """Whether it is proved that there is no packing."""

    @property
    def objective(self) -> int | None:
        return None if self.layout.unplaced else objective(self.instance, self.layout)

    @property
    def status(self) -> str:
        if self.objective is None:
            return "infeasible" if self.infeasible else "unknown"
        return "optimal" if self.objective == self.bound else "feasible"

    @property
    def document(self) -> Document:
        return Document(self.instance, self.settings, self.layout)

    def __repr__(self) -> str:
        figures = f"objective={self.objective} bound={self.bound}"
        return f"<{type(self).__name__} {self.instance.name!r} {self.status} {figures}>"
