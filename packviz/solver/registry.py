"""Finds each problem's algorithms, so that adding an algorithm is adding a file."""

import importlib
import pkgutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache

from packviz.common.errors import InputError
from packviz.solver.algorithm import AnyAlgorithm
from packviz.solver.family import Family
from packviz.solver.instance import ProblemInstance
from packviz.solver.problem_registry import AnyProblem, all_problems

AUTO = "auto"
_added: dict[str, AnyAlgorithm] = {}
_visible = ContextVar("added algorithms", default=_added)


@contextmanager
def separately_added() -> Iterator[None]:
    """Gives this thread a list of added algorithms of its own, which is empty at first."""
    token = _visible.set({})
    try:
        yield
    finally:
        _visible.reset(token)


def add(algorithm: AnyAlgorithm) -> None:
    """Registers an algorithm of the user's own."""
    _visible.get()[algorithm.name] = algorithm


def all_algorithms() -> tuple[AnyAlgorithm, ...]:
    return (*built_in(), *_visible.get().values())


def built_in() -> tuple[AnyAlgorithm, ...]:
    return tuple(algorithm for problem in all_problems() for algorithm in built_in_for(problem))


@cache
def built_in_for(problem: AnyProblem) -> list[AnyAlgorithm]:
    """A problem's own algorithms, by rank. They are imported only now, for a quick start."""
    package = problem.module("algorithms")
    found = pkgutil.iter_modules(package.__path__, f"{package.__name__}.")
    modules = [importlib.import_module(info.name) for info in found]
    algorithms = {a for module in modules for a in getattr(module, "ALGORITHMS", ())}
    algorithms |= {module.ALGORITHM for module in modules if hasattr(module, "ALGORITHM")}
    own = (algorithm for algorithm in algorithms if algorithm.problem is problem)
    return sorted(own, key=lambda algorithm: algorithm.rank)


def algorithms_for(problem: AnyProblem) -> list[AnyAlgorithm]:
    """A problem's own algorithms, and then those that the user has added for it."""
    return [*built_in_for(problem), *(a for a in _visible.get().values() if a.problem is problem)]


def algorithms_by_family(problem: AnyProblem) -> dict[str, list[AnyAlgorithm]]:
    """`algorithms_for` a problem in groups for a menu, under their headings. No group is empty."""
    algorithms = algorithms_for(problem)
    present = {algorithm.family for algorithm in algorithms}
    return {
        family.heading_among(present): [each for each in algorithms if each.family is family]
        for family in Family
        if family in present
    }


def added() -> list[AnyAlgorithm]:
    """The algorithms that the user has added."""
    return list(_visible.get().values())


def refuse_if_added_for_another(name: object, problem: AnyProblem) -> None:
    """Raises `InputError` if the name is that of a user's algorithm for another problem."""
    algorithm = _visible.get().get(str(name))
    if algorithm is not None and algorithm.problem is not problem:
        raise InputError(algorithm.why_not_for(problem))


def find_algorithm(
    name: str,
    problem: AnyProblem,
    keys: Iterable[str] = (),
    instance: ProblemInstance | None = None,
) -> AnyAlgorithm:
    """The problem's algorithm with this name. Raises `InputError` if there is none.

    `auto` is the first by rank that has parameters with these keys, and serves the instance.
    """
    known = {algorithm.name: algorithm for algorithm in algorithms_for(problem)}
    if name == AUTO:
        wanted = set(keys)
        able = [a for a in known.values() if wanted <= {p.key for p in a.parameters()}]
        if instance is not None:
            able.sort(key=lambda algorithm: algorithm.is_a_last_resort(instance))
        serving = (a for a in able if instance is None or a.refusal(instance) is None)
        candidates = able or list(known.values())
        return next(serving, candidates[0])
    if name not in known:
        refuse_if_added_for_another(name, problem)
        choices = ", ".join([AUTO, *known])
        raise InputError(
            f"there is no algorithm '{name}' for {problem.things}; choose from {choices}"
        )
    return known[name]
