"""The option of `packviz solve` that writes the next job's stock file."""

import argparse
from collections.abc import Sequence
from pathlib import Path

from packviz.cli.options import check_output
from packviz.common.errors import InputError
from packviz.formats.codec import codec_of
from packviz.formats.solution_tables import next_stock_file
from packviz.formats.text import naming_the_file, write_bytes
from packviz.solver.document import Document
from packviz.solver.solution import Solution


def add_next_stock(parser: argparse.ArgumentParser) -> None:
    help = "write the offcuts and the stock that is left as CSV or xlsx, for --stock-file"
    parser.add_argument("--next-stock", type=Path, metavar="FILE", help=help)


def check_next_stock(options: argparse.Namespace, documents: Sequence[Document]) -> None:
    """Raises `InputError` if the file cannot be written, so that nothing is solved in vain."""
    path: Path = options.next_stock
    check_output(path, (".csv", ".xlsx"))
    for other in (*options.files, *(options.stock_file or ())):
        if path.exists() and path.samefile(other):
            raise InputError(f"{other}: --next-stock would write over it; choose another name")
    if len(documents) > 1:
        raise InputError("--next-stock is for one instance; choose it with --instance")
    instance = documents[0].instance
    if reason := codec_of(instance).why_no_next_stock(instance):
        raise InputError(f"--next-stock: {reason}")


def write_next_stock(path: Path, solution: Solution) -> None:
    with naming_the_file(path):
        if solution.objective is None:
            raise InputError("not written, since no plan was found")
        content = next_stock_file(solution.instance, solution.layout, path.suffix.lower())
    write_bytes(path, content)
