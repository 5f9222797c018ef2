"""Make a different small exercise for each student, as PDF, with an answer key."""

import argparse
import sys
from pathlib import Path

from packviz.cli.options import add_plugins, load_plugins, parameters_of
from packviz.common.errors import InputError
from packviz.common.words import count
from packviz.solver.problem_registry import usual_problem


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "class_list",
        nargs="?",
        type=Path,
        metavar="LIST",
        help="one name a line; or CSV, xlsx, ods",
    )
    add("--students", type=int, metavar="N", help="so many numbered sheets, in place of a list")
    add("--output", type=Path, required=True, metavar="FOLDER", help="where to write")
    add(
        "--problem",
        default=usual_problem().folder,
        metavar="NAME",
        help="rectangles (default), lengths, boxes or strips",
    )
    add("--algorithm", default="auto", metavar="NAME", help="a heuristic, or tabu-classic")
    add("--param", action="append", default=[], metavar="KEY=VALUE", help="may be repeated")
    add("--iterations", type=int, metavar="N", help="of tabu-classic (default: 3)")
    add("-n", "--n", type=int, help="the number of items (default: 6 to 10, by the problem)")
    add("--seed", type=int, default=0, metavar="N", help="another seed gives other instances")
    add_plugins(parser)


def run(options: argparse.Namespace) -> int:
    # These take a moment to import, and every command imports this file.
    from rich.console import Console
    from rich.progress import track

    from packviz.classroom.class_list import numbered_students, read_class_list
    from packviz.classroom.worksheets import WorksheetMaker, WorksheetPlan, problems_with_worksheets
    from packviz.drawing.worksheets import INSTANCES, KEY, SHEETS, write_worksheets

    if (options.class_list is None) == (options.students is None):
        raise InputError("name a class list, or give --students N, but not both")
    if options.class_list is None:
        students = numbered_students(options.students)
    else:
        students = read_class_list(options.class_list)
    problems = {problem.folder: problem for problem in problems_with_worksheets()}
    if options.problem not in problems:
        raise InputError(f"--problem must be one of {', '.join(problems)}, not '{options.problem}'")
    if options.output.is_file():
        raise InputError(f"{options.output}: this is a file, and --output needs a folder")
    load_plugins(options)
    plan = WorksheetPlan.of(
        problems[options.problem],
        algorithm=options.algorithm,
        parameters=parameters_of(options),
        size=options.n,
        iterations=options.iterations,
        seed=options.seed,
    )
    console = Console(stderr=True, quiet=not sys.stderr.isatty())
    made = WorksheetMaker(plan).sheets(students)
    sheets = list(track(made, "Making", len(students), console=console, transient=True))
    write_worksheets(options.output, plan, sheets)
    print(
        f"{options.output}: {count(len(sheets), 'sheet')} in {SHEETS}, with {KEY} and {INSTANCES}"
    )
    return 0
