"""Mark a folder or a zip of students' packings and heuristics against your instances."""

import argparse
import math
import sys
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

from packviz.cli.options import add_reading_options, check_output, read_documents
from packviz.cli.terminal import INTERRUPTED, print_to_stderr, print_to_stdout
from packviz.common.errors import InputError
from packviz.marking.rules import MEMORY_SPAN, RIGHTS_WARNING, MarkingRules

if TYPE_CHECKING:  # The solver takes a moment to import, and other commands do not need it.
    from packviz.marking.mark import Mark
    from packviz.marking.marker import Marker


def add_arguments(parser: argparse.ArgumentParser) -> None:
    usual = MarkingRules()
    parser.epilog = RIGHTS_WARNING
    add = parser.add_argument
    add("export", type=Path, metavar="FOLDER", help="or a zip, as a course platform exports it")
    add(
        "--against",
        required=True,
        action="extend",
        nargs="+",
        type=Path,
        metavar="INSTANCE",
        help="files, or a folder of them; one with a student's name is for that student alone",
    )
    add("--output", type=Path, default="marks.csv", metavar="FILE", help=".csv or .xlsx")
    add(
        "--time-limit",
        type=float,
        default=usual.seconds,
        metavar="S",
        help="for a heuristic on an instance (default: %(default)s)",
    )
    add(
        "--memory-limit",
        type=int,
        default=usual.memory_megabytes,
        metavar="MB",
        help="for a heuristic (default: %(default)s)",
    )
    add("--no-heuristics", action="store_true", help="run no student's code; mark only packings")
    add("-y", "--yes", action="store_true", help="at a terminal, do not ask before running code")
    add_reading_options(parser)


def run(options: argparse.Namespace) -> int:
    rules = _rules_of(options)
    check_output(options.output, [".csv", ".xlsx"])
    if options.output.resolve() in (path.resolve() for path in options.against):
        raise InputError(f"{options.output}: --output would write over it; choose another name")
    from packviz.marking.homework import read_exercises
    from packviz.marking.mark import tally
    from packviz.marking.marker import Marker
    from packviz.marking.marks_file import write_marks

    exercises = read_exercises(options.against, lambda path: read_documents(path, options)[1])
    marks: list[Mark] = []
    ignored = [*options.against, options.output]
    with closing(Marker(options.export, exercises, rules, ignored)) as marker:
        if marker.may_run_heuristics and not _warn_and_ask(rules, options.yes):
            print_to_stderr("nothing was marked; --no-heuristics marks the packings alone")
            return 1
        is_done = _collect(marker, marks)
    if marks:
        write_marks(options.output, marks)
        print_to_stdout(f"{tally(marks)}; written to {options.output}")
    return 0 if is_done else INTERRUPTED


def _rules_of(options: argparse.Namespace) -> MarkingRules:
    least, most = MEMORY_SPAN
    if not 0 < options.time_limit < math.inf:
        raise InputError(f"--time-limit must be above 0 seconds, not {options.time_limit:g}")
    if not least <= options.memory_limit <= most:
        raise InputError(
            f"--memory-limit must be from {least} to {most:,} MB, not {options.memory_limit}"
        )
    return MarkingRules(options.time_limit, options.memory_limit, not options.no_heuristics)


def _warn_and_ask(rules: MarkingRules, has_agreed: bool) -> bool:
    """Says what running heuristics means, and returns whether to. Only a terminal is asked."""
    print_to_stderr(f"{RIGHTS_WARNING}\n{rules.limits_sentence}")
    if has_agreed or sys.stdin is None or not (sys.stdin.isatty() and sys.stderr.isatty()):
        return True
    print("Run them? [y/N] ", end="", file=sys.stderr, flush=True)
    return sys.stdin.readline().strip().lower() in ("y", "yes")


def _collect(marker: "Marker", marks: list["Mark"]) -> bool:
    """Prints the marks as they come, and adds them to the list. Returns False if interrupted."""
    try:
        for own in marker.marks():
            marks += own
            print_to_stdout("\n".join(map(_line, own)))
    except KeyboardInterrupt:
        print_to_stderr("interrupted; the other students are not marked")
        return False
    return True


def _line(mark: "Mark") -> str:
    goal = mark.exercise.instance.goal
    verdict = mark.why_not
    if mark.objective is not None:
        amount = goal.amount(float(mark.objective * goal.scale))
        verdict = f"{amount} ({goal.bound_name} {mark.exercise.bound:,.12g})"
    return f"{mark.student}, {mark.exercise.name}: {mark.status}, {verdict}"
