"""All that an algorithm is given for one run."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any, Generic

from packviz.solver.control import Control
from packviz.solver.instance import AnyInstance, AnySolution
from packviz.solver.settings import Settings
from packviz.solver.steering import Intervention


@dataclass(frozen=True)
class Job(Generic[AnyInstance, AnySolution]):
    """An instance to solve, with the settings and the control of its run."""

    instance: AnyInstance
    settings: Settings
    bound: int
    """The tightest bound on the optimum that is known at the start."""
    control: Control
    explain: bool = True
    """Whether the steps are wanted. If not, only the best solution is."""
    start: AnySolution | None = None
    """A whole solution to go on from. An algorithm that only builds from nothing ignores it."""
    pins: Collection[Any] = ()
    """The parts of `start` that must stay as they are; empty unless the algorithm `holds_pins`."""
    parts: int = 1
    """How many such jobs make up the run. They share the steps that a search can afford to show."""
    threads: int = 1
    steering: tuple[Intervention, ...] = ()
    """The user's changes to the search, in order; empty unless the algorithm `can_be_steered`."""
