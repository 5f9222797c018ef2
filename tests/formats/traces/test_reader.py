"""Reading traces: their instance, their lines, and what is worked out from those."""

import json
import re
import subprocess
import sys

import pytest

import packviz
from packviz.common.errors import InputError
from packviz.common.roles import Role
from packviz.formats.traces import line_file
from packviz.formats.traces.reader import read_trace
from packviz.packing.instance import Piece
from packviz.solver.changes import Changes
from packviz.solver.judge import objective
from packviz.solver.step import Milestone
from tests.examples import ROOT
from tests.trace_examples import APART, INSTANCE, STEPS, TOGETHER, bins, write_trace

MANUAL = (ROOT / "docs" / "traces.md").read_text("utf-8")


def surveyed(path, **options):
    trace = read_trace(path, **options)
    while not trace.is_surveyed:
        trace.survey_next()
    return trace


def test_the_program_in_the_manual_writes_a_trace(tmp_path):
    program = re.search(r"```python\n(.*?)```", MANUAL, re.DOTALL)[1]
    path = tmp_path / "run.jsonl"
    path.write_bytes(subprocess.check_output([sys.executable, "-c", program]))
    trace = surveyed(path)
    assert trace.script.title == "Next fit and a move" and not trace.errors
    assert [(each.value, each.best) for each in trace.figures[2:]] == [(2, None), (3, 3), (2, 2)]
    assert trace[-1].story.marks().pieces == {Piece(3): Role.MOVED}


def test_the_trace_in_the_manual_is_valid(tmp_path):
    lines = re.search(r"```jsonl\n(.*?)```", MANUAL, re.DOTALL)[1].splitlines()
    trace = surveyed(write_trace(tmp_path, lines, heading={}))
    assert trace[1].story.marks().pieces == {Piece(1): Role.PLACED, Piece(2): Role.CHOSEN}
    assert trace[2].milestones == Milestone.NEW_BEST | Milestone.FLAGGED


def test_a_faulty_layout_is_shown_with_its_faults_and_is_never_the_best(tmp_path):
    trace = surveyed(write_trace(tmp_path))
    assert [each.best for each in trace.figures] == [None, 3, 2, 2]
    assert trace[3].sentence.startswith("All in one. This packing is not valid: items 1 and 3")
    assert trace[3].story.marks().pieces[Piece(2)] is Role.INVALID
    assert trace[3].best.bin_count == 2 and trace[0].sentence == "The first."


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("iteration 5", "not valid JSON"),
        ('{"layout": [{"items": [', "cut off"),
        ("[1, 2]", "expected an object"),
        ("[" * 100_000, "nested too deeply"),
        ({"sentence": "No layout."}, "'layout' is missing"),
        ({"layout": 3}, "must be a list"),
        ({"layout": [[{"item": 0}]]}, "need a position"),
        ({"layout": [[{"item": 0, "position": [float("nan"), 0]}]]}, "nan"),
        ({"layout": [[{"item": 0, "position": [{}, None]}]]}, ""),
        ({"layout": [], "sentence": 5}, "'sentence' must be text"),
        ({"layout": [], "marked": [9]}, "no item's row"),
        ({"layout": [], "bound": "3"}, "'bound' must be a number"),
        ({"layout": [{"number": 1}, {"number": 1}]}, "a whole number of its own"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_bad_line_loses_only_itself(tmp_path, line, cause):
    trace = surveyed(write_trace(tmp_path, [STEPS[1], "", line, STEPS[2], line]))
    assert [error.partition(":")[0] for error in trace.errors] == ["line 4", "line 6"]
    assert trace[1].sentence.startswith("Line 4: ") and cause in trace[1].sentence
    assert trace[1].layout == trace[0].layout and trace.best_position == 2
    assert trace[2].story.marks().pieces == {Piece(1): Role.MOVED}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_windows_encodings_and_line_ends_are_read(tmp_path, encoding):
    line = json.dumps({"layout": APART, "sentence": "Größe"}, ensure_ascii=False)
    trace = surveyed(write_trace(tmp_path, [f"{line}\r", "\r", f"{line}\r\n"], encoding=encoding))
    assert [step.sentence for step in trace] == ["Größe", "Größe"]


def test_a_bound_holds_for_later_lines_until_a_valid_layout_disproves_it(tmp_path):
    lines = [{"layout": []}, {"layout": [], "bound": 2.5}, {"layout": APART}, {"layout": TOGETHER}]
    assert [step.bound for step in surveyed(write_trace(tmp_path, lines))] == [2, 3, 3, 2]


def test_a_later_line_may_need_finer_ticks(tmp_path):
    strip = {"problem": "strip", "bin": [10], "items": [{"size": [5, 4]}, {"size": [5, 4]}]}
    layouts = [bins([(0, 0, 0), (1, 5, y)]) for y in (2, 0.5, 1.25)]
    path = write_trace(tmp_path, [{"layout": each} for each in layouts], {"instance": strip})
    trace = surveyed(path)
    assert [each.value for each in trace.figures] == [6, 4.5, 5.25]
    for step, best in zip(trace, (6, 4.5, 4.5), strict=True):
        instance = step.story.instance
        assert instance.goal.number(objective(instance, step.best)) == best
    assert len(read_trace(path)[2].story.marks().pieces) == 1


def test_the_instance_may_be_named_or_lie_beside_the_trace(tmp_path):
    with pytest.raises(InputError, match=r"run\.jsonl: the trace names no instance"):
        read_trace(write_trace(tmp_path, heading={}))
    packviz.write(tmp_path / "run.json", packviz.Instance((10, 10), [(5, 10), (5, 10), (4, 4)]))
    assert surveyed(write_trace(tmp_path, heading={})).best_value == 2
    (tmp_path / "parts.csv").write_text("width,height\n5,10\n5,10\n4,4\n")
    path = write_trace(tmp_path, heading={"instance": "parts.csv"})
    assert surveyed(path, changes=Changes(bin=(10, 10))).best_value == 2


@pytest.mark.parametrize(
    ("heading", "message"),
    [
        ({"instance": "none.json"}, "line 2: there is no file 'none.json'"),
        ({"instance": {"bin": [1, 1]}}, "line 2: 'items' is missing"),
        ({"instance": INSTANCE, "trace": 2}, "line 2: the trace has a newer format"),
        ('{"instance": {"bin": [', "line 2: it is cut off"),
    ],
)
def test_a_faulty_heading_is_named_with_its_line(tmp_path, heading, message):
    with pytest.raises(InputError, match=f"run.jsonl, {message}"):
        read_trace(write_trace(tmp_path, ["Solver 1.0", heading, *STEPS], heading={}))


def test_a_file_that_is_written_again_gives_no_wrong_step(tmp_path):
    trace = read_trace(write_trace(tmp_path))
    write_trace(tmp_path, [{**step, "sentence": step["sentence"].upper()} for step in STEPS])
    assert "the file has changed" in trace[2].sentence


def test_traces_have_limits_of_their_own(tmp_path, monkeypatch):
    with pytest.raises(InputError, match="has no step"):
        read_trace(write_trace(tmp_path, []))
    monkeypatch.setattr(line_file, "MOST_LINES", 4)
    with pytest.raises(InputError, match="at most 4 lines"):
        read_trace(write_trace(tmp_path))
    monkeypatch.setattr(line_file, "LARGEST_TRACE", 100)
    with pytest.raises(InputError, match="larger than the limit"):
        read_trace(write_trace(tmp_path))


def test_an_assignment_marks_its_new_pairs(tmp_path):
    heading = {"instance": {"problem": "assignment", "costs": [[1, 5], [4, 2]]}}
    lines = [{"layout": [[0, 0]]}, {"pairs": [[0, 0], [1, 1]], "marked": [[1, 0]]}]
    trace = surveyed(write_trace(tmp_path, lines, heading))
    marks = trace[1].story.marks()
    assert (marks.deciding, marks.candidates, trace.best_value) == (((1, 1),), ((1, 0),), 3)
