"""The English that the window, the exports and the command line need for a problem."""

from abc import ABC, abstractmethod
from typing import Generic

from packviz.solver.instance import AnyInstance, AnySolution
from packviz.solver.step import Step


class ProblemWords(ABC, Generic[AnyInstance, AnySolution]):
    """Words a problem's instances and solutions. The examples here are those of bin packing."""

    solution = "solution"
    """The noun for a solution: 'packing'."""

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

    @abstractmethod
    def why_infeasible(self, instance: AnyInstance) -> str:
        """Why an instance has no solution: 'the items need more than 3 bins'."""

    def remark(self, instance: AnyInstance, layout: AnySolution) -> str:
        """A second figure beside the objective value, if there is one: '87% full'."""
        return ""

    def value_now(self, instance: AnyInstance, step: Step, value: float) -> str:
        """A step's objective value, for the line above the picture: '4 bins and the pool'."""
        return instance.goal.amount(value)
