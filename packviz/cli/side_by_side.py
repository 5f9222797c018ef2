"""What `render --compare` draws: a solution beside the one in another file."""

import argparse
from pathlib import Path

from packviz.cli.terminal import print_to_stderr, print_to_stdout
from packviz.common.errors import InputError
from packviz.drawing.side_by_side import exported_comparison
from packviz.drawing.viewpoint import Viewpoint
from packviz.formats.solution_reader import read_solutions
from packviz.formats.text import write_bytes
from packviz.solver.comparison import NamedSolution, compare
from packviz.solver.draft import draft_as_given
from packviz.solver.instance import ProblemInstance


def read_the_other(instance: ProblemInstance, options: argparse.Namespace) -> NamedSolution:
    """The solution that `--compare` names. Of several in its file, `--instance` picks one."""
    path: Path = options.compare
    notes: list[str] = []
    documents = read_solutions(path, against=instance, notes=notes)
    for note in notes:
        print_to_stderr(f"{path}: note: {note}")
    if len(documents) > 1:
        if options.instance is None or options.instance > len(documents):
            raise InputError(f"{path}: it has {len(documents)} solutions; pick one with --instance")
        documents = [documents[options.instance - 1]]
    if documents[0].layout is None:
        raise InputError(f"{path}: that instance has no solution to compare with")
    return NamedSolution(path.name, draft_as_given(documents[0]), must_be_whole=True)


def write_comparison(
    output: Path, left: NamedSolution, right: NamedSolution, viewpoint: Viewpoint
) -> None:
    """Writes the picture of both solutions, and prints the sentence that sums it up."""
    comparison = compare(left, right)
    content = exported_comparison(output.suffix.lower(), comparison, (viewpoint, viewpoint))
    write_bytes(output, content)
    print_to_stdout(comparison.sentence)
