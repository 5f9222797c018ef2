"""The options that several commands share: how to read a file, plugins and the output file."""

import argparse
import re
from collections.abc import Collection, Sequence
from pathlib import Path

from packviz.cli.terminal import print_to_stderr
from packviz.common.errors import InputError
from packviz.common.lengths import UNITS, Length, positive_size
from packviz.formats.reader import FORMAT_NAMES, File
from packviz.formats.tables.header_reader import ROLES
from packviz.formats.tables.numbers import MARKS, split_unit, typed_length, typed_stock
from packviz.formats.tables.parts import TableOptions
from packviz.packing.problem import packing_problems
from packviz.packing.rotation import UPRIGHT
from packviz.packing.stock import Stock
from packviz.solver.changes import Changes
from packviz.solver.document import Document
from packviz.solver.problem_registry import problem_names


def add_reading_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    switch = argparse.BooleanOptionalAction
    add("--instance", type=int, metavar="K", help="only the K-th instance of a file, from 1")
    add("--format", metavar="NAME", help=f"where the file does not tell: {', '.join(FORMAT_NAMES)}")
    add("--problem", choices=problem_names(), help="where the file does not tell, or in its place")
    add("--bin", metavar="W[xH[xD]]", help="a bin size in place of the file's")
    add("--bins", type=int, metavar="N", help="how many there are, for coloured items")
    add("--unlimited", action=switch, help="a knapsack may take any number of copies")
    help = (
        "a size to cut from, in place of --bin, as in 6000, 6000:12.5 or 4000::20; may be repeated"
    )
    add("--stock", action="append", metavar="SIZE[:COST[:SUPPLY]]", help=help)
    add("--rotate", action=switch, help="items may be turned by 90 degrees")
    add_upright(parser)
    add("--guillotine", action=switch, help="every cut goes from edge to edge")
    add("--kerf", metavar="K", help="the width of a cut, lost between items")
    add("--trim", metavar="T", help="lost along each edge of a bin")
    add("--unit", choices=UNITS, help="of the options and the result; other units are converted")
    add("--columns", metavar="LIST", help=f"of a table, in order: {', '.join(ROLES)} (not used)")
    add("--decimal", choices=MARKS, help="a table's decimal mark, where it does not tell")
    add("--encoding", metavar="NAME", help="of a file that is not UTF-8 or UTF-16, such as cp1250")


def add_plugins(parser: argparse.ArgumentParser) -> None:
    help = "a heuristic of your own in Python, named after its file; may be repeated"
    parser.add_argument(
        "--plugin", action="append", default=[], type=Path, metavar="FILE", help=help
    )


def load_plugins(options: argparse.Namespace) -> list[str]:
    """Loads the files that `--plugin` names, and returns their algorithms' names."""
    if not options.plugin:
        return []
    # The solver takes a moment to import.
    from packviz.problems.rectangles.plugins.plugin import load_plugin

    paths: dict[str, Path] = {}
    for path in options.plugin:
        name = load_plugin(path)
        if not paths.setdefault(name, path).samefile(path):
            raise InputError(f"{path}: {paths[name]} is called '{name}' too; rename one of them")
    return list(paths)


def add_upright(parser: argparse.ArgumentParser) -> None:
    help = "boxes may be turned, but keep this side up"
    parser.add_argument("--upright", dest="rotate", action="store_const", const=UPRIGHT, help=help)


def table_options_of(options: argparse.Namespace) -> TableOptions:
    """What the options say about how to read a table."""
    names = None
    if options.columns:
        names = [name.strip().lower() or "-" for name in options.columns.split(",")]
    return TableOptions(names, options.decimal, options.encoding)


def changes_of(options: argparse.Namespace) -> Changes:
    """What the options change in an instance that is read.

    A unit in one option, as in 280x207cm, holds for them all.
    """
    sides = [] if options.bin is None else re.split("[xX×*]", options.bin)
    stock = [text.split(":") for text in options.stock or ()]
    given = [*sides, *(parts[0] for parts in stock), options.kerf or "", options.trim or ""]
    unit = options.unit or next(filter(None, (split_unit(text).unit for text in given)), None)

    def lengths(name: str, *texts: str) -> tuple[Length, ...]:
        try:
            if name == "bin" and len(texts) not in {
                problem.dimensions for problem in packing_problems()
            }:
                raise InputError("give one to three sizes, as in 6000 or 2800x2070")
            found = tuple(typed_length(text, unit or "") for text in texts)
            return positive_size(found) if name == "bin" else found
        except InputError as error:
            raise InputError(f"--{name} {getattr(options, name)}: {error}") from None

    bin = lengths("bin", *sides) if sides else None
    kerf = None if options.kerf is None else lengths("kerf", options.kerf)[0]
    trim = None if options.trim is None else lengths("trim", options.trim)[0]
    return Changes(
        bin=bin,
        rotate=options.rotate,
        guillotine=options.guillotine,
        kerf=kerf,
        trim=trim,
        unit=unit,
        problem=options.problem,
        bins=options.bins,
        unlimited=options.unlimited,
        stock=[_parse_stock(parts, unit or "") for parts in stock] or None,
    )


def _parse_stock(parts: list[str], unit: str) -> Stock:
    """The stock that one `--stock SIZE:COST:SUPPLY` gives, from its parts."""
    try:
        if len(parts) > 3:
            raise InputError("give a size, a cost and a supply at most; repeat it for other sizes")
        size, cost, supply = [*parts, "", ""][:3]
        return typed_stock(size, cost, supply, unit)
    except InputError as error:
        raise InputError(f"--stock {':'.join(parts)}: {error}") from None


def read_documents(path: Path, options: argparse.Namespace) -> tuple[File, list[Document]]:
    """Reads a file as the options say, and prints its notes and warnings."""
    file = File(path, options.format, table_options_of(options))
    indices = range(len(file)) if options.instance is None else [options.instance - 1]
    documents = [file.document(index, changes_of(options)) for index in indices]
    for note in file.notes:
        print_to_stderr(f"{path}: note: {note}")
    print_warnings(path, documents)
    return file, documents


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
