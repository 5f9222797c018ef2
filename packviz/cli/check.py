"""Check solutions or lessons: exit 0 if all are valid, else 1 with their faults."""

import argparse
from collections.abc import Sequence
from pathlib import Path

from packviz.cli.options import add_against, add_reading_options, read_against, read_as_given
from packviz.cli.terminal import BAD_INPUT, print_to_stderr, print_to_stdout
from packviz.common.errors import InputError
from packviz.common.words import count
from packviz.solver.document import Document
from packviz.solver.instance import ProblemInstance
from packviz.solver.judge import check, worth
from packviz.solver.problem_registry import problem_of


def add_arguments(parser: argparse.ArgumentParser) -> None:
    help = "from `solve --output`, a table of placements, a certificate, or a .lesson"
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE", help=help)
    add_against(parser)
    add_reading_options(parser)


def run(options: argparse.Namespace) -> int:
    """Checks every file, even after one that cannot be read, and returns the worst exit code."""
    against = read_against(options)
    codes = []
    for path in options.files:
        try:
            codes.append(_check_file(path, options, against))
        except InputError as error:
            print_to_stderr(str(error))
            codes.append(BAD_INPUT)
    return max(codes)


def _check_file(path: Path, options: argparse.Namespace, against: Sequence[ProblemInstance]) -> int:
    if path.suffix.lower() == ".lesson":
        return _check_lesson(path)
    documents = read_as_given(path, options, against)
    verdicts = []
    for document in documents:
        name = document.instance.name
        if against or len(options.files) > 1:  # Many files may solve instances of one name.
            name = f"{path}, {name}" if len(documents) > 1 else str(path)
        verdicts.append(_check_document(document, name, with_labels=bool(against)))
    return 0 if all(verdicts) else 1


def _check_lesson(path: Path) -> int:
    """Prints a lesson's faults, or that it is valid, and returns the exit code."""
    from packviz.classroom.claims import faults_of  # The solver takes a moment to import.
    from packviz.classroom.lesson_reader import read_lesson

    lesson = read_lesson(path)
    faults = [f"{path}, {fault}" for fault in faults_of(lesson)]
    claims = count(sum(len(list(page.claims)) for page in lesson.pages), "claim")
    print_to_stdout(
        "\n".join(faults) or f"{lesson.title}: valid, {count(len(lesson.pages), 'page')}, {claims}"
    )
    return 1 if faults else 0


def _check_document(document: Document, name: str, with_labels: bool) -> bool:
    """Prints a solution's faults, or that it is valid, and returns whether it is.

    Labels help where the items' numbers are those of another file than the solution's.
    """
    problem = problem_of(document.instance)
    layout = document.layout
    if layout is None:
        print_to_stdout(f"{name}: has no {problem.words.solution}")
        return False
    if faults := check(document.instance, layout):
        print_to_stdout(f"{name}: {count(len(faults), 'fault')}")
        messages = [
            problem.fault_with_labels(document.instance, fault) if with_labels else fault.message
            for fault in faults
        ]
        print_to_stdout("\n".join(f"  {message}" for message in messages))
    else:
        print_to_stdout(f"{name}: valid, {worth(document.instance, layout)}")
        for warning in problem.cautions(document.instance, layout):
            print_to_stdout(f"  {warning.kind}: {warning.message}")
    return not faults
