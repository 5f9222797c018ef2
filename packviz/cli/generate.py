"""Make random instances of a benchmark class."""

import argparse
from dataclasses import replace
from pathlib import Path

from packviz.cli.options import add_upright, check_output
from packviz.common.errors import InputError
from packviz.formats import json_writer
from packviz.packing.rules import BIN_PACKING
from packviz.packing.validity import MOST_PIECES
from packviz.solver.document import Document
from packviz.solver.generators import classes_of, generate
from packviz.solver.problem_registry import all_problems, problem_names


def add_arguments(parser: argparse.ArgumentParser) -> None:
    classes = ". ".join(
        f"Of {problem.things}: "
        + "; ".join(f"{n}: {kind.title}" for n, kind in classes_of(problem).items())
        for problem in all_problems()
    )
    add = parser.add_argument
    add("--class", dest="kind", type=int, default=1, metavar="C", help=classes.replace("%", "%%"))
    add("--problem", choices=problem_names(), default=BIN_PACKING, help="what to generate")
    add_dimensions(parser)
    add("-n", "--n", type=int, default=20, help="the number of items (default: 20)")
    add("--seed", type=int, default=0, metavar="N")
    add("--count", type=int, default=1, metavar="N", help="so many, with seeds from --seed on")
    add("--rotate", action="store_true", help="items may be turned by 90 degrees")
    add_upright(parser)
    add("--guillotine", action="store_true", help="every cut goes from edge to edge")
    add("--output", type=Path, metavar="FILE", help="write here, and not to standard output")


def add_dimensions(parser: argparse.ArgumentParser) -> None:
    choices = sorted({problem.dimensions for problem in all_problems()})
    help = "of bin packing: 1 for lengths, 3 for boxes (default: 2)"
    parser.add_argument("--dimensions", type=int, choices=choices, help=help)


def run(options: argparse.Namespace) -> int:
    if options.output:
        check_output(options.output)
    most = MOST_PIECES // min(max(options.n, 1), MOST_PIECES)
    if not 1 <= options.count <= most:
        raise InputError(f"--count must be from 1 to {most:,} for this n, not {options.count}")
    documents = []
    for seed in range(options.seed, options.seed + options.count):
        instance = generate(options.kind, options.n, seed, options.dimensions, options.problem)
        instance = replace(instance, rotate=options.rotate, guillotine=options.guillotine)
        documents.append(Document(instance))
    if options.output:
        json_writer.write(options.output, documents)
    else:
        print(json_writer.to_text(documents), end="")
    return 0
