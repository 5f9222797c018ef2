"""The rules in which the packing problems differ. Instances, checkers and painters read them."""

from collections.abc import Iterable
from enum import Enum, auto
from typing import cast

from packviz.common.errors import InputError
from packviz.common.lengths import format_size
from packviz.packing.rotation import Rotation
from packviz.solver.instance import ProblemInstance
from packviz.solver.problem_registry import find_problem, problem_of

BIN_PACKING = "bin-packing"
COLOUR_FRAGMENTATION = "colour-fragmentation"
CUTTING_STOCK = "cutting-stock"
GUILLOTINE_KNAPSACK = "guillotine-knapsack"
VECTOR = "vector"


class Geometry(Enum):
    """How the items of one bin keep out of each other's way."""

    ORTHOGONAL = auto()
    """Each has a place, with its sides along the bin's."""
    ADDITIVE = auto()
    """They follow each other along every axis, so that only their sums count."""


class Containers(Enum):
    """What there is to pack into."""

    IDENTICAL = auto()
    """As many equal bins as are needed."""
    FIXED_NUMBER = auto()
    """So many equal bins."""
    SINGLE = auto()
    """One bin."""
    STRIP = auto()
    """One bin that is as high as its items."""
    STOCK = auto()
    """Several sizes, each with a cost and a supply. A bin is a pattern that is cut many times."""


class Demand(Enum):
    """Which items have to be packed."""

    EACH = auto()
    """Every copy, and each has a name of its own."""
    COUNTED = auto()
    """Every copy, but copies are only counted."""
    OPTIONAL = auto()
    """None: items have values, and the most valuable choice is wanted."""


class PackingRules:
    """The half of a `PackingProblem` that is plain facts. The defaults are those of bin packing."""

    name: str = BIN_PACKING
    things: str
    dimensions: int
    sides: tuple[str, ...]
    """What an item's sizes are called."""
    geometry = Geometry.ORTHOGONAL
    containers = Containers.IDENTICAL
    demand = Demand.EACH
    rotations: tuple[Rotation, ...] = (False,)
    """The rules that the window offers for a whole instance."""
    can_be_sawn = False
    """Whether the problem has a variant with guillotine cuts."""
    is_sawn = False
    """Whether cuts always go from edge to edge."""
    has_losses = True
    """Whether a kerf and a trim make sense."""
    is_cut_from_material = True
    """Whether a bin is a board or a bar, which items of different materials cannot share."""
    has_colours = False
    """Whether items have colours."""
    has_gravity = False
    """Whether items have to rest on something."""
    allows_zero_sizes = False
    """Whether one of an item's sizes may be 0."""
    counts = "bin"
    """What there should be as few of as can be, unless a value, a height or a cost is at stake."""
    holder = "bin"
    """What a bin is called."""

    @property
    def is_stacked(self) -> bool:
        return self.geometry is Geometry.ADDITIVE

    @property
    def chooses(self) -> bool:
        return self.demand is Demand.OPTIONAL

    @property
    def in_counts(self) -> bool:
        """Whether copies are not listed one by one: one piece waits for all that are left."""
        return self.demand is not Demand.EACH

    @property
    def has_stock(self) -> bool:
        return self.containers is Containers.STOCK

    @property
    def is_open(self) -> bool:
        return self.containers is Containers.STRIP

    @property
    def has_one_bin(self) -> bool:
        return self.containers in (Containers.SINGLE, Containers.STRIP)

    @property
    def splits_by_material(self) -> bool:
        """Whether a job may have several materials. Each then gets as many bins as it needs."""
        return self.containers in (Containers.IDENTICAL, Containers.STOCK)

    @property
    def has_fixed_bins(self) -> bool:
        return self.containers is Containers.FIXED_NUMBER

    @property
    def has_offcuts(self) -> bool:
        """Whether what is left of a bin can be kept for another job."""
        return self.is_cut_from_material and not self.is_open

    @property
    def bin_sides(self) -> tuple[str, ...]:
        """The sides of the bin that the user gives."""
        return self.sides[:1] if self.is_open else self.sides

    @property
    def may_have_defects(self) -> bool:
        """Whether a bin is a sheet of a fixed size."""
        return self.dimensions == 2 and not self.is_stacked and not self.is_open

    @property
    def can_turn(self) -> bool:
        return len(self.rotations) > 1

    def size_words(self, size: Iterable[object]) -> str:
        """A size as text. Two needs are no width and height, so they are not shown as a product."""
        return " | ".join(map(str, size)) if self.is_stacked else format_size(size)


def rules_of(instance: ProblemInstance) -> PackingRules:
    """The rules of an instance of a packing problem."""
    return cast(PackingRules, problem_of(instance))


def rules_with(dimensions: int, name: str = BIN_PACKING) -> PackingRules:
    """The rules of the packing problem of this name whose bin has so many sizes."""
    problem = find_problem(name, dimensions)
    if not isinstance(problem, PackingRules):
        raise InputError(f"the problem '{name}' has no bins and no items")
    return problem
