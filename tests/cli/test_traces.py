"""`packviz render` with a trace as its input or its output."""

import csv

import pytest
from PIL import Image
from pypdf import PdfReader

from packviz import Instance, write
from packviz.formats.traces.reader import read_trace
from tests.examples import sample
from tests.trace_examples import STEPS, write_trace


def rows_of(path):
    return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))


def test_the_steps_of_a_trace_are_handed_out(packviz, qapp, tmp_path):
    trace = write_trace(tmp_path, [*STEPS, '{"layout": ['])
    code, _, errors = packviz("render", trace, "--steps", "all", "--output", tmp_path / "a.csv")
    assert code == 0 and "run.jsonl: warning: line 6: it is cut off" in errors
    assert [row["best"] for row in rows_of(tmp_path / "a.csv")] == ["", "3", "2", "2", "2"]
    packviz("render", trace, "--steps", "1-2", "--output", tmp_path / "a.pdf")
    pages = [" ".join(page.extract_text().split()) for page in PdfReader(tmp_path / "a.pdf").pages]
    assert len(pages) == 2 and "Two together." in pages[1] and "Mine" in pages[1]
    packviz("render", trace, "--steps", "milestones", "--output", tmp_path / "a.gif")
    with Image.open(tmp_path / "a.gif") as animation:
        assert animation.n_frames == 4
    packviz("render", trace, "--output", tmp_path / "a.html")
    assert "Two together." in (tmp_path / "a.html").read_text("utf-8")


@pytest.mark.parametrize(("words", "bins"), [((), "112"), (("--step", 1), "123")])
def test_one_picture_is_of_the_best_or_of_the_named_step(packviz, qapp, tmp_path, words, bins):
    assert packviz("render", write_trace(tmp_path), *words, "--output", tmp_path / "a.csv")[0] == 0
    assert "".join(row["bin"] for row in rows_of(tmp_path / "a.csv")) == bins


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ((), "no packing is whole and valid"),
        (("--step", 2), "its last is 1"),
        (("--step", 1), "line 3: not valid JSON"),
        (("--algorithm", "tabu"), "drawn as it is"),
    ],
)
def test_what_a_trace_cannot_give_is_refused(packviz, qapp, tmp_path, words, message):
    trace = write_trace(tmp_path, [STEPS[0], "oops"])
    code, _, errors = packviz("render", trace, *words, "--output", tmp_path / "a.png")
    assert code == 2 and message in errors and not (tmp_path / "a.png").exists()


def test_a_trace_is_checked_by_its_best_or_else_its_last_step(packviz, tmp_path):
    code, output, errors = packviz("check", write_trace(tmp_path))
    assert code == 0 and "2 bins" in output and "best of the trace, step 2" in errors
    code, output, _ = packviz("check", write_trace(tmp_path, [STEPS[0], STEPS[3]]))
    assert code == 1 and "overlap" in output
    assert "this is a trace" in packviz("solve", write_trace(tmp_path))[2]


def test_against_replaces_the_instance_of_a_trace(packviz, qapp, tmp_path):
    narrow = tmp_path / "narrow.json"
    write(narrow, Instance((9, 10), [(5, 10), (5, 10), (4, 4)]))
    trace = write_trace(tmp_path)
    assert "3 bins" in packviz("check", trace, "--against", narrow)[1]
    packviz("render", trace, "--against", narrow, "--output", tmp_path / "a.csv")
    assert [row["bin"] for row in rows_of(tmp_path / "a.csv")] == ["1", "2", "3"]


def test_the_results_of_solve_are_no_trace(packviz, tmp_path):
    results = tmp_path / "results.jsonl"
    results.write_text(packviz("solve", sample(1), "--algorithm", "maxrects", "--json")[1])
    code, _, errors = packviz("check", results, "--against", sample(1))
    assert code == 0 and "trace" not in errors.replace(str(tmp_path), "")


def test_a_run_is_written_as_a_trace(packviz, qapp, tmp_path):
    for name in ("a.csv", "a.jsonl"):
        words = "--algorithm", "maxrects", "--steps", "all", "--output", tmp_path / name
        assert packviz("render", sample(1), *words)[0] == 0
    sentences = [step.sentence for step in read_trace(tmp_path / "a.jsonl")]
    assert sentences == [row["sentence"] for row in rows_of(tmp_path / "a.csv")]
