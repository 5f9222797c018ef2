"""Finds the problems and their algorithms, so that adding an algorithm is adding a file."""

import importlib
import pkgutil
from collections.abc import Iterable
from functools import cache

from packviz.packing.errors import InputError
from packviz.packing.instance import Instance
from packviz.packing.problem import PROBLEMS, ProblemKind, problem_of
from packviz.solver.algorithm import Algorithm
from packviz.solver.problem import Problem

AUTO = "auto"
_added: dict[str, Algorithm] = {}


def problem_for(instance: Instance) -> Problem:
    """The problem that an instance belongs to."""
    return _problem_of_kind(problem_of(instance))


@cache
def _problem_of_kind(kind: ProblemKind) -> Problem:
    module = importlib.import_module(f"packviz.problems.{kind.folder}.problem")
    problems: list[Problem] = module.PROBLEMS
    return next(problem for problem in problems if problem.kind is kind)


def add(algorithm: Algorithm) -> None:
    """Registers an algorithm of the user's own."""
    _added[algorithm.name] = algorithm


def all_algorithms() -> tuple[Algorithm, ...]:
    return (*built_in(), *_added.values())


def built_in() -> tuple[Algorithm, ...]:
    return tuple(algorithm for problem in PROBLEMS for algorithm in built_in_for(problem))


@cache
def built_in_for(problem: ProblemKind) -> list[Algorithm]:
    """A problem's own algorithms, by rank. They are imported only now, for a quick start."""
    package = importlib.import_module(f"packviz.problems.{problem.folder}.algorithms")
    found = pkgutil.iter_modules(package.__path__, f"{package.__name__}.")
    modules = [importlib.import_module(info.name) for info in found]
    algorithms = {a for module in modules for a in getattr(module, "ALGORITHMS", ())}
    algorithms |= {module.ALGORITHM for module in modules if hasattr(module, "ALGORITHM")}
    own = (algorithm for algorithm in algorithms if algorithm.problem is problem)
    return sorted(own, key=lambda algorithm: algorithm.rank)


def algorithms_for(problem: ProblemKind) -> list[Algorithm]:
    """A problem's own algorithms, and then those that the user has added for it."""
    return [*built_in_for(problem), *(a for a in _added.values() if a.problem is problem)]


def added() -> list[Algorithm]:
    """The algorithms that the user has added."""
    return list(_added.values())


def find_algorithm(
    name: str, problem: ProblemKind, keys: Iterable[str] = (), instance: Instance | None = None
) -> Algorithm:
    """The problem's algorithm with this name. Raises `InputError` if there is none.

    `auto` is the first by rank that has parameters with these keys, and serves the instance.
    """
    known = {algorithm.name: algorithm for algorithm in algorithms_for(problem)}
    if name == AUTO:
        wanted = set(keys)
        able = [a for a in known.values() if wanted <= {p.key for p in a.parameters()}]
        serving = (a for a in able if instance is None or a.refusal(instance) is None)
        candidates = able or list(known.values())
        return next(serving, candidates[0])
    if name not in known:
        choices = ", ".join([AUTO, *known])
        raise InputError(
            f"there is no algorithm '{name}' for {problem.things}; choose from {choices}"
        )
    return known[name]
