"""Checks a solution and gives its value, for an instance of any problem."""

from typing import Any

from packviz.common.bulk import in_bulk
from packviz.solver.fault import Fault
from packviz.solver.instance import ProblemInstance
from packviz.solver.problem_registry import problem_of


@in_bulk()
def check(instance: ProblemInstance, layout: Any, partial: bool = False) -> list[Fault]:
    """Gives the faults of a layout, or an empty list if it is a valid solution.

    Args:
        instance: The instance that the layout should solve.
        layout: The layout, such as a result's or a step's.
        partial: Whether the layout may be half built, with items that are not yet placed.
    """
    return problem_of(instance).check(instance, layout, partial)


def is_whole(instance: ProblemInstance, layout: Any) -> bool:
    """Whether a solution leaves nothing undecided that has to be decided."""
    return problem_of(instance).is_whole(instance, layout)


def objective(instance: ProblemInstance, layout: Any) -> int:
    """The objective value of a solution, as a whole number of the instance's goal."""
    return problem_of(instance).value(instance, layout)


def objective_now(instance: ProblemInstance, layout: Any) -> float:
    """The objective value of a solution that an algorithm is still working on."""
    return problem_of(instance).value_now(instance, layout)


def worth(instance: ProblemInstance, layout: Any) -> str:
    """The objective value in words: '5 bins'."""
    return instance.goal.amount(objective(instance, layout))


def described(instance: ProblemInstance, layout: Any) -> str:
    """A result in words: '4 bins of 10 × 8', or 'height 9 in a strip of width 20'."""
    return problem_of(instance).words.result(instance, layout)


def described_in_full(instance: ProblemInstance, layout: Any) -> str:
    """A result in words, with the problem's remark on it: '4 bins of 10 × 8, 87% full'."""
    remark = problem_of(instance).words.remark(instance, layout)
    return ", ".join(filter(None, [described(instance, layout), remark]))


def looks_the_same(one: ProblemInstance, other: ProblemInstance) -> bool:
    """Whether two instances are the same task, and are worded alike, as in their units."""
    if one is other:
        return True
    words = problem_of(one).words
    return is_the_same_task(one, other) and words.facts(one) == words.facts(other)


def is_the_same_task(one: ProblemInstance, other: ProblemInstance) -> bool:
    """Whether two instances differ in no more than their names, descriptions and units."""
    if one is other:
        return True
    problem = problem_of(one)
    return problem is problem_of(other) and problem.is_the_same_task(one, other)
