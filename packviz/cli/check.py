"""Check a saved solution or a lesson: exit 0 if it is valid, else 1 with its faults."""

import argparse
from pathlib import Path

from packviz.cli.options import print_warnings
from packviz.cli.terminal import print_to_stdout
from packviz.common.errors import InputError
from packviz.common.words import count
from packviz.formats.reader import File
from packviz.solver.document import Document
from packviz.solver.judge import check, worth
from packviz.solver.problem_registry import problem_of, usual_problem


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", type=Path, metavar="FILE", help="from `solve --output`, or a .lesson"
    )


def run(options: argparse.Namespace) -> int:
    if options.file.suffix.lower() == ".lesson":
        return _check_lesson(options.file)
    documents = [source.document for source in File(options.file).sources]
    if all(document.layout is None for document in documents):
        problem = problem_of(documents[0].instance) if documents else usual_problem()
        raise InputError(
            f"{options.file}: there is no {problem.words.solution} to check;"
            " `packviz solve --output` saves one"
        )
    print_warnings(options.file, documents)
    verdicts = [_check_document(document) for document in documents]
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


def _check_document(document: Document) -> bool:
    """Prints a solution's faults, or that it is valid, and returns whether it is."""
    name = document.instance.name
    problem = problem_of(document.instance)
    layout = document.layout
    if layout is None:
        print_to_stdout(f"{name}: has no {problem.words.solution}")
        return False
    if faults := check(document.instance, layout):
        print_to_stdout(f"{name}: {count(len(faults), 'fault')}")
        print_to_stdout("\n".join(f"  {fault.message}" for fault in faults))
    else:
        print_to_stdout(f"{name}: valid, {worth(document.instance, layout)}")
        for warning in problem.cautions(document.instance, layout):
            print_to_stdout(f"  {warning.kind}: {warning.message}")
    return not faults
