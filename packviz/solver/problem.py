"""What a problem knows whichever algorithm runs: its bounds, and how to mend a packing."""

from abc import ABC, abstractmethod

from packviz.packing.instance import Instance
from packviz.packing.layout import Layout
from packviz.packing.problem import ProblemKind
from packviz.solver.control import Control
from packviz.solver.proof import Argument


class Problem(ABC):
    """The base of every problem. The registry finds it in `PROBLEMS` of its `problem.py`.

    Its methods get instances in which the kerf and the trim are already allowed for.
    """

    def __init__(self, kind: ProblemKind) -> None:
        self.kind = kind

    @abstractmethod
    def usual_heuristic(self, instance: Instance) -> str:
        """The name of the heuristic that suits this instance."""

    @abstractmethod
    def bounds(self, instance: Instance) -> dict[str, int]:
        """Bounds on the optimum, by name."""

    @abstractmethod
    def arguments(self, instance: Instance) -> list[Argument]:
        """The arguments that show why each of `bounds` holds."""

    @abstractmethod
    def fill_gaps(self, instance: Instance, layout: Layout, control: Control) -> Layout:
        """Places the unplaced pieces of a valid layout, and moves no other.

        Pieces are left over only where the bins are limited.
        """

    def quick_packing(self, instance: Instance) -> Layout | None:
        """A packing that needs no kernel, to show while a large instance waits for the compiler."""
        return None
