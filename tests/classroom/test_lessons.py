import re

import pytest

import packviz
from packviz import InputError
from packviz.classroom.claims import faults_of
from packviz.classroom.lesson import CLAIM, shipped_lessons
from packviz.classroom.lesson_reader import read_lesson
from packviz.cli.main import main
from tests.examples import EXAMPLE_PLUGIN, ROOT

HEAD = "# Mine\n## One\nbin: 10x10\nitems: 6x6 *2, 4 × 4\n"


@pytest.fixture
def lesson(tmp_path):
    def write(text, encoding="utf-8"):
        (path := tmp_path / "mine.lesson").write_text(text, encoding)
        return path

    return write


@pytest.mark.parametrize("path", shipped_lessons(), ids=lambda path: path.stem)
def test_a_shipped_lesson_plays_and_each_of_its_figures_is_a_true_claim(path):
    read = read_lesson(path)
    assert list(faults_of(read)) == []
    for page in read.pages:
        unclaimed = CLAIM.sub("", " ".join(text for _, text in page.lines))
        assert not re.search(r"(?<![LF])\d", unclaimed), page.title  # L2 and F4 are names.
        assert any(paragraph.is_a_task for paragraph in page.paragraphs)
        runs = filter(None, (page.settings, page.against))
        limits = [s.time_limit for s in runs if s.algorithm in ("tabu", "tabu-classic")]
        assert not any(limits), "its steps would depend on the machine"


def test_there_is_a_lesson_on_each_topic():
    titles = " ".join(read_lesson(path).title for path in shipped_lessons()).lower()
    topics = ["shelves", "perimeter", "bounds", "stuck", "tabu", "diversi", "3d", "branch", "ruin"]
    topics += ["tenure", "aspiration", "target", "φ"]
    assert [topic for topic in topics if topic not in titles] == []


def test_the_lessons_of_the_course_know_their_place_and_the_last_one_ends_it(lesson):
    course = [read for read in map(read_lesson, shipped_lessons()) if read.place_in_the_course]
    places = [f"lesson {number} of 10" for number in range(1, 11)]
    assert [read.place_in_the_course for read in course] == places
    assert course[-1].pages[-1].title == "The end of the course"
    assert read_lesson(lesson(HEAD)).place_in_the_course == ""


def test_the_example_in_the_docs_is_a_valid_lesson(lesson):
    text = (ROOT / "docs" / "lessons.md").read_text("utf-8").split("```")[1]
    assert main(["check", str(lesson(text))]) == 0


@pytest.mark.parametrize(
    ("true", "false", "cause"),
    [
        ("{bins=2}", "{bins=3}", "it is 2"),
        ("{bins@1=1}", "{bins@99=1}", "no step 99"),
        ("{says=in 2 bins}", "{says=in 2 bin}", "not in: Done"),
        ("{L0=1}", "{L9=1}", "no such figure"),
        ("{area=88}", "{B.area=88}", "no run B"),
        ("{moved@3=2}", "{moved@3=1a}", "it is 2"),
    ],
)
def test_a_false_claim_is_found_with_its_line(lesson, capsys, true, false, cause):
    path = lesson(f"{HEAD}algorithm: finite-first-fit\nstep: last\n\nSo {true}.\nAnd {false}.\n")
    assert main(["check", str(path)]) == 1
    (fault,) = capsys.readouterr().out.splitlines()
    assert f"line 9: {false}" in fault and cause in fault


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no page"),
        ("Hello\n# Mine", "line 1: a lesson starts with"),
        ("# Mine\n## One\n\nText", "line 2: the first page needs"),
        ("# Mine\n## One\nbin: 10x10", "line 2: a page has either"),
        ("# Mine\n## One\ninstance: none.json", "line 3: there is no file"),
        ("# Mine\n## One\nbin: 10x10\nitems: 11x2", "line 2: item 1"),
        ("# Mine\n## One\nbin: 10x10\nitems: 2x2 *0", "line 4: the number of copies"),
        (HEAD + "algoritm: tabu", "line 5: unknown key 'algoritm'"),
        (HEAD + "algorithm: tabu tenure=-1", "line 5: tenure must be"),
        (HEAD + "algorithm: tabu 3", "line 5: after the algorithm"),
        (HEAD + "algorithm: maxrects\nguillotine: yes", "line 5: MaxRects cannot be used"),
        (HEAD + "step: soon", "line 5: a step, unless"),
        (HEAD + "step: difference", "line 5: 'step: difference' needs a second run"),
        (HEAD + "step: 1\nstep: 2", "line 6: 'step' is given twice"),
        (HEAD + "\nText.\n\nstep: 1", "line 8: 'step:' belongs above"),
        ("# Mine\n## One\nbin: 10x10\nitems: 6x6 4x4", "line 4: items are parted by commas"),
        (HEAD + "algorithm: tabu\nsweep: tenure", "line 6: a sweep has a parameter and"),
        (HEAD + "algorithm: tabu\nsweep: tenure 1, -1", "line 6: tenure must be"),
        (HEAD + "algorithm: tabu\nsweep: speed 1", "line 6: tabu has no parameter 'speed'"),
        (HEAD + "predict: yes", "line 5: 'predict:' needs"),
        (HEAD + "proof: L7", "line 5: proof must be one of L0"),
        (HEAD + "\nThere are {bins\n=4}.", "line 6: a claim looks like"),
    ],
)
def test_a_slip_is_named_with_its_line(lesson, text, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        read_lesson(lesson(text))


@pytest.mark.parametrize("algorithm", ["lowest-corner", "tabu inner=lowest-corner"])
def test_a_lesson_cannot_have_a_plugin_run(lesson, algorithm):
    packviz.load_plugin(EXAMPLE_PLUGIN)
    with pytest.raises(InputError, match="runs no code"):
        read_lesson(lesson(f"{HEAD}algorithm: {algorithm}"))


def test_pages_keep_the_instance_and_the_algorithm_but_not_the_step(lesson, tmp_path):
    packviz.write(tmp_path / "own.json", packviz.generate(1, 5, 0))
    text = "# É\r\n## One\r\n\r\nInstance : own.json\r\nalgorithm: tabu tenure = 0\r\nstep: 2\r\n"
    first, second = read_lesson(lesson(text + "## Two\n\nNote: a\nb\n\n> Look", "utf-16")).pages
    assert second.has_the_runs_of(first) and (first.step, second.step) == (2, None)
    assert second.settings.parameters["tenure"] == 0 and len(second.instance.pieces) == 5
    assert second.paragraphs == [("Note: a b", False), ("Look", True)]
