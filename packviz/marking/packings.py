"""Marks the packings of one student, and finds the instance that each one answers."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from packviz.common.errors import InputError
from packviz.common.process_limits import MEGABYTE
from packviz.common.words import capital, count
from packviz.formats.solution_reader import read_solutions
from packviz.marking.export import unpacks_within
from packviz.marking.homework import Exercise, words_of
from packviz.marking.mark import Mark, Status
from packviz.marking.reasons import reason_for, shortened
from packviz.marking.workspace import HandedInFile
from packviz.solver.control import Control
from packviz.solver.document import Document
from packviz.solver.judge import check, objective

MOST_MEGABYTES = 10
MOST_UNPACKED_MEGABYTES = 50
FAULTS_NAMED = 3
PACKING_ENDINGS = (".json", ".jsonl", ".csv", ".tsv", ".xlsx", ".xls", ".ods")
"""A file with such an ending is meant as a packing. Any other is tried, but is no failure."""


class Reading(NamedTuple):
    """A packing as the answer to one instance. `is_named` if it or its file names that one."""

    mark: Mark
    faults: int
    is_named: bool


class Unreadable(NamedTuple):
    """A file that should hold a packing, the reason why it does not, and any instance it names."""

    file: HandedInFile
    reason: str
    exercise: Exercise | None


def mark_packings(
    files: Sequence[HandedInFile], exercises: Sequence[Exercise], control: Control
) -> tuple[list[Mark], list[Unreadable]]:
    """A mark for each packing in the files, and the files that should hold one but do not."""
    packings: list[list[Reading]] = []
    unreadable = []
    for file in files:
        if not control.may_go_on():
            break
        try:
            packings += _readings_of(file, exercises)
        except Exception as error:  # No file may end the marking of the class.
            if file.path.suffix.lower() in PACKING_ENDINGS:
                named = _named_by(file, exercises)
                unreadable.append(Unreadable(file, reason_for(error, file), named))
    answered = {
        reading.mark.exercise
        for readings in packings
        for reading in readings
        if reading.is_named and not reading.faults
    }
    return [_likeliest(readings, answered).mark for readings in packings], unreadable


def _likeliest(readings: Sequence[Reading], answered: set[Exercise]) -> Reading:
    """A packing is for an open instance that it solves, else its namesake, else the nearest."""

    def unlikeliness(reading: Reading) -> tuple[bool, bool, int]:
        is_open = reading.is_named or reading.mark.exercise not in answered
        return not (is_open and reading.faults == 0), not reading.is_named, reading.faults

    return min(readings, key=unlikeliness)


def _readings_of(file: HandedInFile, exercises: Sequence[Exercise]) -> list[list[Reading]]:
    """For each packing in a file, how it does as the answer to each instance."""
    if file.path.stat().st_size > MOST_MEGABYTES * MEGABYTE:
        raise InputError(f"{file.name}: a packing may have at most {MOST_MEGABYTES} MB")
    if not unpacks_within(file.path, MOST_UNPACKED_MEGABYTES * MEGABYTE):
        raise InputError(f"{file.name}: it unpacks to more than {MOST_UNPACKED_MEGABYTES} MB")
    named_by_file = _named_by(file, exercises)
    own_names = _own_names(file) if len(exercises) > 1 else []
    readings: dict[int, list[Reading]] = defaultdict(list)
    errors = []
    for exercise in sorted(exercises, key=lambda each: each is not named_by_file):
        notes: list[str] = []
        try:
            documents = read_solutions(file.path, against=exercise.instance, notes=notes)
        except InputError as error:
            errors.append(error)
            continue
        for index, document in enumerate(documents):
            if named_by_file is not None and len(documents) == 1:
                is_named = exercise is named_by_file
            else:
                is_named = own_names[index : index + 1] == [exercise.instance.name]
            if document.layout is not None:
                readings[index].append(_reading(document, exercise, file, is_named, notes))
    if errors and not readings:
        raise errors[0]
    return list(readings.values())


def _own_names(file: HandedInFile) -> list[str]:
    """The names that a file gives to the instances of its packings, if it holds them."""
    with suppress(InputError):
        return [document.instance.name for document in read_solutions(file.path)]
    return []


def _named_by(file: HandedInFile, exercises: Sequence[Exercise]) -> Exercise | None:
    """The instance whose name is part of the file's. Of several it is the longest name."""
    words = f" {' '.join(words_of(file.name.rpartition('.')[0]))} "
    lengths = {
        exercise: len(name)
        for exercise in exercises
        for name in sorted(exercise.names, key=len)
        if f" {' '.join(words_of(name))} " in words
    }
    return max(lengths, key=lambda exercise: lengths[exercise], default=None)


def _reading(
    document: Document, exercise: Exercise, file: HandedInFile, is_named: bool, notes: list[str]
) -> Reading:
    instance = document.instance
    faults = check(instance, document.layout)
    why_not = " ".join(f"{capital(fault.message).rstrip('.')}." for fault in faults[:FAULTS_NAMED])
    if len(faults) > FAULTS_NAMED:
        why_not = f"{count(len(faults), 'fault')}: {why_not} …"
    mark = Mark(
        exercise=exercise,
        status=Status.INVALID if faults else Status.VALID,
        why_not=shortened(why_not),
        objective=None if faults else instance.goal.number(objective(instance, document.layout)),
        file=file.name,
        notes=tuple(notes),
        packing=Document(instance, layout=document.layout),
    )
    return Reading(mark, len(faults), is_named)
