"""Pack the instances of one or more files."""

import argparse
import json
from collections import defaultdict
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from packviz.cli.options import (
    add_plugins,
    add_reading_options,
    check_output,
    load_plugins,
    read_documents,
)
from packviz.cli.terminal import INTERRUPTED, complain, say
from packviz.formats import json_writer
from packviz.packing.errors import InputError
from packviz.packing.goal import Goal
from packviz.packing.judge import described
from packviz.packing.layout import times_cut
from packviz.packing.problem import problem_of
from packviz.packing.settings import DEFAULT_TIME_LIMIT, Document, Settings
from packviz.packing.solution import Solution
from packviz.packing.words import count

if TYPE_CHECKING:
    from packviz.solver.run import Run


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="+", type=Path, metavar="FILE")
    add_solving_options(parser)
    add("--json", action="store_true", help="print one line of JSON for each instance")
    add("--output", type=Path, metavar="FILE", help="save the solutions, for the window or `check`")


def add_solving_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add_reading_options(parser)
    add("--algorithm", metavar="NAME", help="see `packviz algorithms`")
    add("--param", action="append", default=[], metavar="KEY=VALUE", help="may be repeated")
    add_plugins(parser)
    add("--seed", type=int, default=0, metavar="N")
    add_limits(parser)


def add_limits(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--time-limit", type=float, default=DEFAULT_TIME_LIMIT, metavar="S", help="an instance")
    add("--iterations", type=int, metavar="N", help="end a search after so many")
    add("--threads", type=int, default=1, metavar="N", help="for ruin-recreate")


def run(options: argparse.Namespace) -> int:
    if options.output:
        check_output(options.output)
    settings, documents = settings_of(options), _documents(options)
    from packviz.cli.progress import Runner  # Only now, as the solver takes a moment to import.
    from packviz.solver.run import Run

    runs = [Run(d.instance, settings, explain=False, threads=options.threads) for d in documents]
    solutions: list[Solution] = []
    with Runner(len(runs)) as runner:
        for run in runs:
            solutions.append(runner.finish(run))
            _print(solutions[-1], options.json, in_full=len(runs) == 1 or runner.interrupted)
            if runner.interrupted:
                complain("interrupted; that is the best packing found so far")
                break
        if len(solutions) > 1 and not options.json:
            say(_total(solutions))
        if options.output:
            _save(options.output, documents, runs)
    return INTERRUPTED if runner.interrupted else 0


def _documents(options: argparse.Namespace) -> list[Document]:
    """All input is checked before anything is solved."""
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
    if options.threads < 1:
        raise InputError(f"--threads must be 1 or more, not {options.threads}")
    parameters = {}
    for text in options.param:
        key, equals, value = text.partition("=")
        if not equals:
            raise InputError(f"--param needs KEY=VALUE, as in tenure=5, not '{text}'")
        if (key := key.strip().replace("-", "_")) in parameters:
            raise InputError(f"--param {key} is given twice")
        parameters[key] = value
    for name in load_plugins(options):
        if name not in (options.algorithm, *parameters.values()):
            complain(f"note: {name} is loaded but not used; add --algorithm {name}")
    limits = options.time_limit, options.iterations
    return Settings(options.algorithm or "auto", parameters, *limits, options.seed)


def _read(path: Path, options: argparse.Namespace) -> list[Document]:
    file, documents = read_documents(path, options)
    if not file.is_ours and _overwrites(options, path):
        raise InputError(f"{path}: --output would write over it; choose another name")
    if options.instance is not None and len(file) > 1 and _overwrites(options, path):
        raise InputError(f"{path}: --output would drop its other instances; choose another name")
    return documents


def _overwrites(options: argparse.Namespace, path: Path) -> bool:
    return bool(options.output and options.output.exists() and options.output.samefile(path))


def _save(path: Path, documents: list[Document], runs: list["Run"]) -> None:
    """Instances that an interruption left unsolved are saved too, with nothing placed."""
    pairs = zip(documents, runs, strict=True)
    solved = [replace(run.solution().document, bookmarks=old.bookmarks) for old, run in pairs]
    json_writer.write(path, solved)


def _print(solution: Solution, as_json: bool, in_full: bool) -> None:
    if as_json:
        print(json.dumps(json_writer.summary(solution)), flush=True)
        return
    say(_headline(solution))
    instance = solution.instance
    for bins in solution.layout.patterns() if in_full else ():
        bin, times = bins[0], times_cut(bins)
        name = instance.holder_name(bin.number)
        name += f" from {instance.show_size(bin.size)}" if instance.stock else ""
        say(f"{name}, {bin.fill:.0%} full" + (f", × {times:,}" if times > 1 else ""))
        for piece, position, size in bin.placements:
            item = instance.items[piece.item]
            name = f"{instance.piece_name(piece)} {item.label}".strip()
            name += f" (colour {item.colour})" if item.colour else ""
            say(f"  item {name}: {instance.show_size(size)} at {instance.show_position(position)}")


def _headline(solution: Solution) -> str:
    instance, layout = solution.instance, solution.layout
    found = "nothing found in time" + (
        ", though there may be a packing" if instance.bins or instance.stock else ""
    )
    if solution.figure is not None:
        verdict = instance.goal.verdict(solution.figure, solution.proved)
        found = f"{described(instance, layout)} ({verdict}), {layout.fill:.0%} full"
    elif solution.infeasible:
        found = f"no packing exists in {instance.bins_title}"
        found += " with these supplies" if instance.stock else ""
    from packviz.solver.registry import find_algorithm

    counts = find_algorithm(solution.settings.algorithm, problem_of(solution.instance)).counts
    effort = f"{count(solution.iterations, counts)}, {solution.seconds:.2f} s"
    return f"{solution.instance.name}: {found}; {solution.settings.algorithm}, {effort}"


def _total(solutions: list[Solution]) -> str:
    packed = [solution for solution in solutions if solution.objective is not None]
    alike: dict[Goal, list[Solution]] = defaultdict(list)
    for solution in packed:
        alike[replace(solution.instance.goal, scale=1, in_fractions=False)].append(solution)
    totals = (
        f"{goal.amount(sum(each.objective or 0 for each in own))} for"
        f" {count(len(own), 'instance')}, {goal.bound_name} {goal.show(sum(s.bound for s in own))}"
        for goal, own in (alike or {Goal(): []}).items()
    )
    proven = sum(solution.status == "optimal" for solution in packed)
    return f"total: {'; '.join(totals)}, {proven} proven optimal"
