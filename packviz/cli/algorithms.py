"""List the algorithms and their parameters."""

import argparse
import json
from textwrap import fill
from typing import TYPE_CHECKING, Any

from packviz.cli.options import add_plugins, load_plugins
from packviz.cli.terminal import print_to_stdout
from packviz.common.words import listed
from packviz.solver.problem_registry import all_problems

if TYPE_CHECKING:
    from packviz.solver.algorithm import AnyAlgorithm


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="one line of JSON for each algorithm")
    add_plugins(parser)


def run(options: argparse.Namespace) -> int:
    from packviz.solver.registry import AUTO, all_algorithms, find_algorithm  # Slow to import.

    load_plugins(options)
    if not options.json:
        best = listed(f"{find_algorithm(AUTO, p).name} for {p.things}" for p in all_problems())
        print_to_stdout(f"auto: the default\n{_indented(f'The best that PackViz has: {best}.', 4)}")
    for algorithm in all_algorithms():
        print_to_stdout(json.dumps(_as_json(algorithm)) if options.json else _as_text(algorithm))
    return 0


def _as_json(algorithm: "AnyAlgorithm") -> dict[str, Any]:
    """An algorithm and its parameters, as the fields of one line of JSON."""
    facts = {key: getattr(algorithm, key) for key in ("name", "title", "summary", "source")}
    parameters = [
        {
            "key": parameter.key,
            "default": parameter.default,
            "accepts": parameter.accepts,
            "help": parameter.help,
        }
        for parameter in algorithm.parameters()
    ]
    problem = {"problem": algorithm.problem.name, "dimensions": algorithm.problem.dimensions}
    return {**facts, **problem, "parameters": parameters}


def _as_text(algorithm: "AnyAlgorithm") -> str:
    """An algorithm and its parameters, as paragraphs for the terminal."""
    lines = [f"\n{algorithm.name}: {algorithm.title}, for {algorithm.problem.things}"]
    lines += [_indented(algorithm.summary, 4), _indented(f"From {algorithm.source}.", 4)]
    for parameter in algorithm.parameters():
        default = parameter.default
        if isinstance(default, bool):
            default = "on" if default else "off"
        lines.append(_indented(f"--param {parameter.key}={default}", 4))
        lines.append(_indented(f"{parameter.help} Takes {parameter.accepts}.", 8))
    return "\n".join(lines)


def _indented(text: str, by: int) -> str:
    margin = " " * by
    return fill(text, 100, initial_indent=margin, subsequent_indent=margin, break_on_hyphens=False)
