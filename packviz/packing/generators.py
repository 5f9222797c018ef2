"""The benchmark classes of the packing problems."""

from collections.abc import Callable
from dataclasses import dataclass

from packviz.common.errors import InputError
from packviz.packing.instance import Instance
from packviz.packing.item import Item
from packviz.packing.validity import MOST_PIECES
from packviz.solver.generators import Draw, InstanceClass
from packviz.solver.problem_registry import AnyProblem

Drawn = tuple[list[Item], int | None]
"""The items, and the number of bins if that is given."""


@dataclass(frozen=True)
class PackingClass(InstanceClass):
    """A class of items for bins. `make(draw, n)` draws n items; a bin's sides are `bin_side`."""

    bin_side: int
    make: Callable[[Draw, int], Drawn]

    def instance(
        self, problem: AnyProblem, draw: Draw, n: int, name: str, description: str
    ) -> Instance:
        if not 1 <= n <= MOST_PIECES:
            raise InputError(f"the number of items must be from 1 to {MOST_PIECES:,}, not {n}")
        items, bins = self.make(draw, n)
        return Instance(
            bin=[self.bin_side] * problem.dimensions,
            items=items,
            name=name,
            description=description,
            problem=problem.name,
            bins=bins,
        )
