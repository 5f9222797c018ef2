from dataclasses import replace

import pytest

import packviz
from packviz import Instance
from packviz.solver import registry
from tests.examples import EXAMPLE_PLUGIN
from tests.made_up_class import (
    FOR_LARGE,
    LARGE,
    ONE_BIN,
    OVERLAPPING,
    SHRUNK,
    SMALL,
    TWO_BINS,
    packing,
)
from tests.misbehaving_rules import (
    FAILING,
    ONE_BIN_EACH,
    PLACE,
    starting_sleepers,
    surviving_sleepers,
)


def rows(marks):
    return [(mark.student, mark.exercise.name, mark.status, mark.objective) for mark in marks]


def test_packings_are_checked_against_the_lecturers_instance(mark):
    files = {"a.json": TWO_BINS, "b.json": OVERLAPPING, "c.json": SHRUNK, "d.json": "{"}
    valid, overlapping, shrunk, broken = mark(files)
    assert (valid.status, valid.objective, valid.exercise.bound, valid.gap) == ("valid", 2, 1, 100)
    assert (overlapping.status, overlapping.objective) == ("invalid", None)
    assert "overlap" in overlapping.why_not
    assert shrunk.status == "invalid" and "1 × 1" in shrunk.why_not
    assert broken.status == "failed" and broken.why_not.startswith("d.json")


def test_a_saved_file_whose_own_instance_was_eased_is_invalid(mark, tmp_path):
    eased = Instance((10, 10), [(1, 1), (4, 4), (5, 3)], name="small")
    packviz.write(tmp_path / "eased.json", packviz.solve(eased, "finite-next-fit"))
    [row] = mark({"s.json": (tmp_path / "eased.json").read_bytes()})
    assert row.status == "invalid" and "6 × 6" in row.why_not


def test_each_packing_finds_its_instance(mark):
    files = {
        "a/1.json": FOR_LARGE,
        "a/2.json": ONE_BIN,
        "b/x.json": OVERLAPPING,
        "c/small.json": FOR_LARGE,
        "d/large.json": "{",
    }
    assert rows(mark(files, [SMALL, LARGE])) == [
        ("a", "small", "valid", 1),
        ("a", "large", "valid", 2),
        ("b", "small", "invalid", None),
        ("b", "large", "missing", None),
        ("c", "small", "missing", None),
        ("c", "large", "valid", 2),
        ("d", "small", "missing", None),
        ("d", "large", "failed", None),
    ]


def test_the_best_of_several_answers_counts(mark):
    [row] = mark({"s/a.json": OVERLAPPING, "s/b.json": TWO_BINS, "s/c.json": ONE_BIN}, as_zip=False)
    assert (row.objective, row.file) == (1, "c.json") and "a.json (invalid)" in row.notes[0]


def test_a_personal_instance_is_for_its_student_alone(mark):
    instances = [
        replace(SMALL, name="Étudiant One"),
        replace(LARGE, name="Student Two"),
        replace(SMALL, name="Student Three"),
    ]
    files = {"oneetudiant_1_2_x.json": ONE_BIN, "twostudent_3_4_copied.json": ONE_BIN}
    files["twostudent_3_4_own.json"] = packing([(0, 0, 0), (1, 0, 0)])
    assert rows(mark(files, instances)) == [
        ("oneetudiant", "Étudiant One", "valid", 1),
        ("twostudent", "Student Two", "invalid", None),
        ("Student Three", "Student Three", "missing", None),
    ]


def test_a_student_with_no_personal_instance_gets_the_others(mark):
    marks = mark({"s1.json": ONE_BIN, "s11.json": FOR_LARGE}, [replace(SMALL, name="s1"), LARGE])
    assert rows(marks) == [("s1", "s1", "valid", 1), ("s11", "large", "valid", 2)]
    assert "no instance has this student's name" in marks[1].notes


def test_heuristics_of_one_name_stay_apart_and_find_their_own_modules(mark):
    files = {
        "a_1_2_tabu.py": EXAMPLE_PLUGIN.read_text(),
        "b_3_4_tabu.py": "from util import place as own\n" + PLACE + "    return own(item, bins)",
        "b_3_4_util.py": "place = lambda item, bins: None",
        "c_5_6_tabu.py": "def put(item, bins): pass",
    }
    first, second, third = mark(files)
    assert (first.objective, second.objective) == (1, 3) and first.seconds > 0
    assert third.status == "failed" and "needs a function" in third.why_not
    assert registry.added() == []


def test_each_failing_heuristic_is_one_row_and_leaves_nothing(mark, tmp_path, capfd, monkeypatch):
    monkeypatch.chdir(tmp_path)
    failing = FAILING | {
        "exits": (FAILING["exits"][0], "it exited"),
        "asks": (FAILING["asks"][0], "asked for input"),
        "hungry": (f"import time\nkept = b'x' * 300 * 2**20\n{PLACE}    time.sleep(9)", "200 MB"),
        "parent": (starting_sleepers(tmp_path / "ids", "while True: pass"), "was stopped"),
        "lengths": ("PACKS = 'lengths'\n" + ONE_BIN_EACH, "it packs lengths"),
    }
    files = {f"{name}/rule.py": text for name, (text, _) in failing.items()}
    files["sound/rule.py"] = "open('litter', 'w').close()\n" + ONE_BIN_EACH
    marks = {each.student: each for each in mark(files, seconds=1.5, memory_megabytes=200)}
    for name, (_, reason) in failing.items():
        assert marks[name].status == "failed" and reason in marks[name].why_not
        assert marks[name].why_not.startswith("rule.py")
    assert marks["sound"].objective == 3 and not (tmp_path / "litter").exists()
    assert surviving_sleepers(tmp_path / "ids") == [] and capfd.readouterr() == ("", "")


def test_a_heuristic_that_switches_off_its_workers_check_meets_ours(mark):
    text = PLACE + (
        "    if bins:\n        bins[0]._items = ()\n        return bins[0].at(0, 0, item.sizes[0])"
    )
    [row] = mark({"s.py": text})
    assert row.status == "failed" and "checker refuses" in row.why_not and "overlap" in row.why_not


@pytest.mark.parametrize("runs_heuristics", [True, False])
def test_heuristics_need_not_be_run(mark, tmp_path, runs_heuristics):
    text = f"open({str(tmp_path / 'ran')!r}, 'w').close()\n{ONE_BIN_EACH}"
    [row] = mark({"s.py": text}, runs_heuristics=runs_heuristics)
    assert (tmp_path / "ran").exists() == (row.status == "valid") == runs_heuristics


@pytest.mark.parametrize(
    ("example", "instance"),
    [
        ("fullest_bin.py", Instance((10,), [(6,), (6,), (4,)])),
        ("firm_corner.py", Instance((4, 4, 4), [(4, 4, 3), (4, 4, 3), (4, 4, 1)])),
    ],
)
def test_heuristics_for_lengths_and_boxes_are_marked(mark, example, instance):
    [row] = mark({"s.py": EXAMPLE_PLUGIN.with_name(example).read_bytes()}, [instance])
    assert (row.status, row.objective, row.gap) == ("valid", 2, 0)


def test_tables_of_placements_find_their_instances_too(mark):
    files = {
        "a/1.csv": "bin;x;y;width;height\n1;0;0;15;15\n2;0;0;12;12\n",
        "a/2.csv": "bin,x,y,width,height\n1,0,0,6,6\n1,6,0,4,4\n1,0,6,5,3\n",
        "b/x.csv": "bin,x,y,width,height\n1,0,0,1,1\n1,6,0,4,4\n1,0,6,5,3\n",
    }
    assert rows(mark(files, [SMALL, LARGE])) == [
        ("a", "small", "valid", 1),
        ("a", "large", "valid", 2),
        ("b", "small", "invalid", None),
        ("b", "large", "missing", None),
    ]


def test_what_the_reader_had_to_guess_is_noted(mark):
    [row] = mark({"s.csv": "label,bin,x,y,width,height\nTür,1,0,0,6,6\n".encode("cp1252")})
    assert any("not UTF-8" in note for note in row.notes)
