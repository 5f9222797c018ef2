"""Draw or list a packing; or hand out steps as slides, a GIF, a web page, CSV or a trace."""

import argparse
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING

from packviz.cli.options import (
    add_against,
    check_output,
    read_against,
    read_as_given,
    read_documents,
)
from packviz.cli.solve import add_solving_options, settings_of
from packviz.cli.terminal import INTERRUPTED
from packviz.common.errors import InputError
from packviz.drawing.paper import LABEL_SHEETS, PAPERS
from packviz.drawing.viewpoint import Colouring, Mode, Viewpoint
from packviz.formats.text import write_bytes
from packviz.formats.traces import TRACE_ENDING, is_a_trace
from packviz.solver.document import Document
from packviz.solver.settings import Settings

if TYPE_CHECKING:
    from packviz.solver.step import Step

PICTURES = (".png", ".svg", ".pdf")
TABLES = (".csv", ".xlsx")
OF_MANY_STEPS = (".gif", ".html", TRACE_ENDING)
"""The kinds of file that always hold many steps."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", type=Path, metavar="FILE", help="a saved packing or a trace is drawn as it is")
    add_against(parser)
    add_solving_options(parser)
    add("--output", type=Path, required=True, metavar="FILE", help="its ending picks the kind")
    add_one_of = parser.add_mutually_exclusive_group().add_argument
    add_one_of("--step", type=int, metavar="N", help="draw this step of the run, with its sentence")
    add_one_of("--steps", metavar="WHICH", help="all, milestones, bookmarks or a range, as in 3-20")
    add("--seconds", type=float, default=2.0, metavar="S", help="a step, in .gif and .html (2)")
    add("--view", choices=[m.value for m in Mode], default="both", help="of boxes (default: both)")
    add("--all-bins", action="store_true", help="draw a move among all bins, and not close up")
    colourings = [colouring.value for colouring in Colouring]
    add("--colour-by", choices=colourings, default="item", help="what the colours stand for")
    add("--compare", type=Path, metavar="FILE", help="draw its solution beside, with differences")
    add("--pseudocode", action="store_true", help="on slides, in place of a step's evidence")
    add_printout = parser.add_mutually_exclusive_group().add_argument
    add_printout(
        "--report", action="store_true", help="a PDF to print, with a page for each pattern"
    )
    add_printout("--labels", action="store_true", help="a PDF with a label for each part")
    add("--paper", type=str.lower, choices=PAPERS, help="of the two (default: by the locale)")
    add("--label-sheet", type=str.upper, choices=LABEL_SHEETS, help="Avery's number, for --labels")


def run(options: argparse.Namespace) -> int:
    _check_the_stationery(options)
    check_output(options.output, _allowed_endings(options))
    for path in filter(None, (options.file, options.compare)):
        if options.output.exists() and path.exists() and options.output.samefile(path):
            raise InputError(f"{path}: --output would write over it; choose another name")
    try:
        from packviz.cli.one_step import refuse_the_kind, write_one_step
    except ImportError as error:
        raise InputError(f"Qt cannot be loaded ({error}); the README lists its libraries") from None
    if is_a_trace(options.file):
        from packviz.cli.render_trace import render_trace

        render_trace(options, _viewpoint(options), _has_many_steps(options))
        return 0
    documents = _read(options)
    if len(documents) > 1:
        raise InputError(
            f"{options.file}: it has {len(documents)} instances; pick one with --instance"
        )
    if options.compare:
        return _compare(documents[0], options)
    if _has_many_steps(options):
        from packviz.cli.handout import handout_of

        settings = _settings(documents[0], options)
        write_bytes(
            options.output, handout_of(documents[0], settings, _viewpoint(options), options)
        )
        return 0
    instance = documents[0].instance
    refuse_the_kind(instance, options)
    step, interrupted = _step_to_draw(documents[0], options)
    pins = documents[0].pins if step.layout is documents[0].layout else frozenset()
    write_one_step(instance, step, _viewpoint(options), options, pins)
    return INTERRUPTED if interrupted else 0


def _compare(document: Document, options: argparse.Namespace) -> int:
    """Draws what would be drawn anyway on the left, and the solution of `--compare` beside it."""
    from packviz.cli.side_by_side import read_the_other, write_comparison
    from packviz.solver.comparison import NamedSolution
    from packviz.solver.draft import draft_as_given

    right = read_the_other(document.instance, options)
    step, interrupted = _step_to_draw(document, options)
    name = options.file.name
    if options.step is not None:
        name += f", step {options.step:,}"
    elif step.layout is not document.layout:
        name += f", solved by {options.algorithm or 'auto'}"
    draft = draft_as_given(Document(document.instance, layout=step.layout))
    left = NamedSolution(name, draft, must_be_whole=options.step is None)
    write_comparison(options.output, left, right, _viewpoint(options))
    return INTERRUPTED if interrupted else 0


def _has_many_steps(options: argparse.Namespace) -> bool:
    return options.steps is not None or options.output.suffix.lower() in OF_MANY_STEPS


def _read(options: argparse.Namespace) -> list[Document]:
    """Reads the file. A solution from elsewhere is kept, unless the options ask for a run."""
    solves = (
        _has_many_steps(options)
        or options.step is not None
        or bool(options.algorithm or options.param)
    )
    if options.against is None:
        return read_documents(options.file, options, keeps_foreign=not solves)[1]
    if solves:
        raise InputError("--against draws a solution as it is, so it does not go with a run")
    return read_as_given(options.file, options, read_against(options))


def _viewpoint(options: argparse.Namespace) -> Viewpoint:
    return Viewpoint(
        mode=Mode(options.view),
        close_up=not options.all_bins,
        colouring=Colouring(options.colour_by),
    )


def _check_the_stationery(options: argparse.Namespace) -> None:
    if options.label_sheet and not options.labels:
        raise InputError("--label-sheet goes with --labels")
    if options.paper and not (options.report or options.labels):
        raise InputError("--paper goes with --report or --labels")
    if options.paper and options.label_sheet:
        paper = LABEL_SHEETS[options.label_sheet].paper
        if paper != options.paper:
            raise InputError(f"the label sheet {options.label_sheet} is {PAPERS[paper]} paper")


def _allowed_endings(options: argparse.Namespace) -> tuple[str, ...]:
    """The endings that the output file may have with these options."""
    printout = "--labels" if options.labels else "--report"
    is_printed = options.report or options.labels
    if options.compare and (is_printed or options.steps is not None):
        raise InputError(f"--compare makes one picture, and does not go with {printout} or --steps")
    if options.compare:
        return PICTURES
    if is_printed and options.steps is not None:
        raise InputError(f"{printout} is of one packing, and does not go with --steps")
    if options.steps is not None:
        return ".pdf", *OF_MANY_STEPS, ".csv"
    if is_printed:
        return (".pdf",)
    return *PICTURES, *TABLES, ".dxf", *(OF_MANY_STEPS if options.step is None else ())


def _settings(document: Document, options: argparse.Namespace) -> Settings:
    """The settings of the run whose steps are drawn.

    They are the file's own, as in the window, with the options' changes; unless `--algorithm` is
    given.
    """
    given = settings_of(options)
    saved = document.settings
    if saved is None or options.algorithm:
        return given
    defaults = vars(Settings())
    changes = {key: value for key, value in vars(given).items() if value != defaults[key]}
    return replace(replace(saved, **changes), parameters={**saved.parameters, **given.parameters})


def _step_to_draw(document: Document, options: argparse.Namespace) -> tuple["Step", bool]:
    """The step to draw, and whether Ctrl-C cut the solver short.

    It is the step that `--step` names, or the file's packing, or else the result of solving.
    """
    from packviz.cli.progress import ProgressRunner  # The solver takes a moment to import.
    from packviz.solver.run import Run
    from packviz.solver.static_steps import finished

    instance = document.instance
    if options.step is not None:
        settings = _settings(document, options)
        steps = (
            islice(Run(instance, settings), options.step, None) if options.step >= 0 else iter(())
        )
        if (step := next(steps, None)) is None:
            raise InputError(f"the run has no step {options.step}")
        return step, False
    if document.layout is not None and not options.algorithm and not options.param:
        return finished(instance, document.layout), False
    with ProgressRunner(1) as runner:
        layout = runner.finish(
            Run(instance, settings_of(options), explain=False, threads=options.threads)
        ).layout
    return finished(instance, layout), runner.interrupted
