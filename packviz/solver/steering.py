"""The user's hand in a search."""

from collections.abc import Hashable
from typing import NamedTuple

from packviz.solver.settings import Value


class Intervention(NamedTuple):
    """A change to a search: another move in one iteration, or other parameters from it on.

    A steered run repeats the original up to there, so the two can be compared step by step.
    """

    iteration: int
    """The first iteration that is changed, counted from 1 as in `Step.iteration`."""
    move: Hashable = None
    """The `Row.move` of the move to make; None lets the search choose."""
    parameters: tuple[tuple[str, Value], ...] = ()
