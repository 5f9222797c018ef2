"""The runs of every algorithm come back from a trace as they were."""

import pytest

from packviz.classroom.slides import as_bookmark, slide_of
from packviz.formats import json_reader, json_writer
from packviz.formats.traces.reader import read_trace
from packviz.formats.traces.writer import heading_line, step_line
from packviz.packing.layout import STRIP, Layout
from packviz.solver.document import Document
from packviz.solver.judge import objective
from packviz.solver.problem_registry import all_problems
from packviz.solver.registry import algorithms_for
from tests.contract.cases import cases_of

ALGORITHMS = [each for problem in all_problems() for each in algorithms_for(problem)]


def decided(layout):
    """What a line keeps of a solution."""
    if not isinstance(layout, Layout):
        return layout
    bins = (bin for bin in layout.bins if bin.number != STRIP and round(bin.count))
    return {(b.number, round(b.count), p) for b in bins for p in b.placements}


@pytest.mark.parametrize("algorithm", ALGORITHMS, ids=lambda a: f"{a.problem.folder}-{a.name}")
def test_a_run_comes_back_from_its_trace(algorithm, tmp_path):
    case = cases_of(algorithm)[0]
    instance = case.instance
    path = tmp_path / "run.jsonl"
    lines = [step_line(instance, step) for step in case.steps]
    path.write_bytes(b"".join([heading_line(instance, algorithm.title), *lines]))
    trace = read_trace(path)
    for _ in case.steps:
        trace.survey_next()
    assert (trace.instance, trace.script.title, trace.errors) == (instance, algorithm.title, [])
    for ours, read in zip(case.steps, trace, strict=True):
        assert read.story.text == ours.sentence
        assert decided(read.layout) == decided(ours.layout)
    assert objective(instance, trace[-1].best) == objective(instance, case.steps[-1].best)
    assert trace[-1].bound == case.steps[-1].bound
    bookmarks = tuple(as_bookmark(slide_of(instance, trace.script, step)) for step in trace[:12])
    (saved,) = json_reader.parse(json_writer.to_text([Document(instance, bookmarks=bookmarks)]), "")
    assert [each.marks for each in saved.document.bookmarks] == [each.marks for each in bookmarks]
