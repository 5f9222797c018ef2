"""The one step or solution that is to be exported, and what the user should know of it."""

from typing import Any, NamedTuple

from packviz.drawing.export import DXF, LABELS, NEXT_STOCK, REPORT
from packviz.drawing.viewpoint import Viewpoint
from packviz.solver.instance import ProblemInstance
from packviz.solver.judge import check, objective
from packviz.solver.problem_registry import problem_of
from packviz.solver.step import Step

TABLES = (".csv", ".xlsx")
FOR_THE_WORKSHOP = (REPORT, LABELS, DXF, NEXT_STOCK)
"""The kinds of file that have nothing to show until something is placed."""
WORKED_FROM = (*FOR_THE_WORKSHOP, *TABLES)
"""The kinds of file that people cut or load by, and that must therefore hold a whole solution."""


class Subject(NamedTuple):
    """The result, or the step in the picture."""

    instance: ProblemInstance
    step: Step
    viewpoint: Viewpoint
    name: str
    """What opens a sentence about it, such as 'Step 9'."""
    remark: str = ""
    """A sentence that says which of several it is, where that may surprise."""
    pins: frozenset[Any] = frozenset()

    @property
    def is_empty(self) -> bool:
        return problem_of(self.instance).is_empty(self.step.layout)

    @property
    def is_a_whole_solution(self) -> bool:
        return not self.is_empty and not check(self.instance, self.step.layout)

    @property
    def description(self) -> str:
        """A sentence that gives the solution's value, or says that it is no whole solution."""
        instance = self.instance
        layout = self.step.layout
        problem = problem_of(instance)
        noun = problem.words.solution
        if self.is_empty:
            return f"{self.name} is not a whole {noun}: nothing of it is built yet."
        if self.is_a_whole_solution:
            value = instance.goal.amount(objective(instance, layout))
            return f"{self.name} is {problem.words.a_solution} of {value}."
        if problem.is_whole(instance, layout):
            return f"{self.name} is not a whole and valid {noun}."
        return f"{self.name} is not a whole {noun}: it is only partly built."
