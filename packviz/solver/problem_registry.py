"""Finds the problems, in the folders that `problems/__init__.py` lists."""

import importlib
from functools import cache
from typing import Any

from packviz.common.errors import InputError
from packviz.common.words import listed
from packviz.solver.fields import Field
from packviz.solver.instance import ProblemInstance
from packviz.solver.problem import Problem

AnyProblem = Problem[Any, Any]


@cache
def all_problems() -> tuple[AnyProblem, ...]:
    """Every problem, in the order of the menus. The first is the one that needs no naming."""
    folders = importlib.import_module("packviz.problems").FOLDERS
    modules = (importlib.import_module(f"packviz.problems.{name}.problem") for name in folders)
    return tuple(problem for module in modules for problem in module.PROBLEMS)


def usual_problem() -> AnyProblem:
    """The problem that is meant where none is named."""
    return all_problems()[0]


def all_fields() -> list[Field]:
    """The fields that any problem accepts. Problems that share a key share the first's option."""
    fields: dict[str, Field] = {}
    for problem in all_problems():
        for field in problem.accepted_fields:
            fields.setdefault(field.key, field)
    return list(fields.values())


def problem_names() -> tuple[str, ...]:
    return tuple(dict.fromkeys(problem.name for problem in all_problems()))


def problems_named(name: str) -> list[AnyProblem]:
    """The problems of this name: bin packing is three. Raises `InputError` if there is none."""
    if name not in problem_names():
        known = listed(problem_names(), most=len(problem_names()))
        raise InputError(f"unknown problem '{name}'; this PackViz knows {known}")
    return [problem for problem in all_problems() if problem.name == name]


@cache
def find_problem(name: str, dimensions: int | None = None) -> AnyProblem:
    """The problem of this name with so many dimensions, or with None the first of that name."""
    named = problems_named(name)
    for problem in named:
        if dimensions is None or problem.has_dimensions(dimensions):
            return problem
    raise InputError(named[0].dimensions_error(dimensions or 0, named))


def problem_of(instance: ProblemInstance) -> AnyProblem:
    """The problem that an instance belongs to."""
    return find_problem(instance.problem, instance.dimensions)


def blank_instance() -> Any:
    """An instance with nothing in it, which the window holds until a file is open."""
    editing = all_problems()[0].editing
    assert editing is not None
    return editing.new_instance()
