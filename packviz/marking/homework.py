"""The lecturer's instances, and which of them each student has to answer."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

from packviz.common.errors import InputError
from packviz.marking.export import LITTER
from packviz.marking.students import Student, natural_order
from packviz.solver.document import Document

NO_INSTANCES = (".pdf", ".png", ".svg", ".html", ".md", ".py", ".zip", ".docx")
"""The endings of files that are passed over in a folder of instances."""


class Exercise:
    """One of the lecturer's instances. `file_stem` is its file's name, if it is alone in that."""

    def __init__(self, instance: Any, file_stem: str = "") -> None:
        self.instance = instance
        self.file_stem = file_stem
        self.name: str = instance.name

    @property
    def names(self) -> list[str]:
        return [name for name in dict.fromkeys([self.instance.name, self.file_stem]) if name]

    @cached_property
    def bound(self) -> float:
        """The bound on the optimum, in the user's units."""
        from packviz.solver.run import bound_of  # The solver takes a moment to import.

        bound: float = self.instance.goal.number(bound_of(self.instance))
        return bound


def read_exercises(
    paths: Sequence[Path], read: Callable[[Path], Sequence[Document]]
) -> list[Exercise]:
    """The instances that `read` finds in these files, and in the files of these folders."""
    exercises: list[Exercise] = []
    files = {file.resolve(): file for path in paths for file in _files_at(path)}
    for file in files.values():
        documents = read(file)
        file_stem = file.stem if len(documents) == 1 else ""
        exercises += [Exercise(document.instance, file_stem) for document in documents]
    _tell_apart(exercises)
    return exercises


def _files_at(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    files = [
        file
        for file in path.iterdir()
        if file.is_file() and file.suffix.lower() not in NO_INSTANCES
        if not LITTER.fullmatch(file.name)
    ]
    if not files and (path / "instances").is_dir():  # As the worksheets are written.
        return _files_at(path / "instances")
    if not files:
        raise InputError(f"{path}: there is no instance in this folder")
    return sorted(files, key=lambda file: natural_order(file.name))


def _tell_apart(exercises: Sequence[Exercise]) -> None:
    """Renames instances of one name after their files, or else numbers them."""
    names = [exercise.name for exercise in exercises]
    stems = [exercise.file_stem for exercise in exercises]
    for number, exercise in enumerate(exercises, 1):
        if names.count(exercise.name) > 1:
            has_own_stem = exercise.file_stem and stems.count(exercise.file_stem) == 1
            exercise.name = exercise.file_stem if has_own_stem else f"{exercise.name} ({number})"


def words_of(name: str) -> list[str]:
    """The words of a name, without case, accents and punctuation."""
    letters = unicodedata.normalize("NFKD", name.casefold())
    return re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c)))


def _spellings(words: Sequence[str]) -> set[str]:
    """A name as one word, with each of its words first: Canvas writes Ann Lee as leeann."""
    return {"".join([*words[first:], *words[:first]]) for first in range(len(words))}


def own_exercises(
    students: Sequence[Student], exercises: Sequence[Exercise]
) -> dict[str, list[Exercise]]:
    """The instances that have a student's name or id, by the name of that student."""
    stems = [set(words_of(exercise.file_stem or exercise.name)) for exercise in exercises]
    shared_words = set.intersection(*stems) if len(stems) > 1 else set()
    exact: dict[Exercise, set[str]] = {}
    loose: dict[Exercise, set[str]] = {}
    for exercise in exercises:
        names = [words_of(name) for name in exercise.names]
        exact[exercise] = {"".join(words) for words in names if words}
        names += [[word for word in words if word not in shared_words] for words in names]
        loose[exercise] = {spelling for words in names for spelling in _spellings(words)}
    owned = {}
    for student in students:
        own = {"".join(words_of(name)) for name in (student.name, student.id)}
        found = [each for each in exercises if own & exact[each]]
        if found := found or [each for each in exercises if own & loose[each]]:
            owned[student.name] = found
    return owned
