"""`packviz render --steps`: many steps in one file."""

import argparse
import sys
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path

from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress

from packviz.classroom.selection import ALL, BOOKMARKS, Selection
from packviz.classroom.slides import Slide, as_slide, with_its_note
from packviz.classroom.trace_slides import TraceSlides
from packviz.cli.progress import ProgressRunner
from packviz.cli.terminal import print_to_stderr
from packviz.common.errors import InputError
from packviz.drawing.handouts import MOST_SLIDES, NOT_DRAWN, QUICKEST, SLOWEST, Handout
from packviz.drawing.viewpoint import Viewpoint
from packviz.formats.traces.trace import Trace
from packviz.solver.document import Document
from packviz.solver.run import Run
from packviz.solver.settings import Settings
from packviz.solver.step import Step
from packviz.solver.step_filter import StepFilter


def handout_of(
    document: Document, settings: Settings, viewpoint: Viewpoint, options: argparse.Namespace
) -> bytes:
    """The content of the file with the steps that `--steps` selects."""
    _check_the_seconds(options)
    if options.steps == BOOKMARKS:
        slides = [as_slide(bookmark) for bookmark in document.bookmarks]
        if not slides:
            raise InputError(f"{options.file}: it has no bookmarks; they are made in the window")
    else:
        run = Run(document.instance, settings)
        are_drawn = options.output.suffix.lower() not in NOT_DRAWN
        slides = _slides(run, Selection.of(options.steps or ALL), are_drawn)
        slides = [with_its_note(slide, document.bookmarks) for slide in slides]
    return _written(slides, viewpoint, options)


def handout_of_trace(trace: Trace, viewpoint: Viewpoint, options: argparse.Namespace) -> bytes:
    """The content of the file with the steps of a trace that `--steps` selects."""
    _check_the_seconds(options)
    if options.steps == BOOKMARKS:
        raise InputError(f"{options.file}: a trace has no bookmarks; save them from the window")
    selection = Selection.of(options.steps or ALL)
    slides = TraceSlides(trace, selection.positions_in(trace))
    if refusal := Handout(options.output.suffix.lower(), slides).refusal:
        raise InputError(refusal)
    survey(trace, slides.last_position, options.file)
    return _written(TraceSlides(trace, selection.positions_in(trace)), viewpoint, options)


def survey(trace: Trace, last: int, path: Path) -> None:
    """Surveys a trace up to a step, and warns of the lines that cannot be read."""
    with _progress() as progress:
        for _ in progress.track(range(trace.surveyed, last + 1), description="Checking"):
            trace.survey_next()
    for error in trace.error_lines():
        print_to_stderr(f"{path}: warning: {error}")


def _check_the_seconds(options: argparse.Namespace) -> None:
    if not QUICKEST <= options.seconds <= SLOWEST:
        raise InputError(f"--seconds must be from {QUICKEST:g} to {SLOWEST:g}")


def _progress() -> Progress:
    console = Console(stderr=True, quiet=not sys.stderr.isatty())
    columns = *Progress.get_default_columns(), MofNCompleteColumn()
    return Progress(*columns, console=console, transient=True)


def _written(slides: Sequence[Slide], viewpoint: Viewpoint, options: argparse.Namespace) -> bytes:
    kind = options.output.suffix.lower()
    handout = Handout(kind, slides, viewpoint, options.seconds, options.pseudocode)
    with _progress() as progress:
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
