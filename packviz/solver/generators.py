"""Makes random instances of the benchmark classes, which each problem lists in its folder."""

import importlib
import random
from collections.abc import Callable, Mapping
from functools import cache
from typing import NamedTuple

from packviz.packing.errors import InputError
from packviz.packing.instance import Instance
from packviz.packing.item import Item
from packviz.packing.problem import (
    BIN_PACKING,
    ProblemKind,
    problem_with,
    problems_named,
)
from packviz.packing.validity import MOST_PIECES

Draw = Callable[[int, int], int]
"""A function that draws a random whole number between two ends, both included."""
Drawn = tuple[list[Item], int | None]
"""The items, and the number of bins if that is given."""


class InstanceClass(NamedTuple):
    """A benchmark class. `make(draw, n)` draws its n items; every side of its bin is `bin_side`."""

    title: str
    bin_side: int
    make: Callable[[Draw, int], Drawn]


@cache
def classes_of(kind: ProblemKind) -> Mapping[int, InstanceClass]:
    """A problem's classes by number, from `CLASSES` in the `generators.py` of its folder."""
    module = importlib.import_module(f"packviz.problems.{kind.folder}.generators")
    classes: Mapping[int, InstanceClass] = module.CLASSES[kind]
    return classes


def generate(
    instance_class: int,
    n: int,
    seed: int = 0,
    dimensions: int | None = None,
    problem: str = BIN_PACKING,
) -> Instance:
    """Makes a random instance of a benchmark class. The same arguments give the same instance.

    Args:
        instance_class: The number of the class, from 1.
        n: The number of items.
        seed: Picks one of the class's instances.
        dimensions: 1 for lengths, 2 for rectangles and 3 for boxes. None is the problem's usual.
        problem: The name of the problem, such as "bin-packing" or "strip".
    """
    kind = problems_named(problem)[0] if dimensions is None else problem_with(dimensions, problem)
    classes = classes_of(kind)
    if instance_class not in classes:
        raise InputError(f"the class must be from 1 to {len(classes)}, not {instance_class}")
    if not 1 <= n <= MOST_PIECES:
        raise InputError(f"the number of items must be from 1 to {MOST_PIECES:,}, not {n}")
    chosen = classes[instance_class]
    rng = random.Random(f"{instance_class} {n} {seed}")

    def draw(least: int, most: int) -> int:
        # Of Python's methods, only `random` promises the same numbers in every version.
        return least + int(rng.random() * (most - least + 1))

    items, bins = chosen.make(draw, n)
    prefix = f"{kind.folder}-" if kind.name_prefix is None else kind.name_prefix
    return Instance(
        [chosen.bin_side] * kind.dimensions,
        items,
        f"{prefix}class{instance_class}-n{n}-seed{seed}",
        description=f"Generated from class {instance_class}: {chosen.title}.",
        problem=problem,
        bins=bins,
    )
