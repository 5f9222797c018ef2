import os
import sys

import pytest

from tests.made_up_class import FOR_LARGE, LARGE, ONE_BIN, SMALL, TWO_BINS, zipped

DATE = "2026-10-03-21-45-00"
EXPORTS = {
    "moodle": {
        "Student One_11_assignsubmission_file_/x.json": ONE_BIN,
        "Student One_11_assignsubmission_onlinetext_/onlinetext.html": "<p>Hello",
        "Student Two_12_assignsubmission_file/x.json": TWO_BINS,
    },
    "flat moodle": {
        "Student One_11_assignsubmission_file_x_1_2_y.json": ONE_BIN,
        "Student Two_12_assignsubmission_file_x.zip": zipped({"a/x.json": TWO_BINS}),
    },
    "blackboard": {
        f"Week_3_s_one_attempt_{DATE}.txt": "Name: Student One (s_one)\nAssignment: Week_3",
        f"Week_3_s_one_attempt_{DATE}_x.json": ONE_BIN,
        f"Week_3_two_attempt_{DATE}.txt": "Name: Student Two (two)\r\n",
        f"Week_3_two_attempt_{DATE}_x.json": TWO_BINS,
        "Week_3_two_attempt_2026-10-02-09-00-00_x.json": ONE_BIN,
    },
    "brightspace": {
        "index.html": "<html>",
        "11-900 - Student One - Oct 3, 2026 945 PM - x.json": ONE_BIN,
        "12-900 - Student Two - Sep 30, 2026 1145 PM/x.json": ONE_BIN,
        "12-900 - Student Two - Oct 1, 2026 115 AM/x.json": TWO_BINS,
    },
    "folders with litter": {
        "week 3/Student One/x.json": ONE_BIN,
        "week 3/Student Two/deep/x.json": TWO_BINS,
        "week 3/.DS_Store": "x",
        "week 3/Student Two/.ipynb_checkpoints/x.json": ONE_BIN,
        "__MACOSX/week 3/Student One/._x.json": "x",
    },
    "zips": {
        "Student One.zip": zipped({"x.json": ONE_BIN}),
        "Student Two.ZIP": zipped({"inner.zip": zipped({"x.json": TWO_BINS})}),
    },
    "loose files": {"Student One.json": ONE_BIN, "Student Two.json": TWO_BINS, "README.md": "x"},
}


def results(marks):
    return [(mark.student, mark.objective) for mark in marks]


@pytest.mark.parametrize("as_zip", [True, False])
@pytest.mark.parametrize("platform", EXPORTS)
def test_each_export_gives_its_students_their_own_results(mark, platform, as_zip):
    marks = mark(EXPORTS[platform], as_zip=as_zip)
    assert results(marks) == [("Student One", 1), ("Student Two", 2)]


def test_canvas_tells_of_lateness_and_namesakes_stay_apart(mark):
    files = {
        "student_LATE_11_901_x_1_2.json": ONE_BIN,
        "student_12_902_x.json": TWO_BINS,
        "student03_13_text.html": "x",
    }
    marks = mark(files)
    assert results(marks) == [("student (11)", 1), ("student (12)", 2), ("student03", None)]
    assert (marks[0].notes, marks[0].file, marks[1].notes) == (("late",), "x_1_2.json", ())


def test_without_receipts_blackboard_gives_the_user_names(mark):
    files = {f"Week_3_{user}_attempt_{DATE}_x.json": ONE_BIN for user in ("s_one", "two")}
    assert results(mark(files)) == [("s_one", 1), ("two", 1)]


@pytest.mark.parametrize("as_zip", [True, False])
def test_a_student_with_nothing_usable_has_a_row(mark, as_zip):
    files = {"a/": "", "b/.DS_Store": "x", "c/essay.pdf": b"%PDF\0", "d.zip": zipped({})}
    marks = mark(files, as_zip=as_zip)
    assert [(each.student, each.status) for each in marks] == [(s, "missing") for s in "abcd"]
    assert all("nothing usable" in each.why_not for each in marks)
    assert "essay.pdf" in marks[2].why_not


def test_a_class_of_one_is_no_wrapping(mark):
    assert results(mark({"student01/src/x.json": ONE_BIN})) == [("student01", 1)]


def test_loose_files_may_end_in_their_instances_names(mark):
    files = {"s1-small.json": ONE_BIN, "s1_large.json": FOR_LARGE, "s2-small.json": TWO_BINS}
    assert results(mark(files, [SMALL, LARGE])) == [("s1", 1), ("s1", 2), ("s2", 2), ("s2", None)]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Étudiant Müller", "utf-8"),
        ("Étudiant Müller", "cp850"),
        ("Étudiant Müller", "cp1252"),
        ("Студент Первый", "cp866"),
    ],
)
def test_a_zip_need_not_say_how_its_names_are_encoded(mark, name, encoding):
    raw = name.encode(encoding)
    data = zipped({"X" * len(raw) + "/x.json": ONE_BIN}).replace(b"X" * len(raw), raw)
    assert results(mark(data)) == [(name, 1)]


@pytest.mark.skipif(sys.platform != "linux", reason="only here may a name be any bytes")
def test_a_folder_may_have_names_that_are_not_utf_8(mark):
    files = {os.fsdecode("Étudiant".encode("cp1252")) + "/x.json": ONE_BIN}
    assert results(mark(files, as_zip=False)) == [("Étudiant", 1)]


def test_a_folder_with_just_the_export_is_not_taken_for_one_student(mark):
    [row] = mark({"export.zip": zipped(EXPORTS["moodle"])}, as_zip=False)
    assert row.status == "failed" and "mark that zip itself" in row.why_not


@pytest.mark.parametrize("name", ["rule.py.txt", "rule.ipynb"])
def test_python_under_another_ending_is_told_from_no_answer(mark, name):
    [only] = mark({f"ann/{name}": "def place(item, bins): pass"})
    assert only.why_not.endswith(f"must be a .py file, but there is only {name}")
