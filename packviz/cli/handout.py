"""`packviz render --steps`: many steps in one file."""

import argparse
import sys
from collections.abc import Iterator
from itertools import islice

from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress

from packviz.classroom.selection import ALL, BOOKMARKS, Selection
from packviz.classroom.slides import Slide, as_slide, with_its_note
from packviz.cli.progress import ProgressRunner
from packviz.cli.terminal import print_to_stderr
from packviz.common.errors import InputError
from packviz.drawing.handouts import MOST_SLIDES, QUICKEST, SLOWEST, Handout
from packviz.drawing.viewpoint import Viewpoint
from packviz.solver.document import Document
from packviz.solver.run import Run
from packviz.solver.settings import Settings
from packviz.solver.step import Step
from packviz.solver.step_filter import StepFilter


def handout_of(
    document: Document, settings: Settings, viewpoint: Viewpoint, options: argparse.Namespace
) -> bytes:
    """The content of the file with the steps that `--steps` selects."""
    kind = options.output.suffix.lower()
    if not QUICKEST <= options.seconds <= SLOWEST:
        raise InputError(f"--seconds must be from {QUICKEST:g} to {SLOWEST:g}")
    if options.steps == BOOKMARKS:
        slides = [as_slide(bookmark) for bookmark in document.bookmarks]
        if not slides:
            raise InputError(f"{options.file}: it has no bookmarks; they are made in the window")
    else:
        run = Run(document.instance, settings)
        slides = _slides(run, Selection.of(options.steps or ALL), are_drawn=kind != ".csv")
        slides = [with_its_note(slide, document.bookmarks) for slide in slides]
    handout = Handout(kind, slides, viewpoint, options.seconds, options.pseudocode)
    console = Console(stderr=True, quiet=not sys.stderr.isatty())
    columns = *Progress.get_default_columns(), MofNCompleteColumn()
    with Progress(*columns, console=console, transient=True) as progress:
        bar = progress.add_task("Writing", total=len(slides))

        def report(done: int) -> bool:
            progress.update(bar, completed=done)
            return True

        return handout.made(report) or b""


def _slides(run: Run, selection: Selection, are_drawn: bool) -> list[Slide]:
    """Runs the algorithm, and returns the selected steps as slides.

    A selection with no end is thinned as in the window. The run ends once there are too many slides
    to draw.
    """
    steps = selection.pick(_thinned(run) if selection.last is None else run)
    with ProgressRunner(1) as runner:
        picked = runner.follow(
            run, lambda: list(islice(steps, MOST_SLIDES + 1 if are_drawn else None))
        )
    if runner.interrupted:
        raise KeyboardInterrupt
    script = run.algorithm.whole_script(run.instance)
    return [Slide(run.instance, script, step) for step in picked]


def _thinned(run: Run) -> Iterator[Step]:
    """Yields the steps that the window would keep, and says when it first leaves one out."""
    step_filter = StepFilter(run.instance)
    has_left_out = False
    for step in run:
        if step_filter.keeps(step):
            yield step
        elif not has_left_out:
            has_left_out = True
            print_to_stderr(
                f"note: from step {step.number:,} on, only some are kept; a range keeps all"
            )
