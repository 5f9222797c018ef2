"""The kinds of problem, as plain facts. Checkers, algorithms and painters say which they serve."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from packviz.model.errors import InputError
from packviz.model.lengths import format_size
from packviz.model.rotation import PRESETS, SIDES, Rotation
from packviz.model.words import count, listed

if TYPE_CHECKING:
    from collections.abc import Iterable

    from packviz.model.instance import Instance

BIN_PACKING = "bin-packing"


@dataclass(frozen=True, eq=False)
class Problem:
    name: str
    """For `--problem` and in files. Bin packing has one name in any number of dimensions."""
    things: str
    """What is packed."""
    folder: str
    """Of its algorithms, in `solver`."""
    sides: tuple[str, ...]
    """What an item's sizes are called."""
    rotations: tuple[Rotation, ...] = (False,)
    """The rules that the window offers for a whole instance."""
    can_be_sawn: bool = False
    """Whether it has a variant with guillotine cuts."""
    has_losses: bool = True
    """Whether a kerf and a trim make sense."""
    is_stacked: bool = False
    """Whether a bin's items follow each other along every axis, so that only their sums count."""
    has_colours: bool = False
    """Then the number of bins is given, too."""
    counts: str = "bin"
    """What there should be as few of as can be."""
    taught: str = "tabu"
    """The algorithm that the window starts with."""

    @property
    def dimensions(self) -> int:
        return len(self.sides)

    @property
    def can_turn(self) -> bool:
        return len(self.rotations) > 1

    def amount(self, value: int) -> str:
        """A value of the objective: '5 bins'."""
        return count(value, self.counts)

    def size_words(self, size: "Iterable[object]") -> str:
        """Two needs are no width and height, so they are not written as a product."""
        return " | ".join(map(str, size)) if self.is_stacked else format_size(size)


RECTANGLES = Problem(
    BIN_PACKING, "rectangles", "rectangles", SIDES[:2], (False, True), can_be_sawn=True
)
BOXES = Problem(BIN_PACKING, "boxes", "boxes", SIDES, tuple(PRESETS))
LENGTHS = Problem(BIN_PACKING, "lengths", "lengths", ("size",), is_stacked=True)
COLOURS = Problem(
    *("colour-fragmentation", "coloured items", "colours", ("size",)),
    is_stacked=True,
    has_colours=True,
    counts="fragment",
)
VECTORS = Problem(
    *("vector", "vectors", "vectors", ("need 1", "need 2")),
    has_losses=False,
    is_stacked=True,
    taught="ffd2",
)
PROBLEMS = (RECTANGLES, BOXES, LENGTHS, COLOURS, VECTORS)
PROBLEM_NAMES = tuple(dict.fromkeys(problem.name for problem in PROBLEMS))


def problems_named(name: str) -> list[Problem]:
    if name not in PROBLEM_NAMES:
        raise InputError(f"unknown problem '{name}'; this PackViz knows {listed(PROBLEM_NAMES)}")
    return [problem for problem in PROBLEMS if problem.name == name]


def problem_with(dimensions: int, name: str = BIN_PACKING) -> Problem:
    named = problems_named(name)
    for problem in named:
        if problem.dimensions == dimensions:
            return problem
    wanted = "one to three sizes" if named[1:] else count(named[0].dimensions, "size")
    raise InputError(f"in the problem '{name}' a bin has {wanted}, but this one has {dimensions}")


def problem_of(instance: "Instance") -> Problem:
    return problem_with(len(instance.bin), instance.problem)
