"""The English that the window, the exports and the command line need for a problem."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import Generic

from packviz.solver.instance import AnyInstance, AnySolution
from packviz.solver.step import Step


class ProblemWords(ABC, Generic[AnyInstance, AnySolution]):
    """Words a problem's instances and solutions. The examples here are those of bin packing."""

    solution = "solution"
    """The noun for a solution: 'packing'."""
    size_label = "Size"
    """The label for the size n of a generated instance: 'Items'."""

    @abstractmethod
    def size(self, instance: AnyInstance) -> str:
        """How large an instance is: '8 items'."""

    @abstractmethod
    def facts(self, instance: AnyInstance) -> str:
        """An instance in one line: '8 items, bins of 10 × 8, kerf 3'."""

    @abstractmethod
    def task(self, instance: AnyInstance) -> str:
        """What is to be done: 'pack 8 items into as few bins of 10 × 8 as possible'."""

    @abstractmethod
    def result(self, instance: AnyInstance, layout: AnySolution) -> str:
        """A whole solution: '4 bins of 10 × 8'."""

    def is_a_job(self, instance: AnyInstance) -> bool:
        """Whether an instance looks like real work, of which the result matters and not the way."""
        return False

    def as_a_result(self, instance: AnyInstance, text: str) -> str:
        """A text on a finished solution in its users' words: '4 sheets' for '4 bins' if sawn."""
        return text

    def by_products(self, instance: AnyInstance, layout: AnySolution) -> str:
        """A sentence on what a whole solution leaves for later, such as offcuts; or ""."""
        return ""

    @abstractmethod
    def why_infeasible(self, instance: AnyInstance) -> str:
        """Why an instance has no solution: 'the items need more than 3 bins'."""

    def none_exists(self, instance: AnyInstance) -> str:
        """What `solve` prints once that is proved: 'no packing exists in 3 bins of 10'."""
        return f"no {self.solution} exists: {self.why_infeasible(instance)}"

    def none_found(self, instance: AnyInstance) -> str:
        """What `solve` prints if the time ran out before there was a solution."""
        return "nothing found in time"

    def solution_lines(self, instance: AnyInstance, layout: AnySolution) -> Iterable[str]:
        """The lines in which `solve` prints a whole solution, below its `result`."""
        return []

    def variant(self, instance: AnyInstance) -> str:
        """The variant of the problem in a few signs, for a row of a bench: 'R/G'."""
        return ""

    def remark(self, instance: AnyInstance, layout: AnySolution) -> str:
        """A second figure beside the objective value, if there is one: '87% full'."""
        return ""

    def value_now(self, instance: AnyInstance, step: Step, value: float) -> str:
        """A step's objective value, for the line above the picture: '4 bins and the pool'."""
        return instance.goal.amount(value)

    def trace_figures(self, instance: AnyInstance, step: Step) -> dict[str, object]:
        """A step's own columns in a table of steps. The first stands before the best value."""
        return {}

    def claims_of_the_task(self, instance: AnyInstance) -> dict[str, object]:
        """The figures of an instance that a lesson can claim, by their names there."""
        return {}

    def claims_of_a_step(self, instance: AnyInstance, step: Step) -> dict[str, object]:
        """The figures of a step that a lesson can claim, besides those that all problems have."""
        return {}

    @property
    def a_solution(self) -> str:
        """The noun for a solution with its article: 'a packing'."""
        return f"{'an' if self.solution[0] in 'aeiou' else 'a'} {self.solution}"
