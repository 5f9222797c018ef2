"""Make random instances of a benchmark class."""

import argparse
from pathlib import Path

from packviz.cli.field_options import add_field_options, changes_of
from packviz.cli.options import check_output
from packviz.common.errors import InputError
from packviz.common.limits import MOST_ITEMS
from packviz.formats import json_writer
from packviz.solver.changes import Changes
from packviz.solver.document import Document
from packviz.solver.generators import classes_of, generate
from packviz.solver.problem_registry import (
    all_fields,
    all_problems,
    problem_names,
    problem_of,
    usual_problem,
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    classes = ". ".join(
        f"Of {problem.things}: "
        + "; ".join(f"{n}: {kind.title}" for n, kind in classes_of(problem).items())
        for problem in all_problems()
    )
    add = parser.add_argument
    add("--class", dest="kind", type=int, default=1, metavar="C", help=classes.replace("%", "%%"))
    add("--problem", choices=problem_names(), default=usual_problem().name, help="what to generate")
    add_dimensions(parser)
    add("-n", "--n", type=int, default=20, help="the number of items (default: 20)")
    add("--seed", type=int, default=0, metavar="N")
    add("--count", type=int, default=1, metavar="N", help="so many, with seeds from --seed on")
    add_field_options(parser, variants_are_off=True)
    add("--output", type=Path, metavar="FILE", help="write here, and not to standard output")


def add_dimensions(parser: argparse.ArgumentParser) -> None:
    choices = sorted({problem.dimensions for problem in all_problems() if problem.dimensions})
    help = "of bin packing: 1 for lengths, 3 for boxes (default: 2)"
    parser.add_argument("--dimensions", type=int, choices=choices, help=help)


def run(options: argparse.Namespace) -> int:
    if options.output:
        check_output(options.output)
    most = MOST_ITEMS // min(max(options.n, 1), MOST_ITEMS)
    if not 1 <= options.count <= most:
        raise InputError(f"--count must be from 1 to {most:,} for this n, not {options.count}")
    changes = _changes_of(options)
    documents = []
    for seed in range(options.seed, options.seed + options.count):
        instance = generate(options.kind, options.n, seed, options.dimensions, options.problem)
        instance = changes.applied_to(instance)
        problem_of(instance).refuse_unsuitable(instance)
        documents.append(Document(instance))
    if options.output:
        json_writer.write(options.output, documents)
    else:
        print(json_writer.to_text(documents), end="")
    return 0


def _changes_of(options: argparse.Namespace) -> Changes:
    """The changes to each instance. A variant that is not asked for may be another problem's."""
    unasked = [f.key for f in all_fields() if f.is_variant and getattr(options, f.key) is False]
    return changes_of(options) | dict.fromkeys(unasked)
