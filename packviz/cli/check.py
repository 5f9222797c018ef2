"""Check a saved solution or a lesson: exit 0 if it is valid, else 1 with its faults."""

import argparse
from pathlib import Path

from packviz.cli.options import tell_warnings
from packviz.cli.terminal import say
from packviz.formats.reader import File
from packviz.packing.errors import InputError
from packviz.packing.judge import check, unsupported, worth
from packviz.packing.settings import Document
from packviz.packing.words import count


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", type=Path, metavar="FILE", help="from `solve --output`, or a .lesson"
    )


def run(options: argparse.Namespace) -> int:
    if options.file.suffix.lower() == ".lesson":
        return _check_lesson(options.file)
    documents = [source.document for source in File(options.file).sources]
    if all(document.layout is None for document in documents):
        raise InputError(
            f"{options.file}: there is no packing to check; `packviz solve --output` saves one"
        )
    tell_warnings(options.file, documents)
    verdicts = [_report(document) for document in documents]
    return 0 if all(verdicts) else 1


def _check_lesson(path: Path) -> int:
    from packviz.classroom.claims import faults_of  # The solver takes a moment to import.
    from packviz.classroom.lesson_reader import read_lesson

    lesson = read_lesson(path)
    faults = [f"{path}, {fault}" for fault in faults_of(lesson)]
    claims = count(sum(len(list(page.claims)) for page in lesson.pages), "claim")
    say("\n".join(faults) or f"{lesson.title}: valid, {count(len(lesson.pages), 'page')}, {claims}")
    return int(bool(faults))


def _report(document: Document) -> bool:
    name, layout = document.instance.name, document.layout
    if layout is None:
        say(f"{name}: has no packing")
        return False
    if faults := check(document.instance, layout):
        say(f"{name}: {count(len(faults), 'fault')}")
        say("\n".join(f"  {fault.message}" for fault in faults))
    else:
        say(f"{name}: valid, {worth(document.instance, layout)}")
        for warning in unsupported(document.instance, layout):
            say(f"  unsupported: {warning.message}")
    return not faults
