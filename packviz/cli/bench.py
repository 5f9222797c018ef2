"""Compare algorithms, parameter values and seeds on many instances."""

import argparse
import sys
from collections.abc import Iterator, Sequence
from itertools import product
from pathlib import Path
from typing import TYPE_CHECKING

from packviz.cli.field_options import changes_of
from packviz.cli.generate import add_dimensions
from packviz.cli.options import (
    add_plugins,
    add_reading_options,
    check_output,
    load_plugins,
    read_documents,
)
from packviz.cli.solve import add_limits, settings_of
from packviz.cli.terminal import INTERRUPTED, print_to_stderr, printable
from packviz.common.errors import InputError
from packviz.common.words import count
from packviz.formats.text import write_bytes
from packviz.solver.generators import generate
from packviz.solver.instance import ProblemInstance
from packviz.solver.problem_registry import problem_of, usual_problem

if TYPE_CHECKING:  # The solver takes a moment to import, and other commands do not need it.
    from packviz.bench.results_csv import ResultsCsv
    from packviz.bench.summary import SummaryRow
    from packviz.bench.tasks import BenchTask

MOST_NUMBERS = 10_000
"""The most numbers that a list such as 1-4,7 may stand for."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="*", type=Path, metavar="FILE")
    add("--class", dest="kinds", metavar="LIST", help="generate these classes, as in 1-4,7")
    add_dimensions(parser)
    add("-n", "--n", default="20", metavar="LIST", help="their numbers of items (default: 20)")
    add("--count", type=int, default=10, metavar="N", help="instances of each class and size (10)")
    add_reading_options(parser)
    add(
        "--algorithm",
        action="append",
        metavar="LIST",
        help="as in auto,tabu (default: auto and plugins)",
    )
    add("--param", action="append", default=[], metavar="KEY=LIST", help="as in tenure=0,3,7")
    add_plugins(parser)
    add("--seeds", "--seed", default="0", metavar="LIST", help="as in 0-4 (default: 0)")
    add_limits(parser)
    add_one_of = parser.add_mutually_exclusive_group().add_argument
    add_one_of(
        "--jobs", type=int, default=1, metavar="N", help="so many runs at a time, in processes"
    )
    add_one_of("--scheduler", metavar="ADDRESS", help="run on the Dask cluster with this scheduler")
    add("--output", type=Path, default="bench.csv", metavar="FILE", help="resumed if it is there")
    add("--plot", type=Path, metavar="FILE", help="draw the summary, as .png, .svg or .pdf")


def run(options: argparse.Namespace) -> int:
    check_output(options.output, [".csv"])
    if options.plot:
        check_output(options.plot, [".png", ".svg", ".pdf"])
    if not 1 <= options.jobs <= 1000:
        raise InputError(f"--jobs must be from 1 to 1,000, not {options.jobs}")
    tasks = _tasks(options)
    from packviz.bench.results_csv import ResultsCsv
    from packviz.bench.summary import summary

    results_csv = ResultsCsv(options.output)
    is_done = _run_tasks(tasks, results_csv, options)
    if rows := summary(tasks, results_csv.scores):
        _print_summary(rows)
        if options.plot:
            from packviz.bench.plots import plotted

            write_bytes(options.plot, plotted(rows, options.plot.suffix[1:].lower()))
    return 0 if is_done else INTERRUPTED


def _parse_numbers(option: str, text: str) -> list[int]:
    """The numbers of a list such as 1-4,7. `option` is named in errors."""
    numbers: list[int] = []
    for part in text.split(","):
        ends = [end.strip() for end in part.split("-", 1)]
        are_numbers = all(end.isdecimal() and len(end) < 19 for end in ends)
        if not are_numbers or int(ends[0]) > int(ends[-1]):
            raise InputError(f"{option} needs whole numbers or ranges, as in 1-4,7, not '{text}'")
        if int(ends[-1]) - int(ends[0]) + len(numbers) >= MOST_NUMBERS:
            raise InputError(f"{option} may list at most {MOST_NUMBERS:,} numbers")
        numbers += range(int(ends[0]), int(ends[-1]) + 1)
    return numbers


def _instances(options: argparse.Namespace) -> Iterator[tuple[str, ProblemInstance]]:
    """Yields the instances that are read or generated, each with the name of its class.

    A file of several instances is a class. Files of one instance are classed by their folder.
    """
    for path in options.files:
        file, documents = read_documents(path, options)
        group = path.stem if len(file) > 1 else path.resolve().parent.name
        yield from ((group, document.instance) for document in documents)
    if options.kinds is not None:
        if not 1 <= options.count <= MOST_NUMBERS:
            raise InputError(f"--count must be from 1 to {MOST_NUMBERS:,}, not {options.count}")
        kinds = _parse_numbers("--class", options.kinds)
        sizes = _parse_numbers("-n", options.n)
        problem = options.problem or usual_problem().name
        for kind, n, seed in product(kinds, sizes, range(options.count)):
            generated = generate(kind, n, seed, options.dimensions, problem)
            instance = changes_of(options).applied_to(generated)
            problem_of(instance).refuse_unsuitable(instance)
            yield f"class {kind}", instance


def _tasks(options: argparse.Namespace) -> list["BenchTask"]:
    """A task for each combination of instance, algorithm, parameter values and seed."""
    if not options.files and options.kinds is None:
        raise InputError("name some files, or classes to generate, as in --class 1-10 -n 20,40")
    instances = list(_instances(options))
    plugins = load_plugins(options, broken_packs=problem_of(instances[0][1]).folder)
    # Algorithms and seeds are lists here, unlike in `solve`, and the plugins are loaded already.
    overrides: dict[str, object] = {"algorithm": None, "seed": 0, "plugin": []}
    given = settings_of(argparse.Namespace(**{**vars(options), **overrides}))
    values = {key: str(text).split(",") for key, text in given.parameters.items()}
    asked = options.algorithm or ["auto", *plugins]
    names = [name.strip() for text in asked for name in text.split(",")]
    seeds = _parse_numbers("--seeds", options.seeds)
    from packviz.bench.tasks import BenchInstance, BenchPlan

    plan = BenchPlan(names, values, seeds, given, options.threads)
    return plan.tasks([BenchInstance(group, instance) for group, instance in instances])


def _run_tasks(
    tasks: Sequence["BenchTask"], results_csv: "ResultsCsv", options: argparse.Namespace
) -> bool:
    """Runs the tasks that the CSV file does not have yet. Returns False if interrupted."""
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    from packviz.bench import workers

    waiting = [task for task in tasks if task.key not in results_csv.scores]
    if done := len(tasks) - len(waiting):
        print_to_stderr(
            f"note: {results_csv.path} has {done:,} of the {count(len(tasks), 'run')} already"
        )
    if not waiting:
        return True
    console = Console(stderr=True, quiet=not sys.stderr.isatty())
    columns = *Progress.get_default_columns(), MofNCompleteColumn()
    pool = workers.cluster(options.scheduler) if options.scheduler else workers.local(options.jobs)
    try:
        with Progress(*columns, console=console, transient=True) as progress, pool as executor:
            bar = progress.add_task("Solving", total=len(tasks), completed=done)
            for row, failure in workers.outcomes(executor, waiting):
                results_csv.add(row)
                if failure:
                    print_to_stderr(f"{row.algorithm} failed on {row.instance}: {failure}")
                progress.advance(bar)
    except KeyboardInterrupt:
        print_to_stderr("interrupted; the same command goes on from here")
        return False
    return True


def _print_summary(rows: Sequence["SummaryRow"]) -> None:
    from rich.console import Console
    from rich.table import Column, Table

    figures = ("Runs", rows[0].heading, "Bound", "Gap", "Optimal", "Seconds")
    table = Table("Class", "Algorithm", *(Column(f, justify="right") for f in figures), box=None)
    for row in rows:
        runs = f"{row.runs:,}"
        if row.unsolved:
            runs += f", {row.unsolved:,} unsolved"
        if row.failed:
            runs += f", {row.failed:,} failed"
        totals = f"{round(row.objective, 1):.12g}", f"{row.bound:.12g}", f"{row.gap:.2f}%"
        if not row.has_totals:
            totals = "-", "-", "-"
        effort = f"{row.optimal:,}", f"{row.seconds:.3f}"
        table.add_row(printable(row.group), row.method, runs, *totals, *effort)
    Console(markup=False, emoji=False, width=None if sys.stdout.isatty() else 200).print(table)
