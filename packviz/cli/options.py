"""The options that several commands share: how to read a file, plugins and the output file."""

import argparse
from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path

from packviz.cli.field_options import add_field_options, changes_of
from packviz.cli.terminal import print_to_stderr
from packviz.common.errors import InputError
from packviz.formats.codec import all_codecs
from packviz.formats.format_registry import format_names
from packviz.formats.reader import File
from packviz.formats.solution_reader import read_solutions
from packviz.formats.tables.column_roles import IGNORED
from packviz.formats.tables.numbers import MARKS
from packviz.formats.tables.options import TableOptions
from packviz.solver.document import Document
from packviz.solver.instance import ProblemInstance
from packviz.solver.problem_registry import problem_names


def add_reading_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--instance", type=int, metavar="K", help="only the K-th instance of a file, from 1")
    add(
        "--format",
        metavar="NAME",
        help=f"where the file does not tell: {', '.join(format_names())}",
    )
    add("--problem", choices=problem_names(), help="where the file does not tell, or in its place")
    add_field_options(parser)
    roles = ", ".join(_column_roles())
    add("--columns", metavar="LIST", help=f"of a table, in order: {roles} (not used)")
    add("--ignore-materials", action="store_true", help="of a table: any items may share a bin")
    add("--decimal", choices=MARKS, help="a table's decimal mark, where it does not tell")
    add("--encoding", metavar="NAME", help="of a file that is not UTF-8 or UTF-16, such as cp1250")


def _column_roles() -> list[str]:
    """The roles that a column can have for any problem. The one for no use comes last."""
    listings = (codec.column_roles for codec in all_codecs() if codec.column_roles)
    names = dict.fromkeys(name for roles in listings for name in roles.names if name != IGNORED)
    return [*names, IGNORED]


def parameters_of(options: argparse.Namespace) -> dict[str, str]:
    """The values that `--param` gives, by key."""
    parameters = {}
    for text in options.param:
        key, equals, value = text.partition("=")
        if not equals:
            raise InputError(f"--param needs KEY=VALUE, as in tenure=5, not '{text}'")
        key = key.strip().replace("-", "_")
        if key in parameters:
            raise InputError(f"--param {key} is given twice")
        parameters[key] = value
    return parameters


def add_plugins(parser: argparse.ArgumentParser) -> None:
    help = "a heuristic of your own in Python, named after its file; may be repeated"
    parser.add_argument(
        "--plugin", action="append", default=[], type=Path, metavar="FILE", help=help
    )


def load_plugins(options: argparse.Namespace, broken_packs: str = "") -> list[str]:
    """Loads the files that `--plugin` names, and returns their algorithms' names.

    With `broken_packs`, a faulty file becomes a heuristic for such things that fails when run.
    """
    if not options.plugin:
        return []
    # The solver takes a moment to import.
    from packviz.methods.plugins.plugin import load_even_if_broken, load_plugin

    paths: dict[str, Path] = {}
    for path in options.plugin:
        name = load_even_if_broken(path, broken_packs) if broken_packs else load_plugin(path)
        if not paths.setdefault(name, path).samefile(path):
            raise InputError(f"{path}: {paths[name]} is called '{name}' too; rename one of them")
    return list(paths)


def table_options_of(options: argparse.Namespace) -> TableOptions:
    """What the options say about how to read a table."""
    names = None
    if options.columns:
        names = [name.strip().lower() or IGNORED for name in options.columns.split(",")]
    return TableOptions(
        names, options.decimal, options.encoding, ignore_materials=options.ignore_materials
    )


def read_documents(
    path: Path, options: argparse.Namespace, keeps_foreign: bool = False
) -> tuple[File, list[Document]]:
    """Reads a file as the options say, and prints its notes and warnings.

    Of a solution from elsewhere just the items are taken, unless the caller `keeps_foreign`.
    """
    table = replace(table_options_of(options), items_only=not keeps_foreign)
    file = File(path, options.format, table, options.problem)
    indices = range(len(file)) if options.instance is None else [options.instance - 1]
    documents = [file.document(index, changes_of(options)) for index in indices]
    if not keeps_foreign and any(
        file.has_foreign_solution(i, changes_of(options)) for i in indices
    ):
        file.notes.append(
            "it holds a solution, of which just the items are taken here;"
            " `packviz check` and `packviz render` take it as it is"
        )
    print_notes(path, file.notes)
    print_warnings(path, documents)
    return file, documents


def add_against(parser: argparse.ArgumentParser) -> None:
    help = "the instance that it should solve; the other options then apply to that"
    parser.add_argument("--against", type=Path, metavar="INSTANCE", help=help)


def read_against(options: argparse.Namespace) -> list[ProblemInstance]:
    """The instances that `--against` names, as the options say; none without that option."""
    if options.against is None:
        return []
    table = replace(table_options_of(options), items_only=True)
    file = File(options.against, options.format, table, options.problem)
    indices = range(len(file)) if options.instance is None else [options.instance - 1]
    documents = [file.document(index, changes_of(options)) for index in indices]
    print_notes(options.against, file.notes)
    print_warnings(options.against, documents)
    return [document.instance for document in documents]


def read_as_given(
    path: Path, options: argparse.Namespace, against: Sequence[ProblemInstance]
) -> list[Document]:
    """Reads a file's solutions with their faults, and prints its notes and warnings."""
    notes: list[str] = []
    table = replace(table_options_of(options), columns=None)
    if against:
        documents = read_solutions(path, against, None, table, notes)
    else:
        documents = read_solutions(path, None, changes_of(options), table, notes, options.format)
    if options.instance is not None and (len(documents) > 1 or not against):
        if not 1 <= options.instance <= len(documents):
            raise InputError(f"{path}: there is no instance {options.instance}")
        documents = [documents[options.instance - 1]]
    print_notes(path, notes)
    if not against:
        print_warnings(path, documents)
    return documents


def print_notes(path: Path, notes: Sequence[str]) -> None:
    for note in notes:
        print_to_stderr(f"{path}: note: {note}")


def print_warnings(path: Path, documents: Sequence[Document]) -> None:
    for document in documents:
        which = f"{document.instance.name}: " if len(documents) > 1 else ""
        for warning in document.instance.warnings:
            print_to_stderr(f"{path}: warning: {which}{warning}")


def with_columns_joined(words: Sequence[str]) -> list[str]:
    """Joins `--columns -,label` into one word, or argparse would take the list for an option."""
    joined: list[str] = []
    for word in words:
        follows_the_option = joined and len(joined[-1]) > 2 and "--columns".startswith(joined[-1])
        if follows_the_option and word.replace(" ", "").startswith("-,"):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined


def check_output(path: Path, endings: Collection[str] = (".json", "")) -> None:
    """Raises `InputError` for a faulty output path. Call it before work that would be lost."""
    if path.is_dir():
        raise InputError(f"{path}: this is a folder; --output needs the name of a file")
    if not path.parent.is_dir():
        raise InputError(f"{path}: there is no folder {path.parent}")
    if path.suffix.lower() not in endings:
        raise InputError(f"{path}: the name must end in {' or '.join(filter(None, endings))}")
