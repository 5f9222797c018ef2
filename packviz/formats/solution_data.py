"""Checks a solution that is given in its problem's own type or as plain Python data."""

from typing import Any

from packviz.formats.codec import codec_of
from packviz.solver import judge
from packviz.solver.fault import Fault
from packviz.solver.instance import ProblemInstance


def check(instance: ProblemInstance, layout: Any, partial: bool = False) -> list[Fault]:
    """Gives the faults of a layout, or an empty list if it is a valid solution.

    Args:
        instance: The instance that the layout should solve.
        layout: The layout, such as a result's or a step's. It may also be plain data: all that
            `Result.to_dict()` gives, or its "layout" or "pairs".
        partial: Whether the layout may be half built, with items that are not yet placed.

    Raises:
        InputError: The plain data do not have the shape of a solution.
    """
    document = codec_of(instance).solution_from_data(instance, layout)
    return judge.check(document.instance, document.layout, partial)
