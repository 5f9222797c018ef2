"""Goes through a class, student by student, and makes a mark for each of their instances."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path

from packviz.common.errors import InputError
from packviz.common.words import count, listed
from packviz.marking.export import entries_of
from packviz.marking.heuristics import HeuristicRunner, is_a_helper
from packviz.marking.homework import Exercise, own_exercises
from packviz.marking.mark import Mark, Status
from packviz.marking.packings import Unreadable, mark_packings
from packviz.marking.reasons import shortened
from packviz.marking.rules import MarkingRules
from packviz.marking.students import Student, are_of_a_class, students_in
from packviz.marking.workspace import HandedInFile, Workspace
from packviz.solver.control import Control

MOST_HEURISTICS = 5
"""The most heuristics of one student that are run."""
NEARLY_PYTHON = (".py.txt", ".ipynb", ".pyc")
"""The endings of files that were probably meant as heuristics."""


class Marker:
    """The marking of one export. Making it only lists the students; `marks` does the work.

    Another thread may call `stop`. The students' heuristics can be opened until `close`.
    """

    def __init__(
        self,
        export: Path,
        exercises: Sequence[Exercise],
        rules: MarkingRules,
        ignored: Sequence[Path] = (),
    ) -> None:
        """`ignored` has the lecturer's own files, in case they lie among the students'."""
        self.rules = rules
        self._control = Control()
        self._runner = HeuristicRunner(rules.seconds, rules.process_limits)
        self._workspace = Workspace()
        with ExitStack() as resources:
            resources.callback(self._workspace.close)
            try:
                entries = resources.enter_context(entries_of(export, ignored))
            except InputError as error:
                raise InputError(f"{export}: {error}") from None
            names = [name for exercise in exercises for name in exercise.names]
            self.students = students_in(entries, not export.is_dir(), names)
            if not self.students:
                raise InputError(f"{export}: there are no submissions in it")
            self._resources = resources.pop_all()
        self._own = own_exercises(self.students, exercises)
        taken = {exercise for own in self._own.values() for exercise in own}
        self._untaken = [exercise for exercise in exercises if exercise not in taken]
        self._exercises = exercises

    @property
    def may_run_heuristics(self) -> bool:
        """Whether heuristics are to be run, and there are Python files or zips."""
        names = (entry.name.lower() for student in self.students for entry in student.entries)
        return self.rules.runs_heuristics and any(name.endswith((".py", ".zip")) for name in names)

    def marks(self) -> Iterator[list[Mark]]:
        """Yields the marks of each student in turn, and then those of the absent ones."""
        for student in self.students:
            marks = self._marks_of(student)
            if not self._control.may_go_on():
                return
            yield marks
        if len(self._own) == len(self.students):  # Then the other instances are personal too.
            why_not = "no submission has this instance's name"
            for exercise in self._untaken:
                yield [Mark(exercise, Status.MISSING, why_not, student=exercise.name)]

    def stop(self) -> None:
        """Drops the student who is being marked, and those who wait."""
        self._control.stop()
        self._runner.stop()

    def close(self) -> None:
        self._resources.close()

    def _marks_of(self, student: Student) -> list[Mark]:
        exercises = self._own.get(student.name) or self._untaken or self._exercises
        notes = list(student.notes)
        if self._own and student.name not in self._own:
            notes.append("no instance has this student's name")
        files: tuple[HandedInFile, ...] = ()
        try:
            folder = self._workspace.unpack(student.entries)
            if len(self.students) == 1 and are_of_a_class(file.name for file in folder.files):
                raise InputError("this is the export of a whole class; mark that zip itself")
        except InputError as error:
            marks = [Mark(exercise, Status.FAILED, str(error)) for exercise in exercises]
        else:
            notes += folder.notes
            files = tuple(folder.files)
            marks = self._marks_for_files(files, exercises, notes)
        return [
            replace(
                mark,
                student=student.name,
                student_id=student.id,
                notes=(*notes, *mark.notes),
                handed_in=files,
            )
            for mark in marks
        ]

    def _marks_for_files(
        self, files: Sequence[HandedInFile], exercises: Sequence[Exercise], notes: list[str]
    ) -> list[Mark]:
        """The best mark for each instance. It adds to the `notes` on the student."""
        python_files = [file for file in files if file.path.suffix.lower() == ".py"]
        others = [file for file in files if file not in python_files]
        found, unreadable = mark_packings(others, exercises, self._control)
        heuristics = [file for file in python_files if not is_a_helper(file)]
        if not heuristics and not found:  # Then a file with no rule was meant to have one.
            heuristics = python_files[:1]
        if len(heuristics) > MOST_HEURISTICS:
            notes.append(f"only {MOST_HEURISTICS} of {count(len(heuristics), 'heuristic')} are run")
        for file in heuristics[:MOST_HEURISTICS]:
            found += [self._run(file, each) for each in exercises if self._control.may_go_on()]
        marks = []
        for exercise in exercises:
            if own := [mark for mark in found if mark.exercise is exercise]:
                marks.append(_best_of(own))
            else:
                marks.append(_unanswered(exercise, files, unreadable, has_answers=bool(found)))
        return marks

    def _run(self, file: HandedInFile, exercise: Exercise) -> Mark:
        if self.rules.runs_heuristics:
            return self._runner.mark(file, exercise)
        return Mark(exercise, Status.MISSING, "no packing; heuristics are not run", file=file.name)


def _best_of(marks: Sequence[Mark]) -> Mark:
    """The best of a student's answers to one instance, with a note on the others."""
    best = min(marks, key=lambda mark: mark.rank)
    others = [f"{mark.file} ({mark.status})" for mark in marks if mark.file != best.file]
    if not others:
        return best
    return replace(best, notes=(f"also handed in {listed(others)}", *best.notes))


def _unanswered(
    exercise: Exercise,
    files: Sequence[HandedInFile],
    unreadable: Sequence[Unreadable],
    has_answers: bool,
) -> Mark:
    """The mark for an instance that none of the student's files answers."""
    unnamed = [each for each in unreadable if each.exercise is None]
    meant = [each for each in unreadable if each.exercise is exercise]
    if not has_answers:
        meant += unnamed
    if meant:
        return Mark(exercise, Status.FAILED, meant[0].reason, file=meant[0].file.name)
    if has_answers or unreadable:
        notes = tuple(each.reason for each in unnamed[:1])
        return Mark(exercise, Status.MISSING, "not handed in", notes=notes)
    if files:
        names = listed((file.name for file in files), most=4)
        why_not = f"nothing usable: no packing or heuristic in {names}"
        if any(file.name.lower().endswith(NEARLY_PYTHON) for file in files):
            why_not = f"nothing usable: a heuristic must be a .py file, but there is only {names}"
        return Mark(exercise, Status.MISSING, shortened(why_not))
    return Mark(exercise, Status.MISSING, "nothing usable was handed in")
