"""Finds the algorithms, so that adding one is adding a file."""

import importlib
import pkgutil
from collections.abc import Iterable
from functools import cache

import packviz.solver
from packviz.model.errors import InputError
from packviz.model.problem import Problem
from packviz.solver.algorithm import Algorithm

AUTO = "auto"
_added: dict[str, Algorithm] = {}


def add(algorithm: Algorithm) -> None:
    """One of the user's own."""
    _added[algorithm.name] = algorithm


def all_algorithms() -> tuple[Algorithm, ...]:
    return (*built_in(), *_added.values())


@cache
def built_in() -> tuple[Algorithm, ...]:
    found = pkgutil.walk_packages(packviz.solver.__path__, "packviz.solver.")
    # Algorithms live in the problems' folders, one level further down than this file.
    modules = [importlib.import_module(info.name) for info in found if info.name.count(".") > 2]
    algorithms = {module.ALGORITHM for module in modules if hasattr(module, "ALGORITHM")}
    return tuple(sorted(algorithms, key=lambda each: (each.problem.dimensions, each.rank)))


def algorithms_for(problem: Problem) -> list[Algorithm]:
    return [algorithm for algorithm in all_algorithms() if algorithm.problem is problem]


def find_algorithm(name: str, problem: Problem, keys: Iterable[str] = ()) -> Algorithm:
    """`auto` is the best that we have: the first by rank that has parameters with these keys."""
    known = {algorithm.name: algorithm for algorithm in algorithms_for(problem)}
    if name == AUTO:
        wanted = set(keys)
        return max(known.values(), key=lambda a: wanted <= {p.key for p in a.parameters()})
    if name not in known:
        raise InputError(f"there is no algorithm '{name}'; choose from {AUTO}, {', '.join(known)}")
    return known[name]
