import csv
import io
import sys

import openpyxl
import pytest

from packviz import write
from tests.made_up_class import ONE_BIN, OVERLAPPING, SMALL, TWO_BINS, write_files, zipped
from tests.misbehaving_rules import ONE_BIN_EACH


@pytest.fixture
def mark(packviz, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(tmp_path / "small.json", SMALL)

    def mark(files, *words):
        (tmp_path / "class.zip").write_bytes(zipped(files))
        return packviz("mark", "class.zip", "--against", "small.json", *words)

    return mark


def csv_rows(path):
    return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))


def test_it_warns_asks_no_script_and_writes_a_row_for_each(mark, tmp_path):
    code, out, errors = mark({"s1.json": TWO_BINS, "s2.json": OVERLAPPING, "s3.py": ONE_BIN_EACH})
    assert code == 0 and "your rights" in errors and "3 students: 2 valid, 1 invalid" in out
    columns = "submission", "status", "objective", "bound", "gap"
    assert [[row[name] for name in columns] for row in csv_rows(tmp_path / "marks.csv")] == [
        ["s1", "valid", "2", "1", "100.0"],
        ["s2", "invalid", "", "1", ""],
        ["s3", "valid", "3", "1", "200.0"],
    ]


@pytest.mark.parametrize(
    ("typed", "words", "code"), [("y\n", [], 0), ("\n", [], 1), ("", ["--yes"], 0)]
)
def test_a_terminal_is_asked(mark, tmp_path, monkeypatch, typed, words, code):
    monkeypatch.setattr(sys, "stdin", io.StringIO(typed))
    for stream in (sys.stdin, sys.stderr):
        monkeypatch.setattr(stream, "isatty", lambda: True)
    text = f"open({str(tmp_path / 'ran')!r}, 'w').close()\n{ONE_BIN_EACH}"
    assert mark({"s.py": text}, *words)[0] == code
    assert (tmp_path / "ran").exists() == (tmp_path / "marks.csv").exists() == (code == 0)


def test_a_students_text_is_never_a_formula(mark, tmp_path):
    files = {"=1+1;=2\x07/@a.json": ONE_BIN, "Étudiant/x.json": ONE_BIN}
    mark(files)
    first, second = csv_rows(tmp_path / "marks.csv")
    assert (first["submission"], first["file"]) == ("'=1+1;'=2", "'@a.json")
    assert second["submission"] == "Étudiant"
    mark(files, "--output", "marks.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "marks.xlsx").active
    assert (sheet["A2"].value, sheet["A2"].data_type, sheet["D2"].value) == ("=1+1;=2", "s", 1)


def test_the_lecturers_files_may_lie_among_the_students(packviz, tmp_path):
    folder = write_files(tmp_path, {"s1.json": ONE_BIN, "own/key.pdf": "x", "marks.csv": "old"})
    for name in ("s1", "s2"):
        write(folder / "own" / f"sheet-{name}.json", SMALL)
    packviz("mark", folder, "--against", folder / "own", "--output", folder / "marks.csv")
    rows = [(row["submission"], row["status"]) for row in csv_rows(folder / "marks.csv")]
    assert rows == [("s1", "valid"), ("sheet-s2", "missing")]


@pytest.mark.parametrize(
    ("files", "words", "cause"),
    [
        ({}, [], "class.zip: there are no submissions"),
        ({"s.json": ONE_BIN}, ["--output", "marks.txt"], "must end in .csv or .xlsx"),
        ({"s.json": ONE_BIN}, ["--time-limit", "0"], "--time-limit"),
        ({"s.json": ONE_BIN}, ["--memory-limit", "1"], "--memory-limit"),
        ({"s.json": ONE_BIN}, ["--against", "typo.json"], "typo.json"),
    ],
)
def test_bad_input_is_named(mark, files, words, cause):
    code, _, errors = mark(files, *words)
    assert code == 2 and cause in errors


def test_worksheets_are_marked_each_against_its_students_instance(packviz, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_files(tmp_path, {"names.txt": "Student One\nStudent Two\nStudent Three\n", "in/": ""})
    packviz("worksheets", "names.txt", "--problem", "lengths", "--output", "week")
    own = "in/onestudent_1_2_x.json"
    packviz("solve", "week/instances/Student One.json", "--algorithm", "first-fit", "--output", own)
    (tmp_path / "in/twostudent_3_4_x.json").write_bytes((tmp_path / own).read_bytes())
    assert packviz("mark", "in", "--against", "week")[0] == 0
    assert [(row["instance"], row["status"]) for row in csv_rows(tmp_path / "marks.csv")] == [
        ("Student One", "valid"),
        ("Student Two", "invalid"),
        ("Student Three", "missing"),
    ]
