"""Tells whose each entry of an export is."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import takewhile
from pathlib import PurePosixPath
from typing import NamedTuple

from packviz.common.words import count
from packviz.formats.text import decode, encoding_of
from packviz.marking.export import Entry
from packviz.marking.platform_names import Origin, origin_of

NOBODYS = re.compile(r"index\.html?|readme(\..*)?", re.IGNORECASE)
"""The files at the top of an export that are no student's."""
RECEIPT = re.compile(r"[^:\n]+: *(?P<name>.+) \((?P<user>[^()\n]+)\)")
"""The first line of Blackboard's receipt, as in 'Name: Ann Lee (alee)'."""
RECEIPT_BYTES = 2000

Owned = list[tuple[Origin, Entry]]


class Student(NamedTuple):
    """A student and what they handed in, under the names that they gave it."""

    name: str
    id: str
    entries: list[Entry]
    notes: list[str]


def students_in(entries: list[Entry], is_zip: bool, instance_names: Sequence[str]) -> list[Student]:
    """The students of an export, by name. No two have the same name."""
    entries = _unwrapped(entries, is_zip)
    endings = _instance_endings(entries, instance_names)
    by_student: dict[tuple[str, str], Owned] = defaultdict(list)
    for entry in entries:
        if not (_is_loose(entry) and NOBODYS.fullmatch(entry.name)):
            origin = _origin(entry, endings)
            by_student[origin.student, origin.student_id].append((origin, entry))
    task = _blackboard_task([owned[0][0] for owned in by_student.values()])
    students = [_student(owned, task) for owned in by_student.values()]
    return sorted(_told_apart(students), key=lambda student: natural_order(student.name))


def are_of_a_class(paths: Iterable[str]) -> bool:
    """Whether a platform has named these paths after more than one student."""
    origins = (origin_of(part, is_folder=False) for path in paths for part in path.split("/"))
    return len({origin.student for origin in origins if origin}) > 1


def natural_order(name: str) -> str:
    """A key for sorting, by which student2 comes before student10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), name.casefold())


def _is_loose(entry: Entry) -> bool:
    """Whether the entry is a file at the top."""
    return len(entry.parts) == 1 and not entry.is_folder


def _unwrapped(entries: list[Entry], is_zip: bool) -> list[Entry]:
    """The entries without the folders that hold the whole class, as when a folder is zipped."""
    inner = entries
    while len({entry.parts[0] for entry in inner}) == 1:
        if _is_loose(inner[0]) or origin_of(inner[0].parts[0], is_folder=True):
            break
        inner = [entry._replace(parts=entry.parts[1:]) for entry in inner if len(entry.parts) > 1]
        if any(origin_of(entry.parts[0], not _is_loose(entry)) for entry in inner):
            return inner
        # In a folder, one subfolder with a few files is more likely a class of one.
        bundles = {e.parts[0] for e in inner if is_zip or not _is_loose(e) or _is_a_zip(e)}
        if len(bundles) > 1:
            return inner
    return entries


def _is_a_zip(entry: Entry) -> bool:
    return entry.name.lower().endswith(".zip")


def _instance_endings(entries: list[Entry], instance_names: Sequence[str]) -> list[str]:
    """The instances' names that follow students' names, as in ann-small.csv and bo-small.csv."""
    stems = {PurePosixPath(entry.name).stem for entry in entries if _is_loose(entry)}
    endings = [f"{mark}{name.lower()}" for name in instance_names for mark in "-_ ."]
    shared = [end for end in endings if sum(stem.lower().endswith(end) for stem in stems) > 1]
    students = {stem[: -len(end)] for stem in stems for end in shared if stem.lower().endswith(end)}
    begun = {f"{student}{end}".lower(): end for student in students for end in endings}
    used = {begun[stem.lower()] for stem in stems if stem.lower() in begun}
    return sorted(used, key=len, reverse=True)


def _origin(entry: Entry, endings: Sequence[str]) -> Origin:
    """Whose an entry is: as a platform names it, or else by its folder's or its own name."""
    top = entry.parts[0]
    if origin := origin_of(top, is_folder=not _is_loose(entry)):
        return origin
    if not _is_loose(entry):
        return Origin(top)
    stem = PurePosixPath(top).stem
    ending = next((ending for ending in endings if stem.lower().endswith(ending)), "")
    return Origin(stem[: len(stem) - len(ending)] or stem, file=top)


def _student(owned: Owned, blackboard_task: str) -> Student:
    """A student with the files of their latest attempt."""
    first = owned[0][0]
    name, id = first.student, first.student_id
    if first.is_blackboard:
        name, id = _blackboard_user(owned, blackboard_task)
    files = [
        (origin, entry)
        for origin, entry in owned
        if not entry.is_folder and not _is_a_receipt(origin, entry)
    ]
    attempts = {origin.attempt for origin, _ in files}
    notes = ["late"] if any(origin.is_late for origin, _ in owned) else []
    if len(attempts) > 1:
        notes.append(f"the last of {count(len(attempts), 'attempt')}")
    entries = [
        entry._replace(parts=entry.parts[1:] or (origin.file or entry.name,))
        for origin, entry in files
        if origin.attempt == max(attempts)
    ]
    return Student(" ".join(name.split()) or name, id, entries, notes)


def _is_a_receipt(origin: Origin, entry: Entry) -> bool:
    return origin.is_blackboard and not origin.file and _is_loose(entry)


def _blackboard_task(origins: Sequence[Origin]) -> str:
    """What Blackboard has put before every user's name. Either may have underscores of its own."""
    heads = [origin.student.split("_")[:-1] for origin in origins if origin.is_blackboard]
    shared = takewhile(lambda words: len(set(words)) == 1, zip(*heads, strict=False))
    return "".join(f"{words[0]}_" for words in shared)


def _blackboard_user(owned: Owned, task: str) -> tuple[str, str]:
    """A student's name and user name, from a receipt if there is one."""
    for origin, entry in owned:
        if _is_a_receipt(origin, entry) and entry.open is not None:
            with suppress(Exception), entry.open() as file:  # A damaged zip raises many kinds.
                data = file.read(RECEIPT_BYTES)
                if found := RECEIPT.match(decode(data, encoding_of(data))):
                    return found["name"], found["user"]
    task_and_user = owned[0][0].student
    user = task_and_user.removeprefix(task) if task else task_and_user.rpartition("_")[2]
    return user, user


def _told_apart(students: list[Student]) -> list[Student]:
    """The students, with their ids after the names that several have."""
    counts = Counter(student.name for student in students)
    return [
        student._replace(name=f"{student.name} ({student.id or number})")
        if counts[student.name] > 1
        else student
        for number, student in enumerate(students, 1)
    ]
