import csv
import re

import pytest
from pypdf import PdfReader
from PySide6.QtCore import QLocale

import packviz
from packviz.classroom.worksheets import (
    MOST_ITERATIONS,
    WorksheetMaker,
    WorksheetPlan,
    algorithms_for_worksheets,
    exercises_of,
    problems_with_worksheets,
)
from packviz.cli.main import main
from packviz.drawing import worksheets
from packviz.drawing.report import Printout, first_page
from packviz.paths import RESOURCES


def texts(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def test_the_command_writes_the_sheets_the_key_and_the_instances(tmp_path):
    (tmp_path / "class.txt").write_text("Ann Lee\nZoë Berg\n", "utf-8")
    folder = tmp_path / "week 3"
    options = ["--problem", "lengths", "--algorithm", "best-fit", "--output", str(folder)]
    assert main(["worksheets", str(tmp_path / "class.txt"), *options]) == 0
    pages = texts(folder / "worksheets.pdf"), texts(folder / "key.pdf")
    for name, sheet, key in zip(["Ann Lee", "Zoë Berg"], *pages, strict=True):
        [instance] = packviz.read(folder / "instances" / f"{name}.json")
        assert instance.name == name and sheet.startswith(name) and name in key
        assert "Length " + " ".join(str(length) for (length,) in instance.sizes) in sheet
        for step in packviz.steps(instance, "best-fit"):
            assert step.sentence.replace(" ", "") in key.replace(" ", "").replace("ﬁ", "fi")
        assert not re.search(r"\d bins", sheet)
        assert f"Bin {step.layout.bin_count + 1}" in sheet


def test_each_student_is_marked_against_their_own_instance(tmp_path):
    assert main(["worksheets", "--students", "12", "--output", str(tmp_path)]) == 0
    instances = tmp_path / "instances"
    handed_in = tmp_path / "handed in"
    for student, copied_from in [(1, 1), (11, 11), (12, 1)]:
        folder = handed_in / f"Student {student}"
        folder.mkdir(parents=True)
        result = packviz.solve(packviz.read(instances / f"Student {copied_from}.json"), "skyline")
        packviz.write(folder / "answer.json", result)
    marks = tmp_path / "marks.csv"
    main(["mark", str(handed_in), "--against", str(instances), "--output", str(marks)])
    rows = list(csv.DictReader(marks.read_text("utf-8-sig").splitlines()))
    assert {row["submission"] for row in rows if row["status"] == "valid"} == {
        "Student 1",
        "Student 11",
    }
    assert all(row["submission"] == row["instance"] for row in rows) and len(rows) == 12


def test_a_users_rule_is_worded_by_its_docstring(tmp_path):
    rule = ["--plugin", str(RESOURCES / "plugins" / "fullest_bin.py"), "--algorithm", "fullest-bin"]
    options = ["--students", "1", "--problem", "lengths", "--output", str(tmp_path)]
    assert main(["worksheets", *rule, *options]) == 0
    assert "into the fullest bin that has room" in texts(tmp_path / "worksheets.pdf")[0]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ([], "name a class list"),
        (["--students", "0"], "1 to 1,000 students"),
        (["--students", "2", "--problem", "vectors"], "--problem must be one of"),
        (["missing.csv"], "missing.csv"),
    ],
)
def test_bad_options_write_nothing(options, cause, tmp_path, capsys):
    assert main(["worksheets", *options, "--output", str(tmp_path / "out")]) == 2
    assert cause in capsys.readouterr().err and not (tmp_path / "out").exists()


@pytest.fixture
def letter_paper():
    """Letter is the shorter of the two papers."""
    before = QLocale()
    QLocale.setDefault(QLocale("en_US"))
    yield
    QLocale.setDefault(before)


@pytest.mark.parametrize("problem", problems_with_worksheets(), ids=lambda problem: problem.folder)
def test_the_fullest_sheet_of_each_algorithm_stays_on_its_page(problem, letter_paper):
    for algorithm in algorithms_for_worksheets(problem):
        iterations = MOST_ITERATIONS if algorithm.searches else None
        size = exercises_of(problem).sizes[-1]
        plan = WorksheetPlan.of(problem, algorithm.name, size=size, iterations=iterations)
        sheet = WorksheetMaker(plan).sheet("Ann")
        spare = []

        def write(pages, plan=plan, sheet=sheet, spare=spare):
            worksheets.write_sheet(pages, plan, sheet)
            spare.append(pages.room_left)

        first_page(Printout(write))
        assert spare[0] >= 0, algorithm.name
