"""The one solution that a trace stands for where a file is checked, compared or marked."""

from packviz.formats.traces.trace import Trace
from packviz.solver.document import Document
from packviz.solver.problem_registry import problem_of


def result_of(trace: Trace, notes: list[str]) -> Document:
    """A trace's best solution, or its last if none is whole and valid. `notes` gets which it is."""
    trace.find_the_best()
    notes += trace.error_lines()
    if trace.best_position is None:
        notes.append("no step of the trace is whole and valid, so this is its last")
        entry = trace.entry(len(trace) - 1)
        return Document(entry.instance, layout=entry.layout)
    notes.append(f"this is the best of the trace, step {trace.best_position:,}")
    entry = trace.entry(trace.best_position)
    return Document(entry.instance, layout=problem_of(entry.instance).tidied(entry.layout))
