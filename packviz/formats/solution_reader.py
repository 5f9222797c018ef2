"""Reads the solutions in a file of any format, as they are, and matches them to an instance."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from packviz.common.errors import InputError
from packviz.common.words import count
from packviz.formats.codec import codec_of
from packviz.formats.json_text import JsonObject, parse_json
from packviz.formats.reader import File
from packviz.formats.tables.options import TableOptions
from packviz.formats.text import (
    LineError,
    at_line,
    decode,
    encoding_of,
    naming_the_file,
    read_bytes,
)
from packviz.formats.traces import is_a_trace
from packviz.formats.traces.reader import read_trace
from packviz.formats.traces.result import result_of
from packviz.solver.changes import Changes
from packviz.solver.document import Document
from packviz.solver.instance import ProblemInstance
from packviz.solver.problem_registry import problem_of, usual_problem

Against = ProblemInstance | Sequence[ProblemInstance] | None
"""The instance that solutions should solve. Of several, each gets the one of its name or place."""


def read_solutions(
    path: Path,
    against: Against = None,
    changes: Changes | None = None,
    options: TableOptions | None = None,
    notes: list[str] | None = None,
    format: str | None = None,
) -> list[Document]:
    """Reads a file's solutions, faults and all. An instance that has none gets no layout.

    Args:
        path: PackViz's JSON, lines of `packviz solve --json`, a table of placements, a
            certificate or a trace.
        against: The instance to match them to. Each document then has it, perhaps with finer ticks.
        changes: Values in place of the file's or of those of `against`, such as the bin.
        options: How to read a table.
        notes: A list that gets the messages for the user on what was guessed or passed over.
        format: The name of the file's format, if the user has given it.

    Raises:
        InputError: The file cannot be read, or holds no solution.
    """
    changes = changes or Changes()
    given = [against] if isinstance(against, ProblemInstance) else against or []
    instances = [changes.applied_to(instance) for instance in given]
    if is_a_trace(path):
        return [_read_trace(path, instances, changes, [] if notes is None else notes)]
    with naming_the_file(path):
        if summaries := _summaries_in(path):
            return _read_summaries(summaries, instances)
    file = File(path, format, options, changes.get("problem"))
    documents = [_read(file, index, instances, changes) for index in range(len(file))]
    if notes is not None:
        notes += file.notes
    solved = [document for document in documents if document and document.layout is not None]
    if not solved:
        known = [*instances, *(document.instance for document in documents if document)]
        problem = problem_of(known[0]) if known else usual_problem()
        raise InputError(
            f"{path}: there is no {problem.words.solution} to check;"
            " `packviz solve --output` saves one"
        )
    return [document for document in documents if document]


def _read(
    file: File, index: int, instances: Sequence[ProblemInstance], changes: Changes
) -> Document | None:
    """The document at `index`, or None for a sheet that holds no solution."""
    with naming_the_file(file.path):
        name = file.sources[index].document.instance.name if file.sources else file.title(index)
        against = _instance_for(instances, name, index, len(file)) if instances else None
    if file.sheets:
        return file.solution_in_table(index, changes, against)
    source = file.sources[index]
    if against is None:  # They are on the file's own instance.
        file.notes += source.notes
    document = source.document
    if document.layout is None:
        return document if against is None else Document(against)
    with naming_the_file(file.path):
        if against is None and not changes:
            return document
        if against is None:  # The file's own rules are none that it has eased.
            changed = changes.applied_to(document.instance)
            if source.solution_for is not None:
                return source.solution_for(changed)
            return codec_of(changed).with_instance(document, changed)
        codec = codec_of(against)
        if codec is not codec_of(document.instance):
            own, wanted = (problem_of(each).name for each in (document.instance, against))
            raise InputError(f"this solves the problem '{own}', but the instance is of '{wanted}'")
        if source.solution_for is not None:
            return source.solution_for(against)
        return codec.matched(document, against)


def _read_trace(
    path: Path, instances: Sequence[ProblemInstance], changes: Changes, notes: list[str]
) -> Document:
    """The best solution of a trace, whose lines are read as layouts of the given instance."""
    name = read_trace(path).instance.name if len(instances) > 1 else None
    with naming_the_file(path):
        against = _instance_for(instances, name, index=0, solutions=1) if instances else None
    return result_of(read_trace(path, changes, instance=against), notes)


def _instance_for(
    instances: Sequence[ProblemInstance], name: Any, index: int, solutions: int
) -> ProblemInstance:
    """The instance for the solution at `index`, which is one of so many and has this name."""
    namesakes = [instance for instance in instances if instance.name == name]
    if len(instances) == 1 or len(namesakes) == 1:
        return (namesakes or instances)[0]
    if len(instances) != solutions:
        raise InputError(
            f"none of the {count(len(instances), 'instance')} is plainly the one for '{name}';"
            " pick one (--instance)"
        )
    return instances[index]


def _summaries_in(path: Path) -> list[Any]:
    """The JSON values of a file of solutions without instances, or none for any other file."""
    if path.is_dir():
        return []
    data = read_bytes(path)
    try:
        text = decode(data, encoding_of(data))
    except InputError:
        return []  # It may be a workbook.
    is_ours = '"format"' in text or '"instance"' in text
    if is_ours or path.suffix.lower() == ".csv" or text.lstrip()[:1] not in ("{", "["):
        return []
    lines = [(number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
    if not all(line.startswith("{") and line.rstrip().endswith("}") for _, line in lines):
        return [parse_json(text)]
    return [_object_in(line, number) for number, line in lines]


def _object_in(line: str, number: int) -> JsonObject:
    """The JSON object that fills the line of this number."""
    try:
        node: JsonObject = parse_json(line)
    except LineError as error:
        raise LineError((number, error.causes[0][1])) from None
    node.line = number
    return node


def _read_summaries(
    summaries: Sequence[Any], instances: Sequence[ProblemInstance]
) -> list[Document]:
    if not instances:
        raise InputError(
            'this is no PackViz file, which has "format": "packviz";'
            " if it is a solution alone, give its instance (--against)"
        )
    documents = []
    for index, summary in enumerate(summaries):
        node = summary if isinstance(summary, JsonObject) else JsonObject()
        with at_line(node.line):
            instance = _instance_for(instances, node.get("name"), index, len(summaries))
            documents.append(codec_of(instance).solution_from_data(instance, summary))
    return documents
