"""Makes random instances of the benchmark classes, which each problem lists in its folder."""

import random
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from packviz.common.errors import InputError
from packviz.solver.problem_registry import AnyProblem, find_problem

Draw = Callable[[int, int], int]
"""A function that draws a random whole number between two ends, both included."""


@dataclass(frozen=True)
class InstanceClass(ABC):
    """A benchmark class, which has an instance for each size and seed."""

    title: str

    @abstractmethod
    def instance(self, problem: AnyProblem, draw: Draw, n: int, name: str, description: str) -> Any:
        """Draws an instance of size n. Raises `InputError` if the class has none of that size."""


def classes_of(problem: AnyProblem) -> Mapping[int, InstanceClass]:
    """A problem's classes by number, from `CLASSES` in the `generators.py` of its folder."""
    classes: Mapping[int, InstanceClass] = problem.module("generators").CLASSES[problem]
    return classes


def generate(
    instance_class: int,
    n: int,
    seed: int = 0,
    dimensions: int | None = None,
    problem: str = "bin-packing",
) -> Any:
    """Makes a random instance of a benchmark class. The same arguments give the same instance.

    Args:
        instance_class: The number of the class, from 1.
        n: The size of the instance, such as its number of items.
        seed: Picks one of the class's instances.
        dimensions: 1 for lengths, 2 for rectangles and 3 for boxes. None is the problem's usual.
        problem: The name of the problem, such as "bin-packing" or "strip".
    """
    found = find_problem(problem, dimensions)
    classes = classes_of(found)
    if instance_class not in classes:
        raise InputError(f"the class must be from 1 to {len(classes)}, not {instance_class}")
    chosen = classes[instance_class]
    rng = random.Random(f"{instance_class} {n} {seed}")

    def draw(least: int, most: int) -> int:
        # Of Python's methods, only `random` promises the same numbers in every version.
        return least + int(rng.random() * (most - least + 1))

    prefix = f"{found.folder}-" if found.name_prefix is None else found.name_prefix
    name = f"{prefix}class{instance_class}-n{n}-seed{seed}"
    description = f"Generated from class {instance_class}: {chosen.title}."
    return chosen.instance(found, draw, n, name, description)
