"""Pack the instances of one or more files."""

import argparse
import json
from collections import defaultdict
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from packviz.cli.field_options import changes_of
from packviz.cli.next_stock import add_next_stock, check_next_stock, write_next_stock
from packviz.cli.options import (
    add_plugins,
    add_reading_options,
    check_output,
    load_plugins,
    parameters_of,
    read_documents,
)
from packviz.cli.terminal import INTERRUPTED, outliving_stdout, print_to_stderr, print_to_stdout
from packviz.common.errors import InputError
from packviz.common.words import count
from packviz.formats import json_writer
from packviz.formats.solution_reader import read_solutions
from packviz.solver.document import Document
from packviz.solver.draft import draft_as_given
from packviz.solver.goal import Goal
from packviz.solver.problem_registry import problem_of
from packviz.solver.settings import DEFAULT_TIME_LIMIT, Settings
from packviz.solver.solution import Solution

if TYPE_CHECKING:
    from packviz.solver.run import Run


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="+", type=Path, metavar="FILE")
    add_solving_options(parser)
    add("--improve", action="store_true", help="mend the file's solution, and go on from it")
    add("--json", action="store_true", help="print one line of JSON for each instance")
    add("--output", type=Path, metavar="FILE", help="save the solutions, for the window or `check`")
    add_next_stock(parser)


def add_solving_options(parser: argparse.ArgumentParser) -> None:
    """Adds the options that `solve` and `render` share."""
    add = parser.add_argument
    add_reading_options(parser)
    add("--algorithm", metavar="NAME", help="see `packviz algorithms`")
    add("--param", action="append", default=[], metavar="KEY=VALUE", help="may be repeated")
    add_plugins(parser)
    add("--seed", type=int, default=0, metavar="N")
    add_limits(parser)


def add_limits(parser: argparse.ArgumentParser) -> None:
    """Adds the options that limit the time, the iterations and the threads of a run."""
    add = parser.add_argument
    add("--time-limit", type=float, default=DEFAULT_TIME_LIMIT, metavar="S", help="an instance")
    add("--iterations", type=int, metavar="N", help="end a search after so many")
    add("--threads", type=int, default=1, metavar="N", help="for ruin-recreate")


def run(options: argparse.Namespace) -> int:
    if options.output:
        check_output(options.output)
    settings = settings_of(options)
    documents = _read_all(options)
    if options.next_stock:
        check_next_stock(options, documents)
    from packviz.cli.progress import (
        ProgressRunner,
    )  # Only now, as the solver takes a moment to import.
    from packviz.solver.improvement import ImprovingRun
    from packviz.solver.run import Run

    if options.improve:
        runs: list[Run] = [
            ImprovingRun(draft_as_given(d), settings, explain=False, threads=options.threads)
            for d in documents
        ]
    else:
        runs = [
            Run(d.instance, settings, explain=False, threads=options.threads) for d in documents
        ]
    solutions: list[Solution] = []
    with ProgressRunner(len(runs)) as runner:
        for run in runs:
            solutions.append(runner.finish(run))
            with outliving_stdout(has_more_to_do=bool(options.output or options.next_stock)):
                in_full = len(runs) == 1 or runner.interrupted
                _print_solution(solutions[-1], options.json, in_full)
            if isinstance(run, ImprovingRun):
                print_to_stderr(f"{run.instance.name}: {run.report}")
            if runner.interrupted:
                noun = problem_of(run.instance).words.solution
                print_to_stderr(f"interrupted; that is the best {noun} found so far")
                break
        if len(solutions) > 1 and not options.json:
            with outliving_stdout(has_more_to_do=bool(options.output)):
                print_to_stdout(_total_line(solutions))
        if options.output:
            _save(options.output, documents, runs)
        if options.next_stock:
            write_next_stock(options.next_stock, solutions[0])
    return INTERRUPTED if runner.interrupted else 0


def _read_all(options: argparse.Namespace) -> list[Document]:
    """Reads every file, and reports the errors of all of them before anything is solved."""
    documents: list[Document] = []
    causes: list[str] = []
    for path in options.files:
        try:
            documents += _read(path, options)
        except InputError as error:
            causes.append(str(error))
    if causes:
        raise InputError.listing(causes)
    return documents


def settings_of(options: argparse.Namespace) -> Settings:
    """The settings that the options give. It also loads the plugins that they name."""
    if options.threads < 1:
        raise InputError(f"--threads must be 1 or more, not {options.threads}")
    parameters = parameters_of(options)
    for name in load_plugins(options):
        if name not in (options.algorithm, *parameters.values()):
            print_to_stderr(f"note: {name} is loaded but not used; add --algorithm {name}")
    return Settings(
        algorithm=options.algorithm or "auto",
        parameters=parameters,
        time_limit=options.time_limit,
        iterations=options.iterations,
        seed=options.seed,
    )


def _read(path: Path, options: argparse.Namespace) -> list[Document]:
    """Reads one file, and refuses an `--output` that would destroy something in it."""
    file, documents = read_documents(path, options, keeps_foreign=options.improve)
    if not file.is_ours and _overwrites(options, path):
        raise InputError(f"{path}: --output would write over it; choose another name")
    if options.instance is not None and len(file) > 1 and _overwrites(options, path):
        raise InputError(f"{path}: --output would drop its other instances; choose another name")
    if options.improve:
        if file.is_ours and changes_of(options):
            documents = _with_their_solutions(path, options)
        _refuse_to_improve(path, documents, options)
    return documents


def _with_their_solutions(path: Path, options: argparse.Namespace) -> list[Document]:
    """Reads one of our files so that its solutions stay, although the options change the rules."""
    documents = read_solutions(path, changes=changes_of(options))
    return documents if options.instance is None else [documents[options.instance - 1]]


def _refuse_to_improve(path: Path, documents: list[Document], options: argparse.Namespace) -> None:
    """Raises `InputError` if there is nothing to improve, or the original would be lost."""
    for document in documents:
        if document.layout is None:
            noun = problem_of(document.instance).words.solution
            raise InputError(f"{path}: '{document.instance.name}' has no {noun} to improve")
    if _overwrites(options, path):
        raise InputError(f"{path}: --output would write over the original; choose another name")


def _overwrites(options: argparse.Namespace, path: Path) -> bool:
    return bool(options.output and options.output.exists() and options.output.samefile(path))


def _save(path: Path, documents: list[Document], runs: list["Run"]) -> None:
    """Saves the solutions. Instances that an interruption left unsolved have nothing placed."""
    pairs = zip(documents, runs, strict=True)
    solved = [
        replace(run.solution().document, bookmarks=old.bookmarks, pins=_pins_of(run))
        for old, run in pairs
    ]
    json_writer.write(path, solved)


def _pins_of(run: "Run") -> frozenset[Any]:
    """The pins that a run has held, if it has a solution."""
    return run.draft.pins if run.draft and run.best is not None else frozenset()


def _print_solution(solution: Solution, as_json: bool, in_full: bool) -> None:
    """Prints a line of JSON, or a headline and, if `in_full`, the whole solution."""
    if as_json:
        print(json.dumps(json_writer.summary(solution)), flush=True)
        return
    print_to_stdout(_headline(solution))
    if in_full:
        words = problem_of(solution.instance).words
        for line in words.solution_lines(solution.instance, solution.layout):
            print_to_stdout(line)


def _headline(solution: Solution) -> str:
    """One line with the result, the algorithm and the effort."""
    from packviz.solver.registry import find_algorithm

    counts = find_algorithm(solution.settings.algorithm, problem_of(solution.instance)).counts
    effort = f"{count(solution.iterations, counts)}, {solution.seconds:.2f} s"
    found = _what_was_found(solution)
    return f"{solution.instance.name}: {found}; {solution.settings.algorithm}, {effort}"


def _what_was_found(solution: Solution) -> str:
    instance = solution.instance
    words = problem_of(instance).words
    if solution.figure is None:
        return words.none_exists(instance) if solution.infeasible else words.none_found(instance)
    verdict = instance.goal.verdict(solution.figure, solution.proved)
    result = f"{words.result(instance, solution.layout)} ({verdict})"
    remark = words.remark(instance, solution.layout)
    return f"{result}, {remark}" if remark else result


def _total_line(solutions: list[Solution]) -> str:
    """One line with the sums of the objectives and of the bounds, for each kind of goal."""
    solved = [solution for solution in solutions if solution.objective is not None]
    by_goal: dict[Goal, list[Solution]] = defaultdict(list)
    for solution in solved:
        by_goal[replace(solution.instance.goal, scale=1, in_fractions=False)].append(solution)
    totals = []
    for goal, group in (by_goal or {Goal(): []}).items():
        objective = goal.amount(sum(solution.objective or 0 for solution in group))
        bound = goal.show(sum(solution.bound for solution in group))
        totals.append(f"{objective} for {count(len(group), 'instance')}, {goal.bound_name} {bound}")
    proven = sum(solution.status == "optimal" for solution in solved)
    return f"total: {'; '.join(totals)}, {proven} proven optimal"
