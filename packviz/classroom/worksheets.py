"""Seeded worksheets: a small instance for each student, and the algorithm's steps as its key."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from importlib.util import find_spec
from random import Random
from statistics import median_high
from typing import Any, NamedTuple

from packviz.common.errors import InputError
from packviz.common.words import count
from packviz.methods.plugins.plugin import plugins_used_by
from packviz.solver.algorithm import AnyAlgorithm
from packviz.solver.control import Control, Halted
from packviz.solver.exercises import Exercises
from packviz.solver.judge import objective
from packviz.solver.problem_registry import AnyProblem, all_problems
from packviz.solver.registry import AUTO, algorithms_for, find_algorithm
from packviz.solver.run import Run
from packviz.solver.settings import Settings, Value
from packviz.solver.step import Outcome, Step

USUAL_ITERATIONS = 3
MOST_ITERATIONS = 6
SAMPLE_SIZE = 40
"""How many instances are solved to find out what is usual for a plan."""
MOST_DRAWS = 3000
"""The most instances that are tried for one sheet, or for the sample."""
SECONDS_FOR_A_PLUGIN = 20.0
"""The time limit of one run with a user's rule, whose loop may be endless."""
LONGEST_FILE_NAME = 60


def problems_with_worksheets() -> list[AnyProblem]:
    """The problems whose folders have an `exercises.py`."""
    return [
        each for each in all_problems() if find_spec(f"packviz.problems.{each.folder}.exercises")
    ]


def exercises_of(problem: AnyProblem) -> Exercises:
    """A problem's exercises. Raises `InputError` if it has none."""
    if problem not in problems_with_worksheets():
        known = ", ".join(each.folder for each in problems_with_worksheets())
        raise InputError(f"there are no worksheets for {problem.things}; choose from {known}")
    exercises: Exercises = problem.module("exercises").EXERCISES
    return exercises


def algorithms_for_worksheets(problem: AnyProblem) -> list[AnyAlgorithm]:
    """The problem's algorithms that can be done by hand."""
    return list(filter(exercises_of(problem).serves, algorithms_for(problem)))


def normal_name(name: str) -> str:
    """A student's name without what differs between two exports: case, spacing and encoding."""
    return unicodedata.normalize("NFC", " ".join(name.split())).casefold()


def file_stem(name: str) -> str:
    """A student's name as that of a file, on any system."""
    stem = re.sub(r'[<>:"/\\|?*\x00-\x1f]', "_", name)[:LONGEST_FILE_NAME].strip(". ") or "_"
    is_a_device = re.fullmatch(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", stem, re.IGNORECASE)
    return f"_{stem}" if is_a_device else stem


class Worksheet(NamedTuple):
    """One student's instance, and the steps that solve it."""

    student: str
    instance: Any
    steps: Sequence[Step]
    answer: Any
    """The solution that the student should end with. For a search it is the last, not the best."""


class Difficulty(NamedTuple):
    """What all sheets of a class have in common."""

    value: int
    """The objective value of the answer."""
    least_choices: int


@dataclass(frozen=True)
class WorksheetPlan:
    """What the sheets of a class ask for. A student's sheet depends on this and their name only."""

    problem: AnyProblem
    settings: Settings
    size: int
    seed: int

    @staticmethod
    def of(
        problem: AnyProblem,
        algorithm: str = AUTO,
        parameters: Mapping[str, Value] | None = None,
        size: int | None = None,
        iterations: int | None = None,
        seed: int = 0,
    ) -> "WorksheetPlan":
        """A plan with usual values for what is left out. Raises `InputError` if it cannot be."""
        exercises = exercises_of(problem)
        found = find_algorithm(
            exercises.usual_algorithm if algorithm == AUTO else algorithm, problem
        )
        if not exercises.serves(found):
            known = ", ".join(each.name for each in algorithms_for_worksheets(problem))
            raise InputError(f"{found.name} is not one to do by hand; choose from {known}")
        values = found.values(
            {**exercises.usual_parameters.get(found.name, {}), **(parameters or {})}
        )
        if reason := found.conflict(values):
            raise InputError(reason)
        sizes = exercises.sizes
        size = exercises.usual_size if size is None else size
        if size not in sizes:
            raise InputError(f"a sheet has {sizes[0]} to {sizes[-1]} {problem.things}, not {size}")
        settings = Settings(found.name, values, None, _checked_iterations(found, iterations))
        if plugins_used_by(settings):
            settings = replace(settings, time_limit=SECONDS_FOR_A_PLUGIN)
        return WorksheetPlan(problem, settings, size, seed)

    @property
    def exercises(self) -> Exercises:
        return exercises_of(self.problem)

    @cached_property
    def algorithm(self) -> AnyAlgorithm:
        return find_algorithm(self.settings.algorithm, self.problem)

    @property
    def rule(self) -> list[str]:
        """The algorithm's rule in paragraphs."""
        return self.exercises.rule(self.algorithm, self.settings.parameters)

    def task(self, instance: Any) -> str:
        """What a student is asked to do."""
        task = f"{self.exercises.task(instance)} with {self.algorithm.title}"
        if self.settings.iterations is None:
            return f"{task}."
        return f"{task}: make {count(self.settings.iterations, 'iteration')}, and note each."


def _checked_iterations(algorithm: AnyAlgorithm, iterations: int | None) -> int | None:
    if not algorithm.searches:
        if iterations is not None:
            raise InputError(f"{algorithm.name} is no search, so it takes no number of iterations")
        return None
    if iterations is None:
        return USUAL_ITERATIONS
    if not 1 <= iterations <= MOST_ITERATIONS:
        raise InputError(f"a sheet has 1 to {MOST_ITERATIONS} iterations, not {iterations}")
    return iterations


class WorksheetMaker:
    """Draws instances until one is as hard as the plan's usual one. Stop raises `Halted`."""

    def __init__(self, plan: WorksheetPlan, control: Control | None = None) -> None:
        self._plan = plan
        self._exercises = plan.exercises
        self._control = control or Control()

    def sheets(self, students: Sequence[str]) -> Iterator[Worksheet]:
        """A sheet for each student. Raises `InputError` if two would have the same instance."""
        made: list[Worksheet] = []
        for student in students:
            sheet = self.sheet(student)
            for other in made:
                # To draw again would make one student's sheet depend on who else is in the class.
                if self._plan.problem.is_the_same_task(sheet.instance, other.instance):
                    raise InputError(
                        f"{other.student} and {student} would get the same instance; choose"
                        " another seed or more items"
                    )
            made.append(sheet)
            yield sheet

    def sheet(self, student: str) -> Worksheet:
        """One student's sheet."""
        wanted = self.difficulty
        for sheet in self._candidates(f"student {normal_name(student)}"):
            is_as_large = self._value(sheet) == wanted.value
            if is_as_large and self._choices(sheet) >= wanted.least_choices:
                task = self._plan.task(sheet.instance)
                instance = replace(sheet.instance, name=student, description=task)
                return sheet._replace(student=student, instance=instance)
        raise InputError(f"no instance was found for {student}; choose another size or seed")

    @cached_property
    def difficulty(self) -> Difficulty:
        """The commonest result in a sample, and the middle number of choices of those with any."""
        candidates = zip(range(SAMPLE_SIZE), self._candidates("sample"), strict=False)
        sample = [(self._value(sheet), self._choices(sheet)) for _, sheet in candidates]
        if not sample:
            raise InputError("no instance suits these settings; choose another size or algorithm")
        sample = [(value, choices) for value, choices in sample if choices] or sample
        [(usual, _)] = Counter(value for value, _ in sample).most_common(1)
        return Difficulty(
            usual, median_high(choices for value, choices in sample if value == usual)
        )

    def _candidates(self, purpose: str) -> Iterator[Worksheet]:
        """Solved instances that suit a sheet, from the random numbers kept for this purpose."""
        plan = self._plan
        chance = Random(f"{plan.seed} {purpose}")
        for _ in range(MOST_DRAWS):
            if not self._control.may_go_on():
                raise Halted
            instance = self._exercises.instance(chance, plan.size, plan.algorithm)
            steps = list(Run(instance, plan.settings))
            answer = self._answer(steps)
            if answer is not None and self._exercises.suits(instance, steps):
                yield Worksheet("", instance, steps, answer)

    def _answer(self, steps: Sequence[Step]) -> Any:
        """The solution that a student ends with; None if a search has not moved each time."""
        if not steps or steps[-1].best is None:
            raise InputError(f"{self._plan.algorithm.title} did not finish in time")
        if not self._plan.algorithm.searches:
            return steps[-1].best
        moves = [step for step in steps if step.outcome is Outcome.MOVED]
        return moves[-1].layout if len(moves) == self._plan.settings.iterations else None

    def _value(self, sheet: Worksheet) -> int:
        return objective(sheet.instance, sheet.answer)

    def _choices(self, sheet: Worksheet) -> int:
        return self._exercises.choices(sheet.instance, sheet.steps)
