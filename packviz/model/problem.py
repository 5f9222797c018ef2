"""The kinds of problem. Algorithms and painters say which one they serve."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from packviz.model.checker import Fault, check_packing
from packviz.model.errors import InputError
from packviz.model.instance import Instance
from packviz.model.layout import Layout, Placement
from packviz.model.rotation import PRESETS, SIDES, Rotation
from packviz.model.support import loading_order, unsupported_boxes


@dataclass(frozen=True, eq=False)
class Problem:
    name: str
    things: str
    """What is packed."""
    dimensions: int
    rotations: tuple[Rotation, ...]
    """The rules that the window offers for a whole instance."""
    can_be_sawn: bool
    """Whether it has a variant with guillotine cuts."""
    check: Callable[[Instance, Layout, bool], list[Fault]] = check_packing
    unsupported: Callable[[Instance, Layout], list[Fault]] = lambda instance, layout: []
    listed: Callable[[Iterable[Placement]], list[Placement]] = sorted
    """The order in which a bin's items are listed."""

    @property
    def sides(self) -> tuple[str, ...]:
        return SIDES[: self.dimensions]


RECTANGLES = Problem("bin-packing", "rectangles", 2, (False, True), can_be_sawn=True)
BOXES = Problem(
    *("bin-packing", "boxes", 3, tuple(PRESETS)),
    can_be_sawn=False,
    unsupported=unsupported_boxes,
    listed=loading_order,
)
PROBLEMS = (RECTANGLES, BOXES)


def problem_with(dimensions: int) -> Problem:
    for problem in PROBLEMS:
        if problem.dimensions == dimensions:
            return problem
    raise InputError(
        f"a bin needs a width and a height, and for boxes a depth, but has {dimensions} sizes"
    )


def problem_of(instance: Instance) -> Problem:
    return problem_with(len(instance.bin))


def check(instance: Instance, layout: Layout, partial: bool = False) -> list[Fault]:
    """The faults of a layout; none if it is valid. A `partial` layout may be half built."""
    return problem_of(instance).check(instance, layout, partial)


def unsupported(instance: Instance, layout: Layout) -> list[Fault]:
    """The boxes that rest neither on the floor nor on another box. The layout is valid even so."""
    return problem_of(instance).unsupported(instance, layout)
