"""Opens a trace file: finds its instance and where its lines are, and reads no step yet."""

from contextlib import suppress
from pathlib import Path
from typing import Any

from packviz.common.errors import InputError
from packviz.formats import json_reader
from packviz.formats.json_text import JsonObject, parse_json, refuse_too_many_items
from packviz.formats.reader import File
from packviz.formats.tables.options import TableOptions
from packviz.formats.text import LineError
from packviz.formats.traces.entry import object_of
from packviz.formats.traces.line_file import LineFile
from packviz.formats.traces.trace import Trace
from packviz.solver.changes import Changes
from packviz.solver.problem_registry import problem_of

TRACE_VERSION = 1
LONGEST_TITLE = 80
LINES_SEARCHED = 20
"""The heading is looked for among so many lines, since a program may print a greeting first."""


class NoInstance(InputError):
    """A trace says nothing of its instance, and no file beside it does."""


class FileLines:
    """The lines of a file that follow its heading."""

    def __init__(self, file: LineFile, first: int) -> None:
        self._file = file
        self._first = first

    def __len__(self) -> int:
        return len(self._file) - self._first

    def line(self, position: int) -> str:
        return self._file.text(self._first + position)

    def name_of(self, position: int) -> str:
        return f"line {self._file.numbers[self._first + position]}"


def read_trace(
    path: Path,
    changes: Changes | None = None,
    index: int | None = None,
    format: str | None = None,
    table: TableOptions | None = None,
    instance: Any = None,
) -> Trace:
    """Opens a trace. Raises `InputError` if it has no step, or its instance cannot be read.

    Args:
        path: The trace.
        changes: The user's changes to its instance.
        index: Which instance is meant, from 0, if it is in another file that has several.
        format: The name of that file's format, if the user has given it.
        table: How to read that file if it is a table.
        instance: The instance to use in place of any that the trace names.
    """
    changes = changes or Changes()
    line = 1
    try:
        file = LineFile(path)
        first, heading = _heading_of(file)
        if len(file) == first:
            raise InputError("the trace has no step")
        line = file.numbers[max(first - 1, 0)]
        title = _title_in(heading) or path.name
        given = heading.get("instance")
        if instance is None and isinstance(given, JsonObject):
            instance = changes.applied_to(json_reader.read_instance(given, path.stem))
            problem_of(instance).refuse_unsuitable(instance)
        beside = _instance_file(path, given) if instance is None else None
    except LineError as error:
        # The heading is parsed by itself, so its errors all say line 1.
        causes = (f"{path}, line {line + at - 1}: {cause}" for at, cause in error.causes)
        raise InputError.listing(list(causes)) from None
    except InputError as error:
        raise type(error)(f"{path}: {error}") from None
    if beside is not None:
        instance = _instance_in(File(beside, format, table, changes.get("problem")), index, changes)
    return Trace(instance, title, FileLines(file, first))


def _heading_of(file: LineFile) -> tuple[int, JsonObject]:
    """The index of the first step's line, and the heading, which is empty if there is none."""
    for index in range(min(len(file), LINES_SEARCHED)):
        text = file.text(index).strip()
        if '"instance"' not in text:
            continue
        try:
            if "instance" not in object_of(text):
                continue
            refuse_too_many_items(text, "items")
            heading: JsonObject = parse_json(text)
        except InputError as error:
            cause = error.causes[0][1] if isinstance(error, LineError) else str(error)
            raise LineError((file.numbers[index], cause)) from None
        is_also_a_step = "layout" in heading or "sentence" in heading
        return index if is_also_a_step else index + 1, heading
    return 0, JsonObject()


def _title_in(heading: JsonObject) -> str:
    """The heading's name for the algorithm. Raises `InputError` if the trace is too new."""
    if heading.take("trace", int, default=TRACE_VERSION) > TRACE_VERSION:
        raise heading.error("the trace has a newer format; update PackViz to open it")
    return " ".join(heading.take("title", str, default="").split())[:LONGEST_TITLE]


def _instance_file(trace: Path, named: Any) -> Path:
    """The file that a heading names; with no name, the JSON file that is called like the trace."""
    if named is None:
        beside = trace.with_suffix(".json")
        if beside.is_file():
            return beside
        raise NoInstance(
            'the trace names no instance; start it with a line such as {"instance": "parts.json"},'
            f" or save the instance beside it as {beside.name}"
        )
    if not isinstance(named, str) or Path(named).anchor:
        raise LineError((1, "'instance' must be an object, or a path from the trace's folder"))
    with suppress(OSError, ValueError):
        if (trace.parent / named).is_file():
            return trace.parent / named
    raise LineError((1, f"there is no file '{named[:200]}' beside the trace"))


def _instance_in(file: File, index: int | None, changes: Changes) -> Any:
    if index is None and len(file) > 1:
        raise InputError(f"{file.path}: it has {len(file)} instances; pick one with --instance")
    return file.document(index or 0, changes).instance
