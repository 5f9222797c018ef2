"""`packviz render` for a trace, whose steps take the place of a run's."""

import argparse

from packviz.classroom.slides import slide_of
from packviz.cli.field_options import changes_of
from packviz.cli.handout import handout_of_trace, survey
from packviz.cli.one_step import write_one_step
from packviz.cli.options import read_against, table_options_of
from packviz.cli.side_by_side import read_the_other, write_comparison
from packviz.common.errors import InputError
from packviz.drawing.viewpoint import Viewpoint
from packviz.formats.text import write_bytes
from packviz.formats.traces.reader import read_trace
from packviz.formats.traces.trace import Trace
from packviz.solver.comparison import NamedSolution
from packviz.solver.document import Document
from packviz.solver.draft import draft_as_given
from packviz.solver.instance import ProblemInstance
from packviz.solver.problem_registry import problem_of
from packviz.solver.static_steps import finished
from packviz.solver.step import Step


def render_trace(options: argparse.Namespace, viewpoint: Viewpoint, has_many_steps: bool) -> None:
    """Writes the output for a trace: some of its steps, one step, or else its best solution."""
    if options.algorithm or options.param:
        raise InputError("a trace is drawn as it is, so --algorithm and --param do not go with it")
    against = read_against(options)
    if len(against) > 1:
        raise InputError(f"{options.against}: it has several instances; pick one with --instance")
    trace = read_trace(
        options.file,
        changes=changes_of(options),
        index=None if options.instance is None else options.instance - 1,
        format=options.format,
        table=table_options_of(options),
        instance=against[0] if against else None,
    )
    if has_many_steps:
        write_bytes(options.output, handout_of_trace(trace, viewpoint, options))
        return
    instance, step = _best(trace, options) if options.step is None else _named_step(trace, options)
    if options.compare:
        name = options.file.name + ("" if options.step is None else f", step {options.step:,}")
        left = NamedSolution(name, draft_as_given(Document(instance, layout=step.layout)))
        write_comparison(options.output, left, read_the_other(instance, options), viewpoint)
        return
    write_one_step(instance, step, viewpoint, options)


def _best(trace: Trace, options: argparse.Namespace) -> tuple[ProblemInstance, Step]:
    survey(trace, len(trace) - 1, options.file)
    problem = problem_of(trace.instance)
    if trace.best_position is None:
        noun = problem.words.solution
        raise InputError(f"{options.file}: no {noun} is whole and valid; pick one with --step")
    entry = trace.entry(trace.best_position)
    return entry.instance, finished(entry.instance, problem.tidied(entry.layout))


def _named_step(trace: Trace, options: argparse.Namespace) -> tuple[ProblemInstance, Step]:
    if not 0 <= options.step < len(trace):
        raise InputError(f"the trace has no step {options.step}; its last is {len(trace) - 1}")
    if error := trace.error_at(options.step):
        raise InputError(f"{options.file}, {error}")
    slide = slide_of(trace.instance, trace.script, trace[options.step])
    return slide.instance, slide.step
