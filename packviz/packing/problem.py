"""The kinds of problem, as plain facts. Checkers, algorithms and painters say which they serve."""

from collections.abc import Iterable, Sized
from dataclasses import dataclass
from functools import cache
from typing import Protocol

from packviz.packing.errors import InputError
from packviz.packing.lengths import format_size
from packviz.packing.rotation import PRESETS, SIDES, Rotation
from packviz.packing.words import capital, count, listed

BIN_PACKING = "bin-packing"


@dataclass(frozen=True, eq=False)
class ProblemKind:
    """The facts about a kind of problem: its names, and which rules it has."""

    name: str
    """The name for `--problem` and in files. Bin packing has one in any number of dimensions."""
    things: str
    """The word for what is packed."""
    folder: str
    """The name of its folder in `problems/`."""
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
    """Whether items have colours. Then the number of bins is given, too."""
    counts: str = "bin"
    """What there should be as few of as can be, unless a value, a height or a cost is at stake."""
    default_algorithm: str = "tabu"
    """The algorithm that the window starts with."""
    title: str = ""
    """Its name in menus, unless `things` says it all."""
    holder: str = "bin"
    """What a bin is called."""
    chooses: bool = False
    """Whether items have values, and one bin takes the most valuable choice of them."""
    has_stock: bool = False
    """Whether a bin is a pattern, cut so many times from one of several sizes."""
    is_open: bool = False
    """Whether its one bin is a strip, which is as high as its items."""
    is_sawn: bool = False
    """Whether cuts always go from edge to edge."""
    name_prefix: str | None = None
    """What the names of its generated instances start with, if not with its folder's name."""

    @property
    def in_counts(self) -> bool:
        """Whether copies are not listed one by one: one piece waits for all that are left."""
        return self.chooses or self.has_stock

    @property
    def has_one_bin(self) -> bool:
        return self.chooses or self.is_open

    @property
    def bin_sides(self) -> tuple[str, ...]:
        """The sides of the bin that the user gives."""
        return self.sides[:1] if self.is_open else self.sides

    @property
    def heading(self) -> str:
        return self.title or capital(self.things)

    @property
    def dimensions(self) -> int:
        return len(self.sides)

    @property
    def can_turn(self) -> bool:
        return len(self.rotations) > 1

    def size_words(self, size: Iterable[object]) -> str:
        """A size as text. Two needs are no width and height, so they are not shown as a product."""
        return " | ".join(map(str, size)) if self.is_stacked else format_size(size)


RECTANGLES = ProblemKind(
    name=BIN_PACKING,
    things="rectangles",
    folder="rectangles",
    sides=SIDES[:2],
    rotations=(False, True),
    can_be_sawn=True,
    name_prefix="",
)
BOXES = ProblemKind(
    name=BIN_PACKING,
    things="boxes",
    folder="boxes",
    sides=SIDES,
    rotations=tuple(PRESETS),
    name_prefix="3d-",
)
LENGTHS = ProblemKind(
    name=BIN_PACKING,
    things="lengths",
    folder="lengths",
    sides=("size",),
    is_stacked=True,
    name_prefix="1d-",
)
COLOURS = ProblemKind(
    name="colour-fragmentation",
    things="coloured items",
    folder="colours",
    sides=("size",),
    is_stacked=True,
    has_colours=True,
    counts="fragment",
)
VECTORS = ProblemKind(
    name="vector",
    things="vectors",
    folder="vectors",
    sides=("need 1", "need 2"),
    has_losses=False,
    is_stacked=True,
    default_algorithm="ffd2",
)
KNAPSACK = ProblemKind(
    name="knapsack",
    things="items for a knapsack",
    folder="knapsack",
    sides=("size",),
    is_stacked=True,
    default_algorithm="gilmore-gomory",
    title="Knapsack",
    holder="knapsack",
    chooses=True,
)
RODS = ProblemKind(
    name="cutting-stock",
    things="lengths to cut",
    folder="stock",
    sides=("size",),
    is_stacked=True,
    counts="rod",
    default_algorithm="column-generation",
    title="Cutting stock: rods",
    holder="pattern",
    has_stock=True,
)
SHEETS = ProblemKind(
    name=RODS.name,
    things="panels to cut",
    folder="stock",
    sides=SIDES[:2],
    rotations=(False, True),
    counts="sheet",
    default_algorithm="column-generation",
    title="Cutting stock: sheets",
    holder="pattern",
    has_stock=True,
    is_sawn=True,
)
STRIPS = ProblemKind(
    name="strip",
    things="rectangles for a strip",
    folder="strips",
    sides=SIDES[:2],
    rotations=(False, True),
    default_algorithm="bottom-left",
    title="Strip packing",
    holder="strip",
    is_open=True,
)
GUILLOTINE = ProblemKind(
    name="guillotine-knapsack",
    things="panels from one sheet",
    folder="guillotine",
    sides=SIDES[:2],
    rotations=(False, True),
    default_algorithm="auto",
    title="Guillotine cutting",
    holder="sheet",
    chooses=True,
    is_sawn=True,
)
PROBLEMS = (
    RECTANGLES,
    BOXES,
    LENGTHS,
    COLOURS,
    VECTORS,
    KNAPSACK,
    RODS,
    SHEETS,
    STRIPS,
    GUILLOTINE,
)
PROBLEM_NAMES = tuple(dict.fromkeys(problem.name for problem in PROBLEMS))


def problems_named(name: str) -> list[ProblemKind]:
    if name not in PROBLEM_NAMES:
        raise InputError(f"unknown problem '{name}'; this PackViz knows {listed(PROBLEM_NAMES)}")
    return [problem for problem in PROBLEMS if problem.name == name]


@cache
def problem_with(dimensions: int, name: str = BIN_PACKING) -> ProblemKind:
    named = problems_named(name)
    for problem in named:
        if dimensions in (problem.dimensions, len(problem.bin_sides)):
            return problem
    most = max(len(problem.bin_sides) for problem in named)
    wanted = f"1 to {most} sizes" if len(named) > 1 else count(most, "size")
    raise InputError(f"in the problem '{name}' a bin has {wanted}, but this one has {dimensions}")


class NamesAProblem(Protocol):
    """The two things about an instance that tell its problem."""

    @property
    def bin(self) -> Sized: ...

    @property
    def problem(self) -> str: ...


def problem_of(instance: NamesAProblem) -> ProblemKind:
    return problem_with(len(instance.bin), instance.problem)
