"""The story of a step on the matrix, and the question that can be asked before it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

from packviz.problems.assignment.instance import Assignment
from packviz.problems.assignment.marks import MatrixMarks
from packviz.solver.control import Control
from packviz.solver.step import Answer, Opener, Outcome, Question, Step, Story, Table

MOST_ANSWERS = 6


@dataclass(frozen=True, slots=True)
class MatrixStory(Story):
    """A sentence, with functions that make the marks, tables and questions when they are shown."""

    text: str
    make_marks: Callable[[], MatrixMarks] = MatrixMarks
    make_tables: Callable[[], list[Table]] = list
    make_questions: Callable[[], list[Question]] = list
    opener: Opener | None = None

    def sentence(self) -> str:
        return self.text

    def marks(self) -> MatrixMarks:
        return self.make_marks()

    def tables(self, control: Control) -> list[Table]:
        return self.make_tables()

    def questions(self) -> list[Question]:
        return self.make_questions()

    def inside(self) -> Opener | None:
        return self.opener


class MatrixStep(NamedTuple):
    """A step before it has its number. `bound` is the lower bound that it proves, if any."""

    layout: Assignment
    line: str
    story: MatrixStory
    outcome: Outcome = Outcome.DECIDED
    bound: int | None = None


def question(
    text: str, layout: Assignment, line: str, marks: MatrixMarks, answers: Iterable[Answer]
) -> list[Question]:
    """The question in a list, which is empty if no answer is wrong."""
    offered = list(answers)
    if all(answer.right for answer in offered):
        return []
    scene = Step(layout, line, Outcome.ASKED, MatrixStory(text, lambda: marks))
    return [Question(scene, offered)]
