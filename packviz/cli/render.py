"""Draw a packing as PNG, SVG or PDF, or list it as CSV or xlsx."""

import argparse
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING

from packviz.cli.options import check_output, read_documents
from packviz.cli.solve import add_solving_options, settings_of
from packviz.cli.terminal import INTERRUPTED
from packviz.drawing.viewpoint import Mode, Viewpoint
from packviz.formats.text import write_bytes
from packviz.model.errors import InputError
from packviz.model.settings import Document

if TYPE_CHECKING:
    from packviz.solver.step import Step

PICTURES, TABLES = (".png", ".svg", ".pdf"), (".csv", ".xlsx")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", type=Path, metavar="FILE", help="a saved packing is drawn as it is")
    add_solving_options(parser)
    add("--output", type=Path, required=True, metavar="FILE", help="its ending picks the kind")
    add("--step", type=int, metavar="N", help="draw this step of the run, with its sentence")
    add("--view", choices=[m.value for m in Mode], default="both", help="of boxes (default: both)")
    add("--report", action="store_true", help="a PDF to print, with a page for each pattern")


def run(options: argparse.Namespace) -> int:
    check_output(options.output, (".pdf",) if options.report else (*PICTURES, *TABLES))
    if options.output.exists() and options.file.exists() and options.output.samefile(options.file):
        raise InputError(f"{options.file}: --output would write over it; choose another name")
    _, documents = read_documents(options.file, options)
    if len(documents) > 1:
        raise InputError(
            f"{options.file}: it has {len(documents)} instances; pick one with --instance"
        )
    try:
        from packviz.drawing import export
    except ImportError as error:
        raise InputError(f"Qt cannot be loaded ({error}); the README lists its libraries") from None

    instance, (step, interrupted) = documents[0].instance, _step(documents[0], options)
    kind = export.REPORT if options.report else options.output.suffix.lower()
    write_bytes(
        options.output, export.exported(kind, instance, step, Viewpoint(Mode(options.view)))
    )
    return INTERRUPTED if interrupted else 0


def _step(document: Document, options: argparse.Namespace) -> tuple["Step", bool]:
    from packviz.cli.progress import Runner  # The solver takes a moment to import.
    from packviz.solver.run import Run
    from packviz.solver.still import finished

    instance, settings = document.instance, settings_of(options)
    if options.step is not None:
        steps = (
            islice(Run(instance, settings), options.step, None) if options.step >= 0 else iter(())
        )
        if (step := next(steps, None)) is None:
            raise InputError(f"the run has no step {options.step}")
        return step, False
    if document.layout is not None and not options.algorithm and not options.param:
        return finished(instance, document.layout), False
    with Runner(1) as runner:
        layout = runner.finish(
            Run(instance, settings, explain=False, threads=options.threads)
        ).layout
    return finished(instance, layout), runner.interrupted
