"""One row of the marks."""

from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path

from packviz.common.words import count
from packviz.marking.homework import Exercise
from packviz.marking.workspace import HandedInFile
from packviz.solver.document import Document


class Status(StrEnum):
    """How a student did on an instance, from the best to the worst."""

    VALID = "valid"
    INVALID = "invalid"
    """The packing has faults."""
    FAILED = "failed"
    """A file could not be read, or a heuristic gave no packing."""
    MISSING = "missing"


@dataclass(frozen=True)
class Mark:
    """How one student did on one instance."""

    exercise: Exercise
    status: Status
    why_not: str = ""
    objective: float | None = None
    seconds: float | None = None
    file: str = ""
    student: str = ""
    student_id: str = ""
    notes: tuple[str, ...] = ()
    packing: Document | None = None
    """The packing that was handed in, with the lecturer's instance."""
    heuristic: Path | None = None
    """Our copy of the heuristic that was run."""
    handed_in: tuple[HandedInFile, ...] = ()
    """Our copies of all the student's files."""

    @property
    def gap(self) -> float | None:
        """The distance from the objective to the bound, in percent of the bound."""
        bound = self.exercise.bound
        if self.objective is None or (bound == 0 and self.objective != 0):
            return None
        return round(100 * abs(self.objective / bound - 1), 2) if bound else 0.0

    @property
    def rank(self) -> tuple[int, float]:
        """A key for sorting the marks of one instance, by which lower is better."""
        return list(Status).index(self.status), self.exercise.instance.goal.rank(
            self.objective or 0
        )


def tally(marks: list[Mark]) -> str:
    """The marks in a few words: '30 students: 24 valid, 4 failed, 2 missing'."""
    statuses = [mark.status for mark in marks]
    parts = [f"{statuses.count(status):,} {status}" for status in Status if status in statuses]
    students = len({mark.student for mark in marks})
    rows = "" if students == len(marks) else f", {count(len(marks), 'row')}"
    return f"{count(students, 'student')}{rows}: {', '.join(parts) or 'no marks'}"
