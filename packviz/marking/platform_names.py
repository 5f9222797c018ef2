"""The names that course platforms give to the files and folders of an export."""

import re
from contextlib import suppress
from datetime import datetime
from typing import NamedTuple

MOODLE = re.compile(r"(?P<student>.+?)_(?P<id>\d+)_assignsubmission_[a-z]+_?(?P<file>.*)")
BLACKBOARD = re.compile(
    r"(?P<task_and_user>.+_.+?)_attempt_(?P<date>\d{4}(-\d\d){5})(_(?P<file>.+)|\.txt)"
)
BRIGHTSPACE = re.compile(
    r"(?P<id>\d+)-\d+ ?- ?(?P<student>.+?) ?- (?P<date>[^-]*\d{4}.*?)( - (?P<file>.+))?"
)
CANVAS = re.compile(r"(?P<student>.+?)(?P<late>_LATE|_late)?_(?P<id>\d+)_(\d+|text)_(?P<file>.+)")
CANVAS_WITHOUT_FILE = re.compile(
    r"(?P<student>.+?)(?P<late>_LATE|_late)?_(?P<id>\d+)_(?P<file>(text|link)\.html)"
)
BRIGHTSPACE_DATES = ("%b %d %Y %I%M %p", "%d %B %Y %I%M %p", "%d %b %Y %I%M %p", "%d %B %Y %H%M")


class Origin(NamedTuple):
    """What the name of a file or a folder at the top of an export says."""

    student: str
    student_id: str = ""
    file: str = ""
    """The name that the student gave to the file. It is empty for a folder."""
    attempt: str = ""
    """A text that sorts the student's attempts by their time."""
    is_late: bool = False
    is_blackboard: bool = False
    """If so, `student` has the task's name before the user's, and a receipt has no `file`."""


def origin_of(name: str, is_folder: bool) -> Origin | None:
    """What a platform says by this name, or None if it is no platform's."""
    if found := MOODLE.fullmatch(name):
        return Origin(found["student"], found["id"], found["file"])
    if found := BLACKBOARD.fullmatch(name):
        return Origin(
            student=found["task_and_user"],
            file=found["file"] or "",
            attempt=found["date"],
            is_blackboard=True,
        )
    if found := BRIGHTSPACE.fullmatch(name):
        return Origin(found["student"], found["id"], found["file"] or "", _sortable(found["date"]))
    found = CANVAS.fullmatch(name) or CANVAS_WITHOUT_FILE.fullmatch(name)
    if found and not is_folder:
        return Origin(found["student"], found["id"], found["file"], is_late=bool(found["late"]))
    return None


def _sortable(date: str) -> str:
    """Brightspace's 'Oct 3, 2026 945 PM' as ISO text. In another language it is empty."""
    padded = re.sub(r"\b(\d{3})\b", r"0\1", re.sub(r"[,:_]", "", date))
    for form in BRIGHTSPACE_DATES:
        with suppress(ValueError):
            return datetime.strptime(padded, form).isoformat()
    return ""
