"""The kinds of problem. Algorithms and painters say which one they serve."""

from collections.abc import Callable
from dataclasses import dataclass

from packviz.model.checker import Fault, check_rectangles
from packviz.model.errors import InputError
from packviz.model.instance import Instance
from packviz.model.layout import Layout


@dataclass(frozen=True)
class Problem:
    name: str
    dimensions: int
    check: Callable[[Instance, Layout, bool], list[Fault]]


RECTANGLES = Problem("bin-packing", 2, check_rectangles)
PROBLEMS = (RECTANGLES,)


def problem_of(instance: Instance) -> Problem:
    for problem in PROBLEMS:
        if problem.dimensions == len(instance.bin):
            return problem
    raise InputError(f"a bin needs two sizes, width and height, but has {len(instance.bin)}")


def check(instance: Instance, layout: Layout, partial: bool = False) -> list[Fault]:
    """The faults of a layout; none if it is valid. A `partial` layout may be half built."""
    return problem_of(instance).check(instance, layout, partial)
